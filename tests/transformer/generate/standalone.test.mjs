// What a library ships: no import of inguard, no guard in production, and declarations that its users can read.
import { buildSync } from "esbuild";
import { cpSync, readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import ts from "typescript";
import { agrees, emitFixtures, fixtureProject } from "../../support/fixtures.mjs";
import { babelScript, BUNDLERS } from "../../support/hosts.mjs";
import { CLI, Folder, ROOT, Sandbox, tsconfig, TSPC } from "../../support/sandbox.mjs";

const LIBRARY = {
  "src/types.ts": `import { type NonEmptyString, type PositiveInt, type Min } from "inguard";
    export interface Options { tries?: PositiveInt; delay?: number & Min<0>; steps: { name: NonEmptyString; next?: Options }[] }`,
  "src/retry.ts": `import { assertThat, check, GuardError, type PositiveInt } from "inguard";
    import type { Options } from "./types.js";
    class Symbol {}
    export function retry(options: Options, limit: PositiveInt = 5) {
      assertThat((options.tries ?? 1) <= limit);
      return { ...options, ports: [check<PositiveInt>(limit)], kind: typeof new Symbol() };
    }
    export const kinds = { GuardError, isOwn: (error: unknown) => error instanceof GuardError };`,
  "src/again.ts": 'import type { Options } from "./types.js";\nexport const again = (options: Options) => options;',
  "src/share.js": "/** @param {Probability} p */\nexport function share(p) { return p; }",
  "src/main.js": `export * from "./retry.js"; export * from "./again.js"; export * from "./share.js";
    export { isGuardError as isRefusal } from "inguard";`,
};

const USE = `import { again, isRefusal, kinds, retry, share } from "./out/main.js";
  const calls = [() => retry({ steps: [{ name: "" }] }), () => retry({ steps: [], tries: 9 }), () => again({}), () => share(2)];
  const errors = calls.map((call) => { try { call(); } catch (error) { return error; } });
  console.log(retry({ steps: [] }).kind, errors.every((error) => isRefusal(error)), errors.slice(0, 2).every(kinds.isOwn), errors.map(({ code }) => code).join());`;
const USED = "object true true length,assert,missing,range\n";

const TYPED_USE = `import { retry, share, type kinds } from "./out/main.js";
  export const port: number = retry({ steps: [], tries: 2 }).ports[0]! + share(0.5);
  export type Own = InstanceType<(typeof kinds)["GuardError"]>["issues"];
  // @ts-expect-error
  retry({ steps: [], tries: "2" });
  // @ts-expect-error
  share("2");`;

const filesIn = (folder) =>
  readdirSync(folder.path("out"), { recursive: true }).filter((name) => /\.[cm]?[jt]s$/.test(name));
const holding = (folder, pattern) => filesIn(folder).filter((name) => pattern.test(folder.read(`out/${name}`)));

/** The output, where inguard is not installed. */
function shipped(sandbox, type = "module") {
  const folder = new Folder({ "package.json": { type: "module" }, "use.js": USE, "use.ts": TYPED_USE });
  cpSync(sandbox.path("out"), folder.path("out"), { recursive: true });
  assert.equal(holding(folder, /(?:from|import|require)[ (]*["']inguard/), []);
  return folder.write({ "out/package.json": { type } });
}

const TSC_OPTIONS = { strict: true, noEmit: true, module: "nodenext", lib: ["es2022"], types: [] };
const typeErrorsIn = (folder) =>
  folder
    .write({ "tsconfig.json": { compilerOptions: TSC_OPTIONS, files: ["use.ts"] } })
    .exec(process.execPath, [`${ROOT}node_modules/typescript-7/bin/tsc`]).output;

const config = (entry, more) => tsconfig({ lib: ["es2022"], allowJs: true, declaration: true, ...more }, entry);

for (const [name, compiler, command, type] of [
  ["tspc", 6, [TSPC], "module"],
  ["inguard build to CommonJS", 6, [CLI, "build"], "commonjs"],
  ["inguard build on 7", 7, [CLI, "build"], "module"],
]) {
  test(`${name} gives a library that runs and type-checks without inguard, and has the runtime once`, () => {
    const more = { verbatimModuleSyntax: type === "module" };
    const sandbox = new Sandbox(
      { ...LIBRARY, "package.json": { type }, "tsconfig.json": config({ standalone: true }, more) },
      { compiler },
    );
    assert.is(sandbox.node(...command), "");
    const folder = shipped(sandbox, type);
    assert.is(folder.node("use.js"), USED);
    assert.is(typeErrorsIn(folder), "");
    assert.is(holding(folder, /class extends TypeError/).length, 1);
    assert.equal(holding(folder, /function toBigInt/), []);
  });
}

const asLibrary = (script) =>
  script
    .replace("module: true }", 'module: true, library: { type: "module" } }')
    .replace('"esm", outfile', '"esm", packages: "external", outfile');

for (const [name, script] of Object.entries({
  ...BUNDLERS,
  Babel: babelScript("", "node 20").replace("input", "[a-z]"),
})) {
  test(`${name} gives a library that runs without inguard`, () => {
    const sandbox = new Sandbox(
      { ...LIBRARY, "tsconfig.json": config({ standalone: true }), "build.mjs": asLibrary(script) },
      { compiler: 7 },
    );
    sandbox.node("build.mjs");
    sandbox.exec("sh", ["-c", "rm -f out/*.ts"]);
    const folder = shipped(sandbox);
    assert.is(folder.node("use.js"), USED);
    if (name !== "Babel") assert.is(folder.read("out/main.js").match(/extends TypeError/g).length, 1);
  });
}

for (const entry of [{ standalone: true }, { mode: "development" }]) {
  test(`every fixture gives the same messages under ${JSON.stringify(entry)}`, () => {
    const sandbox = fixtureProject({ compiler: 7 });
    const fixtures = JSON.parse(sandbox.read("src/tsconfig.json"));
    Object.assign(fixtures.compilerOptions.plugins[0], entry);
    sandbox.write({ "src/tsconfig.json": fixtures });
    agrees(emitFixtures(sandbox, (folder) => sandbox.inguard("build", "-p", folder)));
  });
}

const IN_DEVELOPMENT = {
  "src/main.ts": `import { assertThat, type Deprecated, type Format, type PositiveInt, type SameLength } from "inguard";
    /** @requires n < 99 */
    export function f({ to }: { to: Format<"email"> }, n: PositiveInt, xs?: string & SameLength<"to">, old?: Deprecated<string>): PositiveInt {
      assertThat(n !== 7, "Not seven");
      return n;
    }
    export function* each(n: number): Generator<PositiveInt> { yield n; yield* [n]; }
    export const unrelated = (process: string) => process;`,
  "src/other.ts": `import type { Coerce, PositiveInt } from "inguard";
    export const parse = (n: Coerce<PositiveInt>) => n;
    export const hiding = (process: PositiveInt) => process;`,
  "use.mjs": `import { f, each } from "./out/main.js"; import { hiding, parse } from "./out/other.js";
    const calls = [() => f({ to: "" }, 1), () => f({ to: "a@b.co" }, 7), () => [...each(0)], () => hiding(0), () => parse("0"), () => parse("x")];
    console.log(calls.map((call) => { try { return call(); } catch (error) { return error.code; } }).join(" "));`,
};

for (const type of ["module", "commonjs"]) {
  test(`under mode: "development", production has no guard and a bundle no trace of one, as ${type}`, () => {
    const files = {
      ...IN_DEVELOPMENT,
      "package.json": { type },
      "tsconfig.json": config({ mode: "development", standalone: type === "commonjs" }),
    };
    const sandbox = new Sandbox(files);
    sandbox.node(CLI, "build");
    const under = (NODE_ENV) => sandbox.must(process.execPath, ["use.mjs"], { NODE_ENV });
    assert.equal(
      [under("test"), under("production")],
      ["pattern assert range range range coerce\n", "1 7 0,0 0 0 coerce\n"],
    );
    // The checks that follow the pattern share one block, and the assertion has its own.
    assert.is(
      sandbox
        .read("out/main.js")
        .split("function f(")[1]
        .split("_result")[0]
        .match(/NODE_ENV/g).length,
      3,
    );
    const define = { "process.env.NODE_ENV": '"production"' };
    const options = {
      entryPoints: [sandbox.path("out/main.js")],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
      define,
    };
    const [{ text }] = buildSync(options).outputFiles;
    assert.ok(!/must be|positive|seven|inguard|Error/.test(text) && text.length < 700, text);
  });
}

test("hovers and errors name the types, on the declarations that a build emits", () => {
  const source = `import type { Coerce, Format, Max, MaxLength, NumericArray, PositiveInt, Satisfies } from "inguard";
    export const isEven = (n: number) => n % 2 === 0;
    export interface Options { tries?: PositiveInt; few: PositiveInt & Max<5>; name: string & MaxLength<9> & Format<"email">; even: number & Satisfies<typeof isEven> }
    export const run = (n: Coerce<PositiveInt>, options: Options, xs?: NumericArray) => ({ n, few: [options.few] });`;
  const use = `import { run, type Options } from "./out/main.js";
    declare const options: Required<Options>;
    const { tries, few, name, even } = options, result = run("1", options);
    run(1, { ...options, few: "5" });`;
  for (const standalone of [false, true]) {
    const sandbox = new Sandbox(
      { "src/main.ts": source, "use.ts": use, "tsconfig.json": config({ standalone }) },
      { compiler: 7 },
    );
    sandbox.node(CLI, "build");
    const file = sandbox.path("use.ts");
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getScriptFileNames: () => [file],
      getScriptVersion: () => "1",
      getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path)),
      getCompilationSettings: () => ts.convertCompilerOptionsFromJson(TSC_OPTIONS, sandbox.dir).options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
    });
    const hovers = ["tries", "few", "name", "even", "result", 'run("'].map((word) =>
      ts.displayPartsToString(service.getQuickInfoAtPosition(file, use.indexOf(word)).displayParts),
    );
    const errors = service
      .getSemanticDiagnostics(file)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
    const named = ["PositiveInt", "number & IsInteger & Min<1> & Max<5>", 'string & MaxLength<9> & Format<"email">'];
    const types = standalone ? ["number", "number", "string"] : named;
    assert.equal(
      hovers.slice(0, 3),
      ["tries", "few", "name"].map((name, index) => `const ${name}: ${types[index]}`),
    );
    assert.match(hovers.at(-1), "run(n: Coerce<PositiveInt>, options: Options, xs?: NumericArray)");
    assert.match(errors[0], `parameter of type '${types[0]}'`);
    assert.is(errors.length, 2);
    assert.not.match([...hovers, ...errors, sandbox.read("out/main.d.ts")].join("\n"), /Brand<|Record<never/);
  }
});

test("JSDoc that names a type without an import gives declarations that compile", () => {
  for (const [compiler, command] of [
    [6, [TSPC]],
    [7, [CLI, "build"]],
  ]) {
    const use = 'import { share } from "./out/share.js";\n// @ts-expect-error\nshare("1");';
    const sandbox = new Sandbox(
      { "src/share.js": LIBRARY["src/share.js"], "use.ts": use, "tsconfig.json": config() },
      { compiler },
    );
    sandbox.node(...command);
    assert.is(typeErrorsIn(sandbox), "");
  }
});

test.run();
