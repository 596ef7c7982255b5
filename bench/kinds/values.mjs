// Values for a type. Each comes through JSON or a form, as it does to a server.
import { mapFields } from "./types.mjs";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const mixed = (seed) => (Math.imul(seed + 1, 2654435761) >>> 8) % 100_003;

/** A valid value as it is once it has been parsed. With `extra`, objects also have keys that they do not declare. */
function typed(type, seed, { extra, form }) {
  const n = mixed(seed);
  const part = (inner, offset = 0) => typed(inner, n + offset, { extra, form });
  const fieldsOf = (fields, isExact) => {
    const isLeftOut = ({ kind }, index) =>
      (kind === "optional" || (kind === "default" && form !== "typed")) && mixed(n + index) % 2 === 0;
    const entries = Object.entries(
      mapFields(fields, (field, index) => (isLeftOut(field, index) ? undefined : part(field, index))),
    );
    return {
      ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)),
      ...(extra && !isExact && { note: "dropped" }),
    };
  };
  const { min = 0, max = min + 1000 } = type;
  return {
    int: () => min + (n % (max - min + 1)),
    number: () => +(min + ((n % 1000) / 1000) * (max - min)).toFixed(2),
    string: () => `text ${n}`.padEnd(type.minLength, "x"),
    email: () => `ada${n}@example.org`,
    boolean: () => n % 2 === 0,
    choice: () => type.values[n % type.values.length],
    date: () => new Date(Date.UTC(2000, 0, n % 9000) + (type.hasTime ? n * 777 + 1 : 0)),
    optional: () => part(type.inner),
    nullable: () => (n % 4 === 0 ? null : part(type.inner)),
    default: () => part(type.inner),
    object: () => fieldsOf(type.fields, type.isExact),
    list: () => times(type.length, (i) => part(type.item, i)),
    tuple: () => type.items.map(part),
    record: () => Object.fromEntries(times(type.length, (i) => [`key${i}`, part(type.item, i)])),
    union: () => part(type.members[n % type.members.length]),
    tagged: () => part(type.members[n % type.members.length]),
    tree: () => ({
      ...fieldsOf(type.fields),
      children: type.depth > 0 ? times(3, (i) => part({ ...type, depth: type.depth - 1 }, i)) : [],
    }),
  }[type.kind]();
}

const isHolder = (value) => typeof value === "object" && value !== null && !(value instanceof Date);

function mapLeaves(value, change) {
  if (!isHolder(value)) return change(value);
  return Array.isArray(value)
    ? value.map((item) => mapLeaves(item, change))
    : mapFields(value, (part) => mapLeaves(part, change));
}

/** The value with some of its scalars made wrong. They are in the middle of a list, and the first ones of an object. */
function spoiled(value, count, wrongText) {
  let left = count;
  function spoil(part) {
    if (left === 0 || part === "dropped") return part;
    if (Array.isArray(part)) return part.length > 0 ? part.with(part.length >> 1, spoil(part[part.length >> 1])) : part;
    if (isHolder(part))
      return Object.fromEntries(Object.entries(part).map(([key, one]) => [key, key === "kind" ? one : spoil(one)]));
    left--;
    return typeof part === "string" && !part.includes("@") ? wrongText : "wrong";
  }
  return spoil(value);
}

const dateText = (date) => date.toISOString().replace("T00:00:00.000Z", "");

const FORMS = {
  typed: (value) =>
    JSON.parse(JSON.stringify(value), (_, part) =>
      /^\d{4}-.*Z$/.test(part) && typeof part === "string" ? new Date(part) : part,
    ),
  json: (value) =>
    JSON.parse(JSON.stringify(mapLeaves(value, (leaf) => (leaf instanceof Date ? dateText(leaf) : leaf)))),
  text: (value) => mapLeaves(FORMS.json(value), (leaf) => (leaf === null ? null : String(leaf))),
};

const SOURCES = {
  object: (value) => JSON.parse(JSON.stringify(value)),
  URLSearchParams: (value) => new URLSearchParams(new URLSearchParams(value).toString()),
  FormData(value) {
    const form = new FormData();
    for (const [key, item] of SOURCES.URLSearchParams(value)) form.append(key, item);
    return form;
  },
};

/** The input with this number for a job. */
export function inputFor({ type, form, source = "object", faults = 0, extra }, seed) {
  const value = spoiled(typed(type, seed, { extra, form }), faults, source === "object" ? {} : "");
  const given = FORMS[form](value);
  return form === "typed" ? given : SOURCES[source](given);
}
