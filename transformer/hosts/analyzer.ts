// The part of a workspace that needs the compiler. It is loaded only once some file's result is not in the cache.
import { dirname } from "node:path";
import { analyze, type FileResult } from "../analyze.js";
import { withCompilerRetry } from "../compiler/installed.js";
import { BuildError, type Diagnostic } from "../diagnostics.js";
import { readText, statsOf } from "../disk/texts.js";
import { NOTHING_GENERATED } from "../generate/generated.js";
import type { HostOptions } from "../options.js";
import { isJavaScript } from "../paths.js";
import { handles } from "../project/handles.js";
import type { Project } from "../project/project.js";
import { Projects } from "../project/projects.js";
import { Source } from "../read/source.js";
import { hashOf } from "../text.js";
import { filesBehind } from "./files-behind.js";
import { NOTHING_WATCHED, type Watched } from "./watched.js";

/** What a host that reads each file once knows of the others. */
export interface BuildScope {
  /** Of a config's files, those that its program needs. */
  rootsAmong(files: string[]): string[];
  /** Whether a file will be given to the compiler. */
  isWanted(path: string): boolean;
}

/** How many times a file is read again because the disk changed while it was being read. */
const MAX_ATTEMPTS = 5;

const OWN_IMPORT =
  /^(?:import \* as|const) _inguard\d* (?:from |= .*require\()"(?:inguard\/runtime\b|[^"]*\/_inguard-runtime)/;

function hasTypeSyntax(source: Source): boolean {
  let isTyped = false;
  source.walk(source.file, (node) => {
    const { type, typeArguments } = node as { type?: unknown; typeArguments?: unknown };
    if (type || typeArguments) isTyped = true;
    return !isTyped;
  });
  return isTyped;
}

/** Whether code has its guards already, as it has if two of a build's steps run inguard. */
const isGuarded = (source: Source): boolean =>
  source.file.statements.some((statement) => {
    if (source.is(statement, "FunctionDeclaration"))
      return /^_inguard(?:_[\da-f]{6})?$/.test(statement.name?.text ?? "");
    const loads = source.is(statement, "ImportDeclaration", "VariableStatement");
    return loads && OWN_IMPORT.test(source.text.slice(statement.getStart(), statement.end));
  });

export class Analyzer {
  private readonly projects: Projects;

  /** With a build's scope, it serves one build, and tells of nothing to watch. */
  constructor(
    given: HostOptions,
    importExtension: ".js" | "",
    private readonly buildScope?: BuildScope,
  ) {
    this.projects = new Projects(given, importExtension, buildScope?.rootsAmong);
  }

  /** Closes every program. Each is opened again when it is next needed. */
  reset(): void {
    this.projects.reset();
  }

  /** Catches up with the disk: with these paths, or with all that are known. It says whether anything had changed. */
  refresh(paths?: string[]): boolean {
    return withCompilerRetry(() => this.projects.refresh(paths));
  }

  /** A number that grows whenever a change on the disk is noticed. */
  get revision(): number {
    return this.projects.revision;
  }

  projectOf(path: string): Project {
    return withCompilerRetry(() => this.projects.of(path));
  }

  /** A file's project, and the others under the same config. */
  projectsAround(path: string): Project[] {
    return withCompilerRetry(() => this.projects.groupOf(path));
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

  /** What can change the guards of a file as it now stands. With `looksAtDisk`, it first catches up with those files. */
  watchedFor(path: string, looksAtDisk = true): Watched {
    for (let attempt = 1; ; attempt++) {
      const project = this.projects.of(path);
      const { known, sought: imports, misread } = filesBehind(project, path);
      const sought = [...new Set([...imports, ...this.projects.nearerConfigs(dirname(path))])];
      if (misread.length > 0) project.invalidate(misread);
      const hasNewAnswers = this.projects.lookedFor(project, sought);
      const isOutdated = hasNewAnswers || (looksAtDisk && this.projects.refresh([...known, ...sought]));
      if ((isOutdated || misread.length > 0) && attempt < MAX_ATTEMPTS) continue;
      const missing = new Set(sought.filter((file) => !statsOf(file)));
      return {
        dependencies: [...new Set([...known, ...sought.filter((file) => !missing.has(file))])],
        missing: [...missing],
      };
    }
  }

  /** The result for a file that has this text. `isVariant` says that other files must not take their types from it. */
  read(path: string, code: string, isVariant: boolean, looksAtDisk: boolean): { result: FileResult; watched: Watched } {
    try {
      return withCompilerRetry(() => {
        this.projects.refresh([path]);
        if (!isVariant) this.refuseIfStripped(path, code);
        this.projects.put(path, code);
        const watched = this.buildScope ? NOTHING_WATCHED : this.watchedFor(path, looksAtDisk);
        return { result: this.analyze(path), watched };
      });
    } catch (error) {
      if (!(error instanceof BuildError) || "dependencies" in error) throw error;
      // An error that names nothing to watch is about the config.
      const config = this.projects.configFor(dirname(path));
      throw config ? Object.assign(error, { dependencies: [config] }) : error;
    } finally {
      // A host may have read the file before its last save, so other files take their types from the disk.
      const onDisk = readText(path);
      if (isVariant || onDisk !== undefined) this.projects.put(path, onDisk ?? "");
    }
  }

  /** The text that the compiler has of a file, if it has read it. */
  textRead(path: string): string | undefined {
    const { texts } = this.projects;
    return texts.holds(path) ? texts.find(path) : undefined;
  }

  /** What `inguard check` would say of a file if it held this text. The text stands until the file is saved. */
  diagnose(path: string, code: string): Diagnostic[] {
    return withCompilerRetry(() => {
      // JavaScript that no config lists, and that states no rule, is no part of the project.
      if (!handles(path, code) && !this.projects.of(path).ownFiles.has(path)) return [];
      this.projects.refresh([path]);
      this.projects.put(path, code);
      this.watchedFor(path);
      return this.analyze(path, true).diagnostics;
    });
  }

  private analyze(path: string, checksCalls = false): FileResult {
    const project = this.projects.of(path);
    const source = project.source(path);
    if (isGuarded(source)) return { path, text: source.text, ...NOTHING_GENERATED, diagnostics: [] };
    if (this.buildScope) project.readAhead(this.buildScope.isWanted);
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
        "@rollup/plugin-typescript reads the disk itself, wherever it is listed: use a plugin that transforms, such as rollup-plugin-esbuild, in its place.",
    );
  }
}
