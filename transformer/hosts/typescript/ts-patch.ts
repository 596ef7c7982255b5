// The host for `plugins` in tsconfig.json.
import { statSync } from "node:fs";
import type ts from "typescript";
import type { Analysis } from "../../analyze.js";
import { cached } from "../../collections.js";
import { installedToolchain } from "../../compiler/installed.js";
import { BuildError, CATALOGUE, isError, type Diagnostic } from "../../diagnostics.js";
import { readText } from "../../disk/texts.js";
import { formatDiagnostic } from "../../frame.js";
import { resolveOptions } from "../../options.js";
import { GuardedProgram } from "./program.js";
import { isUnimportedName } from "./survey.js";

/** What ts-patch passes to a plugin. */
export interface Extras {
  ts?: typeof ts;
  library?: string;
  diagnostics?: readonly ts.Diagnostic[];
  addDiagnostic?(diagnostic: ts.Diagnostic): unknown;
  removeDiagnostic?(index: number): void;
}

type Emit = (
  target?: ts.SourceFile,
  write?: ts.WriteFileCallback,
  token?: ts.CancellationToken,
  onlyTypes?: unknown,
  transformers?: ts.CustomTransformers,
  ...rest: unknown[]
) => ts.EmitResult;
/** ts-patch keeps the compiler's own `emit` here, and calls it once it has set the plugins up. */
type Patched = ts.Program & { originalEmit?: Emit };

const transformers = new WeakMap<ts.Program, ts.TransformerFactory<ts.SourceFile>>();

function toCompilerDiagnostic(
  compiler: typeof ts,
  program: ts.Program,
  { file, start, end, code, message }: Diagnostic,
): ts.Diagnostic {
  return {
    file: program.getSourceFile(file),
    start,
    length: end - start,
    category: compiler.DiagnosticCategory.Error,
    code: CATALOGUE[code][0],
    messageText: `inguard(${code}): ${message}`,
  };
}

/**
 * In watch and incremental builds, the compiler emits a file again only if a direct import's
 * declarations have changed. A guard also goes stale through re-exports, comments and `isolatedModules`.
 */
function staleFiles(compiler: typeof ts, program: ts.Program, guarded: GuardedProgram): ts.SourceFile[] {
  const options = program.getCompilerOptions();
  if (
    !(options.watch || options.incremental || options.composite) ||
    options.noEmit ||
    options.emitDeclarationOnly ||
    options.outFile
  )
    return [];
  const times = new Map<string, number>();
  const timeOf = (path: string): number =>
    cached(times, path, () => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? NaN);
  const commandLine = { options, fileNames: guarded.files.map(({ fileName }) => fileName), errors: [] };
  return guarded.files.filter((file) => {
    const output = compiler
      .getOutputFileNames(commandLine, file.fileName, !compiler.sys.useCaseSensitiveFileNames)
      .find((name) => /\.[cm]?jsx?$/.test(name));
    if (!output || Number.isNaN(timeOf(output))) return false;
    const dependencies = guarded.dependenciesOf(file);
    if (dependencies && !dependencies.some((path) => timeOf(path) >= timeOf(output))) return false;
    return (
      guarded.analyze([file]).some(({ edits, diagnostics }) => edits[0] ?? diagnostics[0]) ||
      /_inguard/.test(readText(output) ?? "")
    );
  });
}

function create(program: Patched, entry: object, extras: Extras): ts.TransformerFactory<ts.SourceFile> {
  const compiler = extras.ts ?? (installedToolchain(program.getCurrentDirectory()) as { classic: typeof ts }).classic;
  const emit = program.originalEmit;
  let guarded: GuardedProgram;
  try {
    guarded = new GuardedProgram(compiler, program, resolveOptions(entry));
  } catch (error) {
    if (!(error instanceof BuildError) || !emit) throw error;
    const diagnostic = {
      file: undefined,
      start: undefined,
      length: undefined,
      category: compiler.DiagnosticCategory.Error,
      code: CATALOGUE["bad-option"][0],
      messageText: error.message,
    };
    program.originalEmit = () => ({ emitSkipped: true, diagnostics: [diagnostic] });
    return () => (file) => file;
  }

  // `tsc` fails on any diagnostic, whatever its category, so warnings are printed here instead.
  const printed = new Set<Diagnostic>();
  const print = (diagnostics: Diagnostic[]): void => {
    for (const diagnostic of diagnostics.filter((one) => !printed.has(one)))
      console[extras.library === "tsc" ? "log" : "warn"](formatDiagnostic(diagnostic));
    for (const diagnostic of diagnostics) printed.add(diagnostic);
  };
  const errorsOf = (analyses: Analysis[]): Diagnostic[] => {
    const diagnostics = analyses.flatMap((analysis) => analysis.diagnostics);
    print(diagnostics.filter((diagnostic) => !isError(diagnostic)));
    return diagnostics.filter(isError);
  };
  const convert = (diagnostic: Diagnostic): ts.Diagnostic => toCompilerDiagnostic(compiler, program, diagnostic);

  // Only `tsc` is known to show the diagnostics of an emit. With any other caller, errors are handed over or thrown.
  if (!emit || extras.library !== "tsc") {
    return (context) => (file) => {
      const errors = errorsOf(guarded.analyze([file]));
      const fatal = emit ? errors.filter(({ code }) => code !== "bad-constant") : extras.addDiagnostic ? [] : errors;
      if (fatal.length > 0) throw new BuildError(fatal.map(formatDiagnostic).join("\n"));
      for (const error of errors) extras.addDiagnostic?.(convert(error));
      return guarded.transformer(context)(file);
    };
  }

  let isFirst = true;
  program.originalEmit = (target, write, token, onlyTypes, custom, ...rest) => {
    if (onlyTypes) return emit(target, write, token, onlyTypes, custom, ...rest);
    const stale = target && isFirst ? staleFiles(compiler, program, guarded).filter((file) => file !== target) : [];
    isFirst = false;
    for (const file of stale) {
      // The compiler would keep these errors under the wrong file, so they are printed.
      const errors = errorsOf(guarded.analyze([file]));
      print(errors);
      if (errors.length > 0 && !program.getCompilerOptions().watch)
        process.once("exit", () => (process.exitCode ||= 2));
      if (errors.length === 0)
        emit(
          file,
          (path, text, bom) => /\.[cm]?jsx?(\.map)?$/.test(path) && compiler.sys.writeFile(path, text, bom),
          token,
          undefined,
          custom,
        );
    }
    const errors = errorsOf(guarded.analyze(target ? [target] : guarded.files)).map(convert);
    if (errors.length > 0 && program.getCompilerOptions().noEmitOnError)
      return { emitSkipped: true, diagnostics: errors };
    const result = emit(target, write, token, onlyTypes, custom, ...rest);
    return { ...result, diagnostics: [...result.diagnostics, ...errors] };
  };
  return guarded.transformer;
}

export function transformer(
  program: ts.Program,
  entry: object = {},
  extras: Extras = {},
): ts.TransformerFactory<ts.SourceFile> {
  for (const [index, { code, file, start = 0, length = 0 }] of [...(extras.diagnostics ?? []).entries()].reverse()) {
    if (file && isUnimportedName(code, file.fileName, file.text, start, start + length))
      extras.removeDiagnostic?.(index);
  }
  return cached(transformers, program, () => create(program, entry, extras));
}
