// `inguard check`
import { analyze } from "../analyze.js";
import { isError } from "../diagnostics.js";
import { Texts } from "../disk/texts.js";
import { formatDiagnostic } from "../frame.js";
import { type Options } from "../options.js";
import { isSource } from "../paths.js";
import { loadConfig, readable, withReferences } from "../project/config.js";
import { Program } from "../project/program.js";
import type { Source } from "../read/source.js";
import { count } from "./build.js";

/** The user's files in a project and in those that it references, each once and with its own program. */
export function sourcesOf(configPath: string, overrides: Partial<Options>): [Program, Source[]][] {
  const texts = new Texts();
  const seen = new Set<string>();
  return readable(withReferences(loadConfig(configPath)))
    .filter(({ files }) => files.length > 0)
    .map((config) => {
      const program = new Program(config, texts, overrides);
      const { context } = program.reader;
      const paths = context.checker.files().filter((path) => isSource(path) && !seen.has(path));
      for (const path of paths) seen.add(path);
      return [program, paths.sort().map((path) => context.source(path)!)];
    });
}

export function check(configPath: string, overrides: Partial<Options>): number {
  const analyses = sourcesOf(configPath, overrides).flatMap(([{ reader }, sources]) => analyze(reader, sources, true));
  const diagnostics = analyses.flatMap((analysis) => analysis.diagnostics);
  for (const diagnostic of diagnostics) console.log(formatDiagnostic(diagnostic));
  const errors = diagnostics.filter(isError).length;
  console.log(
    `Found ${count(errors, "error")} and ${count(diagnostics.length - errors, "warning")} in ${count(analyses.length, "file")}.`,
  );
  return errors > 0 ? 1 : 0;
}
