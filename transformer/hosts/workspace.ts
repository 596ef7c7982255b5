// What Babel, the bundlers and Node's hooks share: given a file, give its guards. It asks the graph first, then the cache,
// and the compiler last.
import type { FileResult } from "../analyze.js";
import { BuildError, isError, type Diagnostic } from "../diagnostics.js";
import { readText, stampOf, withoutBom } from "../disk/texts.js";
import { formatDiagnostic } from "../frame.js";
import { place, type Analysis, type Placing } from "../generate/placement.js";
import type { HostOptions } from "../options.js";
import { isSource, realPathOf } from "../paths.js";
import { Graphs } from "../project/graph/graphs.js";
import type { ProjectGraph } from "../project/graph/project-graph.js";
import { handles } from "../project/handles.js";
import type * as Analyzers from "./analyzer.js";
import { StoredResult } from "./stored-results.js";
import { joinWatched, NOTHING_WATCHED, pathsIn, watchedBy, watchedIn, type Watched } from "./watched.js";

export interface Result extends Watched {
  /** Absent if the file has nothing to guard. */
  analysis?: Analysis;
  warnings: string[];
}

/** How a host wants one text to be read. */
export interface Reading {
  /** The code is something made from the file, or is in no file at all, so other files must not take their types from it. */
  isVariant?: boolean;
  /** Words a diagnostic, in place of the usual format. */
  format?(diagnostic: Diagnostic): string;
  /** Where an ES module finds its large helpers, and the build's copy of the runtime. Without that, they stay in the file. */
  placing?: Placing | undefined;
}

/**
 * How a workspace learns of changes on the disk.
 * - "never": the host reads each file once, and is told of nothing to watch.
 * - "told": the host calls `refresh`.
 * - "looking": it looks for itself with each file.
 */
export type Freshness = "never" | "told" | "looking";

/** What the graph knows of a file. */
interface Known {
  /** Its place in the cache. It is absent if the compiler need not read the file. */
  entry: StoredResult | undefined;
  watched: Watched;
}

/** A state that `stateOf` never gives, so that guards which have it are made again. */
export const OUTDATED = "outdated";

/** Looking over every known file may take this share of a host's time. */
const RESCAN_SHARE = 0.1;

export class Workspace {
  readonly graphs: Graphs;
  private loaded: Analyzers.Analyzer | undefined;
  private changes = 0;
  private nextRescan = 0;

  constructor(
    private readonly given: HostOptions = {},
    public freshness: Freshness = "looking",
    private readonly importExtension: ".js" | "" = "",
  ) {
    this.graphs = new Graphs(given, freshness === "never");
  }

  /** The part that needs the compiler. */
  get analyzer(): Analyzers.Analyzer {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { Analyzer } = require("./analyzer.js") as typeof Analyzers;
    const buildScope: Analyzers.BuildScope = {
      rootsAmong: (files) => (files[0] && this.graphs.ask(files[0], ({ graph }) => graph.rootsAmong(files))) || files,
      isWanted: (path) => this.graphs.ask(path, (project) => this.lacksResult(project, path)) ?? true,
    };
    this.loaded ??= new Analyzer(this.given, this.importExtension, this.freshness === "never" ? buildScope : undefined);
    return this.loaded;
  }

  close(): void {
    this.loaded?.reset();
  }

  /** Catches up with the disk. */
  refresh(): void {
    const start = performance.now();
    const change = this.graphs.refresh();
    if (change !== "none") this.changes++;
    if (change === "layout") this.loaded?.reset();
    this.loaded?.refresh();
    this.nextRescan = start + (performance.now() - start) / RESCAN_SHARE;
  }

  /** The same, unless that was done too recently to be worth its cost. */
  refreshIfDue(): void {
    if (performance.now() >= this.nextRescan) this.refresh();
  }

  /** A number that grows whenever a change on the disk is noticed. */
  get revision(): number {
    return this.changes + (this.loaded?.revision ?? 0);
  }

  /** The files that the configs in use list. */
  get configuredFiles(): string[] {
    return [...new Set([...this.graphs.configuredFiles, ...(this.loaded?.configuredFiles ?? [])])];
  }

  /** Text that changes when something that no import leads to, such as a new global type, may change a file's guards. */
  globalsOf(given: string): string {
    const path = realPathOf(given);
    // A component's code is known by another name, so it is taken to have guards.
    const inGraph = ({ graph }: ProjectGraph): string => {
      if (!isSource(path)) return graph.surroundingsDigest();
      return graph.needsCompiler(path) ? graph.surroundingsDigest(path) : "";
    };
    return this.graphs.ask(path, inGraph) ?? this.analyzer.globalsOf(path);
  }

  /** Text that changes when a file's guards may have. Call `refresh` first. */
  stateOf(path: string, watched: Watched): string {
    return [this.globalsOf(path), ...pathsIn(watched).map(stampOf)].join();
  }

  /** Whether one of the files that guards were just made from has changed since it was read. It catches up with those. */
  changedSinceRead(watched: Watched): boolean {
    const { revision } = this;
    if (this.graphs.hasChanged(pathsIn(watched))) this.refresh();
    this.loaded?.refresh(pathsIn(watched));
    return this.revision !== revision;
  }

  /** The state that a file's guards were just made from, or `OUTDATED` if the disk no longer shows it. */
  stateAsRead(path: string, watched: Watched): string {
    const state = this.stateOf(path, watched);
    return this.changedSinceRead(watched) ? OUTDATED : state;
  }

  /** It throws a `BuildError` if the file has errors. */
  transform(given: string, code: string, reading: Reading = {}): Result {
    if (!handles(given, code)) return { warnings: [], ...NOTHING_WATCHED };
    const { format = formatDiagnostic, placing } = reading;
    const { result, watched } = this.resultFor(realPathOf(given), withoutBom(code), !!reading.isVariant);
    const diagnostics = result?.diagnostics ?? [];
    const errors = diagnostics.filter(isError);
    if (errors.length > 0) throw Object.assign(new BuildError(errors.map(format).join("\n")), watched);
    const analysis =
      result && result.edits.length > 0 && place(result, result.layout?.module === "esm" ? placing : undefined);
    return { ...(analysis && { analysis }), warnings: diagnostics.map(format), ...watched };
  }

  /** What `inguard check` would say of a file if it held this text. The text stands until the file is saved. */
  diagnose(given: string, code: string): Diagnostic[] {
    const path = realPathOf(given);
    if (!handles(path)) return [];
    this.refreshIfDue();
    return this.analyzer.diagnose(path, code);
  }

  private entryOf(project: ProjectGraph, path: string, code: string, isVariant = false): StoredResult | undefined {
    const purpose = [{ ...this.given, cache: undefined }, this.importExtension, isVariant];
    return project.isNeeded(path, code) ? new StoredResult(project, path, code, purpose) : undefined;
  }

  private lacksResult(project: ProjectGraph, path: string): boolean {
    const entry = project.graph.needsCompiler(path) ? this.entryOf(project, path, readText(path) ?? "") : undefined;
    return !!entry && !entry.read();
  }

  private watchedFor(project: ProjectGraph, path: string, code: string): Watched {
    if (this.freshness === "never") return NOTHING_WATCHED;
    const configs = { dependencies: [], missing: this.graphs.nearerConfigs(path, project) };
    return joinWatched(watchedIn(project.footprintOf(path, code)), configs);
  }

  /** What the graph knows of a file as the disk now stands. */
  private consult(path: string, code: string, isVariant: boolean): Known | undefined {
    const ask = (): Known | undefined =>
      this.graphs.ask(path, (project) => ({
        entry: this.entryOf(project, path, code, isVariant),
        watched: this.watchedFor(project, path, code),
      }));
    if (this.freshness === "looking") this.refreshIfDue();
    const first = ask();
    if (this.freshness === "never" || !first) return first;
    if (!this.graphs.hasChanged([path, ...(this.freshness === "looking" ? pathsIn(first.watched) : [])])) return first;
    this.refresh();
    return ask();
  }

  private resultFor(path: string, code: string, isVariant: boolean): { result?: FileResult; watched: Watched } {
    const known = this.consult(path, code, isVariant);
    const { entry, watched = NOTHING_WATCHED } = known ?? {};
    if (known && !entry) return { watched };
    const stored = this.graphs.ask(path, () => entry?.read());
    if (stored) return { result: stored, watched };

    const { analyzer } = this;
    let read;
    try {
      read = analyzer.read(path, code, isVariant, this.freshness === "looking");
    } catch (error) {
      throw error instanceof BuildError ? Object.assign(error, joinWatched(watched, watchedBy(error))) : error;
    }
    const { result } = read;
    this.graphs.ask(path, () => entry?.write(result, (file) => analyzer.textRead(file)));
    return { result, watched: joinWatched(watched, read.watched) };
  }
}
