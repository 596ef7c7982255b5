// The files that an import could mean. If one of them is made or removed, the import may come to mean another.
import { dirname } from "node:path";
import { ancestorsOf, childOf } from "../paths.js";

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

/** What a bundler or the platform provides, and what is not code. */
export const HOLDS_NO_TYPES = /^[\w-]+:|\?|\.(?:vue|svelte|astro|json|css|scss|svg|png|jpe?g|mdx?|wasm|graphql)$/;

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** The name of the package that a specifier is a part of. */
export const packageOf = (specifier: string): string => /^(?:@[^/]*\/)?[^/]*/.exec(specifier)![0];

/** The files that a path stands for, in the order in which compilers try them. */
export function filesAt(base: string): string[] {
  const [, stem, flavour] = /^(.*?)(?:\.d(?=\.[cm]?ts$))?\.([cm]?)[jt]sx?$/.exec(base) ?? [];
  if (stem && flavour) return [`${stem}.${flavour}ts`, `${stem}.d.${flavour}ts`, `${stem}.${flavour}js`];
  const stems = stem ? [stem] : [base, `${base}/index`];
  return stems.flatMap((one) => EXTENSIONS.map((extension) => one + extension));
}

/** A package's name, and that of its types in DefinitelyTyped. */
export const withTypesPackage = (name: string): string[] => [name, `@types/${name.replace(/^@(.*?)\//, "$1__")}`];

/** Where the manifest of a package, or of its types, may be installed for a file. */
export function manifestsOf(name: string, importer: string): string[] {
  return ancestorsOf(dirname(importer)).flatMap((folder) =>
    withTypesPackage(name).map((one) => childOf(folder, `node_modules/${one}/package.json`)),
  );
}
