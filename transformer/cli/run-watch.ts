// `inguard run --watch`. This process keeps the compiler, and puts the guards into the cache before each start.
import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { fileURLToPath } from "node:url";
import { BuildError } from "../diagnostics.js";
import { Disk } from "../disk/disk.js";
import { statsOf } from "../disk/texts.js";
import { NodeLoader } from "../hosts/runtimes/node-loader.js";
import { TransformedFiles } from "../hosts/transformed-files.js";
import { Workspace } from "../hosts/workspace.js";
import type { Options } from "../options.js";
import { isOwn, isSource, normalize, relativePath } from "../paths.js";
import { start } from "./run.js";
import { watchFiles } from "./watcher.js";

/** A program that takes longer than this to stop when it is asked to is killed, in milliseconds. */
const GRACE = 5000;

/** What Node sends to a watcher: the URLs of what it imports, and the paths of what it requires, or null for one it did not find. */
type Report = Partial<Record<"watch:import" | "watch:require", (string | null)[]>> | null;

const pathsIn = (report: Report): string[] =>
  [...(report?.["watch:import"] ?? []), ...(report?.["watch:require"] ?? [])]
    .filter((name) => name !== null)
    .map((name) => (name.startsWith("file:") ? fileURLToPath(name) : name))
    .filter((path) => statsOf(path) && isOwn(path))
    .map((path) => normalize(path));

class WatchedRun {
  private readonly guarded: TransformedFiles;
  private readonly loader: NodeLoader;
  private readonly watch = watchFiles(() => this.look());
  /** The files that the program has loaded, and how they stood then. */
  private loaded = new Set<string>();
  private disk = new Disk();
  private startedAt = 0;
  private child: ChildProcess | undefined;
  private isRestarting = false;

  constructor(
    private readonly path: string,
    private readonly args: string[],
    private readonly overrides: Partial<Options>,
  ) {
    const workspace = new Workspace(overrides, "watching", ".js");
    this.guarded = new TransformedFiles(workspace);
    // The program prints the warnings itself.
    this.loader = new NodeLoader(
      workspace,
      () => {},
      (file, watched) => {
        this.guarded.note(file, watched);
        this.watch(watched.dependencies);
      },
    );
  }

  start(): void {
    const earlier = [...this.loaded].filter((path) => statsOf(path));
    this.loaded = new Set();
    this.disk = new Disk();
    this.guarded.clear();
    for (const path of [this.path, ...earlier]) this.disk.stamp(path);
    this.startedAt = Date.now();
    this.take([normalize(this.path), ...earlier]);
    this.child = start(this.path, this.args, this.overrides, true)
      .on("message", (report) => this.take(pathsIn(report as Report)))
      .on("exit", (code, signal) => {
        if (!this.isRestarting) console.error(`The program ended with ${code ?? signal}. Watching for file changes.`);
      });
  }

  async stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    const { child } = this;
    this.isRestarting = true;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    const timer = setTimeout(() => child.kill("SIGKILL"), GRACE);
    child.kill(signal);
    await once(child, "exit");
    clearTimeout(timer);
  }

  private take(paths: string[]): void {
    for (const path of paths.filter((one) => !this.loaded.has(one))) {
      this.loaded.add(path);
      this.disk.stampAsOf(path, this.startedAt);
      this.watch([path]);
      try {
        if (isSource(path)) this.loader.compile(path, this.loader.formatOf(path, path === this.path));
      } catch (error) {
        // The program meets the same mistake, and prints it.
        if (!(error instanceof BuildError)) throw error;
      }
    }
  }

  private look(): void {
    const [changed] = this.isRestarting ? [] : [...this.disk.changes(), ...this.guarded.takeStale()];
    if (!changed) return;
    console.error(`Restarting, for a change to ${relativePath(normalize("."), changed)} or its types.`);
    void this.stop().then(() => {
      this.isRestarting = false;
      this.start();
    });
  }
}

export function watchRun(path: string, args: string[], overrides: Partial<Options>): void {
  if (process.versions.bun)
    throw new BuildError("`inguard run --watch` needs Node. Use `bun --watch --preload inguard/register`.");
  const watched = new WatchedRun(path, args, overrides);
  for (const signal of ["SIGINT", "SIGTERM"] as const)
    process.on(signal, () => void watched.stop(signal).then(() => process.exit(128 + constants.signals[signal])));
  watched.start();
}
