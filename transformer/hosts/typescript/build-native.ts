// `inguard build` on TypeScript 7, which takes no transformers. Errors and declarations come from the
// user's own text, and the JavaScript of a guarded file from an overlay that has the guards written in.
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { analyze, type Analysis } from "../../analyze.js";
import { chainMaps, INLINE_MAP } from "../../apply/chain-maps.js";
import { applyToText, type Rewritten } from "../../apply/to-text.js";
import type { Checker } from "../../compiler/checker.js";
import type { NativeToolchain } from "../../compiler/native.js";
import { isNativeLibrary, nativeChecker } from "../../compiler/native-checker.js";
import { configWith, optionsOf } from "../../compiler/native-config.js";
import { isError } from "../../diagnostics.js";
import { Texts } from "../../disk/texts.js";
import type { Options } from "../../options.js";
import { isSource } from "../../paths.js";
import type { Config } from "../../project/config.js";
import { Project } from "../../project/project.js";
import { Reader } from "../../read/reader.js";
import type { BuildResult } from "./build-result.js";
import { notEmitted, writeOutputs } from "./outputs.js";
import { isUnimportedName, survey } from "./survey.js";

/** The errors that `tsc` would print: as it does, it stops after the first kind that has any. */
function typeErrorsOf(program: Sync.Program, isReal: (error: Sync.Diagnostic) => boolean): Sync.Diagnostic[] {
  const { declaration, composite, noEmit, noEmitOnError } = program.getCompilerOptions();
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    // An emit gives these itself.
    () => ((declaration || composite) && (noEmit || noEmitOnError) ? program.getDeclarationDiagnostics() : []),
  ];
  return stages.reduce<Sync.Diagnostic[]>((errors, stage) => (errors.length > 0 ? errors : stage().filter(isReal)), []);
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

/** Puts the guards into the outputs that the compiler has made, and adds none: it would emit even a file that `tsc` refuses to. */
function addGuards(
  { native }: NativeToolchain,
  snapshot: Sync.Snapshot,
  configPath: string,
  analyses: Analysis[],
  outputs: Map<string, string>,
): void {
  const rewritten = new Map(
    analyses.filter(({ edits }) => edits.length > 0).map((analysis) => [analysis.path, applyToText(analysis)]),
  );
  if (rewritten.size === 0) return;
  const overlay = snapshot.update({
    fileSystem: native.fs.createFileSystemLayer([...rewritten].map(([path, { code }]) => [path, code])),
    ensurePrograms: true,
  });
  const { outputFiles } = overlay.getConfiguredProject(configPath)!.program.getJavaScriptEmit([...rewritten.keys()]);
  for (const [path, { text, sourceFileName }] of outputFiles) {
    if (!outputs.has(path)) continue;
    const guarded = rewritten.get(sourceFileName!)!;
    const inline = (map: string): string =>
      Buffer.from(chain(Buffer.from(map, "base64").toString(), guarded)).toString("base64");
    outputs.set(path, path.endsWith(".map") ? chain(text, guarded) : text.replace(INLINE_MAP, inline));
  }
  overlay.dispose();
}

export function buildNative(toolchain: NativeToolchain, config: Config, options: Options): BuildResult {
  const { native, api, version } = toolchain;
  const configPath = config.path!;
  const overrides = optionsOf(api, config.flags);
  const layerWith = (changed: Record<string, unknown>): ReturnType<typeof native.fs.createFileSystemLayer> =>
    native.fs.createFileSystemLayer([[configPath, JSON.stringify(configWith(api, configPath, changed), null, 2)]]);
  const snapshot = api.createSnapshot({
    openProjects: [configPath],
    fileNotifications: { invalidateAll: true },
    ...(config.flags.length > 0 && { fileSystem: layerWith(overrides) }),
  });
  const own = snapshot.getConfiguredProject(configPath)!;
  const { program } = own;
  const texts = new Texts();
  const inputs = program.getSourceFileNames().filter((path) => !isNativeLibrary(path));
  let hasExcusedError = false;
  const errors = typeErrorsOf(program, ({ code, fileName, pos, end }) => {
    const isExcused = !!fileName && isUnimportedName(code, fileName, texts.find(fileName) ?? "", pos, end);
    hasExcusedError ||= isExcused;
    return !isExcused;
  });

  const project = new Project(config, texts, options);
  const { shadows } = project;
  const checker = (): Checker => nativeChecker(native, api, own);
  const found = survey({ paths: inputs, checker, compilerOptions: config.options, version, texts, shadows }, options);
  const reader = found === "second program" ? project.reader : found && new Reader(found, options);
  const others = new Set(config.references.flatMap((path) => toolchain.parseConfig(path, []).files));
  const analyses = reader
    ? analyze(
        reader,
        inputs.filter((path) => isSource(path) && !others.has(path)).map((path) => reader.context.source(path)!),
        true,
      )
    : [];
  const { noEmit, noEmitOnError } = program.getCompilerOptions();
  const isLinked = ({ path, edits }: Analysis): boolean =>
    edits.length > 0 && program.isSourceFileFromExternalLibrary(program.getSourceFile(path)!);
  const diagnostics = [
    ...analyses.flatMap((analysis) => analysis.diagnostics),
    ...(noEmit ? [] : analyses.filter(isLinked).flatMap(notEmitted)),
  ];

  const isRefused = !!noEmitOnError && !noEmit && (errors.length > 0 || diagnostics.some(isError));
  // An error that inguard has excused would still keep the compiler's output back.
  const emitting =
    hasExcusedError && noEmitOnError
      ? snapshot.update({ fileSystem: layerWith({ ...overrides, noEmitOnError: false }), ensurePrograms: true })
      : snapshot;
  const result = isRefused || noEmit ? undefined : emitting.getConfiguredProject(configPath)!.program.emitToString();
  const outputs = new Map([...(result?.outputFiles ?? [])].map(([path, { text }]): [string, string] => [path, text]));
  if (result) addGuards(toolchain, emitting, configPath, analyses, outputs);
  const unwritten = writeOutputs(outputs, inputs);

  const typeErrors = native.sync
    .sortAndDeduplicateDiagnostics([
      ...program.getConfigFileParsingDiagnostics(),
      ...errors,
      ...(result?.diagnostics ?? []),
    ])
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
