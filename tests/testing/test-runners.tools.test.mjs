// `inguard/test` under each test runner and each host.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { babelScript, BUNDLERS, JEST, JEST_CONFIG, VITEST } from "../support/hosts.mjs";
import { CLI, Sandbox, TSPC, tsconfig } from "../support/sandbox.mjs";

const logit = (type) => `import type { Finite, Probability } from "inguard";
  import type { BernoulliParameter } from "inguard/stats";
  export const logit = (p: ${type}): Finite => Math.log(p) - Math.log1p(-p);`;

const FILES = {
  "tsconfig.json": tsconfig({ allowJs: true, types: ["node"] }),
  "src/logit.ts": logit("Probability"),
  "src/found.ts": `import { sample } from "fast-check";
    import type { Between, Int } from "inguard";
    import { arbitrary, testContract as tested } from "inguard/test";
    import { logit } from "./logit.js";
    const dice = [...new Set(sample(arbitrary<Int & Between<1, 3>>(), { seed: 1 }))].sort();
    export const found = () => tested(logit, { seed: 1 }).then(() => "passed", (error) => error.call).then((call) => dice + " " + call);`,
  "src/main.js": 'import { found } from "./found.js";\nfound().then(console.log);',
};
const FOUND = "1,2,3 logit(0)";

const BUILDS = {
  ...Object.fromEntries(Object.keys(BUNDLERS).map((name) => [name, [`${name}.js`]])),
  Babel: ["babel.js"],
  tspc: [TSPC],
  "inguard build": [CLI, "build"],
};

for (const [name, command] of Object.entries(BUILDS)) {
  test(name, () => {
    const scripts = Object.entries(BUNDLERS).map(([one, code]) => [
      `${one}.js`,
      code.replace("(inguard|", "(inguard|fast-check|"),
    ]);
    const files = { ...FILES, ...Object.fromEntries(scripts), "babel.js": babelScript("", "node 20") };
    const sandbox = new Sandbox(files, { compiler: name === "tspc" ? 6 : 7 });
    sandbox.node(...command);
    assert.is(sandbox.node("out/main.js"), `${FOUND}\n`);
  });
}

const CHECK = 'import { found } from "./found.js";\ntest("logit", async () => console.log(await found()));';

for (const [name, command, check] of [
  ["Vitest", [VITEST, "run", "--globals"], CHECK],
  ["Jest", [JEST], CHECK],
  [
    "node --test",
    ["--import", "inguard/register", "--test", "src/a.check.js"],
    `import { test } from "node:test";\n${CHECK}`,
  ],
]) {
  test(`${name} finds the mistake, and sees it mended`, () => {
    const sandbox = new Sandbox({
      ...FILES,
      "src/a.check.js": check,
      "jest.config.json": JEST_CONFIG,
      "vitest.config.js":
        'import inguard from "inguard/vite";\nexport default { plugins: [inguard()], test: { include: ["src/*.check.js"] } };',
    });
    if (name === "Jest")
      sandbox.write({
        "jest.config.json": { ...JEST_CONFIG, moduleNameMapper: { "^(\\./(?:found|logit))\\.js$": "$1" } },
      });
    assert.match(sandbox.exec(process.execPath, command).output, FOUND);
    sandbox.write({ "src/logit.ts": logit("BernoulliParameter") });
    assert.match(sandbox.exec(process.execPath, command).output, "1,2,3 passed");
  });
}

test("a guarded function in a mock's factory keeps its guards", () => {
  const check = (mocker) => `import type { Int, Satisfies } from "inguard";
    import { double, total } from "./maths.js";
    function isEven(n: number) { return n % 2 === 0; }
    ${mocker}.mock("./maths.js", () => ({
      double: (n: Int & Satisfies<typeof isEven>) => n * 2,
      total: (all: { n: Int }[]) => all.length,
    }));
    test("mocks", () => {
      expect([double(2), total([{ n: 1 }])]).toEqual([4, 1]);
      expect(() => double(3)).toThrow("double()");
      expect(() => total([{ n: 0.5 }])).toThrow("total()");
    });`;
  const sandbox = new Sandbox({
    "tsconfig.json": tsconfig(),
    "src/maths.ts": "export const double = (n: number) => 0, total = (all: object[]) => 0;",
    "src/jest.test.ts": check("jest"),
    "src/vi.test.ts": check("vi"),
    "jest.config.json": {
      ...JEST_CONFIG,
      testMatch: ["**/jest.test.ts"],
      moduleNameMapper: { "^(\\./maths)\\.js$": "$1" },
    },
    "vitest.config.js": 'import inguard from "inguard/vite";\nexport default { plugins: [inguard()] };',
  });
  assert.match(sandbox.exec(process.execPath, [JEST]).output, "1 passed");
  assert.match(sandbox.node(VITEST, "run", "--globals", "vi.test"), "1 passed");
});

test("a bundle that does not import inguard/test has nothing of it", () => {
  const main = 'import { logit } from "./logit.js";\nconsole.log(logit(0.5));';
  const sandbox = new Sandbox({ ...FILES, "src/main.js": main, "build.js": BUNDLERS.esbuild });
  sandbox.node("build.js");
  assert.not.match(sandbox.read("out/main.js"), /fast-check|testing\/|recipe/);
});

test.run();
