// Writing a build's files.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { FileResult } from "../../analyze.js";
import type { Diagnostic } from "../../diagnostics.js";
import { isDeclarationFile, isInstalled, withoutLinks } from "../../paths.js";

/** The name of a file of shared helpers tells its project by the first half of its digest, and its contents by the second. */
function deleteEarlierVersions(path: string): void {
  const [, start, end] = /^(_inguard-(?:runtime-)?[\da-f]{8})[\da-f]{8}(\.[cm]?js)$/.exec(basename(path)) ?? [];
  for (const name of start ? readdirSync(dirname(path)) : [])
    if (name.startsWith(start!) && name.endsWith(end!) && name !== basename(path)) rmSync(`${dirname(path)}/${name}`);
}

/** Writes these files, but none over an input, even through a link. It gives an error, as `tsc` words it, for each that fails. */
export function writeOutputs(outputs: Map<string, string>, inputs: readonly string[]): string[] {
  const kept = new Set(inputs.map((path) => (isInstalled(path) ? path : withoutLinks(path))));
  const folders = new Set<string>();
  return [...outputs].flatMap(([path, text]) => {
    // A build-info file would tell a later `tsc` about a build that it did not do.
    if (path.endsWith(".tsbuildinfo")) return [];
    if (kept.has(withoutLinks(path)))
      return `error TS5055: Cannot write file '${path}' because it would overwrite input file.`;
    try {
      // Declarations are the inputs of other projects, whose watch would rebuild for nothing.
      if (isDeclarationFile(path) && existsSync(path) && readFileSync(path, "utf8") === text) return [];
      if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
      folders.add(dirname(path));
      writeFileSync(path, text);
      deleteEarlierVersions(path);
      return [];
    } catch (error) {
      return `error TS5033: Could not write file '${path}': ${(error as Error).message}.`;
    }
  });
}

/** The warning for a file that has guards, but that the compiler only reads, as it does a linked package's source. */
export function notEmitted({ path, text, edits }: FileResult): Diagnostic[] {
  const start = edits.find(({ kind }) => kind !== "insert")?.span.start;
  if (start === undefined) return [];
  const message =
    "This file has guards, but the compiler reaches it through node_modules and so does not emit it. " +
    "Build its package with inguard too, or run the program with `inguard run` or a bundler.";
  return [{ file: path, source: text, start, end: start + 1, code: "not-emitted", message }];
}
