// Where a file's imports lead, as the compiler has resolved them.
import type ts from "typescript";
import { cached, memoized } from "../collections.js";
import { isInstalled, isOwnRuntime, packageRootOf } from "../paths.js";
import type { Context } from "./context.js";
import type { Import } from "./scan.js";
import { HIDDEN } from "./shadow/shadow.js";
import type { Source } from "./source.js";

/** An import that types are written with. */
export interface Link extends Import {
  importer: Source;
  /** The module that it names and its file, if that was found. */
  module: ts.Symbol | undefined;
  file: string | undefined;
}

/** What is worked out once for a program. */
interface ProgramFacts {
  links: Map<Source, Link[]>;
  typeLinks: Map<Source, Link[]>;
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
    packagesWithRules: new Set(installed.map((path) => packageRootOf(path)!)),
  };
});

/** Whether a file's types may hold rules: it is the user's own, or in a package that uses inguard. */
export const mayProvideRule = (context: Context, path: string): boolean =>
  !isOwnRuntime(path) && (!isInstalled(path) || programFactsOf(context).packagesWithRules.has(packageRootOf(path)!));

/** The imports of a file that are not hidden. */
export const linksOf = (context: Context, importer: Source): Link[] =>
  cached(programFactsOf(context).links, importer, () =>
    context.scan(importer).dependencies.flatMap((one) => {
      if (one.specifier.text.startsWith(HIDDEN)) return [];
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
