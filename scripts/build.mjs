// Builds dist/: the runtime, the servers' adapters and `inguard/test` in both module formats, some files made from the runtime, and the transformer as
// a few bundles. build/ has the transformer one module at a time, for the tests and scripts that reach inside it.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// Every script that needs dist/ builds. A build whose inputs have not changed is skipped.
const STAMP = "dist/inputs.sha1";
const sources = ["runtime", "servers", "testing", "transformer"].flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
);
const hash = createHash("sha1");
for (const path of [
  ...sources.sort(),
  "scripts/build.mjs",
  "scripts/bundle.mjs",
  "scripts/plain-types.mjs",
  "scripts/runtime-parts.mjs",
  "tsconfig.json",
  "package-lock.json",
]) {
  if (/\.(ts|mjs|json)$/.test(path)) hash.update(path).update(readFileSync(path));
}
const inputs = hash.digest("hex");
if (existsSync("build") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === inputs) process.exit();

const { default: ts } = await import("typescript");

/** The type aliases of one of the runtime's modules. */
function aliasesIn(name) {
  const file = ts.createSourceFile(name, readFileSync(`runtime/${name}.ts`, "utf8"), ts.ScriptTarget.Latest, true);
  return file.statements.filter(ts.isTypeAliasDeclaration);
}

/** A global alias for each of a module's types. */
const globalsOf = (name) =>
  aliasesIn(name).map(({ name: { text }, typeParameters }) => {
    const list = (part) => (typeParameters ? `<${typeParameters.map(part).join(", ")}>` : "");
    return `  type ${text}${list((one) => one.getText().replace(/\s+/g, " "))} = ${name}.${text}${list((one) => one.name.text)};`;
  });

const globals = [
  'import type { Rule, Wrap } from "./brand.js";',
  'import type * as stats from "./stats.js";',
  'import type * as types from "./types.js";',
  "",
  "declare global {",
  ...globalsOf("types"),
  ...globalsOf("stats"),
  "}",
  "",
].join("\n");

/** `Wrap`, and every type that is made with it. */
const wrappers = new Set(["Wrap"]);
const aliases = ["brand", "types", "stats"].flatMap(aliasesIn);
for (const wrapper of wrappers) {
  for (const { name, type } of aliases) if (type.getText().split(/\W+/).includes(wrapper)) wrappers.add(name.text);
}

for (const folder of ["build", "dist"]) rmSync(folder, { recursive: true, force: true });
for (const project of [".", "runtime", "servers", "testing"])
  execFileSync(process.execPath, [tsc, "-p", project], { stdio: "inherit" });
for (const folder of ["runtime", "servers", "testing"])
  cpSync(`build/cjs/${folder}`, `dist/cjs/${folder}`, { recursive: true });
const { bundleTransformer } = await import("./bundle.mjs");
await bundleTransformer();
writeFileSync("dist/esm/package.json", '{ "type": "module", "sideEffects": false }\n');
writeFileSync("dist/cjs/runtime/globals.d.ts", globals);
writeFileSync("dist/cjs/runtime/wrappers.json", JSON.stringify([...wrappers]));
copyFileSync("runtime/shadow.d.ts", "dist/cjs/runtime/shadow.d.ts");
chmodSync("dist/cjs/transformer/cli/main.js", 0o755);
const { writeRuntimeParts } = await import("./runtime-parts.mjs");
writeRuntimeParts();
const { writePlainTypes } = await import("./plain-types.mjs");
writePlainTypes();
writeFileSync(STAMP, inputs);
