import { readdirSync } from "node:fs";

/** A project that sits in a home folder must not have all of that searched. */
const MAX_FOLDERS = 5000;

function subfoldersOf(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
      .map(({ name }) => `${folder}/${name}`);
  } catch {
    return [];
  }
}

/** These folders and those below them, nearest first, less hidden ones and installed packages. */
export function foldersUnder(roots: string[]): string[] {
  const folders = new Set(roots);
  for (const folder of folders) {
    if (folders.size > MAX_FOLDERS) break;
    for (const below of subfoldersOf(folder)) folders.add(below);
  }
  return [...folders];
}
