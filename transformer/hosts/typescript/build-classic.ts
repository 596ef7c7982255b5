// `inguard build` on TypeScript 5 and 6.
import type ts from "typescript";
import { parseCommandLine } from "../../compiler/classic.js";
import { isError } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import type { Config } from "../../project/config.js";
import type { BuildResult } from "./build-result.js";
import { writeOutputs } from "./outputs.js";
import { GuardedProgram } from "./program.js";
import { isUnimportedName } from "./survey.js";

/** The errors that `tsc` would print: as it does, it stops after the first kind that has any. */
function typeErrorsOf(program: ts.Program, isReal: (error: ts.Diagnostic) => boolean): ts.Diagnostic[] {
  const { declaration, composite, noEmit, noEmitOnError } = program.getCompilerOptions();
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    // An emit gives these itself.
    () => ((declaration || composite) && (noEmit || noEmitOnError) ? program.getDeclarationDiagnostics() : []),
  ];
  const found = stages.reduce<ts.Diagnostic[]>(
    (errors, stage) => (errors.length > 0 ? errors : stage().filter(isReal)),
    [],
  );
  // To decide that nothing is written, `tsc` gathers every kind but the last.
  const others = noEmitOnError && !noEmit ? stages.slice(0, -1).flatMap((stage) => stage().filter(isReal)) : [];
  return [...found, ...others];
}

export function buildClassic(compiler: typeof ts, { path: configPath, flags }: Config, options: Options): BuildResult {
  const parsed = parseCommandLine(compiler, configPath!, flags);
  // A compiler that ts-patch has patched must not run the plugin a second time.
  const plugins = ((parsed.options.plugins ?? []) as { transform?: string }[]).filter(
    ({ transform }) => !transform?.includes("inguard"),
  );
  const compilerOptions = Object.assign(parsed.options, { plugins });
  const program = compiler.createProgram({
    rootNames: parsed.fileNames,
    options: compilerOptions,
    host: {
      ...compiler.createCompilerHost(compilerOptions),
      jsDocParsingMode: compiler.JSDocParsingMode.ParseForTypeErrors,
    },
    projectReferences: parsed.projectReferences ?? [],
    configFileParsingDiagnostics: compiler.getConfigFileParsingDiagnostics(parsed),
  });
  const isReal = ({ code, file, start = 0, length = 0 }: ts.Diagnostic): boolean =>
    !file || !isUnimportedName(code, file.fileName, file.text, start, start + length);
  const errors = typeErrorsOf(program, isReal);
  const guarded = new GuardedProgram(compiler, program, options);
  const diagnostics = guarded.analyze(guarded.files).flatMap((analysis) => analysis.diagnostics);

  const { noEmit, noEmitOnError } = compilerOptions;
  const isRefused = !!noEmitOnError && !noEmit && (errors.length > 0 || diagnostics.some(isError));
  compilerOptions.noEmitOnError = false;
  const outputs = new Map<string, string>();
  const keep: ts.WriteFileCallback = (path, text, bom) => void outputs.set(path, bom ? `\ufeff${text}` : text);
  const result =
    isRefused || noEmit
      ? undefined
      : program.emit(undefined, keep, undefined, false, { before: [guarded.transformer] });
  const inputs = program.getSourceFiles().map(({ fileName }) => fileName);
  const unwritten = writeOutputs(outputs, inputs);
  const host = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name: string) => name,
    getNewLine: () => "\n",
  };
  const all = [...program.getConfigFileParsingDiagnostics(), ...errors, ...(result?.diagnostics ?? [])];
  const typeErrors = compiler
    .sortAndDeduplicateDiagnostics(all)
    .map((error) => compiler.formatDiagnostic(error, host).trimEnd());
  return {
    typeErrors: [...unwritten, ...typeErrors],
    diagnostics,
    withheld: isRefused || !!result?.emitSkipped,
    inputs,
  };
}
