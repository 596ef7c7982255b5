// The files that an import could mean. If one of them is made or removed, the import may come to mean another.
import { dirname } from "node:path";
import { internal } from "../diagnostics.js";
import { ancestorsOf, childOf, isInstalled, normalize } from "../paths.js";
import type { ParsedConfig } from "./toolchain.js";

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

/** What a bundler or the platform provides, and what is not code. */
export const HOLDS_NO_TYPES = /^[\w-]+:|\?|\.(?:vue|svelte|astro|json|css|scss|svg|png|jpe?g|mdx?|wasm|graphql)$/;

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** The name of the package that a specifier is a part of. */
export const packageOf = (specifier: string): string => /^(?:@[^/]*\/)?[^/]*/.exec(specifier)![0];

/** How much of a pattern in `paths` is fixed before its star. The compiler tries the one with most first. */
const prefixLength = (pattern: string): number => pattern.split("*")[0]!.length;

/** What the star of a pattern stands for in a specifier, if the pattern matches. With no star, that is "". */
function matchOf(pattern: string, specifier: string): string | undefined {
  const [prefix = "", suffix] = pattern.split("*");
  if (suffix === undefined) return specifier === prefix ? "" : undefined;
  const matches = specifier.startsWith(prefix) && specifier.endsWith(suffix);
  return matches ? specifier.slice(prefix.length, specifier.length - suffix.length) : undefined;
}

/** The paths that `paths` and `baseUrl` give a specifier, before any extension is tried. */
export function mappedPaths(specifier: string, { options }: Pick<ParsedConfig, "options">): string[] {
  const patterns = Object.entries(options.paths ?? {}).sort(([a], [b]) => prefixLength(b) - prefixLength(a));
  for (const [pattern, targets] of patterns) {
    const inner = matchOf(pattern, specifier);
    if (inner === undefined) continue;
    const base = options.baseUrl ?? internal(options.pathsBasePath, "pathsBasePath");
    return targets.map((target) => target.replace("*", () => inner)).map((target) => normalize(base, target));
  }
  return options.baseUrl ? [normalize(options.baseUrl, specifier)] : [];
}

/** The files that a path stands for, in the order in which compilers try them. */
export function filesAt(base: string): string[] {
  const [, stem, flavour] = /^(.*)\.([cm]?)[jt]sx?$/.exec(base) ?? [];
  if (stem && flavour) return [`${stem}.${flavour}ts`, `${stem}.d.${flavour}ts`, `${stem}.${flavour}js`];
  const stems = stem ? [stem] : [base, `${base}/index`];
  return stems.flatMap((one) => EXTENSIONS.map((extension) => one + extension));
}

/** Where the manifest of a package, or of its types, may be installed for a file. */
export function manifestsOf(name: string, importer: string): string[] {
  const names = [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`];
  return ancestorsOf(dirname(importer)).flatMap((folder) =>
    names.map((one) => childOf(folder, `node_modules/${one}/package.json`)),
  );
}

/** The files whose coming or going could change what a specifier means, given the one that it means now, if any. */
export function candidatesFor(specifier: string, importer: string, config: ParsedConfig, resolved?: string): string[] {
  const bases = isRelative(specifier) ? [normalize(dirname(importer), specifier)] : mappedPaths(specifier, config);
  const files = bases.flatMap(filesAt);
  if (resolved && files.includes(resolved)) return files.slice(0, files.indexOf(resolved));
  if (isRelative(specifier) || specifier.includes(":")) return files;
  // A package that is found has its manifest among the dependencies.
  if (resolved && isInstalled(resolved)) return config.options.baseUrl ? [] : files;
  return [...files, ...manifestsOf(packageOf(specifier), importer)];
}
