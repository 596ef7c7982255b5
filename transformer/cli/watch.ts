// `inguard build --watch`
import { watch, type FSWatcher } from "node:fs";
import { dirname } from "node:path";
import { withCompilerRetry } from "../compiler/installed.js";
import { BuildError } from "../diagnostics.js";
import { foldersUnder } from "../disk/folders.js";
import { stampOf, statsOf } from "../disk/texts.js";
import { isInstalled, isJavaScript } from "../paths.js";
import type { BuildRequest } from "./build-arguments.js";
import { build, configsOf, count } from "./build.js";

/** How long to wait for an editor to finish saving, in milliseconds. */
const SETTLE = 50;
/** How often to look at what no watcher reports, such as installed packages, in milliseconds. */
const POLL = 1000;

const stampsOf = (paths: string[]): string => paths.map(stampOf).join();

class WatchedBuild {
  private watchers: FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;
  /** The files that the last build read, and those that it sought in vain. */
  private inputs: string[];
  private missing: string[] = [];
  /** How those stood at the last build. It is empty if they changed while that ran. */
  private builtState = "";
  private polledStamps = "";

  constructor(private readonly request: BuildRequest) {
    this.inputs = [...request.projects];
  }

  run(): void {
    const oldInputs = new Set(this.inputs);
    const stampsBefore = stampsOf([...oldInputs]);
    const filesBefore = this.configuredFiles();
    const started = Date.now();
    const errors = this.build();

    // A file that was saved or made during the build must start another.
    const stampsAfter = stampsOf([...this.inputs, ...this.missing]);
    const isNewer = (path: string): boolean => !oldInputs.has(path) && (statsOf(path)?.ctimeMs ?? 0) > started;
    // The build itself may write JavaScript, each time, to a place where a module's types were sought.
    const watched = [...this.inputs, ...this.missing.filter((path) => !isJavaScript(path))];
    const isCurrent = stampsOf([...oldInputs]) === stampsBefore && !watched.some(isNewer);
    this.builtState = isCurrent ? stampsAfter + filesBefore : "";
    this.schedule();
    this.listen();
    console.log(`Found ${count(errors, "error")}. Watching for file changes.`);
  }

  /** Looks at the files that no watcher reports. */
  poll(): void {
    const stamps = stampsOf([...this.inputs.filter(isInstalled), ...this.missing]);
    if (stamps !== this.polledStamps) this.schedule();
    this.polledStamps = stamps;
  }

  /** Gives the number of errors. */
  private build(): number {
    const read = [...this.request.projects];
    try {
      const { errors, missing } = build(this.request, read);
      this.inputs = read;
      this.missing = missing;
      return errors;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      console.log(error.message);
      this.inputs = [...new Set([...this.inputs, ...read])];
      return 1;
    }
  }

  /** Text that changes when the configs come to list other files. */
  private configuredFiles(): string {
    try {
      return JSON.stringify(withCompilerRetry(() => configsOf(this.request)).map(({ files }) => files));
    } catch (error) {
      return (error as Error).message;
    }
  }

  private listen(): void {
    const old = this.watchers;
    // New files may appear in any folder of a project.
    const folders = new Set([
      ...foldersUnder(this.request.projects.map(dirname)),
      ...this.inputs.filter((path) => !isInstalled(path)).map(dirname),
    ]);
    const onChange = (): void => this.schedule();
    this.watchers = [...folders].filter(stampOf).map((folder) => watch(folder, onChange).on("error", onChange));
    for (const watcher of old) watcher.close();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.listen();
      // Output lands in watched folders too, and does not change this.
      const state = stampsOf([...this.inputs, ...this.missing]) + this.configuredFiles();
      if (state !== this.builtState) this.run();
    }, SETTLE);
  }
}

export function watchBuild(request: BuildRequest): void {
  const watched = new WatchedBuild(request);
  watched.run();
  setInterval(() => watched.poll(), POLL);
}
