// The part of node:fs that the transformer calls, over files in memory.
import embedded from "embedded:files";

export const files = new Map(Object.entries(embedded));

const withSlash = (path: string): string => path.replace(/\/?$/, "/");
const pathsUnder = (folder: string): string[] => [...files.keys()].filter((path) => path.startsWith(withSlash(folder)));

export const existsSync = (path: string): boolean => files.has(path) || pathsUnder(path).length > 0;

export function readFileSync(path: string, encoding?: string): string | Uint8Array {
  const text = files.get(path);
  if (text === undefined) throw new Error(`There is no file ${path}.`);
  return encoding ? text : new TextEncoder().encode(text);
}

export function statSync(path: string): { isFile(): boolean; isDirectory(): boolean } | undefined {
  return existsSync(path) ? { isFile: () => files.has(path), isDirectory: () => !files.has(path) } : undefined;
}

export function readdirSync(folder: string): object[] {
  const names = new Set(pathsUnder(folder).map((path) => path.slice(withSlash(folder).length).split("/")[0]!));
  return [...names].map((name) => ({ name, ...statSync(withSlash(folder) + name), isSymbolicLink: () => false }));
}

/** There are no links. */
export const realpathSync = Object.assign((path: string): string => path, { native: (path: string): string => path });
