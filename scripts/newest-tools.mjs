// Runs the tool tests on the newest release of each tool, in a copy of the checkout. It needs Node 24 or later, since the
// newest tools do. Arguments are words of which a test file's path must have one.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Folder, ROOT } from "../tests/support/sandbox.mjs";

/** The tools that the tests take from the checkout. Babel 8 and ts-patch 4 are among the newer tools, beside 7 and 3 here. */
const TOOLS = "babel-jest babel-loader esbuild esbuild-loader eslint jest rollup ts-loader vite vitest webpack".split(
  " ",
);
const NEWER_TOOLS = ["@babel/core", "ts-patch", "@deno/linux-x64-glibc", "@oven/bun-linux-x64-baseline"];

if (parseInt(process.versions.node) < 24) throw new Error(`This needs Node 24 or later, and not ${process.version}.`);

const copy = new Folder();
const run = (command, args, folder = ".") =>
  execFileSync(command, args, { cwd: copy.path(folder), stdio: "inherit", env: { ...process.env, NEWEST_TOOLS: "1" } });

function upgrade(folder, names, ...others) {
  const flags = ["--no-audit", "--no-fund", "--ignore-scripts", "--legacy-peer-deps", "--loglevel=error"];
  run("npm", ["install", ...flags, ...names.map((name) => `${name}@latest`), ...others], folder);
  for (const name of names.filter((one) => existsSync(copy.path(folder, "node_modules", one))))
    console.log(name, JSON.parse(readFileSync(copy.path(folder, "node_modules", name, "package.json"))).version);
}

const files = copy.must("git", ["-C", ROOT, "ls-files", "--cached", "--others", "--exclude-standard"]).trim();
for (const file of files.split("\n").filter((name) => existsSync(join(ROOT, name))))
  cpSync(join(ROOT, file), copy.path(file));
run("git", ["init", "--quiet"]);
upgrade(".", TOOLS, "typescript-7@npm:typescript@latest");
upgrade("tests/newer-tools", NEWER_TOOLS);
run("npm", ["run", "test:tools", "--", ...process.argv.slice(2)]);
