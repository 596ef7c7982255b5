// Guards for a program that TypeScript 5 or 6 is about to emit.
import { dirname } from "node:path";
import type ts from "typescript";
import { analyze, type Analysis } from "../../analyze.js";
import { applyToTree } from "../../apply/to-tree.js";
import type { Checker } from "../../compiler/checker.js";
import { classicChecker } from "../../compiler/classic-checker.js";
import { classicParser, shadowHost } from "../../compiler/classic.js";
import { READING_FILES } from "../../compiler/own-files.js";
import type { Parser } from "../../compiler/toolchain.js";
import { Texts } from "../../disk/texts.js";
import type { Options } from "../../options.js";
import { isSource } from "../../paths.js";
import { shadowsOf } from "../../project/shadows.js";
import { Context } from "../../read/context.js";
import { dependenciesOf } from "../../read/dependencies.js";
import { Reader } from "../../read/reader.js";
import type { Shadows } from "../../read/shadow/shadows.js";
import { notEmitted } from "./outputs.js";
import { survey } from "./survey.js";

/** Not in TypeScript's public API, so it is used only where it is there. */
interface Resolving {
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

export class GuardedProgram {
  private readonly analyses = new Map<string, Analysis>();
  private readonly reader: Reader | undefined;

  constructor(
    private readonly compiler: typeof ts,
    private readonly program: ts.Program,
    options: Options,
  ) {
    const texts = new Texts((path) => program.getSourceFile(path)?.text);
    const compilerOptions = program.getCompilerOptions();
    const { configFilePath } = compilerOptions;
    const directory = typeof configFilePath === "string" ? dirname(configFilePath) : program.getCurrentDirectory();
    const config = { directory, files: [...program.getRootFileNames()], options: compilerOptions };
    const shadows = shadowsOf(config, options, texts, parserFor(compiler, program));
    const paths = program.getSourceFiles().map(({ fileName }) => fileName);
    const checker = (): Checker => classicChecker(compiler, program);
    const found = survey({ paths, checker, compilerOptions, version: compiler.version, texts, shadows }, options);
    if (found === "second program") {
      shadows.notice(paths);
      const second = classicChecker(compiler, this.shadowProgram(texts, shadows));
      this.reader = new Reader(new Context(second, shadows, ".js"), options);
    } else if (found) this.reader = new Reader(found, options);
  }

  /** The files that are emitted and may have guards. */
  get files(): ts.SourceFile[] {
    return this.program.getSourceFiles().filter(({ fileName }) => isSource(fileName));
  }

  analyze(files: readonly ts.SourceFile[]): Analysis[] {
    const { reader, analyses, program } = this;
    if (!reader) return [];
    const wanted = files
      .filter(({ fileName }) => isSource(fileName) && !analyses.has(fileName))
      .flatMap(({ fileName }) => reader.context.source(fileName) ?? []);
    for (const analysis of analyze(reader, wanted, true)) {
      const isLinked = program.isSourceFileFromExternalLibrary(program.getSourceFile(analysis.path)!);
      if (isLinked && !program.getCompilerOptions().noEmit) analysis.diagnostics.push(...notEmitted(analysis));
      analyses.set(analysis.path, analysis);
    }
    return files.flatMap(({ fileName }) => analyses.get(fileName) ?? []);
  }

  /** The files that can change a file's guards. */
  dependenciesOf({ fileName }: ts.SourceFile): string[] | undefined {
    const { configFilePath } = this.program.getCompilerOptions();
    const configs = typeof configFilePath === "string" ? [configFilePath] : [];
    const source = this.reader?.context.source(fileName);
    return source && [...dependenciesOf(this.reader!.context, source).files, ...configs];
  }

  readonly transformer: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
    const [analysis] = this.analyze([file]);
    return analysis && analysis.edits.length > 0 ? applyToTree(this.compiler, context, file, analysis) : file;
  };

  /** A second program, which shares every file that has no shadow. */
  private shadowProgram(texts: Texts, shadows: Shadows): ts.Program {
    const { compiler, program } = this;
    const options = { ...program.getCompilerOptions(), strictNullChecks: true, plugins: [] };
    const host = shadowHost(compiler, options, texts, shadows, (path) => program.getSourceFile(path));
    const { getResolvedModule } = program as Resolving;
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
      rootNames: [...program.getRootFileNames(), ...READING_FILES],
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
