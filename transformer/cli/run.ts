// `inguard run`
import { spawn, type ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { pathToFileURL } from "node:url";
import { MODE_VARIABLE, WATCH_VARIABLE } from "../hosts/runtimes/environment.js";
import { refuseDeno } from "../hosts/runtimes/versions.js";
import { type Options } from "../options.js";
import { ownModule } from "../own-modules.js";

/** Starts the file in a Node of its own. One that is watched sends the paths of the files that it loads. */
export function start(path: string, args: string[], { mode }: Partial<Options>, isWatched = false): ChildProcess {
  refuseDeno("`inguard run`");
  const register = ownModule("entries/register");
  const preload = process.versions.bun ? ["--preload", register] : ["--import", pathToFileURL(register).href];
  return spawn(process.execPath, [...process.execArgv, ...preload, path, ...args], {
    stdio: isWatched ? ["inherit", "inherit", "inherit", "ipc"] : "inherit",
    env: { ...process.env, ...(mode && { [MODE_VARIABLE]: mode }), ...(isWatched && { [WATCH_VARIABLE]: "1" }) },
  });
}

/** Runs the file, and ends as that does. */
export function run(path: string, args: string[], overrides: Partial<Options>): void {
  const child = start(path, args, overrides);
  // A terminal sends its interrupt to the child as well, and the child decides what it means.
  process.on("SIGINT", () => {
    if (!process.stdin.isTTY) child.kill("SIGINT");
  });
  process.on("SIGTERM", () => child.kill("SIGTERM"));
  child.on("exit", (code, signal) => {
    process.exitCode = code ?? 128 + constants.signals[signal!];
  });
}
