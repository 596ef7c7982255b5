// The code for a large type is in a build once, however many files guard it.
import { readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const TYPES = `import type { NonEmptyString, PositiveInt, Probability, Satisfies } from "inguard";
export interface Line { sku: NonEmptyString; quantity: PositiveInt; discount?: Probability; parts?: Line[] }
export interface Order { id: PositiveInt; lines: Line[]; customer: { name: NonEmptyString; level: "gold" | "plain" } }
export interface Invoice { onlyOnInvoices: PositiveInt; due: Date; payer: { name: NonEmptyString; iban: NonEmptyString } }
export const isEven = (n: number) => n % 2 === 0;
export interface Pair { order: Order; seats: number & Satisfies<typeof isEven, "even"> }`;

const user = (name, type = "Order") =>
  `import type { ${type} } from "../types.js";\nexport function ${name}(given: ${type}) { return given; }\n`;

const main = (names, extra = "") => `${names.map((name) => `import { ${name} } from "./users/${name}.js";`).join("\n")}
declare const console: { log(text: unknown): void };
const order: any = { id: 1, lines: [{ sku: "a", quantity: 1, parts: [{ sku: "b", quantity: 1 }] }], customer: { name: "N", level: "gold" } };
const faults = new Set();
for (const call of [${names}] as Function[]) {
  call(order);
  try { call({ ...order, lines: [{ ...order.lines[0], parts: [{ sku: "b", quantity: 0 }] }] }); } catch (error: any) { faults.add(error.issues[0].path.join(".")); }
}
console.log([...faults].join());
${extra}`;
const FAULT = "lines.0.parts.0.quantity\n";

const namesUpTo = (count) => Array.from({ length: count }, (_, index) => `use${index}`);
const sources = (count, extra) => ({
  "src/types.ts": TYPES,
  "src/main.ts": main(namesUpTo(count), extra),
  ...Object.fromEntries(namesUpTo(count).map((name) => [`src/users/${name}.ts`, user(name)])),
});
const outputs = (sandbox) =>
  readdirSync(sandbox.path("out"), { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
const holding = (sandbox, text) => outputs(sandbox).filter((name) => sandbox.read(`out/${name}`).includes(text));
const bytesIn = (sandbox) => outputs(sandbox).reduce((sum, name) => sum + sandbox.read(`out/${name}`).length, 0);

const BUNDLERS = {
  Vite: `import { build } from "vite"; import inguard from "inguard/vite";
    await build({ logLevel: "warn", plugins: [inguard()], build: { modulePreload: false, outDir: "out", lib: { entry: "src/main.ts", formats: ["es"], fileName: "main" }, rolldownOptions: { output: { minify: true } } } });`,
  esbuild: `import { build } from "esbuild"; import inguard from "inguard/esbuild"; import { rmSync } from "node:fs";
    rmSync("out", { recursive: true, force: true });
    await build({ entryPoints: ["src/main.ts"], bundle: true, splitting: true, minify: true, format: "esm", outdir: "out", plugins: [inguard()] });`,
};

for (const [name, script] of Object.entries(BUNDLERS)) {
  test(`${name} gives one more file under 200 bytes, and a lazy chunk its own helpers`, () => {
    const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "build.mjs": script }, { compiler: 7 });
    const sizeWith = (files) => {
      sandbox.write(files).node("build.mjs");
      assert.is(sandbox.node("out/main.js"), FAULT);
      return bytesIn(sandbox);
    };
    const [few, many] = [sizeWith(sources(2)), sizeWith(sources(6))];
    assert.ok((many - few) / 4 < 200, `${few} and ${many} bytes`);

    const invoice = { "src/users/bill.ts": user("bill", "Invoice") };
    sizeWith({ ...sources(2, 'import { bill } from "./users/bill.js"; if (false) bill(order);'), ...invoice });
    assert.equal(holding(sandbox, "onlyOnInvoices"), []);
    sizeWith(sources(2, 'export const later = () => import("./users/bill.js");'));
    assert.equal(holding(sandbox, "onlyOnInvoices"), holding(sandbox, '"bill"').concat(holding(sandbox, "`bill`")));
  });
}

test("a Rollup build that leaves all but its own files external keeps the copies", () => {
  const script = `import { rollup } from "rollup"; import esbuild from "rollup-plugin-esbuild"; import inguard from "inguard/rollup";
    const bundle = await rollup({ input: "src/main.ts", external: /^[^./]/, plugins: [inguard(), esbuild({ target: "es2022" })] });
    await bundle.write({ file: "out/main.js" });`;
  const sandbox = new Sandbox({ ...sources(2), "tsconfig.json": tsconfig(), "build.mjs": script }, { compiler: 7 });
  sandbox.node("build.mjs");
  assert.is(sandbox.node("out/main.js"), FAULT);
});

const COMPILES = {
  "tspc to ES modules": [6, (sandbox) => sandbox.tspc(), "module", {}],
  "inguard build on 6 to CommonJS for ES2017": [
    6,
    (sandbox) => sandbox.inguard("build"),
    "commonjs",
    { target: "es2017" },
  ],
  "inguard build on 7 to ES modules for ES2019": [
    7,
    (sandbox) => sandbox.inguard("build"),
    "module",
    { target: "es2019" },
  ],
  "inguard build on 7 to CommonJS": [7, (sandbox) => sandbox.inguard("build"), "commonjs", {}],
};

for (const [name, [compiler, build, type, options]] of Object.entries(COMPILES)) {
  test(`${name} writes the helpers once, beside the output`, () => {
    const pairs = { "src/users/a.ts": user("a", "Pair"), "src/users/b.ts": user("b", "Pair") };
    const config = { "package.json": { type }, "tsconfig.json": tsconfig({ lib: ["es2022"], ...options }) };
    const sandbox = new Sandbox({ ...sources(3), ...pairs, ...config }, { compiler });
    for (const round of ["cold", "warm"]) {
      assert.is(build(sandbox).output, "", round);
      assert.is(sandbox.node("out/main.js"), FAULT);
      const [file, ...others] = holding(sandbox, "quantity").filter((one) => one !== "main.js");
      assert.match(file, /^users.+_inguard-\w+\.js$|^users._inguard-\w+\.js$/);
      assert.equal(others, []);
      if (options.target) assert.not.match(sandbox.read(`out/${file}`), /\?\.|\?\?/);
    }
    // A helper that calls the user's predicate stays with the user's import.
    assert.is(holding(sandbox, "seats").length, 2);
    assert.ok(sandbox.read("out/users/use0.js").length < 800, sandbox.read("out/users/use0.js"));
  });
}

test("an incremental build emits a file again when its helpers move, and deletes the file that they were in", () => {
  const sandbox = new Sandbox({ ...sources(2), "tsconfig.json": tsconfig({ incremental: true, lib: ["es2022"] }) });
  assert.is(sandbox.tspc().output, "");
  const before = sandbox.read("out/users/use0.js");
  assert.match(before, "_inguard-");
  sandbox.write({ "src/users/a.ts": user("a", "Invoice"), "src/users/b.ts": user("b", "Invoice") });
  assert.is(sandbox.tspc().output, "");
  assert.is.not(sandbox.read("out/users/use0.js"), before);
  assert.is(outputs(sandbox).filter((name) => name.includes("_inguard")).length, 1);
  assert.is(sandbox.node("out/main.js"), FAULT);
  sandbox.write({ "src/users/use1.ts": "export function use1(given: unknown) { return given; }" });
  assert.is(sandbox.tspc().output, "");
  assert.is(sandbox.node("out/main.js"), FAULT);
});

test("a type that one file guards stays in that file", () => {
  const sandbox = new Sandbox({ ...sources(1), "tsconfig.json": tsconfig() }, { compiler: 7 });
  assert.is(sandbox.inguard("build").output, "");
  assert.equal(
    outputs(sandbox).filter((name) => name.includes("_inguard")),
    [],
  );
  assert.is(sandbox.node("out/main.js"), FAULT);
});

test("two projects that are built apart can be put into one folder", () => {
  const built = (name, type) => {
    const files = {
      ...sources(0),
      [`src/users/${name}1.ts`]: user("use", type),
      [`src/users/${name}2.ts`]: user("use", type),
    };
    const sandbox = new Sandbox({ ...files, "src/main.ts": "", "tsconfig.json": tsconfig() }, { compiler: 7 });
    assert.is(sandbox.inguard("build").output, "");
    return outputs(sandbox).filter((file) => file.includes("_inguard"));
  };
  assert.is(new Set([...built("a", "Order"), ...built("b", "Invoice")]).size, 2);
});

test.run();
