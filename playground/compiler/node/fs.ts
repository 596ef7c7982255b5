// The part of node:fs that the transformer calls, over files in memory.
import embedded from "embedded:files";

export const files = new Map(Object.entries(embedded));

const withSlash = (path: string): string => path.replace(/\/?$/, "/");
const pathsUnder = (folder: string): string[] => [...files.keys()].filter((path) => path.startsWith(withSlash(folder)));

export const existsSync = (path: string): boolean => files.has(path) || pathsUnder(path).length > 0;

/** With no encoding, Node gives bytes. The transformer only looks at those for a byte-order mark, and then decodes them. */
export function readFileSync(path: string, encoding?: string): string | { toString(as?: string): string } {
  const text = files.get(path);
  if (text === undefined) throw new Error(`There is no file ${path}.`);
  return encoding ? text : { toString: (as) => (as === "hex" ? "" : text) };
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
