// Reading a query string, a form or headers as an object of their entries.
import { isEmptyFile, split, unwrapSingle } from "./convert.js";
import { firstStep, FormPart, type Form } from "./form-names.js";
import { pastLimit } from "./limits.js";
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

type Fields = Record<string, Field>;
type Holder = Record<string, unknown>;

interface Entries {
  forEach(visit: (item: unknown, name: string) => void): void;
}

/** How many indexes one list of a form may skip, and all of them together. More would cost memory that the form has not paid for. */
const MAX_GAP = 100;
const MAX_GAPS = 10_000;

const tagOf = (value: unknown): unknown => (value as Record<symbol, unknown>)[Symbol.toStringTag];

export function hasEntries(value: unknown): boolean {
  const tag = tagOf(value);
  return tag === "URLSearchParams" || tag === "FormData" || tag === "Headers" || tag === "Map";
}

function put(result: Holder, key: string, value: unknown): void {
  if (key === "__proto__") define(result, key, value);
  else result[key] = value;
}

/** The value for the entries that have one name. */
function flatValueOf(given: unknown[], { list, separator, box, required, empty }: Field, { isQuery }: Form): unknown {
  const isTicked = (item: unknown): boolean => item === "on" || (item === "" && box === "flag" && isQuery);
  const pieces = separator ? given.flatMap((item) => split(item, separator)) : given;
  const items = box ? pieces.map((item) => isTicked(item) || item) : pieces;
  if (separator && given.length > 0) return items;
  // A form sends nothing for an empty list, or for a box that is not ticked.
  if (items.length === 0) return required && (list ? [] : false);
  // A hidden input stands before a check box, to be sent when that is not ticked.
  if (box && !list) return items[items.length - 1];
  if (items.length > 1) return items;
  if (items[0] === "") return required && !empty ? [] : "";
  return list === "only" ? items : items[0];
}

/** Whether a name goes on to a part that the field has. */
function leadsInto(rest: string, { list, object, item }: Field): boolean {
  const [key, further] = firstStep(rest);
  return !!object || (!!list && /^\d*$/.test(key) && (!further || (!!item && leadsInto(further, item))));
}

/** The array for names such as "[0]", ".1.name" and "[]". Those with no index come last. */
function listOf(part: FormPart, field: Field, plain: unknown[]): unknown {
  const { form } = part;
  const indexed = [...part.parts()].filter(([key]) => /^\d+$/.test(key));
  const length = indexed.reduce((most, [key]) => Math.max(most, +key + 1), 0);
  const gaps = length - indexed.length;
  if (gaps > MAX_GAP) return pastLimit(`a list that skips more than ${MAX_GAP} indexes`);
  if (!part.isCounted && gaps > form.gaps) return pastLimit(`in a form that skips more than ${MAX_GAPS} indexes`);
  if (!part.isCounted) form.gaps -= Math.max(gaps, 0);
  part.isCounted = true;

  const element = field.item ?? (field.box ? { box: field.box } : {});
  const items = Array.from({ length }, () => flatValueOf([], element, form));
  const filled = new Set<number>();
  for (const [key, one] of indexed) {
    if (filled.has(+key)) return pastLimit("a list that has one index under two spellings");
    filled.add(+key);
    items[+key] = valueOf(one, element);
  }
  for (const one of part.parts().get("")?.appended() ?? []) {
    const item = valueOf(one, element);
    if (item !== undefined) items.push(item);
  }
  const all = items.concat(plain.length > 0 ? flatValueOf(plain, { ...field, list: "only", empty: true }, form) : []);
  return field.separator ? all.flatMap((item) => split(item, field.separator!)) : all;
}

function valueOf(part: FormPart, field: Field, more: unknown[] = []): unknown {
  const own = part.entries.filter(([rest, item]) => !rest && !isEmptyFile(item)).map(([, item]) => item);
  const plain = more.concat(own);
  const nested = part.entries.filter(([rest]) => rest);
  if (nested.length === 0) return flatValueOf(plain, field, part.form);
  const asList = { list: true, ...(field.item && { item: field.item }) } as const;
  if (!field.object || (field.list && nested.every(([rest]) => leadsInto(rest, asList)))) return listOf(part, field, plain);
  // A name that has both a value and parts of its own is ambiguous. A list of the two is refused.
  return plain.some((item) => item !== "") ? [...plain, {}] : part.asValue();
}

const fieldAt = (fields: Fields, key: string): Field | undefined => (hasOwn(fields, key) ? fields[key] : undefined);

/** Whether a name that goes on after a key belongs to that key. An index does for any declared one. */
const belongsTo = (rest: string, declared: Field | undefined, others?: Field): boolean =>
  (!!declared && /^\[\d*\]$/.test(rest)) || leadsInto(rest, declared ?? others ?? {});

/** Gathers the entries for one object, and gives it. */
class Reader {
  private readonly result: Holder = {};
  private nested: Map<string, FormPart> | undefined;

  /** `others` stands for the keys that are not declared. Without it they are left out. */
  constructor(
    private readonly fields: Fields,
    private readonly others: Field | undefined,
    private readonly form: Form,
  ) {}

  /** Takes an entry by its whole name. */
  addNamed(name: string, item: unknown): void {
    const { fields } = this;
    const end = hasOwn(fields, name) ? -1 : name.search(/[.[]/);
    const key = end > 0 ? name.slice(0, end) : "";
    if (end <= 0 || !belongsTo(name.slice(end), fieldAt(fields, key), this.others)) return this.add(name, item);
    this.nested ??= new Map();
    FormPart.add(this.nested, key, [name.slice(end), item], this.form);
  }

  /** Takes the entries under one key of a nested object. */
  addPart(key: string, part: FormPart): void {
    const declared = fieldAt(this.fields, key);
    if (!declared && (!this.others || key === "__proto__")) return;
    if (part.entries.every(([rest]) => !rest || belongsTo(rest, declared, this.others))) {
      this.nested ??= new Map();
      this.nested.set(key, part);
    } else for (const [rest, item] of part.entries) this.add(key + rest, item);
  }

  /** Entries are text or files, so an array in the result is that of a repeated name. */
  add(key: string, item: unknown): void {
    const { result } = this;
    if ((!this.others && !hasOwn(this.fields, key)) || isEmptyFile(item)) return;
    const earlier = hasOwn(result, key) ? result[key] : undefined;
    if (Array.isArray(earlier)) earlier.push(item);
    else put(result, key, earlier === undefined ? item : [earlier, item]);
  }

  finish(): Holder {
    const { result, fields, others, nested, form } = this;
    const settle = (key: string, field: Field): void => {
      const part = nested?.get(key);
      if (!part && !field.list && !field.box) return;
      const given = hasOwn(result, key) ? [result[key]].flat() : [];
      const value = part ? valueOf(part, field, given) : flatValueOf(given, field, form);
      if (value !== undefined) put(result, key, value);
    };
    for (const key in fields) settle(key, fields[key]!);
    if (others) for (const key of new Set([...Object.keys(result), ...(nested?.keys() ?? [])])) if (!hasOwn(fields, key) && key !== "__proto__") settle(key, others);
    return result;
  }
}

/** The names of headers come in lower case, and mean the same in any. Repeated ones are joined with commas, all but cookies. */
function readHeaders(headers: Entries, fields: Fields, others: Field | undefined, form: Form): Holder {
  const isJoined = (key: string, { list }: Field): boolean => list === "only" && key.toLowerCase() !== "set-cookie";
  const withCommas = (key: string, field: Field): Field => (isJoined(key, field) ? { separator: ",", ...field } : field);
  const declared = Object.entries(fields).map(([key, field]): [string, Field] => [key, withCommas(key, field)]);
  const spellings = new Map(declared.map(([key]) => [key.toLowerCase(), key]));
  const reader = new Reader(Object.fromEntries(declared), others && withCommas("", others), form);
  headers.forEach((item, name) => reader.add(spellings.get(name) ?? name, item));
  return reader.finish();
}

/** A flat object, as Express makes of a query, with names such as `ids[]` under the keys that they are for. */
function withNestedNames(value: Holder, fields: Fields): object {
  const form = { isQuery: false, gaps: MAX_GAPS };
  const nested = new Map<string, FormPart>();
  const used = new Set<string>();
  for (const name of Object.keys(value)) {
    const end = hasOwn(fields, name) ? -1 : name.search(/[.[]/);
    const declared = end > 0 ? fieldAt(fields, name.slice(0, end)) : undefined;
    if (!declared || !leadsInto(name.slice(end), declared)) continue;
    const items = [value[name]].flat();
    const own = [value[name.slice(0, end)] ?? []].flat();
    // Data that has the key already, and is not text, is no query.
    if (![...items, ...own].every((item) => typeof item === "string" || tagOf(Object(item)) === "File")) continue;
    for (const item of items) FormPart.add(nested, name.slice(0, end), [name.slice(end), item], form);
    used.add(name);
  }
  if (used.size === 0) return value;
  const result = Object.fromEntries(Object.entries(value).filter(([name]) => !used.has(name)));
  for (const [key, part] of nested) put(result, key, valueOf(part, fields[key]!, [value[key] ?? []].flat()));
  return result;
}

/**
 * The object that a value stands for, where one with these `fields` is wanted. `others` is for the keys that it does not
 * declare, if it takes or refuses them. With `keepsOthers`, a whole form keeps them all the same. A Map's values stay as they are.
 */
export function toRecord(given: unknown, fields: Fields, others?: Field, keepsOthers?: boolean): unknown {
  const value = unwrapSingle(given);
  if (typeof value !== "object" || !value) return value;
  if (!hasEntries(value)) return Array.isArray(value) ? value : withNestedNames(value as Holder, fields);
  const tag = tagOf(value);
  if (tag === "Map") return Object.fromEntries([...(value as Map<unknown, unknown>)].map(([key, item]) => [String(key), item]));

  const part = tag === "FormData" ? FormPart.of(value) : undefined;
  const form = part?.form ?? { isQuery: tag === "URLSearchParams", gaps: MAX_GAPS };
  const rest = others ?? (keepsOthers && !part ? {} : undefined);
  if (tag === "Headers") return readHeaders(value as Entries, fields, rest, form);
  const reader = new Reader(fields, rest, form);
  if (part) for (const [key, one] of part.parts()) reader.addPart(key, one);
  else (value as Entries).forEach((item, name) => reader.addNamed(name, item));
  return reader.finish();
}

/** An object that has the first key of each name in some entries. */
export const readKeys = (value: object): object => toRecord(value, {}, { object: true }) as object;
