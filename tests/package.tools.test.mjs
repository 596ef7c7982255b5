// The package as users get it: packed, and installed by npm into empty projects.
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { install, tarball } from "./support/packed.mjs";
import { Folder, ROOT, TSPC, tsconfig } from "./support/sandbox.mjs";

const MAIN = `import { isGuardError, type PositiveInt, type Probability } from "inguard";
function flipCoins(n: PositiveInt, bias: Probability) { return n * bias; }
console.log(flipCoins(4, 0.5));
try { flipCoins(4, JSON.parse("1.5")); } catch (error) { console.log(isGuardError(error) && error.message); }`;
const PRINTED = "2\nflipCoins(): `bias` must be a number between 0 and 1.\n✖ It is 1.5.\n";

function runsMainJob(project) {
  for (const [type, module] of [
    ["module", "nodenext"],
    ["commonjs", "nodenext"],
    ["commonjs", "commonjs"],
  ]) {
    project.write({
      "package.json": { type },
      "tsconfig.json": tsconfig({ module, skipLibCheck: false }),
      "src/main.ts": MAIN,
    });
    project.node(TSPC);
    assert.is(project.node("out/main.js"), PRINTED, `${type} with ${module}`);
  }
}

for (const version of ["5.4", "5.9", "6.0"]) {
  test(`the main job on TypeScript ${version}, as ESM and as CommonJS`, () =>
    runsMainJob(install(tarball(), `typescript@${version}`, "ts-patch@3")));
}

test("an install from a git URL builds the package", () => {
  const repository = new Folder();
  const files = repository
    .must("git", ["-C", ROOT, "ls-files", "--cached", "--others", "--exclude-standard"])
    .trim()
    .split("\n");
  for (const file of files.filter((name) => existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), repository.path(file));
  for (const step of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Test"],
  ])
    repository.must("git", step);
  const bare = join(dirname(repository.dir), "inguard.git");
  repository.must("git", ["clone", "--bare", ".", bare]);
  runsMainJob(install(`git+file://${bare}`, "typescript@6.0", "ts-patch@3"));
});

test("with no compiler, the runtime works and the build says what to install", () => {
  const project = install(tarball()).write({ "a.ts": MAIN });
  assert.not(existsSync(project.path("node_modules/typescript")));
  assert.is(project.node("-p", 'require("inguard").describe(1n)'), "1n\n");
  for (const command of ["run", "show"]) {
    const { status, stderr } = project.exec("npx", ["inguard", command, "a.ts"], { NODE_PATH: "" });
    assert.is(status, 1);
    assert.match(stderr, "npm install --save-dev typescript");
    assert.not.match(stderr, "    at ");
  }
});

test("publint and Are the Types Wrong find no problem", () => {
  const folder = new Folder();
  const run = (name, ...args) => folder.must(join(ROOT, "node_modules/.bin", name), args);
  assert.match(run("publint", "run", tarball(), "--strict"), "All good");
  assert.match(run("attw", tarball()), "No problems found");
});

test("npm start's script prints guards and errors", () => {
  const printed = new Folder().node(join(ROOT, "example/start.mjs"));
  for (const text of [
    '_inguard.ScalarGuardError("flipCoins", "bias"',
    "localhost:8080",
    "✖ It is 1.5.",
    'Did you mean "port"?',
    "`chances[1]` is -0.2",
    /logit\([01]\) failed\./,
    "testContract(mendedLogit)\nIt passes.",
  ])
    assert.match(printed, text);
});

test.run();
