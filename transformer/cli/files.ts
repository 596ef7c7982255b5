// `inguard run` and `inguard show`
import { spawn } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { constants } from "node:os";
import { pathToFileURL } from "node:url";
import { applyToText } from "../apply/to-text.js";
import { BuildError } from "../diagnostics.js";
import { readText } from "../disk/texts.js";
import { refuseDeno } from "../hosts/runtimes/versions.js";
import { Workspace } from "../hosts/workspace.js";
import { isCode } from "../paths.js";

function open(file: string): { path: string; text: string } {
  const text = readText(file);
  if (text === undefined)
    throw new BuildError(existsSync(file) ? `inguard cannot read ${file} as a file.` : `There is no file ${file}.`);
  if (!isCode(file)) throw new BuildError(`${file} is not a TypeScript or JavaScript file.`);
  if (/^(?:[^\0]\0){4}|^(?:\0[^\0]){4}/.test(text)) {
    throw new BuildError(`${file} looks like UTF-16 with no byte-order mark. Save it as UTF-8.`);
  }
  return { path: realpathSync(file), text };
}

export function show(file: string, tsconfig: string | undefined): void {
  const { path, text } = open(file);
  const { analysis, warnings } = new Workspace(tsconfig ? { tsconfig } : {}, true, ".js").transform(path, text);
  for (const warning of warnings) console.error(warning);
  process.stdout.write(analysis ? applyToText(analysis).code : text);
}

/** Runs the file in a Node of its own, and ends as that does. */
export function run(file: string, args: string[]): void {
  refuseDeno("`inguard run`");
  const register = require.resolve("../entries/register.js");
  const preload = process.versions.bun ? ["--preload", register] : ["--import", pathToFileURL(register).href];
  const child = spawn(process.execPath, [...process.execArgv, ...preload, open(file).path, ...args], {
    stdio: "inherit",
  });
  // A terminal sends its interrupt to the child as well, and the child decides what it means.
  process.on("SIGINT", () => {
    if (!process.stdin.isTTY) child.kill("SIGINT");
  });
  process.on("SIGTERM", () => child.kill("SIGTERM"));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 128 + constants.signals[signal!];
  });
}
