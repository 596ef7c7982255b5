// TypeScript 5 and 6.
import { dirname } from "node:path";
import type ts from "typescript";
import { cached } from "../collections.js";
import { BuildError } from "../diagnostics.js";
import type { Texts } from "../disk/texts.js";
import { isDeclarationFile, normalize } from "../paths.js";
import type { Checker } from "./checker.js";
import { classicChecker, enumsOf } from "./classic-checker.js";
import { READING_FILES } from "./own-files.js";
import {
  DEFAULT_OPTIONS,
  optionsWithOnly,
  READING_OPTIONS,
  transpileOptions,
  type Overlay,
  type ParsedConfig,
  type Parser,
  type Session,
  type Toolchain,
} from "./toolchain.js";

/** The options that these flags set. As for `tsc`, their paths are relative to the working folder. */
function optionsOf(compiler: typeof ts, flags: string[]): ts.CompilerOptions {
  const { options } = compiler.parseCommandLine(flags);
  for (const name of ["outDir", "outFile", "rootDir", "declarationDir", "baseUrl", "tsBuildInfoFile"] as const) {
    if (options[name]) options[name] = normalize(options[name]);
  }
  if (options.typeRoots) options.typeRoots = options.typeRoots.map((root) => normalize(root));
  return options;
}

export function parseCommandLine(compiler: typeof ts, path: string, flags: string[]): ts.ParsedCommandLine {
  const refuse = (diagnostic: ts.Diagnostic): never => {
    throw new BuildError(`${path}: ${compiler.flattenDiagnosticMessageText(diagnostic.messageText, "\n")}`);
  };
  return compiler.getParsedCommandLineOfConfigFile(path, optionsOf(compiler, flags), {
    ...compiler.sys,
    onUnRecoverableConfigFileDiagnostic: refuse,
  })!;
}

export const classicParser = (compiler: typeof ts): Parser => ({
  enums: enumsOf(compiler),
  parse: (path, text) =>
    compiler.createSourceFile(
      path,
      text,
      { languageVersion: compiler.ScriptTarget.Latest, jsDocParsingMode: compiler.JSDocParsingMode.ParseNone },
      true,
    ),
});

/** A host that gives shadows. `reuse` offers a parsed file, which is taken if its text is right. */
export function shadowHost(
  compiler: typeof ts,
  options: ts.CompilerOptions,
  texts: Texts,
  shadows: Overlay,
  reuse: (path: string) => ts.SourceFile | undefined,
): ts.CompilerHost {
  const host = compiler.createCompilerHost(options);
  return {
    ...host,
    jsDocParsingMode: compiler.JSDocParsingMode.ParseForTypeInfo,
    fileExists: (path) => texts.holds(path) || host.fileExists(path),
    getSourceFile(path, version) {
      const text = shadows.find(path)?.text;
      if (text === undefined) return undefined;
      // For a second copy of a package, a program holds a stand-in, which it will not take back from a host.
      const offered = reuse(path) as (ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } }) | undefined;
      const known = offered?.redirectInfo?.unredirected ?? offered;
      return known?.text === text ? known : compiler.createSourceFile(path, text, version);
    },
  };
}

function readingOptions(compiler: typeof ts, { path, directory, options: given }: ParsedConfig): ts.CompilerOptions {
  const { ModuleKind, ModuleResolutionKind } = compiler;
  const own = path
    ? (given as ts.CompilerOptions)
    : compiler.convertCompilerOptionsFromJson(DEFAULT_OPTIONS, directory).options;
  // Version 5 would fall back to a resolution that cannot find packages, which a bundler's user never notices.
  const emitsEsModules =
    own.module === undefined
      ? (own.target ?? 0) > compiler.ScriptTarget.ES5
      : own.module >= ModuleKind.ES2015 && own.module <= ModuleKind.ESNext;
  const findsNoPackages = own.moduleResolution === undefined && emitsEsModules;
  return {
    ...own,
    ...READING_OPTIONS,
    plugins: [],
    ...(findsNoPackages && { moduleResolution: ModuleResolutionKind.Bundler }),
  };
}

function open(
  compiler: typeof ts,
  config: ParsedConfig,
  texts: Texts,
  shadows: Overlay,
  libraries: string[] | undefined,
  parsed: Map<string, ts.SourceFile>,
): Session {
  const fewer = libraries && compiler.convertCompilerOptionsFromJson(optionsWithOnly(libraries), "").options;
  const options = { ...readingOptions(compiler, config), ...fewer };
  // The compiler keeps with a source file the imports that the options for JSX add to it.
  const keyOf = (path: string): string => (isDeclarationFile(path) ? path : `${!libraries} ${path}`);
  const roots = [...config.files];
  const host = {
    ...shadowHost(compiler, options, texts, shadows, (path) => parsed.get(keyOf(path))),
    useSourceOfProjectReferenceRedirect: () => true,
  };
  let program: ts.Program | undefined;
  let checker: Checker | undefined;
  const create = (): ts.Program => {
    // The compiler wraps some of a host's methods in place, so each program gets a copy.
    program = compiler.createProgram({
      rootNames: [...roots, ...READING_FILES],
      options,
      host: { ...host },
      projectReferences: config.references.map((path) => ({ path })),
      ...(program && { oldProgram: program }),
    });
    for (const file of program.getSourceFiles()) parsed.set(keyOf(file.fileName), file);
    return program;
  };
  const current = (): Checker => {
    if (checker) return checker;
    shadows.notice(roots);
    const first = create();
    const isOutdated = shadows.notice(first.getSourceFiles().map(({ fileName }) => fileName));
    checker = classicChecker(compiler, isOutdated ? create() : first);
    return checker;
  };
  return {
    checker: current,
    invalidate(paths) {
      if (paths.some((path) => program?.getSourceFile(path))) checker = undefined;
    },
    include(paths) {
      for (const path of paths) roots.push(path);
      checker = undefined;
    },
    expect(paths) {
      if (shadows.notice(paths)) checker = undefined;
    },
    close() {},
  };
}

export function classicToolchain(compiler: typeof ts): Toolchain {
  // Parsed files outlive a session, so that opening a project again reads only what has changed.
  const parsed = new Map<string, Map<string, ts.SourceFile>>();
  return {
    ...classicParser(compiler),
    version: compiler.version,
    isAlive: () => true,
    syntaxErrorOfConfig(path) {
      const { error } = compiler.readConfigFile(path, compiler.sys.readFile);
      return error && compiler.flattenDiagnosticMessageText(error.messageText, "\n");
    },
    parseFlags(flags) {
      const { fileNames, errors } = compiler.parseCommandLine(flags);
      return {
        positionals: fileNames,
        errors: errors.map(({ messageText }) => compiler.flattenDiagnosticMessageText(messageText, "\n")),
      };
    },
    parseConfig(path, flags) {
      const { fileNames, options, projectReferences = [] } = parseCommandLine(compiler, path, flags);
      return {
        path,
        directory: dirname(path),
        files: fileNames,
        options,
        flags,
        references: projectReferences.map((reference) => compiler.resolveProjectReferencePath(reference)),
      };
    },
    open(config, texts, shadows, libraries) {
      const key = JSON.stringify([config.directory, config.options]);
      const files = cached(parsed, key, () => new Map<string, ts.SourceFile>());
      return open(compiler, config, texts, shadows, libraries, files);
    },
    transpile(code, extension, config, format) {
      const {
        outputText,
        sourceMapText,
        diagnostics = [],
      } = compiler.transpileModule(code, {
        fileName: `module${extension}`,
        reportDiagnostics: true,
        compilerOptions: { ...transpileOptions(compiler, config, format) },
      });
      const errors = diagnostics.flatMap(({ file, start = 0, messageText }) =>
        file ? { start, message: compiler.flattenDiagnosticMessageText(messageText, "\n") } : [],
      );
      return { code: outputText, map: sourceMapText!, errors };
    },
  };
}
