// `inguard build` on TypeScript 7, which takes no transformers. Errors and declarations come from the
// user's own text, and the JavaScript of a guarded file from an overlay that has the guards written in.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { analyze, type Analysis } from "../analyze.js";
import type { Checker } from "../compiler/checker.js";
import { isNativeLibrary, nativeChecker } from "../compiler/native-checker.js";
import type { NativeToolchain } from "../compiler/native.js";
import { isError } from "../diagnostics.js";
import type { Options } from "../options.js";
import { isSource } from "../paths.js";
import type { Config } from "../project/config.js";
import { Project } from "../project/project.js";
import { Texts } from "../project/texts.js";
import { Reader } from "../read/reader.js";
import { applyToText, type Rewritten } from "./apply-to-text.js";
import type { BuildResult } from "./build-result.js";
import { chainMaps } from "./chain-maps.js";
import { isUnimportedName, survey } from "./survey.js";

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)\S+(?=\s*$)/;

/** The errors that `tsc` would print: as it does, it stops after the first kind that has any. */
function typeErrorsOf(program: Sync.Program): Sync.Diagnostic[] {
  const { declaration, composite } = program.getCompilerOptions();
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    () => (declaration || composite ? program.getDeclarationDiagnostics() : []),
  ];
  return [
    ...program.getConfigFileParsingDiagnostics(),
    ...stages.reduce<readonly Sync.Diagnostic[]>((found, stage) => (found[0] ? found : stage()), []),
  ];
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

function emit({ native }: NativeToolchain, snapshot: Sync.Snapshot, configPath: string, analyses: Analysis[]): void {
  const { program } = snapshot.getConfiguredProject(configPath)!;
  const outputs = new Map(
    [...program.emitToString().outputFiles].map(([path, { text }]): [string, string] => [path, text]),
  );
  const rewritten = new Map(
    analyses.filter(({ edits }) => edits[0]).map((analysis) => [analysis.path, applyToText(analysis)]),
  );
  if (rewritten.size > 0 && !program.getCompilerOptions().emitDeclarationOnly) {
    const overlay = snapshot.update({
      fileSystem: native.fs.createFileSystemLayer([...rewritten].map(([path, { code }]) => [path, code])),
      ensurePrograms: true,
    });
    for (const [path, { text, sourceFileName }] of overlay
      .getConfiguredProject(configPath)!
      .program.getJavaScriptEmit([...rewritten.keys()]).outputFiles) {
      const guarded = rewritten.get(sourceFileName!)!;
      const inline = (map: string): string =>
        Buffer.from(chain(Buffer.from(map, "base64").toString(), guarded)).toString("base64");
      outputs.set(path, path.endsWith(".map") ? chain(text, guarded) : text.replace(INLINE_MAP, inline));
    }
    overlay.dispose();
  }
  for (const folder of new Set([...outputs.keys()].map(dirname))) mkdirSync(folder, { recursive: true });
  for (const [path, text] of outputs) if (!path.endsWith(".tsbuildinfo")) writeFileSync(path, text);
}

export function buildNative(toolchain: NativeToolchain, config: Config, options: Options): BuildResult {
  const { native, api, version } = toolchain;
  const configPath = config.path!;
  const snapshot = api.createSnapshot({ openProjects: [configPath], fileNotifications: { invalidateAll: true } });
  const own = snapshot.getConfiguredProject(configPath)!;
  const { program } = own;
  const texts = new Texts();
  const inputs = program.getSourceFileNames().filter((path) => !isNativeLibrary(path));
  const errors = typeErrorsOf(program).filter(
    ({ code, fileName, pos, end }) =>
      !fileName || !isUnimportedName(code, fileName, texts.find(fileName) ?? "", pos, end),
  );

  const project = new Project(config, texts, options);
  const { shadows } = project;
  const checker = (): Checker => nativeChecker(native, api, own);
  const found = survey({ paths: inputs, checker, compilerOptions: config.options, version, texts, shadows }, options);
  const reader = found === "second program" ? project.reader : found && new Reader(found, options);
  const others = new Set(config.references.flatMap((path) => toolchain.parseConfig(path).files));
  const analyses = reader
    ? analyze(
        reader,
        inputs.filter((path) => isSource(path) && !others.has(path)).map((path) => reader.context.source(path)!),
        true,
      )
    : [];
  const diagnostics = analyses.flatMap((analysis) => analysis.diagnostics);

  const { noEmit, noEmitOnError } = program.getCompilerOptions();
  const withheld = !!noEmitOnError && (errors.length > 0 || diagnostics.some(isError));
  if (!withheld && !noEmit) emit(toolchain, snapshot, configPath, analyses);
  const typeErrors = native.sync
    .sortAndDeduplicateDiagnostics(errors)
    .map((error) => native.sync.formatDiagnostics([error], api).trimEnd());
  project.close();
  snapshot.dispose();
  return { typeErrors, diagnostics, withheld, inputs };
}
