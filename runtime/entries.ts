// Reading a query string, a form or headers as an object of their entries. nested-entries.ts adds lists and nested names.
import { isEmptyFile, unwrapSingle } from "./convert.js";
import { define, hasOwn } from "./results.js";

/** What the type of an object wants under one key, beyond what its parser does with any value. */
export interface Field {
  /** It takes an array, and "only" that. */
  list?: true | "only";
  /** Each entry is split here. */
  separator?: string;
  /** It is a boolean or a `Flag`, or an array of them, as a check box is. */
  box?: true | "flag";
  /** It is a list or a box that may not be left out. */
  required?: true;
  /** It is a list to whose elements an empty entry means something. */
  empty?: true;
  /** It takes an object. */
  object?: true;
  /** What its array wants of each element, where those are objects or arrays themselves. */
  item?: Field;
}

export type Fields = Record<string, Field>;
export type Holder = Record<string, unknown>;

export interface Entries {
  forEach(visit: (item: unknown, name: string) => void): void;
  /** It stands for a part of a form. */
  part?: { form: { isQuery: boolean } };
}

export const tagOf = (value: unknown): unknown => (value as Record<symbol, unknown> | undefined)?.[Symbol.toStringTag];

export function hasEntries(value: unknown): value is Entries {
  const tag = tagOf(value);
  return tag === "URLSearchParams" || tag === "FormData" || tag === "Headers" || tag === "Map";
}

/** In a query, an entry can have no value. */
export const isQuery = (source: Entries): boolean => source.part?.form.isQuery ?? tagOf(source) === "URLSearchParams";

export function put(result: Holder, key: string, value: unknown): void {
  if (key === "__proto__") define(result, key, value);
  else result[key] = value;
}

/** A check box sends "on", and a flag in a query needs no value. */
export const ticked = (item: unknown, { box }: Field, inQuery: boolean): unknown =>
  item === "on" || (item === "" && box === "flag" && inQuery) || item;

/** A hidden input stands before a check box, to be sent when that is not ticked. Without one, a form sends nothing. */
export const boxOf = (given: unknown, field: Field, inQuery: boolean): unknown =>
  given === undefined
    ? field.required && false
    : ticked(Array.isArray(given) ? given[given.length - 1] : given, field, inQuery);

/** The entry under each name, or an array of them if it is repeated. `takes` is offered each name that is not declared. */
export function collect(
  source: Entries,
  fields: Fields,
  keepsOthers: unknown,
  takes?: (name: string, item: unknown) => boolean,
): Holder {
  const result: Holder = {};
  // The names of headers come in lower case, and mean the same in any. An index after a name makes no other key of it.
  function declaredFor(name: string): string | undefined {
    if (tagOf(source) === "Headers") return Object.keys(fields).find((key) => key.toLowerCase() === name);
    const bare = name.endsWith("]") ? name.replace(/\[\d*\]$/, "") : name;
    return hasOwn(fields, bare) ? bare : undefined;
  }
  source.forEach((item, name) => {
    let key: string | undefined = name;
    if (!hasOwn(fields, name))
      key = takes?.(name, item) ? undefined : (declaredFor(name) ?? (keepsOthers ? name : undefined));
    if (key === undefined || isEmptyFile(item)) return;
    const earlier = hasOwn(result, key) ? result[key] : undefined;
    if (Array.isArray(earlier)) earlier.push(item);
    else put(result, key, earlier === undefined ? item : [earlier, item]);
  });
  return result;
}

/**
 * The object that a value stands for, where one with these `fields` is wanted. `others` is for the keys that it does not
 * declare, if it takes or refuses them. With `keepsOthers`, a whole form keeps them all the same. A Map's values stay as they are.
 */
export function toRecord(given: unknown, fields: Fields, others?: Field, keepsOthers?: boolean): unknown {
  const value = unwrapSingle(given);
  if (!hasEntries(value)) return value;
  if (tagOf(value) === "Map")
    return Object.fromEntries([...(value as Map<string, unknown>)].map(([key, item]) => [String(key), item]));
  const result = collect(value, fields, others ?? (keepsOthers && !value.part));
  for (const key in fields) {
    const box = fields[key]!.box && boxOf(hasOwn(result, key) ? result[key] : undefined, fields[key]!, isQuery(value));
    if (box !== undefined) put(result, key, box);
  }
  return result;
}
