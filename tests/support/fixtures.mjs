// The fixtures as one project, which every host can build.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { ROOT, Sandbox } from "./sandbox.mjs";

export const FIXTURES = join(ROOT, "fixtures");
export const NAMES = readdirSync(FIXTURES).filter((name) => existsSync(join(FIXTURES, name, "behaviour.mjs")));
export const CONFIGS = [".", ...NAMES.filter((name) => existsSync(join(FIXTURES, name, "tsconfig.json")))].map((name) =>
  join("src", name),
);

export const pinned = (name, file) => readFileSync(join(FIXTURES, name, file), "utf8");

/** Requires that each fixture gave the messages that it pins. */
export function agrees(messages) {
  for (const name of NAMES) assert.fixture(messages[name], pinned(name, "messages.txt"), name);
}

/** src/all.js gives `run`, which resolves to each fixture's messages. */
export function fixtureProject(options, files = {}) {
  const sandbox = new Sandbox(files, options);
  cpSync(FIXTURES, sandbox.path("src"), { recursive: true, filter: (path) => !/(output\.js|diagnostics)$/.test(path) });
  cpSync(join(ROOT, "tests/support/recorder.mjs"), sandbox.path("src/recorder.mjs"));
  const imports = NAMES.map(
    (name, index) =>
      `import * as module${index} from "./${name}/input.js";\nimport behaviour${index} from "./${name}/behaviour.mjs";`,
  );
  const calls = NAMES.map((name, index) => `"${name}": await record(behaviour${index}, module${index}, inguard),`);
  return sandbox.write({
    "src/all.js": [
      'import * as inguard from "inguard";',
      'import { record } from "./recorder.mjs";',
      ...imports,
      "export const run = async () => ({",
      ...calls,
      "});",
    ].join("\n"),
    "src/main.js": 'import { run } from "./all.js";\nrun().then((messages) => console.log(JSON.stringify(messages)));',
  });
}

/** Builds each of the fixtures' configs into out/ with `build`, which takes a config's folder. */
export function emitFixtures(sandbox, build) {
  const config = JSON.parse(sandbox.read("src/tsconfig.json"));
  Object.assign(config.compilerOptions, { rootDir: ".", outDir: "../out" });
  sandbox.write({ "src/tsconfig.json": config });
  cpSync(sandbox.path("src"), sandbox.path("out"), {
    recursive: true,
    filter: (path) => !/input\.js$|\.tsx?$/.test(path),
  });
  for (const folder of CONFIGS) {
    const { status, output } = build(folder);
    if (status !== 0 || output) throw new Error(`Building ${folder} gave ${status}:\n${output}`);
  }
  return JSON.parse(sandbox.node("out/main.js"));
}

const EMIT_ALONE = `const ts = require("typescript"), inguard = require("inguard/transformer");
const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(path.resolve(process.argv[1], "tsconfig.json"), {}, ts.sys);
const program = ts.createProgram(fileNames, options);
program.emit(undefined, undefined, undefined, false, { before: [inguard(program, options.plugins[0])] });`;

/** Builds a config through the compiler's API, where each file keeps its own helpers and so can be read alone. */
export const buildAlone = (sandbox, folder) => sandbox.exec(process.execPath, ["-e", EMIT_ALONE, folder]);

export const DIAGNOSTICS = join(FIXTURES, "diagnostics");

/** What `inguard check` prints for each file of fixtures/diagnostics. */
export function checkDiagnostics(compiler) {
  const sandbox = new Sandbox({}, { compiler });
  cpSync(DIAGNOSTICS, sandbox.dir, { recursive: true });
  const { status, output } = sandbox.inguard("check");
  const reports = output.replace(/^Found .*\n/m, "").split(/^(?=\S+:\d+:\d+ - )/m);
  const names = readdirSync(DIAGNOSTICS).filter((name) => name !== "tsconfig.json");
  const of = (name) => reports.filter((report) => report.startsWith(`${name}/`)).join("");
  return { sandbox, status, output, printed: Object.fromEntries(names.map((name) => [name, of(name)])) };
}
