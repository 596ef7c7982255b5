// `inguard build` on TypeScript 7, which takes no transformers. Errors and declarations come from the
// user's own text, and the JavaScript of a guarded file from an overlay that has the guards written in.
import type * as Sync from "typescript-7/sync";
import { dirname } from "node:path";
import type { FileResult } from "../../analyze.js";
import { chainMaps, INLINE_MAP } from "../../apply/chain-maps.js";
import { isCoverageOn } from "../../apply/coverage.js";
import { applyToText, type Rewritten } from "../../apply/to-text.js";
import type { Checker } from "../../compiler/checker.js";
import { isNativeLibrary, nativeChecker } from "../../compiler/native-checker.js";
import { configWith, optionsOf } from "../../compiler/native-config.js";
import type { NativeToolchain } from "../../compiler/native.js";
import { BuildError, isError, type Diagnostic } from "../../diagnostics.js";
import { Texts } from "../../disk/texts.js";
import { errorMakerFile, type Options } from "../../options.js";
import { isSource } from "../../paths.js";
import type { Config } from "../../project/config.js";
import { Program } from "../../project/program.js";
import { Reader } from "../../read/reader.js";
import type { BuildResult } from "./build-result.js";
import { Declarations } from "./declarations.js";
import { notEmitted, writeOutputs } from "./outputs.js";
import { FileSelector } from "./file-selector.js";
import { projectName, SharedFiles } from "./shared-files.js";
import { declarationsLackingIn, isUnimportedName, chooseProgram } from "./choose-program.js";
import { firstErrors, stagesOf } from "./type-errors.js";

type Layer = ReturnType<NativeToolchain["native"]["fs"]["createFileSystemLayer"]>;

/** The errors that `tsc` would print, less those that inguard suppresses. */
function typeErrorsOf(program: Sync.Program, texts: Texts): { errors: Sync.Diagnostic[]; hasSuppressed: boolean } {
  let hasSuppressed = false;
  const isReal = ({ code, fileName, pos, end }: Sync.Diagnostic): boolean => {
    const isSuppressed = !!fileName && isUnimportedName(code, fileName, texts.find(fileName) ?? "", pos, end);
    if (isSuppressed) hasSuppressed = true;
    return !isSuppressed;
  };
  const errors = firstErrors(
    stagesOf<Sync.Diagnostic>(program, () => program.getProgramDiagnostics()),
    isReal,
  );
  return { errors, hasSuppressed };
}

/** A map from the output to the guarded text, carried on to the user's own. */
function chain(emitted: string, rewritten: Rewritten): string {
  const outer = JSON.parse(emitted) as { sourcesContent?: string[] };
  const inner = rewritten.map();
  const { mappings, names } = chainMaps([{ ...outer, sourceRoot: "" }, inner]);
  return JSON.stringify({
    ...outer,
    names,
    mappings,
    ...(outer.sourcesContent && { sourcesContent: inner.sourcesContent }),
  });
}

interface Output {
  path: string;
  text: string;
  source: string;
}

const outputsIn = ({ outputFiles }: Sync.EmitOutput): Output[] =>
  [...outputFiles].map(([path, { text, sourceFileName }]) => ({ path, text, source: sourceFileName! }));

/** The compiler's JavaScript and source maps for these guarded texts. */
function emitGuarded(
  { native }: NativeToolchain,
  snapshot: Sync.Snapshot,
  configPath: string,
  rewritten: Map<string, Rewritten>,
): Output[] {
  const overlay = snapshot.update({
    fileSystem: native.fs.createFileSystemLayer([...rewritten].map(([path, { code }]) => [path, code])),
    ensurePrograms: true,
  });
  const emitted = outputsIn(overlay.getConfiguredProject(configPath)!.program.getJavaScriptEmit([...rewritten.keys()]));
  overlay.dispose();
  return emitted.map(({ path, text, source }) => {
    const guarded = rewritten.get(source)!;
    const inline = (map: string): string =>
      Buffer.from(chain(Buffer.from(map, "base64").toString(), guarded)).toString("base64");
    return { path, source, text: path.endsWith(".map") ? chain(text, guarded) : text.replace(INLINE_MAP, inline) };
  });
}

/** The plain outputs with the guards put in. It adds none for a source: the compiler would emit even a file that `tsc` refuses to. */
function withGuards(
  plain: Output[],
  analyses: FileResult[],
  shared: SharedFiles,
  selector: FileSelector,
  emit: (rewritten: Map<string, Rewritten>) => Output[],
): Map<string, string> {
  const outputs = new Map(plain.map(({ path, text }) => [path, text]));
  const placed = new Map(analyses.filter(({ edits }) => edits.length > 0).map((one) => [one.path, shared.place(one)]));
  if (placed.size === 0) return outputs;
  // What other files do to a file's JavaScript, as a `const enum` does, shows in its plain output too.
  const key = JSON.stringify([[...placed.values()], plain.filter(({ source }) => placed.has(source)), isCoverageOn()]);
  const guarded = selector.remember("emit", key, () =>
    emit(new Map([...placed].map(([path, analysis]) => [path, applyToText(analysis)]))),
  );
  const folders = new Map<string, string>();
  for (const { path, text, source } of guarded.filter((one) => outputs.has(one.path))) {
    folders.set(source, dirname(path));
    outputs.set(path, text);
  }
  for (const [path, text] of shared.outputs((source) => folders.get(source))) outputs.set(path, text);
  return outputs;
}

/** A layer of the file system in which the config has these options too. */
function layerWith({ native, api }: NativeToolchain, configPath: string, options: Record<string, unknown>): Layer {
  return native.fs.createFileSystemLayer([[configPath, JSON.stringify(configWith(api, configPath, options), null, 2)]]);
}

/** Analyses those of the inputs that are the project's own, and not those of a project that it references. */
function analyzeInputs(
  toolchain: NativeToolchain,
  project: Program,
  opened: Sync.Project,
  inputs: string[],
  selector: FileSelector,
): FileResult[] {
  const { native, api, version } = toolchain;
  const { config, texts, shadows, options, folders } = project;
  function makeReader(): Reader | undefined {
    const checker = (): Checker => nativeChecker(native, api, opened);
    const found = chooseProgram(
      { paths: inputs, checker, compilerOptions: config.options, version, texts, shadows, folders },
      options,
    );
    return found === "second program" ? project.reader : found && new Reader(found, options);
  }
  const referenced = new Set(config.references.flatMap((path) => toolchain.parseConfig(path, []).files));
  const own = inputs.filter((path) => isSource(path) && !referenced.has(path));
  return selector.resultsFor(own, (path) => texts.find(path), makeReader);
}

const isLinked = (program: Sync.Program, { path, edits }: FileResult): boolean =>
  edits.length > 0 && program.isSourceFileFromExternalLibrary(program.getSourceFile(path)!);

function sharedFilesOf(
  { native, api, version }: NativeToolchain,
  program: Sync.Program,
  project: Program,
  results: FileResult[],
): SharedFiles {
  const compilerOptions = program.getCompilerOptions();
  const lowered = { target: compilerOptions.target!, module: native.sync.ModuleKind.ESNext };
  return new SharedFiles(
    results.filter((result) => result.layout && !isLinked(program, result)),
    {
      project: projectName(project.config.path!, compilerOptions.outDir),
      compilerVersion: version,
      compilerOptions,
      options: project.options,
      lower: (code) => api.transpileModule(code, { fileName: "shared.ts", compilerOptions: lowered }).outputText,
    },
  );
}

function declarationsOf(
  parser: NativeToolchain,
  program: Sync.Program,
  project: Program,
  inputs: string[],
): Declarations {
  const { shadows, folders, options } = project;
  const { declarationDir } = program.getCompilerOptions();
  const filesRead = (): readonly string[] =>
    declarationsLackingIn({ paths: inputs, folders }).length > 0 ? project.reader.context.checker.files() : inputs;
  return new Declarations({
    parser,
    shadows,
    folders,
    declarationDir,
    inputs,
    filesRead,
    standalone: options.standalone,
    isPartial: false,
  });
}

function diagnosticsOf(program: Sync.Program, analyses: FileResult[]): Diagnostic[] {
  const unemitted = program.getCompilerOptions().noEmit
    ? []
    : analyses.filter((one) => isLinked(program, one)).flatMap(notEmitted);
  return [...analyses.flatMap(({ diagnostics }) => diagnostics), ...unemitted];
}

export function buildNative(toolchain: NativeToolchain, config: Config, options: Options): BuildResult {
  const { native, api } = toolchain;
  const configPath = config.path!;
  const selector = new FileSelector(configPath, options, config.flags);
  const overrides = optionsOf(api, config.flags);
  const snapshot = api.createSnapshot({
    openProjects: [configPath],
    fileNotifications: { invalidateAll: true },
    ...(config.flags.length > 0 && { fileSystem: layerWith(toolchain, configPath, overrides) }),
  });
  const opened = snapshot.getConfiguredProject(configPath)!;
  const { program } = opened;
  const texts = new Texts();
  const inputs = program.getSourceFileNames().filter((path) => !isNativeLibrary(path));
  const { errors, hasSuppressed } = typeErrorsOf(program, texts);
  const project = new Program(config, texts, options);
  const analyses = analyzeInputs(toolchain, project, opened, inputs, selector);
  const diagnostics = diagnosticsOf(program, analyses);
  const maker = options.makeError && errorMakerFile(config.directory, options.makeError);
  // The program that guards are read from has this file in any case, but only the compiler's own is emitted.
  if (maker && !inputs.some((path) => path === maker) && analyses.some(({ edits }) => edits.length > 0))
    throw new BuildError(
      `inguard(bad-option): "makeError" names ${options.makeError}, but that file is not in the project.`,
    );

  const { noEmit, noEmitOnError } = program.getCompilerOptions();
  const isRefused = !!noEmitOnError && !noEmit && (errors.length > 0 || diagnostics.some(isError));
  // An error that inguard has suppressed would still keep the compiler's output back.
  const lenient = { ...overrides, noEmitOnError: false };
  const emitting =
    hasSuppressed && noEmitOnError
      ? snapshot.update({ fileSystem: layerWith(toolchain, configPath, lenient), ensurePrograms: true })
      : snapshot;
  const result = isRefused || noEmit ? undefined : emitting.getConfiguredProject(configPath)!.program.emitToString();
  const outputs = result
    ? withGuards(
        outputsIn(result),
        analyses,
        sharedFilesOf(toolchain, program, project, analyses),
        selector,
        (rewritten) => emitGuarded(toolchain, emitting, configPath, rewritten),
      )
    : new Map<string, string>();
  const declarations = declarationsOf(toolchain, program, project, inputs);
  for (const { path, source } of result ? outputsIn(result) : [])
    for (const [file, text] of declarations.outputsFor(path, outputs.get(path)!, source)) outputs.set(file, text);
  const unwritten = writeOutputs(outputs, inputs);

  const all = [...program.getConfigFileParsingDiagnostics(), ...errors, ...(result?.diagnostics ?? [])];
  const typeErrors = native.sync
    .sortAndDeduplicateDiagnostics(all)
    .map((error) => native.sync.formatDiagnostics([error], api).trimEnd());
  project.close();
  for (const one of new Set([emitting, snapshot])) one.dispose();
  return {
    typeErrors: [...unwritten, ...typeErrors],
    diagnostics,
    withheld: isRefused || !!result?.emitSkipped,
    inputs,
  };
}
