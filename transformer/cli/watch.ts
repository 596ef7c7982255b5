// `inguard build --watch`
import { readdirSync, watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { BuildError } from "../diagnostics.js";
import { loadConfig, withReferences } from "../project/config.js";
import { stampOf } from "../project/texts.js";
import { build, count } from "./build.js";

/** How long to wait for an editor to finish saving, in milliseconds. */
const SETTLE = 50;

/** The folders that hold these files, and every folder of the project, since new files may appear in any. */
function foldersOf(files: string[], root: string): Set<string> {
  const inside = new Set([root]);
  for (const folder of inside) {
    const entries = stampOf(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
    for (const entry of entries)
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) inside.add(`${folder}/${entry.name}`);
  }
  return new Set([...inside, ...files.map(dirname)].filter(stampOf));
}

export function watchBuild(configPath: string): void {
  let watchers: FSWatcher[] = [];
  let inputs = [configPath];
  let state = "";
  let timer: NodeJS.Timeout | undefined;

  const stamps = (paths: string[]): string => paths.map(stampOf).join();
  /** What the build depends on. Output lands in watched folders too, and does not change this. */
  const currentState = (): string => {
    try {
      return JSON.stringify([stamps(inputs), withReferences(loadConfig(configPath)).map(({ files }) => files)]);
    } catch (error) {
      return (error as Error).message + stamps(inputs);
    }
  };
  const listen = (): void => {
    const old = watchers;
    watchers = [...foldersOf(inputs, dirname(configPath))].map((folder) =>
      watch(folder, schedule).on("error", schedule),
    );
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
    const [known, before, read] = [inputs, stamps(inputs), [configPath]];
    let errors = 1;
    try {
      ({ errors } = build(configPath, read));
      inputs = read;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      console.log(error.message);
      inputs = [...new Set([...known, ...read])];
    }
    // A file that was saved during the build must start another.
    state = stamps(known) === before ? currentState() : "";
    schedule();
    listen();
    console.log(`Found ${count(errors, "error")}. Watching for file changes.`);
  };
  run();
}
