// `toolOf`: what a tool says of its function, and what it makes of a call.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, IMPORTS, inguard, load, refusal } from "../../support/compile.mjs";

const WITH_NODE = { compilerOptions: { types: ["node"] } };
const inputOf = (tool, libraryOptions) =>
  tool.inputSchema["~standard"].jsonSchema.input({ target: "openapi-3.0", libraryOptions });
const outputOf = (tool) => tool.outputSchema["~standard"].jsonSchema.output({ target: "openapi-3.0" });

test("the input has a key for each parameter, with its text and its default", () => {
  const { tool } = load(`
    const TAGS = ["a"] as const;
    /**
     * Lists rows.
     *
     * See {@link Table the table}.
     * @param table - Its name.
     * @param page Which part.
     * @param page.size How many rows.
     * @returns The rows.
     */
    function list(table: string, { size = 5 }: { size?: number } = {}, /** Filters. */ tags: readonly string[] = TAGS, now = Date.now(), ...ids: number[]) {
      return [table, size, tags, ids];
    }
    export const tool = toolOf(list);`);
  assert.equal([tool.name, tool.description], ["list", "Lists rows.\n\nSee the table."]);
  const size = { type: "number", description: "How many rows.", default: 5 };
  assert.equal(inputOf(tool), {
    type: "object",
    properties: {
      table: { type: "string", description: "Its name." },
      page: { type: "object", properties: { size }, description: "Which part.", default: {} },
      tags: { type: "array", items: { type: "string" }, description: "Filters.", default: ["a"] },
      now: { type: "number" },
      ids: { type: "array", items: { type: "number" } },
    },
    required: ["table"],
    additionalProperties: false,
  });
  assert.is(outputOf(tool).description, "The rows.");
  assert.equal(tool.execute({ table: "t" }), ["t", 5, ["a"], []]);
  assert.equal(tool.execute({ table: "t", page: { size: 1 }, tags: [], ids: [7, 8] }), ["t", 1, [], [7, 8]]);
});

test("the one object parameter is the input, but a union, a list or a date stays under its name", () => {
  const { tools } = load(`
    interface Options { /** Own words. */ a: Int; b?: string }
    /** @param b Its words. */
    const one = ({ a, b = "x" }: Options) => [a, b];
    const optional = (options?: { a?: Int }) => options;
    const record = (values: Record<string, any>) => values;
    const union = (pet: { cat: Int } | { dog: Int }) => pet;
    const list = (rows: Options[]) => rows;
    const date = (day: Date) => day;
    const none = () => {};
    export const tools = [toolOf(one), toolOf(optional), toolOf(record), toolOf(union), toolOf(list), toolOf(date), toolOf(none)];`);
  assert.equal(
    tools.map((tool) => [inputOf(tool).type, ...Object.keys(inputOf(tool).properties ?? {})].join()),
    ["object,a,b", "object,a", "object", "object,pet", "object,rows", "object,day", "object"],
  );
  const { a, b } = inputOf(tools[0]).properties;
  assert.equal([a.description, b], ["Own words.", { type: "string", description: "Its words.", default: "x" }]);
  assert.equal([tools[0].execute({ a: 1 }), tools[1].execute(), tools[6].execute({})], [[1, "x"], {}, undefined]);
  assert.is(tools[6].outputSchema, undefined);
});

test("dates, URLs and bigints are converted at any depth, once or twice, and nothing else is", () => {
  const { tool } = load(
    `interface Step { at: Date | null; next?: Step }
    export const tool = toolOf(function run(steps: Step[], link: URL, id: bigint & Min<1n>, n: number) { return { steps, link, id, n }; });`,
    WITH_NODE,
  );
  const input = {
    steps: [{ at: null, next: { at: "2024-01-31T09:30:00Z" } }],
    link: "https://a.example/",
    id: "9007199254740993",
    n: 1,
  };
  const before = structuredClone(input);
  const { steps, link, id } = tool.execute(tool.inputSchema["~standard"].validate(input).value);
  assert.equal(
    [steps[0].next.at, link instanceof URL, id],
    [new Date("2024-01-31T09:30:00Z"), true, 9007199254740993n],
  );
  assert.equal(input, before);
  const { issues } = refusal(() => tool.execute({ ...input, id: "0", n: "1" }));
  assert.equal(
    issues.map(({ path, code }) => [...path, code]),
    [
      ["id", "range"],
      ["n", "type"],
    ],
  );
});

test("null stands for a key that is left out, unless the type takes it", () => {
  const { tool } = load(
    `type Pet = { name: string } | { name: string; legs?: PositiveInt; wings?: Int };
    export const tool = toolOf(function f(o: { a?: Int; b?: Int | null; c: Default<Int, 3>; d: Int; pets?: Pet[] }, toString = "own") { return [o, toString]; });`,
    { compilerOptions: { exactOptionalPropertyTypes: true } },
  );
  const o = { a: null, b: null, c: null, d: 1, pets: [{ name: "Rex", legs: null, wings: 2 }] };
  assert.equal(tool.execute({ o }), [{ b: null, c: 3, d: 1, pets: [{ name: "Rex", wings: 2 }] }, "own"]);
  assert.equal(refusal(() => tool.execute({ o: { d: null } })).issues[0].path, ["o", "d"]);
});

test("a bad call gives every issue and no secret, under any options", () => {
  const source = `
    export const tool = toolOf(function pay(amounts: Positive[], xs: Int[] & SameLength<"amounts">, key: Secret<string & MinLength<9>> = "sk-live-123") {});`;
  for (const options of [{}, { mode: "off" }, { mode: "warn" }, { errors: "plain" }, { standalone: true }]) {
    const { tool } = load(source, { options });
    const error = refusal(() => tool.execute({ amounts: [0, 0, 0, 0, 0, 0, 0], key: "hunter2" }));
    assert.equal([error.functionName, error.issues.length, error.message.split("\n").length], ["pay", 9, 10]);
    assert.match(error.message, "`amounts[6]`: It must be a positive");
    assert.match(error.message, "`xs`: It is required.");
    assert.not.match(JSON.stringify([error, error.stack, inputOf(tool)]), /hunter2|sk-live/);
    assert.match(refusal(() => tool.execute({ amounts: [1], xs: [] })).message, "as long as `amounts`");
    assert.match(refusal(() => tool.execute("text")).message, "`input`: It must be an object");
  }
});

test("a function that gives a promise rejects, and its output schema takes the result or its JSON", async () => {
  const { tool } = load(`export const tool = toolOf(async function find(id: Int): Promise<{ at: Date } | undefined> {
    return id ? { at: new Date(0) } : undefined;
  });`);
  assert.ok(inguard.isGuardError(await tool.execute({}).catch((error) => error), "missing"));
  const result = await tool.execute({ id: 1 });
  for (const value of [result, JSON.parse(JSON.stringify(result)), null])
    assert.not.ok(tool.outputSchema["~standard"].validate(value).issues);
  const at = { type: "string", format: "date-time" };
  assert.equal(outputOf(tool), { type: "object", properties: { at }, required: ["at"], nullable: true });
});

test("the function may be imported, renamed, a method, typed by a signature, wrapped, or JavaScript", () => {
  const { tools } = load({
    "lib.ts": `${IMPORTS}
      export const isEven = (n: number) => n % 2 === 0;
      /** Halves. @maximum n 8 */
      export default function half(n: Int & Satisfies<typeof isEven>) { return n / 2; }
      export class Store<T> { count = 4; /** Saves. */ save(item: T, copies: Int) { return this.count; } }
      type Handler = (n: PositiveInt) => number;
      /** Doubles. */
      export const double: Handler = (n) => n * 2;
      const logged = <A extends unknown[], R>(f: (...args: A) => R) => (...args: A) => f(...args);
      /** Logs. */
      export const wrapped = logged(double);`,
    "mail.js": `/**
       * @typedef {Object} Mail
       * @property {string} to - Who gets it.
       */
      /**
       * Sends.
       * @param {Mail} mail
       * @param {PositiveInt} [copies=1] How many.
       */
      exports.send = (mail, copies = 1) => copies;`,
    "ours.ts": 'export { toolOf } from "inguard";\nexport { default as renamed } from "./lib.js";',
    "main.ts": `import { toolOf as asTool, renamed } from "./ours.js";
      import * as lib from "./lib.js";
      import { send } from "./mail.js";
      const store = new lib.Store<{ id: string }>();
      /** Adds one. */
      const next = asTool((n: number) => n + 1);
      export const tools = [asTool(renamed), asTool(store.save), asTool(lib.double), asTool(lib.wrapped), asTool(send), next];`,
  });
  const calls = [
    ["half", "Halves.", { n: 4 }, 2, { n: 3 }],
    ["save", "Saves.", { item: { id: "a" }, copies: 1 }, 4, { item: {}, copies: 1 }],
    ["double", "Doubles.", { n: 2 }, 4, { n: 0 }],
    ["wrapped", "Logs.", { args: [2] }, 4, { args: [0] }],
    ["send", "Sends.", { mail: { to: "a" } }, 1, { mail: { to: "a" }, copies: 0 }],
    ["next", "Adds one.", { n: 1 }, 2, { n: "1" }],
  ];
  for (const [index, [name, description, good, result, bad]] of calls.entries()) {
    const tool = tools[index];
    assert.equal([tool.name, tool.description, tool.execute(good)], [name, description, result]);
    assert.is(refusal(() => tool.execute(bad)).argument, "input");
  }
  assert.is(inputOf(tools[0]).properties.n.maximum, 8);
  const { mail, copies } = inputOf(tools[4]).properties;
  assert.equal([mail.properties.to.description, copies.description, copies.default], ["Who gets it.", "How many.", 1]);
});

test("a parameter that JSON cannot carry is an error that names it", () => {
  const types = ["() => void", "Map<string, Int>", "Set<string>", "symbol", "RegExp", "Uint8Array", "Promise<Int>"];
  types.push("Blob", "Model", "Instance<Model>", "{ deep?: { signal: AbortSignal }[] }");
  const tools = types.map((type) => `toolOf(function f(a: string, odd: ${type}) {});`);
  const { errors } = compile(["class Model { id = 1; save() {} }", ...tools].join("\n"), WITH_NODE);
  assert.equal(
    errors.map(({ code, message }) => `${code} ${/`(.*?)`/.exec(message)[1]}`),
    [...types.slice(1).map(() => "bad-tool odd"), "bad-tool odd.deep[].signal"],
  );
  const { tool } = load("export const tool = toolOf(function f(a: string | RegExp, b: unknown, c: object) {});");
  assert.equal(inputOf(tool).properties.a, { type: "string" });
});

test("the text of a comment stays text", () => {
  const text = 'A "quote", a `tick`, ${x}, \\ and </script>.';
  const { tool } = load(
    `/** ${text}\r\n * @param a ${text}\r\n */\r\nconst f = (a: Int) => a;\r\nexport const tool = toolOf(f);`,
  );
  assert.equal([tool.description, inputOf(tool).properties.a.description], [text, text]);
});

test("a tool is typed by its function's result", () => {
  const { typeErrors } = compile(`
    const result: Promise<string> = toolOf(async function f(n: Int) { return "a"; }).execute({});
    const none: undefined = toolOf(function g() {}).outputSchema;
    const output: number = toolOf(function h() { return 1; }).outputSchema["~standard"].types!.output;`);
  assert.equal(typeErrors(), []);
});

test.run();
