// The files whose types can bear on a file's guards, so that hosts know what to watch.
import type ts from "typescript";
import { cached, memoized } from "../collections.js";
import { isCode, isDeclarationFile, isInstalled, isJavaScript, isOwnRuntime, packageRootOf } from "../paths.js";
import type { Context } from "./context.js";
import type { Import } from "./scan.js";
import type { Source } from "./source.js";

/** An import that types are written with. */
export interface Link extends Import {
  importer: Source;
  /** The module that it names and its file, if that was found. */
  module: ts.Symbol | undefined;
  file: string | undefined;
}

export interface Dependencies {
  files: string[];
  links: Link[];
}

/** Whether a file may declare types that other files see without an import. It goes by the text alone. */
export function mayBeGlobal(path: string, text: string): boolean {
  if (/\bdeclare\s+(?:global\b|module\s*["'])/.test(text)) return true;
  if (isJavaScript(path)) return /@(?:typedef|callback)\b/.test(text) && !/\b(?:import|exports?|require)\b/.test(text);
  return isDeclarationFile(path) || !/(?:^|;)\s*(?:import|export)\b/m.test(text);
}

/** What is worked out once for a program. */
interface ProgramFacts {
  links: Map<Source, Link[]>;
  typeLinks: Map<Source, Link[]>;
  /** The user's files that may declare global types. */
  global: string[];
  /** The folders of the installed packages that use inguard. */
  packagesWithRules: Set<string>;
}

const programFactsOf = memoized(({ checker, shadows }: Context): ProgramFacts => {
  const paths = checker.files().filter((path) => !checker.isLibrary(path) && !isOwnRuntime(path));
  const textOf = (path: string): string => shadows.shadow(path).original;
  const statesRules = (path: string): boolean => textOf(path).includes("inguard") || shadows.shadow(path).hasTags;
  const installed = paths.filter((path) => isInstalled(path) && statesRules(path));
  return {
    links: new Map(),
    typeLinks: new Map(),
    global: paths.filter((path) => !isInstalled(path) && isCode(path) && mayBeGlobal(path, textOf(path))),
    packagesWithRules: new Set(installed.map((path) => packageRootOf(path)!)),
  };
});

/** Whether a file's types may hold rules: it is the user's own, or in a package that uses inguard. */
export const mayHoldRules = (context: Context, path: string): boolean =>
  !isOwnRuntime(path) && (!isInstalled(path) || programFactsOf(context).packagesWithRules.has(packageRootOf(path)!));

const linksOf = (context: Context, importer: Source): Link[] =>
  cached(programFactsOf(context).links, importer, () =>
    context.scan(importer).dependencies.map((one) => {
      const module = context.modules(importer).get(one.specifier);
      return { ...one, importer, module, file: context.fileOf(module) };
    }),
  );

/** The imports of a file whose names its types use. */
export const typeLinksOf = (context: Context, source: Source): Link[] =>
  cached(programFactsOf(context).typeLinks, source, () => {
    const { typeNames, calls } = context.scan(source);
    // A function that is given type arguments may be a form, or may pass them on to a callback's signature.
    const genericCalls = calls.filter((call) => call.typeArguments);
    const callees = new Set(genericCalls.map((call) => source.textOf(call.expression).split(".")[0]));
    const isUsed = (name: string): boolean => typeNames.has(name) || callees.has(name);
    return linksOf(context, source).filter(({ names }) => !names || names.some(isUsed));
  });

/** It follows the imports that types are written with, and stops at packages that hold no rule. */
export function dependenciesOf(context: Context, start: Source): Dependencies {
  /** For each file that is reached, whether the types of its values matter, as they do behind a `typeof`. */
  const reached = new Map<string, boolean>();
  const links = new Set<Link>();
  const waiting = [start.path, ...programFactsOf(context).global].map((path): [string, boolean] => [path, false]);
  for (const [path, isQueried] of waiting) {
    // A file is looked at a second time only if its values have come to matter.
    if (reached.has(path) && (reached.get(path) || !isQueried)) continue;
    reached.set(path, isQueried);
    const source = path === start.path || mayHoldRules(context, path) ? context.source(path) : undefined;
    if (!source) continue;
    const valuesMatter = isQueried || context.scan(source).queriesValues;
    for (const link of valuesMatter ? linksOf(context, source) : typeLinksOf(context, source)) {
      links.add(link);
      if (link.file) waiting.push([link.file, valuesMatter]);
    }
  }
  reached.delete(start.path);
  return { files: [...reached.keys()], links: [...links] };
}
