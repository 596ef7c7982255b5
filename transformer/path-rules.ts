// How paths are spelled and compared on one kind of system. Inside inguard a path is absolute and has forward slashes, as the
// compiler's do. Only a root, such as "/" or "C:/", ends in one.
import type { PlatformPath } from "node:path";

export interface PathRules {
  /** An absolute path as inguard writes it. */
  normalize(...parts: string[]): string;
  /** A path as the system writes it, for tools that compare it with their own. */
  toNative(path: string): string;
  /** Text that is the same for each spelling of a path. */
  pathKey(path: string): string;
  childOf(folder: string, name: string): string;
  /** A folder and those above it, up to and with the root. */
  ancestorsOf(folder: string): string[];
  /** Whether a path is a folder, or is somewhere below it. */
  isWithin(path: string, folder: string): boolean;
  /** The way from a folder to a path. It is the whole path if that is on another drive. */
  relativePath(folder: string, path: string): string;
}

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

export function pathRules(system: PlatformPath, ignoresCase: boolean): PathRules {
  const pathKey = (path: string): string => (ignoresCase ? path.toLowerCase() : path);
  const childOf = (folder: string, name: string): string => (folder.endsWith("/") ? folder : `${folder}/`) + name;
  function ancestorsOf(folder: string): string[] {
    const parent = system.dirname(folder);
    return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
  }
  return {
    normalize: (...parts) => withSlashes(system.resolve(...parts)).replace(/^[a-z]:/, (drive) => drive.toUpperCase()),
    toNative: (path) => path.replaceAll("/", system.sep),
    pathKey,
    childOf,
    ancestorsOf,
    isWithin: (path, folder) => pathKey(childOf(path, "")).startsWith(pathKey(childOf(folder, ""))),
    relativePath: (folder, path) => withSlashes(system.relative(folder, path)),
  };
}
