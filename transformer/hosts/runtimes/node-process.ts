// The loader of the thread that the hooks run on.
import type { MessagePort } from "node:worker_threads";
import { toNative } from "../../paths.js";
import { sharedWorkspace } from "../shared-workspaces.js";
import { stateFilesOf } from "../state-files.js";
import { Workspace } from "../workspace.js";
import { isWatched, optionsInEnvironment } from "./environment.js";
import { NodeLoader } from "./node-loader.js";

/** Only the main thread can send a message to the watcher. Another has a port to that. */
export const toWatcher: { port?: MessagePort | undefined } = {};

/** Node's watcher knows only of the files that are loaded, and one that holds only types is not. */
function report(path: string, { dependencies }: { dependencies: string[] }): void {
  const options = optionsInEnvironment();
  const stateFile = stateFilesOf(options, process.cwd()).fileFor(path);
  const message = { "watch:require": [path, ...dependencies, stateFile ?? []].flat().map(toNative) };
  if (toWatcher.port) toWatcher.port.postMessage(message);
  else if (process.connected) process.send?.(message);
}

// A process loads each file once, so it looks for no changes itself.
const workspace = isWatched()
  ? sharedWorkspace(optionsInEnvironment(), "run")
  : new Workspace(optionsInEnvironment(), "once", ".js");

export const loader = new NodeLoader(
  workspace,
  (warning) => process.stderr.write(`${warning}\n`),
  isWatched() ? report : undefined,
);
