// What Babel, the bundlers and Node's hooks share: given a file, find its project and give its guards.
import { dirname } from "node:path";
import { analyze, type Analysis } from "../analyze.js";
import { candidatesFor } from "../compiler/candidates.js";
import { survivingCompiler } from "../compiler/installed.js";
import { BuildError, isError, type Diagnostic } from "../diagnostics.js";
import { readText, stampOf, statsOf, withoutBom } from "../disk/texts.js";
import { formatDiagnostic } from "../frame.js";
import type { HostOptions } from "../options.js";
import { isJavaScript, packageRootOf, realPathOf } from "../paths.js";
import { handles, OWN_CODE } from "../project/handles.js";
import type { Project } from "../project/project.js";
import { Projects } from "../project/projects.js";
import type { Sieve } from "../project/sieve/sieve.js";
import { dependenciesOf } from "../read/dependencies.js";
import { hashOf } from "../text.js";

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

/** What a host should watch after `transform` has thrown this error, so that it wakes when the mistake is mended. */
export const watchedBy = (error: unknown): Watched => {
  const { dependencies = [], missing = [] } = error as Partial<Watched>;
  return { dependencies, missing };
};

/** Looking over every known file may take this share of a host's time. */
const SWEEP_SHARE = 0.1;

/** How many times a file is read again because the disk changed while it was being read. */
const MAX_ATTEMPTS = 5;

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
  get listedFiles(): string[] {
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
  stateOf(path: string, { dependencies, missing }: Watched): string {
    return [this.globalsOf(path), ...[...dependencies, ...missing].map(stampOf)].join();
  }

  /** What can change the guards of a file as it now stands. */
  watchedFor(given: string): Watched {
    const path = realPathOf(given);
    for (let attempt = 1; ; attempt++) {
      const project = this.projects.of(path);
      const source = project.source(path);
      const { files, links } = dependenciesOf(project.reader.context, source);
      const read = files.filter((file) => !file.startsWith(OWN_CODE));
      for (const file of read) this.projects.texts.find(file);
      const manifests = read.flatMap((file) => packageRootOf(file)?.concat("/package.json") ?? []);
      const candidates = links.flatMap(({ specifier, importer, file }) =>
        specifier.text.startsWith("inguard") && file
          ? []
          : candidatesFor(specifier.text, importer.path, project.config, file),
      );
      const sought = [...new Set([...manifests, ...candidates, ...this.projects.nearerConfigs(dirname(path))])];
      const known = [...read, ...project.config.chain];
      const isOutdated =
        this.projects.lookedFor(project, sought) || (!this.isWatched && this.projects.refresh([...known, ...sought]));
      if (isOutdated && attempt < MAX_ATTEMPTS) continue;
      const missing = new Set(sought.filter((file) => !statsOf(file)));
      return {
        dependencies: [...new Set([...known, ...sought.filter((file) => !missing.has(file))])],
        missing: [...missing],
      };
    }
  }

  /**
   * It throws a `BuildError` if the file has errors. `isVariant` says that the code is something made from the file, or
   * is in no file at all, so that other files must not take their types from it.
   */
  transform(given: string, code: string, isVariant = false): Result {
    if (!handles(given, code)) return { warnings: [], dependencies: [], missing: [] };
    const path = realPathOf(given);
    if (!this.isWatched) this.refreshIfDue();
    try {
      return survivingCompiler(() => this.transformText(path, withoutBom(code), isVariant));
    } catch (error) {
      const config =
        error instanceof BuildError && !("dependencies" in error) && this.projects.configFor(dirname(path));
      throw config ? Object.assign(error, { dependencies: [config] }) : error;
    } finally {
      if (isVariant) this.projects.put(path, readText(path) ?? "");
    }
  }

  /** What `inguard check` would say of a file if it held this text. The text stands until the file is saved. */
  diagnose(given: string, code: string): Diagnostic[] {
    const path = realPathOf(given);
    if (!handles(path)) return [];
    this.refreshIfDue();
    return survivingCompiler(() => {
      // JavaScript that no config lists, and that states no rule, is no part of the project.
      if (!handles(path, code) && !this.projects.of(path).listed.has(path)) return [];
      this.projects.refresh([path]);
      this.projects.put(path, code);
      this.watchedFor(path);
      return this.analyze(path, true).diagnostics;
    });
  }

  private transformText(path: string, code: string, isVariant: boolean): Result {
    this.projects.refresh([path]);
    if (!isVariant) this.refuseIfStripped(path, code);
    this.projects.put(path, code);
    const watched = this.sieve ? { dependencies: [], missing: [] } : this.watchedFor(path);
    const analysis = this.analyze(path);
    const errors = analysis.diagnostics.filter(isError);
    if (errors.length > 0) throw Object.assign(new BuildError(errors.map(formatDiagnostic).join("\n")), watched);
    return {
      ...(analysis.edits.length > 0 && { analysis }),
      warnings: analysis.diagnostics.map(formatDiagnostic),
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
    const hasTypes = (text: string): boolean => {
      this.projects.put(path, text);
      const source = this.projects.of(path).source(path);
      let isTyped = false;
      source.walk(source.file, (node) => {
        const { type, typeArguments } = node as { type?: unknown; typeArguments?: unknown };
        isTyped ||= !!(type ?? typeArguments);
        return !isTyped;
      });
      return isTyped;
    };
    if (hasTypes(code) || !hasTypes(onDisk) || this.analyze(path).edits.length === 0) return;
    throw new BuildError(
      `inguard was given ${path} with its types already removed, so it cannot add the guards. Put inguard before the tool that compiles TypeScript. ` +
        "@rollup/plugin-typescript reads the disk itself, wherever it stands: use a plugin that transforms, such as rollup-plugin-esbuild, in its place.",
    );
  }
}
