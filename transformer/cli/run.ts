// `inguard run`
import { spawn } from "node:child_process";
import { constants } from "node:os";
import { pathToFileURL } from "node:url";
import { MODE_VARIABLE } from "../hosts/runtimes/environment.js";
import { refuseDeno } from "../hosts/runtimes/versions.js";
import { type Options } from "../options.js";
import { open } from "./open.js";

/** Runs the file in a Node of its own, and ends as that does. */
export function run(file: string, args: string[], { mode }: Partial<Options>): void {
  refuseDeno("`inguard run`");
  const register = require.resolve("../entries/register.js");
  const preload = process.versions.bun ? ["--preload", register] : ["--import", pathToFileURL(register).href];
  const child = spawn(process.execPath, [...process.execArgv, ...preload, open(file).path, ...args], {
    stdio: "inherit",
    env: { ...process.env, ...(mode && { [MODE_VARIABLE]: mode }) },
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
