// Saves that land between two readings of the disk. saved-during-build.tools.test.mjs has those that need a real watcher.
import { setTimeout as sleep } from "node:timers/promises";
import { context } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FIRST_FILES, guardsIn } from "../../support/changes.mjs";
import { internalsOf } from "../../support/reference.mjs";
import { eventually, Sandbox } from "../../support/sandbox.mjs";

const ALL_GUARDS = "a <= 1, b <= 1, c <= 1, d <= 1, e <= 1, throws";
const internal = (sandbox, name) => internalsOf(sandbox)(name);

/** Saves files as the next call to one of a module's functions ends. */
function saveAfter(module, name, sandbox, files) {
  const original = module[name];
  module[name] = (...args) => {
    module[name] = original;
    const result = original(...args);
    sandbox.write(files);
    return result;
  };
}

/** A project and the workspace of a host that watches it. */
async function watchedProject(files = FIRST_FILES) {
  const sandbox = new Sandbox(files, { compiler: 7, isUnbundled: true });
  // A file that was written a moment before it is read is read twice, which would hide a fault.
  await sleep(50);
  const workspace = new (internal(sandbox, "hosts/workspace").Workspace)();
  const { applyToText } = internal(sandbox, "apply/to-text");
  const guards = () => {
    const { analysis } = workspace.transform(sandbox.path("src/main.ts"), FIRST_FILES["src/main.ts"]);
    return guardsIn(applyToText(analysis).code);
  };
  return { sandbox, workspace, guards };
}

test("a host's old text of a file does not stand for it in the guards of others", async () => {
  const { sandbox, workspace, guards } = await watchedProject();
  workspace.transform(sandbox.path("src/constants.ts"), "export const LIMIT = 9;");
  assert.is(guards(), ALL_GUARDS);
});

test("a file that the compiler read while it was being saved unchanged is read again", async () => {
  const { sandbox, workspace, guards } = await watchedProject();
  assert.is(guards(), ALL_GUARDS);

  // The edit makes the compiler read the disk again, and it finds the package's entry empty.
  const entry = "node_modules/limits/index.d.ts";
  sandbox.write({ "src/constants.ts": "export const LIMIT = 2;" });
  workspace.refresh();
  sandbox.write({ [entry]: "" });
  saveAfter(internal(sandbox, "analyze"), "analyze", sandbox, { [entry]: FIRST_FILES[entry] });
  guards();

  workspace.refresh();
  assert.is(guards(), ALL_GUARDS.replace("d <= 1", "d <= 2"));
});

test("a package's entry that was read while it was empty is watched", async () => {
  const entry = "node_modules/limits/index.d.ts";
  const { sandbox, workspace, guards } = await watchedProject({ ...FIRST_FILES, [entry]: "" });
  assert.is(guards(), ALL_GUARDS.replace("c <= 1, ", ""));
  sandbox.write({ [entry]: FIRST_FILES[entry] });
  workspace.refresh();
  assert.is(guards(), ALL_GUARDS);
});

test("a missing package is still awaited after another change has closed the project", async () => {
  const own = Object.entries(FIRST_FILES).filter(([path]) => !path.startsWith("node_modules/"));
  const { sandbox, workspace, guards } = await watchedProject(Object.fromEntries(own));
  assert.is(guards(), ALL_GUARDS.replace("c <= 1, ", ""));
  const [files, main] = [
    new (internal(sandbox, "hosts/transformed-files").TransformedFiles)(workspace),
    sandbox.path("src/main.ts"),
  ];
  files.note(main, workspace.transform(main, FIRST_FILES["src/main.ts"]));
  sandbox.write({ "src/other.ts": "export {};" });
  assert.equal(files.takeStale(), []);

  sandbox.write({ "node_modules/limits/package.json": { name: "limits" } });
  assert.equal(files.takeStale(), [main]);
});

const { "src/globals.ts": GLOBALS, ...WITHOUT_GLOBALS } = FIRST_FILES;
const EXTENDING = {
  ...FIRST_FILES,
  "base.json": { ...FIRST_FILES["tsconfig.json"], exclude: ["src/globals.ts"] },
  "tsconfig.json": { extends: "./base.json" },
};

for (const [description, files, saves] of [
  ["a file that is made", WITHOUT_GLOBALS, { "src/globals.ts": GLOBALS }],
  ["an extended config that is saved", EXTENDING, { "base.json": FIRST_FILES["tsconfig.json"] }],
]) {
  test(`${description} just after the config has listed its files is taken in`, async () => {
    const { sandbox, workspace, guards } = await watchedProject(files);
    saveAfter(internal(sandbox, "project/config"), "loadConfig", sandbox, saves);
    guards();
    workspace.refresh();
    assert.is(guards(), ALL_GUARDS);
  });
}

test("what Metro stores with a file has the guards of a type that was saved while it was analysed", async () => {
  const next = { "next.cjs": "exports.transform = async (config, root, name, code) => ({ code: String(code) });" };
  const { sandbox, workspace } = await watchedProject({ ...FIRST_FILES, ...next });
  const config = { inguard: { options: {}, next: sandbox.path("next.cjs") } };
  const { transform } = internal(sandbox, "hosts/metro/worker");
  saveAfter(internal(sandbox, "analyze"), "analyze", sandbox, { "src/constants.ts": "export const LIMIT = 2;" });
  const { inguard, code } = await transform(
    config,
    sandbox.dir,
    "src/main.ts",
    Buffer.from(FIRST_FILES["src/main.ts"]),
  );
  assert.is(guardsIn(code), ALL_GUARDS.replace("d <= 1", "d <= 2"));
  assert.is(inguard.state, workspace.stateOf(inguard.path, inguard));
});

test("a plugin that writes a type as each build starts does not keep esbuild building", async () => {
  const sandbox = new Sandbox(FIRST_FILES, { compiler: 7 });
  const { default: inguard } = await sandbox.import("node_modules/inguard/dist/cjs/transformer/entries/esbuild.js");
  const builds = [];
  const generator = {
    name: "generator",
    setup(build) {
      build.onStart(() => void sandbox.write({ "src/constants.ts": `export const LIMIT = ${builds.length + 1};` }));
      build.onEnd(({ outputFiles }) => void builds.push(guardsIn(outputFiles[0].text)));
    },
  };
  const options = { absWorkingDir: sandbox.dir, entryPoints: ["src/main.ts"], outdir: "out", write: false };
  await sleep(50);
  const watcher = await context({ ...options, plugins: [inguard(), generator] });
  try {
    await watcher.watch();
    await eventually(() => builds.length === 1);
    sandbox.write({ "src/local.ts": FIRST_FILES["src/local.ts"].replace("<1>", "<5>") });
    await eventually(() => builds.length > 1);
    // esbuild looks at every file within two seconds.
    await sleep(3000);
    assert.equal(builds, [ALL_GUARDS, "a <= 5, b <= 1, c <= 1, d <= 2, e <= 1, throws"]);
  } finally {
    await watcher.dispose();
  }
});

test.run();
