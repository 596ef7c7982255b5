// Which definitions of a JSON Schema are written out where they are used.
import { either, mapParts, referredName, type Json } from "./json-parts.js";

/** A definition of no more characters than this is always worth repeating. */
const SMALL = 200;

export function referencesIn(schema: Json, found: string[] = []): string[] {
  const name = referredName(schema);
  if (name) found.push(name);
  mapParts(schema, (part) => {
    referencesIn(part, found);
    return part;
  });
  return found;
}

/**
 * The document with its definitions written out, but for those that `stays` names and those that hold themselves.
 * If that would take more than `allowance` characters, the large ones that are used twice stay as well.
 * Definitions that nothing uses are dropped.
 */
export function inlined(document: Json, stays: (name: string) => boolean, allowance: number): Json {
  const { $defs = {}, ...root } = document;
  const definitions = $defs as Record<string, Json>;
  const kept = new Set<string>();
  const repeated = new Set<string>();
  /** The size of each definition when it is written out. One that is still being measured has none. */
  const sizes = new Map<string, number | undefined>();

  function measure(schema: Json): number {
    let size = JSON.stringify(schema).length;
    for (const name of referencesIn(schema)) {
      if (sizes.has(name)) repeated.add(name);
      else sizes.set(name, undefined).set(name, measure(definitions[name]!));
      if (stays(name) || sizes.get(name) === undefined) kept.add(name);
      if (!kept.has(name)) size += sizes.get(name)!;
    }
    return size;
  }
  let total = measure(root);
  for (const name of kept) total += sizes.get(name)!;
  if (total > allowance) for (const name of repeated) if (sizes.get(name)! > SMALL) kept.add(name);

  function expand(schema: Json): Json {
    const name = referredName(schema);
    if (name && !kept.has(name)) {
      // What stands beside a reference says more of this place than the definition does.
      const notes = { ...schema };
      delete notes.$ref;
      return { ...expand(definitions[name]!), ...notes };
    }
    const { anyOf, ...rest } = mapParts(schema, expand);
    return anyOf ? { ...either(anyOf as Json[]), ...rest } : rest;
  }
  const left = [...kept].map((name) => [name, expand(definitions[name]!)]);
  return { ...expand(root), ...(left.length > 0 && { $defs: Object.fromEntries(left) }) };
}
