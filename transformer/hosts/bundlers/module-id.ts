import { statsOf } from "../../disk/texts.js";
import { normalize } from "../../paths.js";

/** The file and the query that a bundler's name for a module is made of. A folder's name may have a "?" in it too. */
export function partsOfId(id: string): { path: string; query: URLSearchParams } {
  const marks = [...id.matchAll(/\?/g)].map(({ index }) => index);
  const isFile = (end: number): boolean => !!statsOf(id.slice(0, end))?.isFile();
  const end = marks.length > 0 ? ([...marks, id.length].find(isFile) ?? marks[0]!) : id.length;
  return { path: normalize(id.slice(0, end)), query: new URLSearchParams(id.slice(end)) };
}
