// The files on which one file's guards depend, in the program as it now stands.
import { candidatesFor } from "../compiler/candidates.js";
import { handWrittenFor } from "../disk/packages.js";
import { withoutBom } from "../disk/texts.js";
import { OWN_CODE, packageRootOf } from "../paths.js";
import type { Project } from "../project/project.js";
import type { Context } from "../read/context.js";
import { dependenciesOf, type Link } from "../read/dependencies.js";
import { publicApiOf } from "../read/functions/public-api.js";
import { errorMakerFile } from "../read/values/error-maker.js";

export interface FilesBehind {
  /** The files that the guards were read from. */
  known: string[];
  /** The files that were sought on the way, and may not exist. */
  sought: string[];
  /** The files of which the compiler has the wrong text. */
  misread: string[];
}

const manifestOf = (file: string): string | undefined => packageRootOf(file)?.concat("/package.json");

/** TypeScript 7 reads most files from the disk by itself, and may do so in the middle of a save. */
function isMisread(context: Context, path: string): boolean {
  const source = context.source(path);
  return !!source && withoutBom(source.file.text) !== source.shadow.text;
}

/** A file that is empty, as in the middle of a save, is in the program, but an import of it finds no module. */
function filesAmong(candidates: string[], context: Context): string[] {
  if (candidates.length === 0) return [];
  const wanted = new Set<string | undefined>(candidates);
  return context.checker.files().filter((file) => wanted.has(file) || wanted.has(manifestOf(file)));
}

export function filesBehind(project: Project, path: string): FilesBehind {
  const source = project.source(path);
  const { context } = project.reader;
  const { files, links } = dependenciesOf(context, source);
  const candidatesOf = ({ specifier, importer, file }: Link): string[] =>
    file && specifier.text.startsWith("inguard")
      ? []
      : candidatesFor(specifier.text, importer.path, project.config, file);

  const unresolved = links.filter(({ file }) => !file).flatMap(candidatesOf);
  const { functions, makeError } = project.options;
  const beside = handWrittenFor(path, context.folders);
  const declarations = beside && context.source(beside);
  const byOptions = [
    ...(declarations ? [declarations.path, ...dependenciesOf(context, declarations).files] : []),
    ...(makeError ? [errorMakerFile(context, makeError)] : []),
    ...(functions === "public" ? publicApiOf(context).nodes.keys() : []),
  ].filter((file) => file !== path);
  const read = [...files, ...byOptions, ...filesAmong(unresolved, context)].filter(
    (file) => !file.startsWith(OWN_CODE),
  );
  // Only a file whose text is held is looked at when the disk is checked for changes.
  for (const file of read) project.texts.find(file);
  return {
    known: [...read, ...project.config.chain],
    sought: [...read.flatMap((file) => manifestOf(file) ?? []), ...links.flatMap(candidatesOf)],
    misread: [path, ...read].filter((file) => isMisread(context, file)),
  };
}
