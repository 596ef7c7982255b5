import { existsSync, readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import { dirname } from "node:path";
import { childOf, normalize } from "../paths.js";

/** A project that sits in a home folder must not have all of that searched. */
const MAX_FOLDERS = 5000;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** How to search a folder. */
export interface Search {
  /** Whether to enter the folder of this name in `parent`. By default, hidden folders and installed packages are passed over. */
  enters?(name: string, parent: string): boolean;
  /** It is called before each folder is read. */
  onFolder?(folder: string): void;
}

const isUsual = (name: string): boolean => !/^(\.|node_modules$)/.test(name);

/** The files in these folders and below them, or nothing if there are too many folders. */
export function filesUnder(roots: string[], { enters = isUsual, onFolder }: Search = {}): string[] | undefined {
  const folders = new Set(roots);
  const linked = new Set<string>();
  const files: string[] = [];
  for (const folder of folders) {
    if (folders.size > MAX_FOLDERS) return undefined;
    onFolder?.(folder);
    for (const entry of entriesOf(folder)) {
      const path = childOf(folder, entry.name);
      const isLinkedFolder = entry.isSymbolicLink() && existsSync(path) && statSync(path).isDirectory();
      if (!entry.isDirectory() && !isLinkedFolder) {
        files.push(path);
        continue;
      }
      // Links may lead in a circle, so each target is entered once.
      if (isLinkedFolder) {
        const target = realpathSync(path);
        if (linked.has(target)) continue;
        linked.add(target);
      }
      if (enters(entry.name, folder)) folders.add(path);
    }
  }
  return files;
}

/** The nearest of these files, in a folder or above it. */
export function findUp(directory: string, ...names: string[]): string | undefined {
  const found = names.map((name) => normalize(directory, name)).find((path) => existsSync(path));
  return found ?? (dirname(directory) === directory ? undefined : findUp(dirname(directory), ...names));
}
