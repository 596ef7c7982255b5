// The names of definitions that are gathered from many schemas into one document.
import { referencesIn } from "./json-inline.js";
import { DEFINITIONS, mapParts, referredName, type Json } from "./json-parts.js";

// Schemas are made apart from each other, so only the running program knows that two of its types have one name.
// eslint-disable-next-line no-restricted-syntax
const taken = /* @__PURE__ */ new Map<string, string[]>();

function renamed(schema: Json, nameOf: (name: string) => string | number): Json {
  const name = referredName(schema);
  const copy = mapParts(schema, (part) => renamed(part, nameOf));
  return name ? { ...copy, $ref: DEFINITIONS + nameOf(name) } : copy;
}

/** The document, with a number after each name under which the program has given another definition for this `purpose`. */
export function withOwnNames({ $defs, ...root }: Json, purpose: string): Json {
  const definitions = ($defs ?? {}) as Record<string, Json>;
  function nameFor(name: string): string {
    const reached = new Set([name]);
    for (const one of reached) for (const other of referencesIn(definitions[one]!)) reached.add(other);
    const order = [...reached];
    const text = JSON.stringify(order.map((one) => renamed(definitions[one]!, (other) => order.indexOf(other))));
    const title = name.replace(/_\d+$/, "");
    const texts = taken.get(purpose + title) ?? [];
    taken.set(purpose + title, texts);
    const number = texts.indexOf(text) + 1 || texts.push(text);
    return number > 1 ? `${title}_${number}` : title;
  }
  const names = new Map(Object.keys(definitions).map((name) => [name, nameFor(name)]));
  const named = (schema: Json): Json => renamed(schema, (name) => names.get(name)!);
  const entries = [...names].map(([name, own]) => [own, named(definitions[name]!)]);
  return { ...named(root), ...(!!$defs && { $defs: Object.fromEntries(entries) }) };
}
