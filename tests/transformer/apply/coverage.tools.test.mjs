// Generated code is not counted, and the user's own still is.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { starter } from "../../support/stacks.mjs";

const TESTED = `import { check, is, to, type Probability, type PositiveInt, type Coerce } from "inguard";

export function odds(p: Probability): number {
  return p / (1 - p);
}

export const half = (n: PositiveInt): Probability => 1 / n;

export function run({ n, names = [] }: { n: PositiveInt; names?: string[] }, k: Coerce<PositiveInt>): PositiveInt {
  if (n > 5) return n;
  return n + k + names.length;
}

export function forms(x: unknown) {
  const a = is<PositiveInt>(x);
  const b = check<Probability>(x);
  return [a, b, to<PositiveInt>(x)];
}

export class Box {
  constructor(public size: PositiveInt) {}
  /** @requires a < b */
  span(a: number, b: number) { return b - a; }
}
`;
const HALF_TESTED = `import type { Int } from "inguard";
export function sign(n: Int): Int {
  if (n < 0) {
    return -1;
  }
  return 1;
}`;

const project = starter(
  [
    "typescript@6",
    "vitest@4",
    "@vitest/coverage-v8@4",
    "@vitest/coverage-istanbul@4",
    "c8@10",
    "jest@30",
    "@babel/preset-env@7",
    "@babel/preset-typescript@7",
  ],
  {
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "nodenext",
        target: "es2022",
        types: [],
        rootDir: "src",
        outDir: "out",
        sourceMap: true,
      },
      include: ["src"],
    },
    "src/tested.ts": TESTED,
    "src/half.ts": HALF_TESTED,
    "src/use.ts": `import { Box, forms, half, odds, run } from "./tested.js";
      import { sign } from "./half.js";
      export const all = [odds(0.5), half(2), run({ n: 6 }, 1), run({ n: 1, names: [] }, 1), forms(1), new Box(1).span(1, 2), sign(1)];`,
    "all.test.js": 'import { all } from "./src/use.js";\ntest("all", () => expect(all.length).toBe(7));',
    "vitest.config.js":
      'import inguard from "inguard/vite";\nexport default { plugins: [inguard()], test: { globals: true } };',
    "jest.config.json": {
      moduleNameMapper: { "^(\\..*(?:use|half|tested))\\.js$": "$1" },
      transform: {
        "\\.[jt]s$": [
          "inguard/jest",
          { presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"] },
        ],
      },
    },
  },
);
project.must("npm", ["pkg", "set", "type=module"]);

for (const command of [
  "vitest run --coverage --coverage.provider=v8",
  "vitest run --coverage --coverage.provider=istanbul",
  "jest --coverage",
  "jest --coverage --coverageProvider=v8",
  "c8 node --import inguard/register src/use.ts",
  "c8 sh -c 'inguard build && node out/use.js'",
]) {
  test(command, () => {
    const table = project.must("npx", ["-c", command.replace("--coverage.", "--coverage.reporter=text --coverage.")]);
    assert.match(table, /tested\.ts +(?:\| +100 ){4}\|/);
    assert.match(table, /half\.ts .*\| +100 \|.*\| (?:4|[34]-[45]) /);
  });
}

test.run();
