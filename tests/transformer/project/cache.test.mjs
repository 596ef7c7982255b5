// The graph and the cache may only save time. Whatever happens to the project or to the cache, guards are as without them.
import fc from "fast-check";
import { existsSync, readdirSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FIXED, HOST_OPTIONS, STATES, USERS } from "../../support/random-edits.mjs";
import { comparing } from "../../support/reference.mjs";
import { CLI, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const seed = Number(process.env.SEED ?? 20260101);
const EDITS = Number(process.env.EDITS ?? 40);
const CACHE = "node_modules/.cache/inguard";

test("after each random edit, a cached build and a lasting one agree with one that skips nothing", async () => {
  const sandbox = new Sandbox({ ...FIXED, ...USERS }, { compiler: 7, isUnbundled: true });
  const { Workspace, expected: expectedOf, through: guardsOf } = comparing(sandbox);
  const put = (file, state) => (state ? sandbox.write({ [file]: state }) : rmSync(sandbox.path(file), { force: true }));
  const paths = Object.keys(USERS).map((file) => sandbox.path(file));
  const through = (workspace) => guardsOf(workspace, paths);

  for (const [file, [first]] of Object.entries(STATES)) put(file, first);
  const edit = fc.tuple(fc.constantFrom(...Object.keys(STATES)), fc.nat(), fc.constantFrom(...HOST_OPTIONS));
  const lasting = new Map(HOST_OPTIONS.map((options) => [JSON.stringify(options), new Workspace(options)]));
  const outputs = new Set();
  let [buildsWithNoCompiler, buildsWithNoGraph] = [0, 0];
  for (const [index, [file, choice, options]] of fc.sample(fc.noBias(edit), { seed, numRuns: EDITS }).entries()) {
    put(file, STATES[file][choice % STATES[file].length]);
    const expected = expectedOf(sandbox.path("tsconfig.json"), paths, options).results;
    for (const [code] of expected) outputs.add(code);

    // Nothing is summed up of files that were saved a moment ago.
    await sleep(25);
    for (const build of ["first", "second"]) {
      const workspace = new Workspace(options, "once");
      assert.equal(through(workspace), expected, `seed ${seed}, edit ${index} to ${file}, the ${build} build`);
      if (!workspace.loaded) buildsWithNoCompiler++;
      if (!workspace.projectOf(paths[0]).made) buildsWithNoGraph++;
      workspace.close();
    }
    const watching = lasting.get(JSON.stringify(options));
    watching.refresh();
    assert.equal(through(watching), expected, `seed ${seed}, edit ${index} to ${file}, the lasting build`);
  }
  for (const workspace of lasting.values()) workspace.close();
  assert.ok(outputs.size > 3 * Object.keys(USERS).length, "the edits change the guards");
  assert.ok(buildsWithNoCompiler >= EDITS, "a second build takes all from the cache");
  assert.ok(buildsWithNoGraph >= EDITS / 2, "and mostly needs no graph");
});

const PROGRAM = {
  "src/types.ts": 'import type { Int } from "inguard";\nexport type Count = Int;',
  "src/main.ts": `import type { Count } from "./types.js";
    const f = (n: Count) => n;
    try { f(Number("1.5") as Count); } catch (error) { console.log((error as any).issues[0].expected); }`,
};
const project = (entry) => new Sandbox({ ...PROGRAM, "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }, entry) });
const run = (sandbox) => sandbox.node(CLI, "run", "src/main.ts");
const entries = (sandbox, folder = CACHE) =>
  readdirSync(sandbox.path(folder)).map((name) => sandbox.path(folder, name));

test("a warm run loads no compiler, and sees an edit to a type", () => {
  const sandbox = project();
  assert.is(run(sandbox), "an integer\n");
  const refuse = `const Module = require("node:module"), load = Module._load;
    Module._load = (name, ...rest) => { if (/typescript(?!.*package.json)/.test(name)) throw new Error("The compiler was loaded."); return load(name, ...rest); };`;
  const watched = () => sandbox.exec(process.execPath, ["--require", "./refuse.cjs", CLI, "run", "src/main.ts"]);
  sandbox.write({ "refuse.cjs": refuse });
  assert.is(watched().output, "an integer\n");
  sandbox.write({ "src/types.ts": PROGRAM["src/types.ts"].replaceAll("Int", "PositiveInt") });
  assert.is.not(watched().status, 0);
  assert.is(run(sandbox), "a positive integer\n");
});

test("entries that are cut short, altered or swapped are worked out again", () => {
  const sandbox = project();
  run(sandbox);
  const damages = [
    (path) => truncateSync(path, 100),
    (path) => writeFileSync(path, readFileSync(path, "utf8").replaceAll("an integer", "a mistake!")),
    (path, index, all) => writeFileSync(path, readFileSync(all[(index + 1) % all.length])),
  ];
  for (const damage of damages) {
    entries(sandbox).forEach(damage);
    assert.is(run(sandbox), "an integer\n");
  }
});

test("a build that is killed at any of its writes leaves a cache that the next can use", () => {
  const sandbox = project();
  // The process dies with half of an entry written.
  const kill = `const fs = require("node:fs"), write = fs.writeFileSync;
    let writes = 0;
    fs.writeFileSync = (path, text) => {
      if (++writes < process.env.KILL_AT) return write(path, text);
      write(path, text.slice(0, text.length / 2));
      process.kill(process.pid, "SIGKILL");
    };`;
  sandbox.write({ "kill.cjs": kill });
  for (const KILL_AT of ["1", "3"]) {
    rmSync(sandbox.path(CACHE), { recursive: true, force: true });
    assert.is(sandbox.exec(process.execPath, ["--require", "./kill.cjs", CLI, "build"], { KILL_AT }).status, null);
    sandbox.node(CLI, "build");
    assert.is(sandbox.node("out/main.js"), "an integer\n");
  }
});

test("a warm build on TypeScript 7 takes up a const enum that only its JavaScript depends on", () => {
  const files = {
    "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
    "src/step.ts": "export const enum Step { Size = 1 }",
    "src/main.ts": `import type { Int } from "inguard";
      import { Step } from "./step.js";
      const next = (n: Int) => n + Step.Size;
      console.log(next(1));`,
  };
  const sandbox = new Sandbox(files, { compiler: 7 });
  const built = () => sandbox.node(CLI, "build") + sandbox.node("out/main.js");
  assert.equal([built(), built()], ["2\n", "2\n"]);
  sandbox.write({ "src/step.ts": files["src/step.ts"].replace("1", "5") });
  assert.is(built(), "6\n");
  assert.match(sandbox.read("out/main.js"), "GuardError");
});

test("a file that comes and goes above the project is no change, unless it was sought", async () => {
  const sandbox = new Sandbox({ "app/tsconfig.json": tsconfig(), "app/src/a.ts": "export {};" }, { isUnbundled: true });
  const workspace = new (comparing(sandbox).Workspace)();
  workspace.transform(sandbox.path("app/src/a.ts"), "export {};");
  await sleep(25);
  sandbox.write({ "notes.txt": "", "app/src/.a.ts.swp": "" });
  workspace.refresh();
  assert.is(workspace.revision, 0);
  rmSync(sandbox.path("package.json"));
  workspace.refresh();
  assert.is(workspace.revision, 1);
});

test("old entries are deleted, and other files in the folder are not", () => {
  const [old, other] = ["a".repeat(40), "notes.txt"].map((name) => `${CACHE}/${name}`);
  const sandbox = project().write({ [old]: "", [other]: "" });
  for (const name of [old, other]) utimesSync(sandbox.path(name), 1e9, 1e9);
  run(sandbox);
  assert.equal(
    [old, other].map((name) => existsSync(sandbox.path(name))),
    [false, true],
  );
});

test("a cache that cannot be written to only costs time", () => {
  const sandbox = project().write({ "node_modules/.cache": "a file where the folder should be" });
  assert.is(run(sandbox), "an integer\n");
});

test("processes can fill one cache at the same time", async () => {
  const sandbox = project();
  await Promise.all([1, 2, 3].map(() => sandbox.start(CLI, "run", "src/main.ts").until(/an integer/)));
  assert.equal(
    entries(sandbox).filter((path) => path.endsWith(".tmp")),
    [],
  );
  assert.is(run(sandbox), "an integer\n");
});

test("the option moves the cache, or turns it off", () => {
  const moved = project({ cache: "tmp/guards" });
  run(moved);
  assert.ok(entries(moved, "tmp/guards").length > 0);
  const off = project({ cache: false });
  assert.is(run(off), "an integer\n");
  for (const sandbox of [moved, off]) assert.throws(() => entries(sandbox), /ENOENT/);
});

test.run();
