import { statsOf } from "../../disk/texts.js";
import { normalize } from "../../paths.js";

/** The file and the query that a bundler's name for a module is made of. A folder's name may have a "?" in it too. */
export function partsOfId(id: string): { path: string; query: URLSearchParams } {
  const marks = [...id.matchAll(/\?/g)].map(({ index }) => index);
  const isFile = (end: number): boolean => !!statsOf(id.slice(0, end))?.isFile();
  const end = marks.length > 0 ? ([...marks, id.length].find(isFile) ?? marks[0]!) : id.length;
  return { path: normalize(id.slice(0, end)), query: new URLSearchParams(id.slice(end)) };
}

/** The queries that ask for something other than a file's code. */
const NOT_CODE = ["raw", "url", "inline", "worker", "sharedworker", "vue", "svelte", "astro"];

/** The queries under which a module is still the file's own code. */
const SAME_CODE = ["worker_file", "import", "type", "t", "v"];

export const isCodeOfFile = (query: URLSearchParams): boolean => !NOT_CODE.some((name) => query.has(name));

export const isVariantOfFile = (query: URLSearchParams): boolean =>
  [...query.keys()].some((name) => !SAME_CODE.includes(name));
