// Reading a query string, a form or headers as an object of their entries.
import { split } from "./convert.js";
import { pastLimit } from "./limits.js";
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
  /** It takes an object. One that is "open" is also given the keys that it does not declare. */
  object?: "declared" | "open";
  /** What its array wants of each element, where those are objects or arrays themselves. */
  item?: Field;
}

interface Entries {
  forEach(visit: (item: unknown, key: unknown) => void): void;
  /** It is a part of a form, for an object that takes only the keys that it declares. */
  isOnlyForDeclared?: boolean;
}

/** An entry under one key. `rest` is what follows that key in its name, such as "[0].name". */
type Entry = [rest: string, item: unknown];

/** How many elements a form's list may skip. A greater index would cost memory that the form has not paid for. */
const MAX_GAP = 100;

export function hasEntries(value: unknown): boolean {
  const tag = tagOf(value);
  return tag !== "" && /^(URLSearchParams|FormData|Headers|Map)$/.test(tag);
}

/** A browser sends a file with no name and no contents for a file input that was left alone. */
function isEmpty(item: unknown): boolean {
  const { name, size } = Object(item) as { name?: string; size?: number };
  return item === "" || (size === 0 && name === "");
}

/** The first key in ".a[b]" or "[a].b", and what follows it. */
function firstStep(rest: string): [key: string, rest: string] {
  const [step = "", inBrackets, afterDot] = /^\[([^\]]*)\]|^\.([^.[]*)/.exec(rest) ?? [];
  return step ? [inBrackets ?? afterDot!, rest.slice(step.length)] : [rest, ""];
}

function group<Key>(groups: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  if (!groups.has(key)) groups.set(key, []);
  groups.get(key)!.push(entry);
}

/** The entries for a nested object, as a form of their own. That object's conversion reads them. */
class FormPart implements Entries {
  constructor(
    private readonly entries: Entry[],
    readonly isOnlyForDeclared: boolean,
  ) {}

  forEach(visit: (item: unknown, key: unknown) => void): void {
    for (const [name, item] of this.entries) visit(item, firstStep(name).join(""));
  }
}

const partOf = (entries: Entry[], { object }: Field): Entries =>
  Object.defineProperty(new FormPart(entries, object !== "open"), Symbol.toStringTag, { value: "FormData" });

function flatValueOf(entries: unknown[], { list, onlyList, separator, box, empty, required }: Field): unknown {
  const items = entries
    .filter((item) => !isEmpty(item) || (empty && item === ""))
    .flatMap((item) => (separator ? split(item, separator) : [item]))
    .map((item) => (box && item === "on" ? true : item));
  if (separator && entries.length > 0) return items;
  // A hidden input stands before a check box, to be sent when that is not ticked.
  if (box && !list && items.length > 0) return items[items.length - 1];
  if (items.length > 0) return items.length > 1 || onlyList ? items : items[0];
  // A form sends nothing for an empty list, or for a box that is not ticked.
  if (required && list) return [];
  return required && box ? false : undefined;
}

/** The array for names such as "[0]", ".1.name" and "[]". Those with no index come last. */
function listOf(entries: Entry[], field: Field): unknown {
  const indexed = new Map<number, Entry[]>();
  const plain: unknown[] = [];
  // With "[].name", a name that comes again starts the next element.
  const appended: Map<string, Entry[]>[] = [];
  for (const [name, item] of entries) {
    const [key, rest] = firstStep(name);
    if (key) group(indexed, +key, [rest, item]);
    else if (!rest) plain.push(item);
    else {
      const last = appended[appended.length - 1];
      if (!last || (last.has(rest) && !rest.endsWith("[]"))) appended.push(new Map());
      group(appended[appended.length - 1]!, rest, [rest, item]);
    }
  }
  let length = 0;
  for (const index of indexed.keys()) length = Math.max(length, index + 1);
  if (length > indexed.size + MAX_GAP) return pastLimit(`a list that skips more than ${MAX_GAP} indexes`);
  const element = field.item ?? { box: !!field.box, empty: !!field.empty };
  return [
    ...Array.from({ length }, (_, index) => valueOf(indexed.get(index) ?? [], element)),
    ...appended.map((one) => valueOf([...one.values()].flat(), element)),
    ...(flatValueOf(plain, { ...field, onlyList: true, required: true }) as unknown[]),
  ];
}

/** Whether a name goes on to a part that the field has. */
function leadsInto(rest: string, { list, object, item }: Field): boolean {
  const [key, further] = firstStep(rest);
  return !!object || (!!list && /^\d*$/.test(key) && (!further || (!!item && leadsInto(further, item))));
}

function valueOf(entries: Entry[], field: Field): unknown {
  const nested = entries.filter(([rest]) => rest);
  if (nested.length === 0)
    return flatValueOf(
      entries.map(([, item]) => item),
      field,
    );
  const asList = { list: !!field.list, ...(field.item && { item: field.item }) };
  return nested.every(([rest]) => leadsInto(rest, asList)) ? listOf(entries, field) : partOf(nested, field);
}

/** `fields` holds the declared keys, and `rest` stands for all others. A Map's values are left as they are. */
export function readEntries(source: Entries, fields: [string, Field][] = [], rest: Field = { empty: true }): object {
  const tag = tagOf(source);
  const declared = new Map(fields);
  // The names of headers come in lower case, and mean the same in any.
  const spellings = new Map(tag === "Headers" ? fields.map(([key]) => [key.toLowerCase(), key]) : []);
  const mayNest = tag !== "Headers" && tag !== "Map";
  const found = new Map<string, Entry[]>(fields.map(([key]) => [key, []]));
  source.forEach((item, given) => {
    const name = spellings.get(given as string) ?? String(given);
    const end = mayNest && !declared.has(name) ? name.search(/[.[]/) : -1;
    const isNested = end > 0 && leadsInto(name.slice(end), declared.get(name.slice(0, end)) ?? rest);
    const key = isNested ? name.slice(0, end) : name;
    const isInPart = isNested || source instanceof FormPart;
    if (!declared.has(key) && (source.isOnlyForDeclared || (isInPart && key === "__proto__"))) return;
    group(found, key, [name.slice(key.length), item]);
  });
  const entries = [...found].map(([key, items]): [string, unknown] => {
    const field = declared.get(key) ?? rest;
    // Repeated headers have been joined with commas, all but cookies.
    const isJoined = tag === "Headers" && field.onlyList && key.toLowerCase() !== "set-cookie";
    return [key, tag === "Map" ? items[0]?.[1] : valueOf(items, isJoined ? { separator: ",", ...field } : field)];
  });
  // This defines each key, so `__proto__` is one like any other.
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
