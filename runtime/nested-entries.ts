// Reading entries for an object that has lists or other objects in it, by names such as `ids[]` and `range[from]`.
import { isEmptyFile, split, unwrapSingle } from "./convert.js";
import {
  boxOf,
  collect,
  hasEntries,
  isQuery,
  put,
  tagOf,
  ticked,
  toRecord,
  type Entries,
  type Field,
  type Fields,
  type Holder,
} from "./entries.js";
import { firstStep, FormPart, type Form } from "./form-names.js";
import { pastLimit } from "./limits.js";
import { hasOwn } from "./results.js";

/** How many indexes one list of a form may skip, and all of them together. More would cost memory that the form has not paid for. */
const MAX_GAP = 100;
const MAX_GAPS = 10_000;

/** The value for the entries that have one name. */
function flatValueOf(given: unknown[], field: Field, { isQuery }: Form): unknown {
  const { list, separator, box, required, empty } = field;
  if (box && !list) return boxOf(given[given.length - 1], field, isQuery);
  // A form sends nothing for an empty list.
  if (given.length === 0) return required && [];
  const pieces = separator ? given.flatMap((item) => split(item, separator)) : given;
  const items = box ? pieces.map((item) => ticked(item, field, isQuery)) : pieces;
  if (separator || items.length > 1) return items;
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
  if (new Set(indexed.map(([key]) => +key)).size < indexed.length)
    return pastLimit("a list that has one index under two spellings");
  if (gaps > form.gaps) return pastLimit(`in a form that skips more than ${MAX_GAPS} indexes`);
  form.gaps -= gaps;

  const element = field.item ?? (field.box ? { box: field.box } : {});
  const items = Array.from({ length }, () => flatValueOf([], element, form));
  for (const [key, one] of indexed) items[+key] = valueOf(one, element);
  for (const one of part.parts().get("")?.appended() ?? []) {
    const item = valueOf(one, element);
    if (item !== undefined) items.push(item);
  }
  const all = items.concat(plain.length > 0 ? flatValueOf(plain, { ...field, list: "only", empty: true }, form) : []);
  return field.separator ? all.flatMap((item) => split(item, field.separator!)) : all;
}

/** The members of a union read one part again and again, and a recursive type must then meet the same list. */
function knownListOf(part: FormPart, field: Field, plain: unknown[]): unknown {
  const key = JSON.stringify(field);
  part.lists ??= new Map();
  if (!part.lists.has(key)) part.lists.set(key, listOf(part, field, plain));
  return part.lists.get(key);
}

/** `more` has the entries that have the part's own name, if they are not in it. */
function valueOf(part: FormPart, field: Field, more: unknown[] = []): unknown {
  const plain = more.concat(part.entries.filter(([rest, item]) => !rest && !isEmptyFile(item)).map(([, item]) => item));
  const nested = part.entries.filter(([rest]) => rest);
  if (nested.length === 0) return flatValueOf(plain, field, part.form);
  const asList = { list: true, ...(field.item && { item: field.item }) } as const;
  if (!field.object || (field.list && nested.every(([rest]) => leadsInto(rest, asList))))
    return knownListOf(part, field, plain);
  return plain.some((item) => item !== "") ? pastLimit("given both as a value and by its keys") : part.asValue();
}

const fieldAt = (fields: Fields, key: string): Field | undefined => (hasOwn(fields, key) ? fields[key] : undefined);

/** The key that a name starts with and what follows it, if the name leads into the field for that key. */
function splitName(name: string, fields: Fields, others?: Field): [key: string, rest: string] | undefined {
  const end = name.search(/[.[]/);
  const [key, rest] = [name.slice(0, end), name.slice(end)];
  const field = end > 0 && (fieldAt(fields, key) ?? others);
  return field && leadsInto(rest, field) ? [key, rest] : undefined;
}

const isText = (item: unknown): boolean => typeof item === "string" || tagOf(item) === "File";

/** A flat object, as Express makes of a query, with names such as `ids[]` under the keys that they are for. */
function withNestedNames(value: Holder, fields: Fields): object {
  const names = Object.keys(value).filter((name) => {
    const [key] = (!hasOwn(fields, name) && splitName(name, fields)) || [];
    // Data that has anything but text there is no query.
    return key && [value[name], value[key] ?? []].flat().every(isText);
  });
  if (names.length === 0) return value;
  const form = { isQuery: false, gaps: MAX_GAPS };
  const parts = new Map<string, FormPart>();
  for (const name of names) {
    const [key, rest] = splitName(name, fields)!;
    for (const item of [value[name]].flat()) FormPart.add(parts, key, [rest, item], form);
  }
  const used = new Set(names);
  const result = Object.fromEntries(Object.entries(value).filter(([name]) => !used.has(name)));
  for (const [key, part] of parts) put(result, key, valueOf(part, fields[key]!, [value[key] ?? []].flat()));
  return result;
}

/** The entries that have no parts of their own, after the others have been put in `parts`. */
function readFlat(
  source: Entries,
  parts: Map<string, FormPart>,
  form: Form,
  fields: Fields,
  others: Field | undefined,
): Holder {
  if (source.part instanceof FormPart) {
    for (const [key, part] of source.part.parts()) {
      const field = fieldAt(fields, key) ?? (key === "__proto__" ? undefined : others);
      if (field && part.entries.every(([rest]) => !rest || leadsInto(rest, field))) parts.set(key, part);
    }
    return collect(source.part.entriesBesides(parts), fields, others);
  }
  return collect(source, fields, others, (name, item) => {
    const [key, rest] = (tagOf(source) !== "Headers" && splitName(name, fields, others)) || [];
    if (key && (key !== "__proto__" || hasOwn(fields, key))) FormPart.add(parts, key, [rest!, item], form);
    return !!key;
  });
}

/** As `toRecord`, for fields of any kind. */
export function toNestedRecord(given: unknown, fields: Fields, others?: Field, keepsOthers?: boolean): unknown {
  const value = unwrapSingle(given);
  if (typeof value !== "object" || !value || Array.isArray(value)) return value;
  if (!hasEntries(value)) return withNestedNames(value as Holder, fields);
  if (tagOf(value) === "Map") return toRecord(value, fields);

  const form = value.part instanceof FormPart ? value.part.form : { isQuery: isQuery(value), gaps: MAX_GAPS };
  const rest = others ?? (keepsOthers && !value.part ? {} : undefined);
  const parts = new Map<string, FormPart>();
  const result = readFlat(value, parts, form, fields, rest);
  const keys = rest ? new Set([...Object.keys(fields), ...Object.keys(result), ...parts.keys()]) : Object.keys(fields);
  for (const key of keys) {
    const field = fieldAt(fields, key) ?? rest!;
    const part = parts.get(key);
    if (!part && !field.list && !field.box) continue;
    const plain = hasOwn(result, key) ? ([] as unknown[]).concat(result[key]) : [];
    // Repeated headers have been joined with commas, all but cookies.
    const isJoined = field.list === "only" && tagOf(value) === "Headers" && key.toLowerCase() !== "set-cookie";
    const read = part
      ? valueOf(part, field, plain)
      : flatValueOf(plain, isJoined ? { separator: ",", ...field } : field, form);
    if (read !== undefined) put(result, key, read);
  }
  return result;
}
