// What Babel, the bundlers and Node's hooks share: given a file, find its project and give its guards.
import { dirname } from "node:path";
import { analyze, type Analysis } from "../analyze.js";
import { survivingCompiler } from "../compiler/installed.js";
import { BuildError, isError, type Diagnostic } from "../diagnostics.js";
import { readText, stampOf, statsOf, withoutBom } from "../disk/texts.js";
import { formatDiagnostic } from "../frame.js";
import type { HostOptions } from "../options.js";
import { isJavaScript, realPathOf } from "../paths.js";
import { handles } from "../project/handles.js";
import type { Project } from "../project/project.js";
import { Projects } from "../project/projects.js";
import type { Sieve } from "../project/sieve/sieve.js";
import { Source } from "../read/source.js";
import { hashOf } from "../text.js";
import { filesBehind } from "./files-behind.js";

/** What can change a file's guards. */
export interface Watched {
  /** The files that can, if they are edited or removed. */
  dependencies: string[];
  /** The files that can, if they are made. */
  missing: string[];
}

export interface Result extends Watched {
  /** Absent if the file has nothing to guard. */
  analysis?: Analysis;
  warnings: string[];
}

export const pathsIn = ({ dependencies, missing }: Watched): string[] => [...dependencies, ...missing];

/** How a host wants one text to be read. */
export interface Reading {
  /** The code is something made from the file, or is in no file at all, so other files must not take their types from it. */
  isVariant?: boolean;
  /** Words a diagnostic, in place of the usual format. */
  format?(diagnostic: Diagnostic): string;
}

/** What a host should watch after `transform` has thrown this error, so that it wakes when the mistake is mended. */
export const watchedBy = (error: unknown): Watched => {
  const { dependencies = [], missing = [] } = error as Partial<Watched>;
  return { dependencies, missing };
};

/** A state that `stateOf` never gives, so that guards which have it are made again. */
export const OUTDATED = "outdated";

/** Looking over every known file may take this share of a host's time. */
const SWEEP_SHARE = 0.1;

/** How many times a file is read again because the disk changed while it was being read. */
const MAX_ATTEMPTS = 5;

function hasTypeSyntax(source: Source): boolean {
  let isTyped = false;
  source.walk(source.file, (node) => {
    const { type, typeArguments } = node as { type?: unknown; typeArguments?: unknown };
    if (type || typeArguments) isTyped = true;
    return !isTyped;
  });
  return isTyped;
}

export class Workspace {
  private readonly projects: Projects;
  private nextSweep = 0;

  /**
   * `isWatched` says that the host will call `refresh` when files change. Otherwise the disk is looked at with each file.
   * A host that reads each file once gives a sieve, and is told of nothing to watch.
   */
  constructor(
    given: HostOptions = {},
    public isWatched = false,
    importExtension: ".js" | "" = "",
    private readonly sieve?: Sieve,
  ) {
    this.projects = new Projects(given, importExtension, sieve);
  }

  close(): void {
    this.projects.reset();
  }

  /** Catches up with the disk. */
  refresh(): void {
    const start = performance.now();
    survivingCompiler(() => this.projects.refresh());
    this.nextSweep = start + (performance.now() - start) / SWEEP_SHARE;
  }

  /** The same, unless that was done too recently to be worth its cost. */
  refreshIfDue(): void {
    if (performance.now() >= this.nextSweep) this.refresh();
  }

  /** A number that grows whenever a change on the disk is noticed. */
  get revision(): number {
    return this.projects.revision;
  }

  projectOf(path: string): Project {
    return survivingCompiler(() => this.projects.of(realPathOf(path)));
  }

  /** A file's project, and the others under the same config. */
  projectsAround(path: string): Project[] {
    return survivingCompiler(() => this.projects.groupOf(path));
  }

  /** The files that the configs in use list. */
  get configuredFiles(): string[] {
    return this.projects.all.flatMap(({ config }) => config.files);
  }

  /** Text that changes when a file of the project starts or stops declaring global types. No list of files can tell that. */
  globalsOf(path: string): string {
    try {
      return hashOf(this.projectOf(path).globalFiles.join());
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      return error.message;
    }
  }

  /** Text that changes when a file's guards may have. Call `refresh` first. */
  stateOf(path: string, watched: Watched): string {
    return [this.globalsOf(path), ...pathsIn(watched).map(stampOf)].join();
  }

  /** Whether one of the files that guards were just made from has changed since it was read. It catches up with those. */
  changedSinceRead(watched: Watched): boolean {
    return survivingCompiler(() => this.projects.refresh(pathsIn(watched)));
  }

  /** The state that a file's guards were just made from, or `OUTDATED` if the disk no longer shows it. */
  stateAsRead(path: string, watched: Watched): string {
    const state = this.stateOf(path, watched);
    return this.changedSinceRead(watched) ? OUTDATED : state;
  }

  /** What can change the guards of a file as it now stands. */
  watchedFor(given: string): Watched {
    const path = realPathOf(given);
    for (let attempt = 1; ; attempt++) {
      const project = this.projects.of(path);
      const { known, sought: imports, misread } = filesBehind(project, path);
      const sought = [...new Set([...imports, ...this.projects.nearerConfigs(dirname(path))])];
      if (misread.length > 0) project.invalidate(misread);
      const hasNewAnswers = this.projects.lookedFor(project, sought);
      const isOutdated = hasNewAnswers || (!this.isWatched && this.projects.refresh([...known, ...sought]));
      if ((isOutdated || misread.length > 0) && attempt < MAX_ATTEMPTS) continue;
      const missing = new Set(sought.filter((file) => !statsOf(file)));
      return {
        dependencies: [...new Set([...known, ...sought.filter((file) => !missing.has(file))])],
        missing: [...missing],
      };
    }
  }

  /** It throws a `BuildError` if the file has errors. */
  transform(given: string, code: string, reading: Reading = {}): Result {
    if (!handles(given, code)) return { warnings: [], dependencies: [], missing: [] };
    const path = realPathOf(given);
    if (!this.isWatched) this.refreshIfDue();
    try {
      return survivingCompiler(() => this.transformText(path, withoutBom(code), reading));
    } catch (error) {
      if (!(error instanceof BuildError) || "dependencies" in error) throw error;
      // An error that names nothing to watch is about the config.
      const config = this.projects.configFor(dirname(path));
      throw config ? Object.assign(error, { dependencies: [config] }) : error;
    } finally {
      // A host may have read the file before its last save, so other files take their types from the disk.
      const onDisk = readText(path);
      if (reading.isVariant || onDisk !== undefined) this.projects.put(path, onDisk ?? "");
    }
  }

  /** What `inguard check` would say of a file if it held this text. The text stands until the file is saved. */
  diagnose(given: string, code: string): Diagnostic[] {
    const path = realPathOf(given);
    if (!handles(path)) return [];
    this.refreshIfDue();
    return survivingCompiler(() => {
      // JavaScript that no config lists, and that states no rule, is no part of the project.
      if (!handles(path, code) && !this.projects.of(path).ownFiles.has(path)) return [];
      this.projects.refresh([path]);
      this.projects.put(path, code);
      this.watchedFor(path);
      return this.analyze(path, true).diagnostics;
    });
  }

  private transformText(path: string, code: string, { isVariant, format = formatDiagnostic }: Reading): Result {
    this.projects.refresh([path]);
    if (!isVariant) this.refuseIfStripped(path, code);
    this.projects.put(path, code);
    const watched = this.sieve ? { dependencies: [], missing: [] } : this.watchedFor(path);
    const analysis = this.analyze(path);
    const errors = analysis.diagnostics.filter(isError);
    if (errors.length > 0) throw Object.assign(new BuildError(errors.map(format).join("\n")), watched);
    return {
      ...(analysis.edits.length > 0 && { analysis }),
      warnings: analysis.diagnostics.map(format),
      ...watched,
    };
  }

  private analyze(path: string, checksCalls = false): Analysis {
    const project = this.projects.of(path);
    const source = project.source(path);
    if (this.sieve) project.readAhead();
    return analyze(project.reader, [source], checksCalls)[0]!;
  }

  /** If an earlier tool has removed the types, there would be no guards and no word of it. */
  refuseIfStripped(path: string, code: string): void {
    const onDisk = isJavaScript(path) ? undefined : readText(path);
    if (onDisk === undefined || onDisk === code || code.includes("inguard/runtime")) return;
    this.projects.put(path, code);
    if (hasTypeSyntax(this.projects.of(path).source(path))) return;
    this.projects.put(path, onDisk);
    if (!hasTypeSyntax(this.projects.of(path).source(path)) || this.analyze(path).edits.length === 0) return;
    throw new BuildError(
      `inguard was given ${path} with its types already removed, so it cannot add the guards. Put inguard before the tool that compiles TypeScript. ` +
        "@rollup/plugin-typescript reads the disk itself, wherever it stands: use a plugin that transforms, such as rollup-plugin-esbuild, in its place.",
    );
  }
}
