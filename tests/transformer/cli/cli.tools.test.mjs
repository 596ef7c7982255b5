import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const GUARDED =
  'import type { Probability } from "inguard";\nexport function f({ p }: { p: Probability }) { return p; }';

test("help, version and misuse", () => {
  const sandbox = new Sandbox();
  assert.match(sandbox.inguard("--help").stdout, "inguard report");
  assert.is(
    sandbox.inguard("--version").stdout,
    `${JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url))).version}\n`,
  );
  const misuses = [
    [["biuld"], 'Did you mean "build"?'],
    [["build", "--wacth"], "Did you mean --watch?"],
    [["check", "--json"], "does not take --json"],
    [["show"], "takes one file"],
    [["report", "--jsno"], "Did you mean --json?"],
    [["doctor", "a.ts"], "takes no file"],
    [["build", "a.ts"], "takes no file"],
    [["build", "-p"], "-p takes a tsconfig file"],
    [["build", "--init"], "Give --init to `tsc`"],
    [["build", "--project=nowhere"], "nowhere"],
    [["show", "package.json"], "is not a TypeScript or JavaScript file"],
    [["show", "node_modules"], "cannot read node_modules as a file"],
    [["run", "nowhere.ts"], "There is no file nowhere.ts"],
    [["build"], "There is no tsconfig.json"],
    [["check", "-p", "nowhere"], "cannot find the tsconfig file"],
  ];
  for (const [args, words] of misuses) {
    const { status, stderr } = sandbox.inguard(...args);
    assert.is(status, 1, args.join(" "));
    assert.match(stderr, words);
  }
});

test("run passes arguments and the exit code through", () => {
  const sandbox = new Sandbox({ "a.ts": "console.log(process.argv.slice(2).join());\nprocess.exitCode = 7;" });
  const { status, stdout } = sandbox.inguard("run", "a.ts", "--help", "x");
  assert.equal([status, stdout], [7, "--help,x\n"]);
});

for (const compiler of [6, 7]) {
  const on = `on TypeScript ${compiler}`;

  test(`run stops at a syntax error ${on}`, () => {
    const { status, output } = new Sandbox({ "a.ts": `${GUARDED}\nconsole.log("ran" 1);` }, { compiler }).inguard(
      "run",
      "a.ts",
    );
    assert.equal([status, output], [1, "a.ts:3:19 - error: ',' expected.\n"]);
  });

  test(`build emits what tsc does, but for the guards ${on}`, () => {
    const config = (outDir) => ({
      "tsconfig.json": tsconfig({
        declaration: true,
        declarationMap: true,
        sourceMap: true,
        resolveJsonModule: true,
        outDir,
      }),
    });
    const files = {
      "src/guarded.ts": GUARDED,
      "src/deep/plain.ts":
        'import data from "../data.json" with { type: "json" };\nexport const enum E { A }\nexport default [data, E.A];',
      "src/data.json": "[1]",
    };
    const sandbox = new Sandbox({ ...config("ref"), ...files }, { compiler });
    sandbox.node("node_modules/typescript/bin/tsc");
    assert.is(sandbox.write(config("out")).inguard("build").status, 0);
    const [made, expected] = ["out", "ref"].map((folder) =>
      readdirSync(sandbox.path(folder), { recursive: true })
        .filter((name) => name.includes("."))
        .sort(),
    );
    assert.equal(made, expected);
    assert.equal(
      made.filter((name) => sandbox.read(`out/${name}`) !== sandbox.read(`ref/${name}`)),
      ["guarded.js", "guarded.js.map"],
    );
    assert.equal(JSON.parse(sandbox.read("out/guarded.js.map")).sources, ["../src/guarded.ts"]);
  });

  test(`build gives tsc's errors and exit codes ${on}`, () => {
    for (const compilerOptions of [{}, { noEmitOnError: true }, { noEmit: true }, { nonsense: true }]) {
      const sandbox = new Sandbox(
        { "tsconfig.json": tsconfig(compilerOptions), "src/a.ts": `${GUARDED}\nconst n: number = "x";` },
        { compiler },
      );
      const [own, reference] = [
        sandbox.inguard("build"),
        sandbox.exec(process.execPath, ["node_modules/typescript/bin/tsc"]),
      ];
      assert.equal([own.status, own.output], [reference.status, reference.output], JSON.stringify(compilerOptions));
      assert.not.equal(own.status, 0);
    }
  });

  test(`report shows what is not checked, and gives it no tick ${on}`, () => {
    const source = `import type { Request, Response } from "express";
import type { Int, Probability, Secret, Unchecked } from "inguard";
export class Dto { age!: Int; name!: string; save() {} }
export function handle(req: Request<{}, unknown, { dto: Dto }>, res: Response<{ id: Int }>) {}
export function run(job: { n: Int; raw: Unchecked<string>; done(p: Probability): void }, each: (n: Int) => void) {}
export function* wait(later: Promise<Int>, key: Secret<unknown>): Generator<Int> {}`;
    const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/a.ts": source }, { compiler });
    const lines = [
      "handle()  src/a.ts:4",
      "  ✔ req: an object with `body`",
      "      ○ req: N members of Request that lead to no rule are not read",
      "      ○ req.body.dto: `name` of Dto is not read",
      "  ✖ res: not guarded",
      "      ✖ res: the rules in the signature of `send`, `json` and `jsonp` are not checked",
      "",
      "run()  src/a.ts:5",
      "  ◐ job: an object with `n`, `raw` and `done`",
      "      ○ job.raw: it is marked Unchecked",
      "      ✖ job.done: the rules in its signature are not checked",
      "  ✖ each: not guarded",
      "      ✖ each: the rules in its signature are not checked",
      "",
      "wait()  src/a.ts:6",
      "  ✖ later: not guarded",
      "      ✖ later: a rule inside Promise is not checked",
      "  ✖ key: not guarded",
      "  ✔ yielded value: an integer",
      "",
      "Guarded: 2 of 6 parameters in 4 exported functions.",
      "",
    ];
    const { output } = sandbox.inguard("report");
    assert.fixture(output.slice(output.indexOf("handle()")).replace(/\d+(?= members)/, "N"), lines.join("\n"));
    const { functions } = JSON.parse(sandbox.inguard("report", "--json").stdout);
    assert.equal(functions[2].parameters[1].gaps, [
      { path: "", kind: "callback", text: "the rules in its signature are not checked" },
    ]);
  });

  test(`report lists exported functions ${on}`, () => {
    const source = `import type { Coerce, Int, Probability } from "inguard";
/** @requires n > 0 */
export function draw(n: Coerce<Int>, label: string): Probability { return 1 / n; }
function inner(p: Probability) {}
export class Urn { add(weight: number) {} private mix(p: Probability) {} }`;
    const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/a.ts": source }, { compiler });
    const lines = [
      "draw()  src/a.ts:3",
      "  ✔ n: an integer, after conversion",
      "  ✖ label: not guarded",
      "  ✔ requires n > 0",
      "  ✔ return value: a number between 0 and 1",
      "",
      "Urn.add()  src/a.ts:5",
      "  ✖ weight: not guarded",
      "",
      "Guarded: 1 of 3 parameters in 2 exported functions.",
      "",
    ];
    assert.fixture(sandbox.inguard("report").output, lines.join("\n"));
    const { functions, summary } = JSON.parse(sandbox.inguard("report", "--json").stdout);
    assert.equal(summary, { functions: 2, parameters: 3, guarded: 1 });
    assert.equal(functions[0].parameters, [
      { name: "n", guarded: true, expected: "an integer", converts: true },
      { name: "label", guarded: false, expected: null, converts: false },
    ]);
  });
}

test("--mode takes the place of the tsconfig's in each command", () => {
  const main = `import type { Int } from "inguard";
    export const half = (n: Int) => n / 2;
    console.log(half(0.5), ...process.argv.slice(2));`;
  for (const compiler of [6, 7]) {
    const sandbox = new Sandbox({ "tsconfig.json": tsconfig({ types: ["node"] }), "src/a.ts": main }, { compiler });
    assert.is(sandbox.inguard("run", "--mode", "off", "src/a.ts", "--mode", "x").output, "0.25 --mode x\n");
    assert.match(sandbox.inguard("run", "--mode=warn", "src/a.ts").output, /^0.25\n.*must be an integer/);
    assert.is(sandbox.inguard("show", "src/a.ts", "--mode", "off").output, main);
    assert.match(sandbox.inguard("report", "--mode", "off").output, "Guarded: 0 of 1");
    for (const command of ["check", "build"])
      assert.equal([sandbox.inguard(command).status > 0, sandbox.inguard(command, "--mode", "off").status], [true, 0]);
    assert.is(sandbox.node("out/a.js"), "0.25\n");
  }
});

test("only a word that is close gets a suggestion", () => {
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig({}, { banana: true }), "src/a.ts": "" });
  const meant = (...args) => {
    const { status, stderr } = sandbox.inguard(...args);
    assert.is(status, 1);
    return /Did you mean (.*?)\?/.exec(stderr)?.[1];
  };
  assert.equal(
    [meant("deploy"), meant("check", "--verbose"), meant("check"), meant("check", "--mode", "production")],
    Array(4).fill(undefined),
  );
  assert.equal([meant("build", "--mode", "dev"), meant("check", "--mode=warning")], ['"development"', '"warn"']);
});

test.run();
