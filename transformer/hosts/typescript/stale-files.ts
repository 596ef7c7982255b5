// In watch and incremental builds, the compiler emits a file again only if a direct import's declarations have
// changed. A guard also goes stale through re-exports, comments and `isolatedModules`.
import { statSync } from "node:fs";
import type ts from "typescript";
import { cached } from "../../collections.js";
import { readText } from "../../disk/texts.js";
import { isJavaScript } from "../../paths.js";
import type { GuardedProgram } from "./program.js";

export function reusesOutput(options: ts.CompilerOptions): boolean {
  const emitsEachFile = !options.noEmit && !options.emitDeclarationOnly && !options.outFile;
  return emitsEachFile && !!(options.watch || options.incremental || options.composite);
}

/** The files whose output is older than something that their guards depend on. */
export function staleFiles(compiler: typeof ts, program: ts.Program, guarded: GuardedProgram): ts.SourceFile[] {
  const options = program.getCompilerOptions();
  if (!reusesOutput(options)) return [];
  const times = new Map<string, number>();
  const timeOf = (path: string): number =>
    cached(times, path, () => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? NaN);
  const commandLine = { options, fileNames: guarded.files.map(({ fileName }) => fileName), errors: [] };
  const ignoresCase = !compiler.sys.useCaseSensitiveFileNames;
  return guarded.files.filter((file) => {
    const output = compiler.getOutputFileNames(commandLine, file.fileName, ignoresCase).find(isJavaScript);
    if (!output || Number.isNaN(timeOf(output))) return false;
    const dependencies = guarded.dependenciesOf(file);
    if (dependencies && !dependencies.some((path) => timeOf(path) >= timeOf(output))) return false;
    const matters = guarded.analyze([file]).some(({ edits, diagnostics }) => edits.length + diagnostics.length > 0);
    // A file that has no guards now may have had some before.
    // A plain guard leaves no sign of itself.
    return matters || guarded.options.errors === "plain" || !!readText(output)?.includes("_inguard");
  });
}
