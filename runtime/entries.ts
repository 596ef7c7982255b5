// Reading a query string, a form or headers as an object of their entries.
import { split } from "./convert.js";
import { tagOf } from "./values.js";

/** What the type of an object wants under one key. */
export interface Field {
  /** It takes an array. */
  list?: boolean;
  /** It takes nothing but an array, so even one entry makes one. */
  onlyList?: boolean;
  /** Each entry is split here. */
  separator?: string;
  /** It is a boolean, or an array of them, as a check box is. */
  box?: boolean;
  /** An empty entry means something to it. */
  empty?: boolean;
  /** It may not be left out. */
  required?: boolean;
}

interface Entries {
  forEach(visit: (item: unknown, key: unknown) => void): void;
}

export function hasEntries(value: unknown): boolean {
  const tag = tagOf(value);
  return tag !== "" && /^(URLSearchParams|FormData|Headers|Map)$/.test(tag);
}

/** A browser sends a file with no name and no contents for a file input that was left alone. */
function isEmpty(item: unknown): boolean {
  const { name, size } = Object(item) as { name?: string; size?: number };
  return item === "" || (size === 0 && name === "");
}

function valueOf(entries: unknown[], { list, onlyList, separator, box, empty, required }: Field): unknown {
  const items = entries
    .filter((item) => !isEmpty(item) || (empty && item === ""))
    .flatMap((item) => (separator ? split(item, separator) : [item]))
    .map((item) => (box && item === "on" ? true : item));
  if (separator && entries.length > 0) return items;
  if (items.length > 0) return items.length > 1 || onlyList ? items : items[0];
  // A form sends nothing for an empty list, or for a box that is not ticked.
  if (required && list) return [];
  return required && box ? false : undefined;
}

/** `fields` holds the declared keys, and `rest` stands for all others. A Map's values are left as they are. */
export function readEntries(source: Entries, fields: [string, Field][] = [], rest: Field = { empty: true }): object {
  const tag = tagOf(source);
  const declared = new Map(fields);
  // The names of headers come in lower case, and mean the same in any.
  const spellings = new Map(tag === "Headers" ? fields.map(([key]) => [key.toLowerCase(), key]) : []);
  const found = new Map<string, unknown[]>(fields.map(([key]) => [key, []]));
  source.forEach((item, given) => {
    const key = spellings.get(given as string) ?? String(given);
    if (!found.has(key)) found.set(key, []);
    found.get(key)!.push(item);
  });
  const entries = [...found].map(([key, items]): [string, unknown] => {
    const field = declared.get(key) ?? rest;
    // Repeated headers have been joined with commas, all but cookies.
    const isJoined = tag === "Headers" && field.onlyList && key.toLowerCase() !== "set-cookie";
    return [key, tag === "Map" ? items[0] : valueOf(items, isJoined ? { separator: ",", ...field } : field)];
  });
  // This defines each key, so `__proto__` is one like any other.
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
