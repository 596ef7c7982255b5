// JSON Schema's words mean what JSON Schema says, and OpenAPI's what OpenAPI says.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load } from "../../support/compile.mjs";

const [cycle, shared] = [{}, { a: [1] }];
cycle.self = cycle;

/** A type with any tags before it, the values that it takes, and those that it refuses. */
const CASES = [
  [
    "@uniqueItems",
    "unknown[]",
    [
      [1, "1", true],
      [[1], [true]],
      [{ a: 1 }, { a: 2 }],
      [{}, []],
      [cycle, {}],
      [{ a: shared }, { b: shared }],
      [new Date(0), new Date(1)],
    ],
    [
      [1, 1],
      [
        { a: 1, b: [2] },
        { b: [2], a: 1 },
      ],
      [cycle, cycle],
      [new Date(0), new Date(0)],
    ],
  ],
  ["", "object[] & Unique", [[{}, {}]], [[shared, shared]]],
  ["@minLength 2 @maxLength 2", "string", ["💩💩", "ab", "\ud83d\ud83d"], ["💩", "abc", "💩💩💩"]],
  ["", "string & MaxLength<2>", ["💩"], ["💩💩"]],
  ["@pattern ^🐲*$", "string", ["🐲🐲"], ["🐉"]],
  ["@pattern ^.$", "string", ["🐲"], ["ab"]],
  ["@pattern ^\\_.$", "string", ["_a"], ["a"]],
  ["", 'string & Pattern<"^[\\\\p{L}\\\\_]+$">', ["Åsa_"], ["p{L}", "1"]],
  ["", 'string & Pattern<"^[🐲🐉]$">', ["🐲"], ["\ud83d"]],
  [
    "@format uri",
    "string",
    ["arn:aws:s3:::b", "http://[::1]:80/a?b#c", "a:", "file:./x"],
    ["http://example.com/<%>", "//a", "http://a b", "http://a:b", "http://é.org", "a:%4"],
  ],
  ["@format uri-reference", "string", ["", "/a", "a/b:c", "#x", "http://a"], ["a b", "1a:b", "\\a"]],
  [
    "@format ipv6",
    "string",
    ["::", "::1", "1::", "1:2:3:4:5:6:7:8", "::ffff:1.2.3.4", "1:2:3:4:5:6:7::"],
    ["1::2::3", ":1", "1:2:3:4:5:6:7", "::1.2.3"],
  ],
  ["@format hostname", "string", ["a", "a-b.org"], ["-a", "a..b", ""]],
  ["@format time", "string", ["09:30:00Z"], ["09:30", "24:00:00Z"]],
  ["@format duration", "string", ["P1W", "PT1.5S", "P1DT2H"], ["P", "PT", "P1H"]],
  [
    "",
    'string & Format<"url">',
    [
      "sqlite:///data.db",
      "postgresql:///shop",
      "file:./dev.db",
      "sqlite::memory:",
      "mongodb://a:1,b:2/db",
      "redis://:pw@host",
      "jdbc:mysql://db/x",
      "postgres://%2Frun/db",
      "tel:123",
      "https://example.org/é",
    ],
    [
      "localhost:3000",
      "example.org",
      "C:\\data",
      "http://",
      "https:///a",
      "HTTP:a",
      "javascript:alert(1)",
      "db://",
      "pg://a:99999",
      "a b:c",
    ],
  ],
  ["@minimum 0 @exclusiveMinimum @maximum 1 @exclusiveMaximum false", "number", [0.5, 1], [0]],
  ["@min 1 @max 5 @exclusiveMax true @format int32", "number", [1, 4], [0, 5, 1.5]],
  ["@min 1 @format int64", "string", [""], []],
  ["@format double @max speed", "number", [0.5], []],
  ["@format date-time", "Date", [new Date()], []],
];

test("each word takes and refuses what it should", () => {
  const source = CASES.map(
    ([tags, type], index) => `/** ${tags} */\ntype T${index} = ${type};\nexport const is${index} = is<T${index}>;`,
  );
  const { errors, warnings, load: loadFile } = compile(source.join("\n"));
  assert.equal([errors, warnings], [[], []]);
  const tests = loadFile();
  CASES.forEach(([tags, type, valid, invalid], index) => {
    assert.equal(
      valid.filter((value) => !tests[`is${index}`](value)),
      [],
      `${tags} ${type} refuses`,
    );
    assert.equal(invalid.filter(tests[`is${index}`]), [], `${tags} ${type} takes`);
  });
});

test("@uniqueItems ends on data that is long, deep or shared", () => {
  const { distinct } = load("/** @uniqueItems */\ntype All = unknown[];\nexport const distinct = is<All>;");
  const nest = (depth, make) => Array.from({ length: depth }).reduce(make, {});
  assert.ok(distinct(Array.from({ length: 50_000 }, (_, id) => ({ id }))));
  assert.not.ok(distinct([0, 0].map(() => nest(50_000, (inner) => [inner]))));
  assert.not.ok(distinct([0, 0].map(() => nest(200, (inner) => [inner, inner]))));
});

test("the short tags and OpenAPI's formats start no guard, and are never reported", () => {
  const files = {
    "main.ts": `/** @min 5 @max 1 */ type Odd = number;
      interface Row { /** @format int64 */ id: number; /** @min */ a: string; /** @format binary */ b: object; odd: Odd }
      /** @min 3 @format float */
      export const f = (row: Row, /** @max 2 */ n: number) => row;`,
  };
  const guarded = compile(files);
  assert.equal([guarded.errors, guarded.warnings], [[], []]);
  assert.is(guarded.text(), compile(files, { plain: true }).text());
});

test("a bare @exclusiveMinimum on a function qualifies the bound of its parameter", () => {
  const { f } = load("/** @minimum n 0\n@exclusiveMinimum n */\nexport const f = (n: number) => n;");
  assert.is(f(1), 1);
  assert.throws(() => f(0), /positive/);
});

test("a count in a tag is a whole number of at least 0", () => {
  const codesFor = (count) =>
    compile(`export const f = (/** @minItems ${count} */ xs: string[]) => xs;`).errors.map(({ code }) => code);
  assert.equal(["0", "2", "-1", "1.5"].map(codesFor), [[], [], ["malformed-tag"], ["malformed-tag"]]);
});

test.run();
