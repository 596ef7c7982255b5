// Builds the example with tspc, prints the guards that it generated, and runs it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
// ts-patch looks for a plugin in node_modules, as it would in a user's project.
mkdirSync("node_modules", { recursive: true });
if (!existsSync("node_modules/inguard")) symlinkSync("../..", "node_modules/inguard", "junction");
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("ts-patch/bin/tspc.js")], { stdio: "inherit" });

console.log("--- example/out/coins.mjs, with its guards ---\n");
console.log(readFileSync("out/coins.mjs", "utf8"));
console.log("--- Calls ---\n");
await import("./out/main.mjs");
