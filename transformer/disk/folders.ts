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

const isPassedOver = (name: string): boolean => /^(\.|node_modules$)/.test(name);

const subfoldersOf = (folder: string): string[] =>
  entriesOf(folder)
    .filter((entry) => entry.isDirectory() && !isPassedOver(entry.name))
    .map(({ name }) => childOf(folder, name));

/** These folders and those below them, nearest first, less hidden ones and installed packages. */
export function foldersUnder(roots: string[]): string[] {
  const folders = new Set(roots);
  for (const folder of folders) {
    if (folders.size > MAX_FOLDERS) break;
    for (const below of subfoldersOf(folder)) folders.add(below);
  }
  return [...folders];
}

/** The files in these folders and below them, less installed packages, or nothing if there are too many folders. */
export function filesUnder(
  roots: string[],
  hiddenToo = false,
  onFolder?: (folder: string) => void,
): string[] | undefined {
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
      const isWanted = hiddenToo ? !/^(\.git|node_modules)$/.test(entry.name) : !isPassedOver(entry.name);
      if (isWanted) folders.add(path);
    }
  }
  return files;
}

/** The nearest of these files, in a folder or above it. */
export function findUp(directory: string, ...names: string[]): string | undefined {
  const found = names.map((name) => normalize(directory, name)).find((path) => existsSync(path));
  return found ?? (dirname(directory) === directory ? undefined : findUp(dirname(directory), ...names));
}
