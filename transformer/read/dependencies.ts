// The files whose types can bear on a file's guards, so that hosts know what to watch.
import { posix } from "node:path";
import { cached } from "../collections.js";
import { isInstalled } from "../paths.js";
import type { Context } from "./context.js";
import type { Source } from "./source.js";

export interface Dependencies {
  files: string[];
  /** The folders in which a module that was not found could appear. */
  folders: string[];
}

const cache = new WeakMap<Context, Map<Source, Dependencies>>();

function directDependencies(context: Context, source: Source): Dependencies {
  const { dependencies, typeNames, queriesValues, calls } = context.scan(source);
  const generic = new Set(
    calls.flatMap((call) => (call.typeArguments ? /^[^.]*/.exec(source.textOf(call.expression))! : [])),
  );
  const relevant = dependencies.filter(
    ({ names }) => !names || queriesValues || names.some((name) => typeNames.has(name) || generic.has(name)),
  );
  const found: Dependencies = { files: [], folders: [] };
  for (const { specifier } of relevant) {
    const file = context.fileOf(context.modules(source).get(specifier));
    if (file) found.files.push(file);
    else if (specifier.text.startsWith("."))
      found.folders.push(posix.dirname(posix.join(posix.dirname(source.path), specifier.text)));
  }
  return found;
}

/** It follows the imports that types are written with, and stops at installed packages. */
export function dependenciesOf(context: Context, start: Source): Dependencies {
  const known = cached(cache, context, () => new Map<Source, Dependencies>());
  const files = new Set([start.path]);
  const folders = new Set<string>();
  for (const path of files) {
    const source = path === start.path || !isInstalled(path) ? context.source(path) : undefined;
    if (!source) continue;
    const direct = cached(known, source, () => directDependencies(context, source));
    for (const file of direct.files) files.add(file);
    for (const folder of direct.folders) folders.add(folder);
  }
  return { files: [...files].slice(1), folders: [...folders] };
}
