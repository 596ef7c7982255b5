// The part of a workspace that needs the compiler. It is loaded only once some file's result is not in the cache.
import { dirname } from "node:path";
import { analyze, type FileResult } from "../analyze.js";
import { cached, memoized } from "../collections.js";
import { withCompilerRetry } from "../compiler/installed.js";
import { BuildError, type Diagnostic } from "../diagnostics.js";
import type { Disk } from "../disk/disk.js";
import { readText, Texts } from "../disk/texts.js";
import { NOTHING_GENERATED } from "../generate/generated.js";
import type { Options } from "../options.js";
import { isJavaScript, isSource } from "../paths.js";
import { defaultConfig, loadConfig, readable, withReferences, type Config } from "../project/config.js";
import type { Extent } from "../project/graph/slice.js";
import { handles } from "../project/handles.js";
import { inputsOf } from "../project/inputs.js";
import { Program } from "../project/program.js";
import type { Project } from "../project/project.js";
import type { Source } from "../read/source.js";
import { Syntax } from "../read/syntax.js";
import type { Analyzed } from "./stored-result.js";

const OWN_IMPORT =
  /^(?:import \* as|const) _inguard\d* (?:from |= .*require\()"(?:inguard\/runtime\b|[^"]*\/_inguard-runtime)/;

function hasTypeSyntax({ toolchain }: Config, path: string, text: string): boolean {
  let isTyped = false;
  new Syntax(toolchain.enums).walk(toolchain.parse(path, text), (node) => {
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
    return loads && OWN_IMPORT.test(source.textOf(statement));
  });

function resultIn(program: Program, path: string, checksCalls = false): FileResult {
  const source = program.source(path);
  if (isGuarded(source)) return { path, text: source.text, ...NOTHING_GENERATED, diagnostics: [] };
  return analyze(program.reader, [source], checksCalls)[0]!;
}

const filesOf = memoized((config: Config) => new Set(config.files));

export class Analyzer {
  private readonly texts: Texts;
  /** Each project's config and those that it references, each after those that it needs. */
  private readonly configs = new Map<Project, Config[]>();
  private readonly programs = new Map<Config, Map<Extent, Program>>();

  /** `lacksResult` says whether the compiler will be given a file, if a host asks for it. */
  constructor(
    private readonly disk: Disk,
    private readonly overrides: Partial<Options>,
    private readonly importExtension: ".js" | "",
    private readonly lacksResult: (project: Project, path: string) => boolean,
  ) {
    this.texts = new Texts((path) => disk.text(path));
  }

  close(): void {
    for (const program of this.opened) program.close();
    this.configs.clear();
    this.programs.clear();
  }

  /** Reads these files again. */
  noteEdits(paths: string[]): void {
    for (const path of paths) this.texts.replace(path, this.disk.text(path));
    for (const program of this.opened) program.invalidate(paths);
  }

  /** The config that lists a file. One that none lists goes with the config that has files nearest to it. */
  configOf(project: Project, path: string): Config {
    if ([...this.configs.values()].flat().some(({ toolchain }) => !toolchain.isAlive())) this.close();
    const { config, folder, settings } = project;
    const configs = cached(this.configs, project, () => {
      // Once the folders have been seen, a file that is made in one is noticed.
      settings.files();
      return withCompilerRetry(() => (config ? readable(withReferences(loadConfig(config))) : [defaultConfig(folder)]));
    });
    const top = configs.at(-1)!;
    return (
      configs.find((one) => filesOf(one).has(path)) ??
      configs.find(({ files }) => files.some((file) => dirname(file) === dirname(path))) ??
      (top.files.length > 0 ? top : configs[0]!)
    );
  }

  /** The result for a file that has this text. `isVariant` says that the text is not the file's own. */
  read(project: Project, path: string, code: string, isVariant: boolean): Analyzed {
    if (!isVariant) this.refuseIfStripped(project, path, code);
    try {
      this.put(path, code);
      return withCompilerRetry(() => this.readIn(project.graph.extentOf(path, code), project, path, code));
    } finally {
      // A host may have read the file before its last save, so other files take their types from the disk.
      const onDisk = readText(path);
      if (isVariant || onDisk !== undefined) this.put(path, onDisk ?? "");
    }
  }

  /** What `inguard check` would say of a file if it held this text. The text stands until the file is saved. */
  diagnose(project: Project, path: string, code: string): Diagnostic[] {
    return withCompilerRetry(() => {
      const config = this.configOf(project, path);
      // JavaScript that no config lists, and that states no rule, is no part of the project.
      if (!handles(path, code) && !filesOf(config).has(path)) return [];
      this.put(path, code);
      return resultIn(this.programFor(project, config, "whole"), path, true).diagnostics;
    });
  }

  /** If an earlier tool has removed the types, there would be no guards and no word of it. */
  refuseIfStripped(project: Project, path: string, code: string): void {
    const onDisk = isJavaScript(path) ? undefined : readText(path);
    if (onDisk === undefined || onDisk === code || code.includes("inguard/runtime")) return;
    const isTyped = (text: string): boolean =>
      withCompilerRetry(() => hasTypeSyntax(this.configOf(project, path), path, text));
    if (isTyped(code) || !isTyped(onDisk) || this.read(project, path, onDisk, true).result.edits.length === 0) return;
    throw new BuildError(
      `inguard was given ${path} with its types already removed, so it cannot add the guards. Put inguard before the tool that compiles TypeScript. ` +
        "@rollup/plugin-typescript reads the disk itself, wherever it is listed: use a plugin that transforms, such as rollup-plugin-esbuild, in its place.",
    );
  }

  private get opened(): Program[] {
    return [...this.programs.values()].flatMap((programs) => [...programs.values()]);
  }

  private put(path: string, text: string): void {
    if (this.texts.find(path) === text) return;
    this.texts.replace(path, text);
    for (const program of this.opened) program.invalidate([path]);
  }

  private readIn(extent: Extent, project: Project, path: string, code: string): Analyzed {
    const { graph } = project;
    const config = this.configOf(project, path);
    const program = this.programFor(project, config, extent);
    const slice = graph.sliceFor([path], code, (one) => filesOf(config).has(one));
    if (extent !== "whole") program.add(slice);
    program.source(path);
    const { wereForeseen, ...inputs } = inputsOf(program.reader.context, path, graph, { ...slice, extent });
    // A file that the graph did not expect has its imports hidden, though the guards may need them.
    if (extent !== "whole" && (!wereForeseen || slice.extent === "whole"))
      return this.readIn("whole", project, path, code);
    for (const file of inputs.dependencies) this.disk.stampAsOf(file, program.openedAt);
    return { result: resultIn(program, path), inputs };
  }

  /** A new program has all the files that it is likely to be asked for, so that it need not be made again for each. */
  private programFor(project: Project, config: Config, extent: Extent): Program {
    const { graph, settings } = project;
    const programs = cached(this.programs, config, () => new Map<Extent, Program>());
    return cached(programs, extent, () => {
      const slicing = {
        outlineOf: (path: string, text: string) => project.outlines().outline(path, text).outline,
        libraries: extent === "own" ? settings.librariesOf(config.path) : undefined,
      };
      const program = new Program(
        config,
        this.texts,
        this.overrides,
        this.importExtension,
        extent === "whole" ? undefined : slicing,
      );
      const isLikely = (path: string): boolean =>
        isSource(path) &&
        graph.needsCompiler(path) &&
        this.lacksResult(project, path) &&
        graph.extentOf(path) === extent;
      const likely = config.files.filter(isLikely);
      if (likely.length === 0) return program;
      if (extent !== "whole") program.add(graph.sliceFor(likely, undefined, (one) => filesOf(config).has(one)));
      // Each question to TypeScript 7 is a trip to another process.
      if ("native" in config.toolchain) program.reader.prefetch(likely.map((path) => program.source(path)));
      return program;
    });
  }
}
