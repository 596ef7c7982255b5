// Builds three libraries that ship their TypeScript source, and runs zod's own tests with every
// annotation guarded. The libraries are fetched into a temporary folder. docs/limits.md has the results.
import { readdirSync, readFileSync, existsSync } from "node:fs";
import { Sandbox, tsconfig } from "../tests/support/sandbox.mjs";
import { VITEST } from "../tests/support/hosts.mjs";

const LIBRARIES = {
  rxjs: {
    version: "7.8.2",
    type: "commonjs",
    use: `const { of, map, toArray, timer, firstValueFrom, mergeMap } = require("./OUT/index.js");
      firstValueFrom(of(1, 2).pipe(mergeMap((x) => timer(x).pipe(map(() => x * 2))), toArray())).then((all) => console.log(all.join()));`,
    prints: "2,4\n",
  },
  immer: {
    version: "11.2.15",
    type: "commonjs",
    use: `const { produceWithPatches, enablePatches, enableMapSet, applyPatches } = require("./OUT/immer.js");
      enablePatches(); enableMapSet();
      const base = { list: [1], map: new Map([["a", { n: 1 }]]), set: new Set([1]) };
      const [, patches] = produceWithPatches(base, (draft) => { draft.list.push(2); draft.map.get("a").n++; draft.set.add(2); });
      const next = applyPatches(base, patches);
      console.log(next.list.join(), next.map.get("a").n, next.set.size);`,
    prints: "1,2 2 2\n",
  },
  zod: {
    version: "4.6.7",
    type: "module",
    use: 'import("./OUT/index.js").then((z) => console.log(z.object({ a: z.email() }).safeParse({ a: "x" }).success));',
    prints: "false\n",
  },
};

const BUILDS = { plain: undefined, branded: {}, all: { types: "all" }, warn: { types: "all", mode: "warn" } };

/** Where zod's code or tests really pass a value that the annotation forbids, by cause. Anything else is a false alarm. */
const { causes: CAUSES } = JSON.parse(readFileSync(new URL("real-code-causes.json", import.meta.url), "utf8"));

let faults = 0;
function expect(holds, text) {
  console.log(`${holds ? "✔" : "✖"} ${text}`);
  if (!holds) faults++;
}

const outputsOf = (sandbox, folder) => readdirSync(sandbox.path(folder), { recursive: true }).filter((name) => name.endsWith(".js"));

function fetchAndBuild(name, { version, type, use, prints }, compiler) {
  const sandbox = new Sandbox({ "package.json": { type } }, { compiler });
  sandbox.must("tar", ["xzf", sandbox.must("npm", ["pack", "--silent", `${name}@${version}`]).trim(), "--strip-components=1", "package/src"]);
  const title = `${name} ${version} on TypeScript ${compiler}`;
  for (const [build, entry] of Object.entries(BUILDS)) {
    if (build === "warn" && (name !== "zod" || compiler !== 6)) continue;
    const options = { outDir: build, lib: ["esnext", "dom"], useDefineForClassFields: name === "zod", paths: { zod: ["./src/index.ts"], "zod/*": ["./src/*/index.ts"] }, ...(!entry && { plugins: [] }) };
    sandbox.write({ "tsconfig.json": tsconfig(options, entry, { exclude: ["**/benchmarks"] }) });
    // Their own type errors, from packages that are not installed, do not stop the emit.
    const { output, stderr } = compiler === 6 ? sandbox.tspc() : entry ? sandbox.inguard("build") : sandbox.exec(process.execPath, ["node_modules/typescript/bin/tsc"]);
    const errors = output.match(/.*(error TS\d+: inguard|error inguard).*\n?.*/g) ?? [];
    if (entry) expect(!stderr && !errors[0], `${title}, ${build}: builds with no error from inguard${stderr}${errors.map((error) => `\n${error}`).join("")}`);
  }
  const files = outputsOf(sandbox, "plain");
  const differing = (folder) => files.filter((file) => sandbox.read(`${folder}/${file}`) !== sandbox.read(`plain/${file}`));
  expect(files.length > 0 && !differing("branded")[0], `${title}: all ${files.length} files are the same with default options ${differing("branded")}`);
  const used = sandbox.write({ "use.cjs": use.replace("OUT", "all") }).exec(process.execPath, ["use.cjs"]);
  expect(used.output === prints && differing("all").length > 0, `${title}: loads and works with ${differing("all").length} files guarded ${used.output === prints ? "" : used.output}`);
  return sandbox;
}

const SETUP = `import { appendFileSync } from "node:fs";
import { expect } from "vitest";
import { onWarning } from "inguard";
const seen = new Set();
onWarning(({ functionName, argument, message }) => {
  const line = JSON.stringify({ test: expect.getState().currentTestName, site: functionName + "(" + argument + ")", message });
  if (!seen.has(line)) appendFileSync("warnings.jsonl", line + "\\n");
  seen.add(line);
});`;

/** Each test's status and failure, by its file and name. */
function runTests(sandbox, build) {
  const alias = `[{ find: /^zod(\\/.*)?$/, replacement: process.cwd() + "/${build}$1/index.js" }]`;
  const test = { include: [`${build}/**/*.test.js`], setupFiles: ["setup.js"], testTimeout: 120_000, server: { deps: { external: [`${build}/(?!.*tests/)`] } } };
  sandbox.write({ "setup.js": SETUP, "vitest.config.js": `export default { cacheDir: ".vite", resolve: { alias: ${alias} }, test: ${JSON.stringify(test)} };` });
  sandbox.exec(process.execPath, [VITEST, "run", "--configLoader", "native", "--reporter=json", `--outputFile=${build}.json`], { CI: "true" });
  return new Map(
    JSON.parse(sandbox.read(`${build}.json`)).testResults.flatMap(({ name, message, assertionResults }) => {
      const file = name.slice(sandbox.path(build).length);
      return [[file, { status: message ? "failed" : "passed", failureMessages: [message] }], ...assertionResults.map((result, index) => [`${file} ${index} ${result.fullName}`, result])];
    }),
  );
}

function testZod(sandbox) {
  const [plain, warned, thrown] = ["plain", "warn", "all"].map((build) => runTests(sandbox, build));
  const passing = [...plain].filter(([, { status, fullName }]) => status === "passed" && fullName).map(([name]) => name);
  const broken = (results) => passing.filter((name) => results.get(name)?.status !== "passed");
  const warnings = existsSync(sandbox.path("warnings.jsonl")) ? sandbox.read("warnings.jsonl").trim().split("\n").map((line) => JSON.parse(line)) : [];
  const causeOf = (text) => CAUSES.find(({ pattern }) => new RegExp(pattern, "s").test(text))?.cause;
  const firstFailure = (results, name) => `${name}: ${results.get(name)?.failureMessages[0]?.slice(0, 400)}`;

  // With mode "warn" every guard runs and none throws, so a test that fails shows changed behaviour.
  const changed = broken(warned).filter((name) => !causeOf(name));
  expect(passing.length > 1000 && !changed[0], `zod: ${passing.length - broken(warned).length} of ${passing.length} passing tests still pass when guards only warn${changed.map((name) => `\n${firstFailure(warned, name)}`).join("")}`);
  const unexplained = new Map(warnings.filter(({ message }) => !causeOf(message)).map((warning) => [warning.site, warning]));
  expect(unexplained.size === 0, `zod: every warning has a known cause${[...unexplained.values()].map(({ test, message }) => `\n[${test}] ${message}`).join("")}`);

  const counts = {};
  for (const name of broken(thrown)) {
    const own = warnings.find(({ test }) => test?.replaceAll(" > ", " ") === plain.get(name).fullName);
    const cause = causeOf(name) ?? (own && causeOf(own.message)) ?? causeOf(thrown.get(name)?.failureMessages[0] ?? thrown.get(name.split(" ")[0]).failureMessages[0]) ?? "unexplained";
    counts[cause] = (counts[cause] ?? 0) + 1;
    if (cause === "unexplained") console.log(firstFailure(thrown, name));
  }
  expect(!counts.unexplained, `zod: ${passing.length - broken(thrown).length} of ${passing.length} pass when guards throw, and the rest have known causes`);
  console.table(counts);
}

const [only] = process.argv.slice(2);
for (const [name, library] of Object.entries(LIBRARIES).filter(([name]) => !only || name === only)) {
  const [classic] = [6, 7].map((compiler) => fetchAndBuild(name, library, compiler));
  if (name === "zod") testZod(classic);
}
process.exitCode = faults > 0 ? 1 : 0;
