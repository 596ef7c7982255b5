// Setting up the shadows of a project.
import { posix } from "node:path";
import picomatch from "picomatch";
import { cached } from "../collections.js";
import type { ParsedConfig, Parser } from "../compiler/toolchain.js";
import { hasTagsRead } from "../disk/packages.js";
import type { Texts } from "../disk/texts.js";
import type { Options } from "../options.js";
import {
  IGNORES_CASE,
  isDeclarationFile,
  isInstalled,
  normalize,
  packageRootOf,
  relativePath,
  withoutLinks,
} from "../paths.js";
import { Shadows } from "../read/shadow/shadows.js";
import type { Setting } from "../read/shadow/types.js";
import { Syntax } from "../read/syntax.js";

/** A test for the files that these globs name. As in a tsconfig, a folder stands for all that is in it. */
function matcherFor(globs: string[], directory: string): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const base = normalize(directory);
  const patterns = globs.map((glob) => relativePath(base, normalize(base, glob)));
  const matches = picomatch([...patterns.filter(Boolean), ...patterns.map((glob) => posix.join(glob, "**"))], {
    dot: true,
    nocase: IGNORES_CASE,
    nonegate: true,
  });
  // A tool may reach the config through a link and its files by their real paths, or the other way round.
  const realBase = withoutLinks(base);
  return (path) => matches(relativePath(base, path)) || matches(relativePath(realBase, withoutLinks(path)));
}

export function shadowsOf(
  { directory, files, options }: Pick<ParsedConfig, "directory" | "files" | "options">,
  { exclude, tagsFrom }: Options,
  texts: Texts,
  { enums, parse }: Parser,
  hiddenIn?: Setting["hiddenIn"],
): Shadows {
  const namesGlobals = (path: string): boolean =>
    isDeclarationFile(path) && !!texts.find(path)?.includes("inguard/globals");
  const packages = new Map<string, boolean>();
  const readsTagsOf = (root: string): boolean => cached(packages, root, () => hasTagsRead(root, tagsFrom));
  return new Shadows((path) => texts.find(path), {
    syntax: new Syntax(enums),
    parse,
    hiddenIn,
    isExcluded: matcherFor(exclude, directory),
    hasTagsRead: (path) => !isInstalled(path) || readsTagsOf(packageRootOf(path)!),
    declaresGlobals: !!options.types?.includes("inguard/globals") || files.some(namesGlobals),
  });
}
