// `inguard build` on TypeScript 5 and 6.
import type ts from "typescript";
import { parseCommandLine } from "../../compiler/classic.js";
import { isError } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import type { Config } from "../../project/config.js";
import type { BuildResult } from "./build-result.js";
import { writeOutputs } from "./outputs.js";
import { GuardedProgram } from "./program.js";
import { FileSelector } from "./file-selector.js";
import { isUnimportedName } from "./choose-program.js";
import { firstErrors, stagesOf } from "./type-errors.js";

const isReal = ({ code, file, start = 0, length = 0 }: ts.Diagnostic): boolean =>
  !file || !isUnimportedName(code, file.fileName, file.text, start, start + length);

/** The errors that `tsc` would print. */
function typeErrorsOf(program: ts.Program): ts.Diagnostic[] {
  const { noEmit, noEmitOnError } = program.getCompilerOptions();
  const stages = stagesOf<ts.Diagnostic>(program, () => program.getOptionsDiagnostics());
  const found = firstErrors(stages, isReal);
  // To decide that nothing is written, `tsc` gathers every kind but the last.
  const others = noEmitOnError && !noEmit ? stages.slice(0, -1).flatMap((stage) => stage().filter(isReal)) : [];
  return [...found, ...others];
}

function programOf(compiler: typeof ts, { path, flags }: Config): ts.Program {
  const parsed = parseCommandLine(compiler, path!, flags);
  // A compiler that ts-patch has patched must not run the plugin a second time.
  const plugins = ((parsed.options.plugins ?? []) as { transform?: string }[]).filter(
    ({ transform }) => !transform?.includes("inguard"),
  );
  const options = Object.assign(parsed.options, { plugins });
  return compiler.createProgram({
    rootNames: parsed.fileNames,
    options,
    host: { ...compiler.createCompilerHost(options), jsDocParsingMode: compiler.JSDocParsingMode.ParseForTypeErrors },
    projectReferences: parsed.projectReferences ?? [],
    configFileParsingDiagnostics: compiler.getConfigFileParsingDiagnostics(parsed),
  });
}

const FORMAT_HOST: ts.FormatDiagnosticsHost = {
  getCurrentDirectory: () => process.cwd(),
  getCanonicalFileName: (name) => name,
  getNewLine: () => "\n",
};

export function buildClassic(compiler: typeof ts, config: Config, options: Options): BuildResult {
  const selector = new FileSelector(config.path!, options, config.flags);
  const program = programOf(compiler, config);
  const errors = typeErrorsOf(program);
  const guarded = new GuardedProgram(compiler, program, options, { selector, sharesHelpers: true });
  const diagnostics = guarded.analyze(guarded.files).flatMap((analysis) => analysis.diagnostics);

  const { noEmit, noEmitOnError } = program.getCompilerOptions();
  const isRefused = !!noEmitOnError && !noEmit && (errors.length > 0 || diagnostics.some(isError));
  // An error that inguard has suppressed would still keep the compiler's output back.
  program.getCompilerOptions().noEmitOnError = false;
  const outputs = new Map<string, string>();
  const keep: ts.WriteFileCallback = (path, text, bom, _, sources) => {
    for (const [file, code] of guarded.outputsFor(path, text, sources)) outputs.set(file, bom ? `\ufeff${code}` : code);
  };
  const emit = (): ts.EmitResult => program.emit(undefined, keep, undefined, false, { before: [guarded.transformer] });
  const result = isRefused || noEmit ? undefined : emit();
  if (result) for (const [path, text] of guarded.sharedOutputs()) outputs.set(path, text);
  const inputs = program.getSourceFiles().map(({ fileName }) => fileName);
  const unwritten = writeOutputs(outputs, inputs);

  const all = [...program.getConfigFileParsingDiagnostics(), ...errors, ...(result?.diagnostics ?? [])];
  const typeErrors = compiler
    .sortAndDeduplicateDiagnostics(all)
    .map((error) => compiler.formatDiagnostic(error, FORMAT_HOST).trimEnd());
  return {
    typeErrors: [...unwritten, ...typeErrors],
    diagnostics,
    withheld: isRefused || !!result?.emitSkipped,
    inputs,
  };
}
