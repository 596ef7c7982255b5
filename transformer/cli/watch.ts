// `inguard build --watch`
import { watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { survivingCompiler } from "../compiler/installed.js";
import { BuildError } from "../diagnostics.js";
import { foldersUnder } from "../disk/folders.js";
import { stampOf, statsOf } from "../disk/texts.js";
import { isInstalled } from "../paths.js";
import { build, configsOf, count } from "./build.js";
import type { BuildRequest } from "./build-arguments.js";

/** How long to wait for an editor to finish saving, in milliseconds. */
const SETTLE = 50;
/** How often to look at what no watcher reports, such as installed packages, in milliseconds. */
const POLL = 1000;

export function watchBuild(request: BuildRequest): void {
  const { projects } = request;
  let watchers: FSWatcher[] = [];
  let inputs = [...projects];
  let missing: string[] = [];
  let state = "";
  let timer: NodeJS.Timeout | undefined;

  const stamps = (paths: string[]): string => paths.map(stampOf).join();
  const listed = (): string => {
    try {
      return JSON.stringify(survivingCompiler(() => configsOf(request)).map(({ files }) => files));
    } catch (error) {
      return (error as Error).message;
    }
  };
  /** What the build depends on. Output lands in watched folders too, and does not change this. */
  const currentState = (): string => stamps([...inputs, ...missing]) + listed();
  const listen = (): void => {
    const old = watchers;
    // New files may appear in any folder of a project.
    const folders = new Set([
      ...foldersUnder(projects.map(dirname)),
      ...inputs.filter((path) => !isInstalled(path)).map(dirname),
    ]);
    watchers = [...folders].filter(stampOf).map((folder) => watch(folder, schedule).on("error", schedule));
    for (const watcher of old) watcher.close();
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      listen();
      if (currentState() !== state) run();
    }, SETTLE);
  };
  const run = (): void => {
    const [known, before, read] = [inputs, stamps(inputs), [...projects]];
    const [listedBefore, started] = [listed(), Date.now()];
    let errors = 1;
    try {
      ({ errors, missing } = build(request, read));
      inputs = read;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      console.log(error.message);
      inputs = [...new Set([...known, ...read])];
    }
    // A file that was saved or made during the build must start another.
    const now = stamps([...inputs, ...missing]);
    const old = new Set(known);
    const isNewer = (path: string): boolean => !old.has(path) && (statsOf(path)?.ctimeMs ?? 0) > started;
    state = stamps(known) === before && !inputs.some(isNewer) ? now + listedBefore : "";
    schedule();
    listen();
    console.log(`Found ${count(errors, "error")}. Watching for file changes.`);
  };
  run();

  let polled = "";
  setInterval(() => {
    const previous = polled;
    polled = stamps([...inputs.filter(isInstalled), ...missing]);
    if (polled !== previous) schedule();
  }, POLL);
}
