// Guards for a program that TypeScript 5 or 6 is about to emit.
import { dirname, relative } from "node:path";
import type ts from "typescript";
import type { FileResult } from "../../analyze.js";
import { applyToTree } from "../../apply/to-tree.js";
import { once } from "../../collections.js";
import type { Checker } from "../../compiler/checker.js";
import { classicChecker } from "../../compiler/classic-checker.js";
import { classicParser, shadowHost } from "../../compiler/classic.js";
import { READING_FILES } from "../../compiler/own-files.js";
import type { Parser } from "../../compiler/toolchain.js";
import { projectFoldersOf } from "../../disk/packages.js";
import { readText, Texts } from "../../disk/texts.js";
import { place, type Analysis } from "../../generate/placement.js";
import type { Options } from "../../options.js";
import { isSource, normalize } from "../../paths.js";
import { shadowsOf } from "../../project/shadows.js";
import { createContext } from "../../read/create-context.js";
import { Reader } from "../../read/reader.js";
import { Declarations } from "./declarations.js";
import { notEmitted } from "./outputs.js";
import { analyzeWith, type FileSelector } from "./file-selector.js";
import { projectName, SharedFiles } from "./shared-files.js";
import { declarationsLackingIn, chooseProgram, type HostProgram } from "./choose-program.js";

/** Not in TypeScript's public API, so each is used only where it is there. */
interface Internals {
  getCommonSourceDirectory?(): string;
  getResolvedModule?(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

/** A parser that gives the program's own trees where it can. */
function parserFor(compiler: typeof ts, program: ts.Program): Parser {
  const parser = classicParser(compiler);
  function parse(path: string, text: string): ts.SourceFile {
    const file = program.getSourceFile(path);
    if (file?.text !== text) return parser.parse(path, text);
    // A node learns its parent when the checker is made.
    program.getTypeChecker();
    return file;
  }
  return { ...parser, parse };
}

/** What a host has that takes a project's files from the disk. */
export interface WholeBuild {
  selector: FileSelector;
  /** It writes the files of shared helpers too. */
  sharesHelpers: boolean;
}

export class GuardedProgram {
  private readonly results = new Map<string, FileResult | undefined>();
  private readonly setting = once(() => this.makeSetting());
  private readonly reader = once(() => this.makeReader());
  private readonly declarations = once(() => this.makeDeclarations());
  private readonly shared = once(() => this.makeSharedFiles());

  constructor(
    private readonly compiler: typeof ts,
    private readonly program: ts.Program,
    readonly options: Options,
    private readonly whole?: WholeBuild,
  ) {}

  /** The program as it is inspected, and as its declarations are rewritten. */
  private makeSetting(): HostProgram & { parser: Parser } {
    const { compiler, program, options } = this;
    const texts = new Texts((path) => program.getSourceFile(path)?.text ?? readText(path));
    const compilerOptions = program.getCompilerOptions();
    const { configFilePath } = compilerOptions;
    const directory = typeof configFilePath === "string" ? dirname(configFilePath) : program.getCurrentDirectory();
    const config = { directory, files: [...program.getRootFileNames()], options: compilerOptions };
    const parser = parserFor(compiler, program);
    return {
      paths: program.getSourceFiles().map(({ fileName }) => fileName),
      checker: (): Checker => classicChecker(compiler, program),
      compilerOptions,
      version: compiler.version,
      texts,
      shadows: shadowsOf(config, options, texts, parser),
      folders: projectFoldersOf(directory, compilerOptions),
      parser,
    };
  }

  private makeReader(): Reader | undefined {
    const setting = this.setting();
    const { paths, shadows, folders } = setting;
    const found = chooseProgram(setting, this.options);
    if (found !== "second program") return found && new Reader(found, this.options);
    const added = declarationsLackingIn(setting);
    shadows.notice([...paths, ...added]);
    const second = classicChecker(this.compiler, this.shadowProgram(setting, added));
    return new Reader(createContext(second, shadows, ".js", folders), this.options);
  }

  private makeDeclarations(): Declarations {
    const { parser, shadows, folders, paths: inputs } = this.setting();
    const { declarationDir, incremental, composite, watch } = this.program.getCompilerOptions();
    const filesRead = (): readonly string[] => this.reader()?.context.checker.files() ?? inputs;
    return new Declarations({
      parser,
      shadows,
      folders,
      declarationDir,
      inputs,
      filesRead,
      standalone: this.options.standalone,
      isPartial: !!(incremental || composite || watch),
    });
  }

  /** What to write for one of the compiler's outputs: that file, and any that must go with it. */
  outputsFor(path: string, text: string, sources: readonly ts.SourceFile[] = []): Map<string, string> {
    return this.declarations().outputsFor(path, text, sources[0]?.fileName);
  }

  /** The files that are emitted and may have guards. */
  get files(): ts.SourceFile[] {
    return this.program.getSourceFiles().filter(({ fileName }) => isSource(fileName));
  }

  analyze(files: readonly ts.SourceFile[]): FileResult[] {
    const { results, program, whole } = this;
    const wanted = files.map(({ fileName }) => fileName).filter((path) => isSource(path) && !results.has(path));
    const found = whole
      ? whole.selector.resultsFor(wanted, (path) => program.getSourceFile(path)?.text, this.reader)
      : analyzeWith(wanted.length > 0 ? this.reader() : undefined, wanted);
    for (const path of wanted) results.set(path, undefined);
    for (const result of found) {
      if (this.isLinked(result) && !program.getCompilerOptions().noEmit) result.diagnostics.push(...notEmitted(result));
      results.set(result.path, result);
    }
    return files.flatMap(({ fileName }) => results.get(fileName) ?? []);
  }

  /** The files of shared helpers that go with the output. */
  sharedOutputs(): Map<string, string> {
    const { outDir } = this.program.getCompilerOptions();
    const folderOf = (path: string): string =>
      outDir
        ? normalize(outDir, relative((this.program as Internals).getCommonSourceDirectory!(), dirname(path)))
        : dirname(path);
    return this.shared()?.outputs(folderOf) ?? new Map();
  }

  private isLinked({ path }: FileResult): boolean {
    return this.program.isSourceFileFromExternalLibrary(this.program.getSourceFile(path)!);
  }

  private makeSharedFiles(): SharedFiles | undefined {
    const { compiler, program, options, whole } = this;
    const compilerOptions = program.getCompilerOptions();
    const { configFilePath, outDir, target = compiler.ScriptTarget.ES5, downlevelIteration = false } = compilerOptions;
    if (!whole?.sharesHelpers || typeof configFilePath !== "string" || !(program as Internals).getCommonSourceDirectory)
      return undefined;
    const lowered = { target, downlevelIteration, module: compiler.ModuleKind.ESNext };
    return new SharedFiles(
      this.analyze(this.files).filter((result) => !this.isLinked(result)),
      {
        project: projectName(configFilePath, outDir),
        compilerVersion: compiler.version,
        compilerOptions,
        options,
        lower: (code) => compiler.transpileModule(code, { compilerOptions: lowered }).outputText,
      },
    );
  }

  /** A file's edits, if it has any. */
  placed(file: ts.SourceFile): Analysis | undefined {
    const [result] = this.analyze([file]);
    return result?.edits.length ? (this.shared()?.place(result) ?? place(result)) : undefined;
  }

  readonly transformer: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
    const analysis = this.placed(file);
    return analysis ? applyToTree(this.compiler, context, file, analysis) : file;
  };

  /** A second program, which shares every file that has no shadow. */
  private shadowProgram({ texts, shadows }: HostProgram, added: string[]): ts.Program {
    const { compiler, program } = this;
    const options = { ...program.getCompilerOptions(), strictNullChecks: true, plugins: [] };
    const host = shadowHost(compiler, options, texts, shadows, (path) => program.getSourceFile(path));
    const { getResolvedModule } = program as Internals;
    const cache = compiler.createModuleResolutionCache(
      program.getCurrentDirectory(),
      host.getCanonicalFileName,
      options,
    );
    // The first program's answers save time, and are right for files that only its host can see.
    const resolveModuleNameLiterals: ts.CompilerHost["resolveModuleNameLiterals"] = (
      literals,
      path,
      reference,
      _,
      file,
    ) =>
      literals.map((literal) => {
        const mode = compiler.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
        const original = program.getSourceFile(path);
        return (
          (original && getResolvedModule?.(original, literal.text, mode)) ||
          compiler.resolveModuleName(literal.text, path, options, host, cache, reference, mode)
        );
      });
    return compiler.createProgram({
      rootNames: [...program.getRootFileNames(), ...added, ...READING_FILES],
      options,
      projectReferences: program.getProjectReferences() ?? [],
      host: {
        ...host,
        resolveModuleNameLiterals,
        fileExists: (path) => !!program.getSourceFile(path) || host.fileExists(path),
        getCurrentDirectory: () => program.getCurrentDirectory(),
      },
    });
  }
}
