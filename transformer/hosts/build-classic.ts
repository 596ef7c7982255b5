// `inguard build` on TypeScript 5 and 6.
import type ts from "typescript";
import { parseCommandLine } from "../compiler/classic.js";
import { isError } from "../diagnostics.js";
import type { Options } from "../options.js";
import type { BuildResult } from "./build-result.js";
import { GuardedProgram } from "./program.js";
import { isUnimportedName } from "./survey.js";

export function buildClassic(compiler: typeof ts, configPath: string, options: Options): BuildResult {
  const parsed = parseCommandLine(compiler, configPath);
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
  const errors = compiler.getPreEmitDiagnostics(program).filter(isReal);
  const guarded = new GuardedProgram(compiler, program, options);
  const diagnostics = guarded.analyze(guarded.files).flatMap((analysis) => analysis.diagnostics);

  const withheld = !!compilerOptions.noEmitOnError && (errors.length > 0 || diagnostics.some(isError));
  compilerOptions.noEmitOnError = false;
  // A build-info file would tell a later `tsc` about a build that it did not do.
  const write: ts.WriteFileCallback = (path, text, bom) =>
    void (path.endsWith(".tsbuildinfo") || compiler.sys.writeFile(path, text, bom));
  const result =
    !withheld && !compilerOptions.noEmit
      ? program.emit(undefined, write, undefined, false, { before: [guarded.transformer] })
      : undefined;
  const host = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name: string) => name,
    getNewLine: () => "\n",
  };
  return {
    typeErrors: compiler
      .sortAndDeduplicateDiagnostics([...errors, ...(result?.diagnostics ?? [])])
      .map((error) => compiler.formatDiagnostic(error, host).trimEnd()),
    diagnostics,
    withheld,
    inputs: program.getSourceFiles().map(({ fileName }) => fileName),
  };
}
