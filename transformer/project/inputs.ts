// What a file's result depends on, as the compiler tells it.
import { memoized } from "../collections.js";
import { isRelative, manifestsOf, packageOf } from "../compiler/candidates.js";
import type { Checker } from "../compiler/checker.js";
import type { Watched } from "../disk/disk.js";
import { statsOf } from "../disk/texts.js";
import { isWithin, isInstalled, OWN_CODE } from "../paths.js";
import type { Context } from "../read/context.js";
import { linksOf } from "../read/links.js";
import type { Graph } from "./graph/graph.js";
import { isOurs } from "./graph/outline.js";
import type { Slice } from "./graph/slice.js";

/** The files that the compiler has read for it, and the packages that it did not find. */
export interface Inputs extends Watched {
  /** Each import on the way to them led where the graph had it lead. */
  wereForeseen: boolean;
}

const filesIn = memoized((checker: Checker): string[] =>
  checker.files().filter((path) => !checker.isLibrary(path) && !isWithin(path, OWN_CODE)),
);

/** Those are the files that its imports lead to, and any in the program of which the graph knows nothing. */
export function inputsOf(context: Context, path: string, graph: Graph, { extent, imports }: Slice): Inputs {
  const files = new Set([path]);
  const sought: string[] = [];
  let wereForeseen = true;
  for (const importer of files) {
    const source = isInstalled(importer) || isWithin(importer, OWN_CODE) ? undefined : context.source(importer);
    for (const { specifier, file } of source ? linksOf(context, source) : []) {
      if (extent !== "whole" && !imports.get(importer)?.has(specifier.text)) continue;
      if (!file && !isRelative(specifier.text)) sought.push(...manifestsOf(packageOf(specifier.text), importer));
      if (!file) continue;
      wereForeseen &&= isOurs(specifier.text) || graph.foresaw(specifier.text, importer, file);
      files.add(file);
    }
  }
  const unknown = filesIn(context.checker).filter((file) => !graph.knows(file, path));
  const dependencies = [...new Set([...files, ...unknown])].filter(
    (file) => file !== path && !isWithin(file, OWN_CODE),
  );
  return { dependencies, missing: [...new Set(sought)].filter((file) => !statsOf(file)), wereForeseen };
}
