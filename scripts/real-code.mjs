// Builds three libraries that ship their TypeScript source, and runs zod's own tests with every
// annotation guarded. The libraries are fetched into a temporary folder. docs/limits.md has the results.
import { existsSync, readdirSync } from "node:fs";
import { Sandbox, tsconfig } from "../tests/support/sandbox.mjs";
import { CAUSES } from "./real-code-causes.mjs";
import { VITEST } from "../tests/support/hosts.mjs";

/** `use` is run on the built library, and must print `prints`. */
const LIBRARIES = {
  rxjs: {
    version: "7.8.2",
    type: "commonjs",
    main: "index.js",
    use: ({ of, map, toArray, timer, mergeMap }) =>
      of(1, 2)
        .pipe(
          mergeMap((x) => timer(20 * x).pipe(map(() => x * 2))),
          toArray(),
        )
        .subscribe((all) => console.log(all.join())),
    prints: "2,4\n",
  },
  immer: {
    version: "11.2.15",
    type: "commonjs",
    main: "immer.js",
    use: ({ produceWithPatches, enablePatches, enableMapSet, applyPatches }) => {
      enablePatches();
      enableMapSet();
      const base = { list: [1], map: new Map([["a", { n: 1 }]]), set: new Set([1]) };
      const [, patches] = produceWithPatches(
        base,
        ({ list, map, set }) => void [list.push(2), map.get("a").n++, set.add(2)],
      );
      const { list, map, set } = applyPatches(base, patches);
      console.log(list.join(), map.get("a").n, set.size);
    },
    prints: "1,2 2 2\n",
  },
  zod: {
    version: "4.6.7",
    type: "module",
    main: "index.js",
    use: (z) => console.log(z.object({ a: z.email() }).safeParse({ a: "x" }).success),
    prints: "false\n",
  },
};

const BUILDS = { plain: undefined, branded: {}, all: { types: "all" }, warn: { types: "all", mode: "warn" } };

const causeOf = (text) => CAUSES.find(([, pattern]) => pattern.test(text))?.[0];

/** Writes each distinct issue of each warning to a file, with the test that was running. */
const LOG = `import { appendFileSync } from "node:fs";
import { onWarning } from "inguard";
const seen = new Set();
onWarning(({ functionName, argument, issues }) => {
  for (const { path, received, expected } of issues) {
    const issue = functionName + "(" + [argument, ...path.slice(-3)].join(".").replace(/\\.\\d+/g, "[]") + ") is " + received + ", not " + expected.slice(0, 80);
    const line = JSON.stringify({ test: globalThis.expect?.getState().currentTestName, issue });
    if (!seen.has(line)) appendFileSync("warnings.jsonl", line + "\\n");
    seen.add(line);
  }
});`;

/** Checks that every warning so far has a known cause, and gives them. */
function explainWarnings(sandbox, title) {
  const text = existsSync(sandbox.path("warnings.jsonl")) ? sandbox.read("warnings.jsonl") : "";
  const warnings = text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const unexplained = new Set(warnings.map(({ issue }) => issue).filter((issue) => !causeOf(issue)));
  expect(
    unexplained.size === 0,
    [`${title}: each of ${warnings.length} warnings has a known cause`, ...[...unexplained].slice(0, 50)].join("\n"),
  );
  return warnings;
}

let faults = 0;
function expect(holds, text) {
  console.log(`${holds ? "✔" : "✖"} ${text}`);
  if (!holds) faults++;
}

const outputsOf = (sandbox, folder) =>
  readdirSync(sandbox.path(folder), { recursive: true }).filter((name) => name.endsWith(".js"));

function fetchAndBuild(name, { version, type, main, use, prints }, compiler) {
  const sandbox = new Sandbox({ "package.json": { type } }, { compiler });
  sandbox.must("tar", [
    "xzf",
    sandbox.must("npm", ["pack", "--silent", `${name}@${version}`]).trim(),
    "--strip-components=1",
    "package/src",
  ]);
  const title = `${name} ${version} on TypeScript ${compiler}`;
  for (const [build, entry] of Object.entries(BUILDS)) {
    const options = {
      outDir: build,
      lib: ["esnext", "dom"],
      types: ["node"],
      useDefineForClassFields: name === "zod",
      paths: { zod: ["./src/index.ts"], "zod/*": ["./src/*/index.ts"] },
      ...(!entry && { plugins: [] }),
    };
    sandbox.write({ "tsconfig.json": tsconfig(options, entry, { exclude: ["**/benchmarks"] }) });
    // Their own type errors, from packages that are not installed, do not stop the emit.
    const { output, stderr } =
      compiler === 6
        ? sandbox.tspc()
        : entry
          ? sandbox.inguard("build")
          : sandbox.exec(process.execPath, ["node_modules/typescript/bin/tsc"]);
    const errors = output.match(/.*(error TS\d+: inguard|error inguard).*\n?.*/g) ?? [];
    if (entry)
      expect(
        !stderr && errors.length === 0,
        `${title}, ${build}: builds with no error from inguard${stderr}${errors.map((error) => `\n${error}`).join("")}`,
      );
  }
  const files = outputsOf(sandbox, "plain");
  const differing = (folder) =>
    files.filter((file) => sandbox.read(`${folder}/${file}`) !== sandbox.read(`plain/${file}`));
  expect(
    files.length > 0 && differing("branded").length === 0,
    `${title}: all ${files.length} files are the same with default options ${differing("branded")}`,
  );
  const loaded = sandbox.exec(process.execPath, ["-e", `import("./all/${main}")`]);
  expect(
    loaded.status === 0 && differing("all").length > 0,
    `${title}: loads with ${differing("all").length} files guarded ${loaded.output}`,
  );
  const script = `import("./log.mjs").then(() => import("./warn/${main}")).then((library) => (${use})(library.default ?? library));`;
  const used = sandbox.write({ "log.mjs": LOG, "use.cjs": script }).exec(process.execPath, ["use.cjs"]);
  expect(used.output === prints, `${title}: works when guards only warn ${used.output === prints ? "" : used.output}`);
  explainWarnings(sandbox, title);
  return sandbox;
}

/** Each test's status and failure, by its file and name. */
function runTests(sandbox, build) {
  const alias = `[{ find: /^zod(\\/.*)?$/, replacement: process.cwd() + "/${build}$1/index.js" }]`;
  const test = {
    include: [`${build}/**/*.test.js`],
    setupFiles: ["log.mjs"],
    globals: true,
    testTimeout: 120_000,
    server: { deps: { external: [`${build}/(?!.*tests/)`] } },
  };
  sandbox.write({
    "vitest.config.js": `export default { cacheDir: ".vite", resolve: { alias: ${alias} }, test: ${JSON.stringify(test)} };`,
  });
  sandbox.exec(
    process.execPath,
    [VITEST, "run", "--configLoader", "native", "--reporter=json", `--outputFile=${build}.json`],
    { CI: "true" },
  );
  return new Map(
    JSON.parse(sandbox.read(`${build}.json`)).testResults.flatMap(({ name, message, assertionResults }) => {
      const file = name.slice(sandbox.path(build).length);
      return [
        [file, { status: message ? "failed" : "passed", failureMessages: [message] }],
        ...assertionResults.map((result, index) => [`${file} ${index} ${result.fullName}`, result]),
      ];
    }),
  );
}

function testZod(sandbox) {
  const [plain, warned, thrown] = ["plain", "warn", "all"].map((build) => runTests(sandbox, build));
  const passing = [...plain]
    .filter(([, { status, fullName }]) => status === "passed" && fullName)
    .map(([name]) => name);
  const broken = (results) => passing.filter((name) => results.get(name)?.status !== "passed");
  const warnings = explainWarnings(sandbox, "zod's tests");
  const firstFailure = (results, name) => `${name}: ${results.get(name)?.failureMessages[0]?.slice(0, 400)}`;

  // With mode "warn" every guard runs and none throws, so a test that fails shows changed behaviour.
  const changed = broken(warned).filter((name) => !causeOf(name));
  expect(
    passing.length > 1000 && changed.length === 0,
    `zod: ${passing.length - broken(warned).length} of ${passing.length} passing tests still pass when guards only warn${changed.map((name) => `\n${firstFailure(warned, name)}`).join("")}`,
  );

  const counts = {};
  for (const name of broken(thrown)) {
    const own = warnings.find(({ test }) => test?.replaceAll(" > ", " ") === plain.get(name).fullName);
    const cause =
      causeOf(name) ??
      (own && causeOf(own.issue)) ??
      causeOf(thrown.get(name)?.failureMessages[0] ?? thrown.get(name.split(" ")[0]).failureMessages[0]) ??
      "unexplained";
    counts[cause] = (counts[cause] ?? 0) + 1;
    if (cause === "unexplained") console.log(firstFailure(thrown, name));
  }
  expect(
    !counts.unexplained,
    `zod: ${passing.length - broken(thrown).length} of ${passing.length} pass when guards throw, and the rest have known causes`,
  );
  console.table(counts);
}

const [only] = process.argv.slice(2);
for (const [name, library] of Object.entries(LIBRARIES).filter(([name]) => !only || name === only)) {
  const [classic] = [6, 7].map((compiler) => fetchAndBuild(name, library, compiler));
  if (name === "zod") testZod(classic);
}
process.exitCode = faults > 0 ? 1 : 0;
