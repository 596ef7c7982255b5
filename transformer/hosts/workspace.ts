// What Babel, the bundlers and Node's hooks share: given a file, give its guards. It asks the graph first, then the cache,
// and the compiler last.
import { dirname } from "node:path";
import type { FileResult } from "../analyze.js";
import { cached } from "../collections.js";
import { BuildError, isError, type Diagnostic } from "../diagnostics.js";
import { CONFIG_NAMES, configsBetween, namedConfig } from "../disk/configs.js";
import { Disk, type Watched } from "../disk/disk.js";
import { readText, statsOf, withoutBom } from "../disk/texts.js";
import { formatDiagnostic } from "../frame.js";
import { place, type Analysis, type Placing } from "../generate/placement.js";
import { hostOptions, type HostOptions } from "../options.js";
import { loadOwn } from "../own-modules.js";
import { isCode, isInstalled, isSource, realPathOf } from "../paths.js";
import type { Config } from "../project/config.js";
import { handles } from "../project/handles.js";
import { Project, type Purpose } from "../project/project.js";
import type * as Analyzers from "./analyzer.js";
import { StoredResult } from "./stored-result.js";
import { joinWatched, NOTHING_WATCHED, watchedBy } from "./watched.js";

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

/** Looking over every known file may take this share of a host's time. */
const RESCAN_SHARE = 0.1;

/** How many times a file is read because the disk changed while it was being read. */
const MAX_ATTEMPTS = 5;

export class Workspace {
  /** It grows whenever a change on the disk is noticed. */
  revision = 0;
  private readonly purpose: Purpose;
  private disk = new Disk();
  /** By config or, where there is none, by the folder of a package. One that has another `disk` is out of date. */
  private readonly projects = new Map<string, Project>();
  private readonly byFolder = new Map<string, Project>();
  private loaded: Analyzers.Analyzer | undefined;
  private nextRescan = 0;

  /** For a host that reads each file "once", it tells of nothing to watch, and never looks for changes. */
  constructor(
    private readonly given: HostOptions = {},
    use: "once" | "watching" = "watching",
    private readonly importExtension: ".js" | "" = "",
  ) {
    this.purpose = { overrides: hostOptions(given), interest: "guards", isOneOff: use === "once" };
  }

  projectOf(path: string): Project {
    const { disk, given } = this;
    return cached(this.byFolder, dirname(path), () => {
      const config = given.tsconfig ? namedConfig(given.tsconfig) : disk.nearest(dirname(path), ...CONFIG_NAMES);
      const folder = dirname(config ?? disk.nearest(dirname(path), "package.json") ?? path);
      const known = this.projects.get(config ?? folder);
      const project = known?.disk === disk ? known : new Project(config, folder, this.purpose, disk, known);
      this.projects.set(config ?? folder, project);
      return project;
    });
  }

  /** The config that lists a file. It loads the compiler. */
  configOf(path: string): Config {
    return this.analyzer.configOf(this.projectOf(path), path);
  }

  /** It throws a `BuildError` if an earlier tool has removed the types from which a file would get guards. */
  refuseIfStripped(path: string, code: string): void {
    this.analyzer.refuseIfStripped(this.projectOf(path), path, code);
  }

  close(): void {
    this.loaded?.close();
    this.loaded = undefined;
  }

  /** Catches up with the disk. */
  refresh(): void {
    const start = performance.now();
    const changes = this.disk.changes();
    this.nextRescan = start + (performance.now() - start) / RESCAN_SHARE;
    if (changes.length === 0) return;
    this.revision++;
    const isEdit = (path: string): boolean =>
      isCode(path) && !isInstalled(path) && !!this.disk.stamp(path) && !!statsOf(path)?.isFile();
    if (changes.every(isEdit)) {
      this.disk.renew(changes);
      for (const project of this.projects.values()) project.noteEdits();
      this.loaded?.noteEdits(changes);
    } else {
      this.close();
      this.disk = new Disk();
      this.byFolder.clear();
    }
  }

  /** The same, unless that was done too recently to be worth its cost. */
  refreshIfDue(): void {
    if (!this.purpose.isOneOff && performance.now() >= this.nextRescan) this.refresh();
  }

  /** Text that changes when a file's guards may have. It tells of the disk as it was last seen. */
  stateOf(given: string, watched: Watched): string {
    const path = realPathOf(given);
    const { graph } = this.projectOf(path);
    // A component's code is known by another name, so it is taken to have guards.
    if (!isSource(path)) return graph.surroundingsDigest() + this.disk.stateOf(watched);
    return (graph.needsCompiler(path) ? graph.surroundingsDigest(path) : "") + this.disk.stateOf(watched);
  }

  /** It throws a `BuildError` if the file has errors. */
  transform(given: string, code: string, reading: Reading = {}): Result {
    if (!handles(given, code)) return { warnings: [], ...NOTHING_WATCHED };
    const { format = formatDiagnostic, placing } = reading;
    const { result, watched } = this.currentResultFor(realPathOf(given), withoutBom(code), !!reading.isVariant);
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
    if (this.disk.hasChanged(this.projectOf(path).graph.footprintOf(path, code, "calls").watched())) this.refresh();
    return this.analyzer.diagnose(this.projectOf(path), path, code);
  }

  private get analyzer(): Analyzers.Analyzer {
    if (this.loaded) return this.loaded;
    const { Analyzer } = loadOwn<typeof Analyzers>("hosts/analyzer");
    // In a host that keeps running, any file may be the next that is edited.
    const lacksResult = (project: Project, path: string): boolean =>
      !this.purpose.isOneOff || !this.entryOf(project, path, readText(path) ?? "", false)?.read();
    this.loaded = new Analyzer(this.disk, this.purpose.overrides, this.importExtension, lacksResult);
    return this.loaded;
  }

  /** A file's place in the cache, unless the compiler need not read it. */
  private entryOf(project: Project, path: string, code: string, isVariant: boolean): StoredResult | undefined {
    const key = project.keyOf(path, code);
    const purpose = [{ ...this.given, cache: undefined }, this.importExtension, isVariant];
    return key === undefined ? undefined : new StoredResult(project, path, code, key, purpose);
  }

  private watchedFor(project: Project, path: string, code: string): Watched {
    if (this.purpose.isOneOff) return NOTHING_WATCHED;
    const places = this.given.tsconfig ? [] : configsBetween(dirname(path), project.folder);
    const nearerConfigs = { dependencies: [], missing: places.filter((config) => !this.disk.exists(config)) };
    return joinWatched(project.footprintOf(path, code).watched(), nearerConfigs);
  }

  private resultFor(path: string, code: string, isVariant: boolean): { result?: FileResult; watched: Watched } {
    const project = this.projectOf(path);
    const watched = this.watchedFor(project, path, code);
    const entry = this.entryOf(project, path, code, isVariant);
    if (!entry) return { watched };
    try {
      const stored = entry.read();
      const analyzed = stored ?? this.analyzer.read(project, path, code, isVariant);
      if (!stored) entry.write(analyzed);
      return {
        result: analyzed.result,
        watched: this.purpose.isOneOff ? watched : joinWatched(watched, analyzed.inputs),
      };
    } catch (error) {
      throw error instanceof BuildError ? Object.assign(error, joinWatched(watched, watchedBy(error))) : error;
    }
  }

  /** The result for the disk as it now stands, though a file be saved while it is being read. */
  private currentResultFor(path: string, code: string, isVariant: boolean): ReturnType<Workspace["resultFor"]> {
    if (this.purpose.isOneOff) return this.resultFor(path, code, isVariant);
    const isOutdated = (watched: Watched): boolean =>
      this.disk.hasChanged({ ...watched, dependencies: [path, ...watched.dependencies] });
    this.refreshIfDue();
    if (isOutdated(this.watchedFor(this.projectOf(path), path, code))) this.refresh();
    for (let attempt = 1; ; attempt++) {
      const found = this.resultFor(path, code, isVariant);
      if (!found.result || attempt === MAX_ATTEMPTS || !isOutdated(found.watched)) return found;
      this.refresh();
    }
  }
}
