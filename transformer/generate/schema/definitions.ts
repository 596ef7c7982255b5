// The definitions that JSON Schemas refer to: each is made once, equal ones are joined, and each gets a name.
import { inlined, referencesIn } from "../../../runtime/json-inline.js";
import { DEFINITIONS, mapParts, referredName, type Json } from "../../../runtime/json-parts.js";
import { sideOf, type Side } from "../../../runtime/json-sides.js";
import { cached } from "../../collections.js";
import type { Shape } from "../../contract/shape.js";
import { identityOf } from "../../plan/merge.js";
import { hashOf } from "../../text.js";

interface Definition {
  /** The name of its type, if that has one. */
  title: string | undefined;
  shape: Shape;
  make(): Json;
  schema: Json;
}

function withNames(schema: Json, nameOf: (number: number) => string): Json {
  const name = referredName(schema);
  const copy = mapParts(schema, (part) => withNames(part, nameOf));
  return name ? { ...copy, $ref: DEFINITIONS + nameOf(Number(name)) } : copy;
}

/** OpenAPI takes only these characters in the name of a component. A leading "_" is kept for types that have no name. */
const componentName = (name: string): string => name.replace(/\W/g, "").replace(/^_+/, "") || "Type";

export class Definitions {
  /** Until they are named, references hold an index of this list. */
  private readonly all: Definition[] = [];
  private readonly byKey = new Map<string, number>();
  private readonly numbers = new Map<unknown, number>();
  private madeCount = 0;

  /** A reference to the definition for a shape. `variant` holds all else that its schema depends on. */
  refer(shape: Shape, name: string | undefined, variant: unknown[], make: () => Json): Json {
    // A union may be put together anew at each use.
    const parts = [...(shape.kind === "union" ? shape.members : [shape]), name, ...variant];
    const key = parts.map((part) => cached(this.numbers, part, () => this.numbers.size)).join();
    const index = cached(this.byKey, key, () => {
      const title = name === undefined ? undefined : componentName(name);
      return this.all.push({ title, shape, make, schema: {} }) - 1;
    });
    return { $ref: DEFINITIONS + index };
  }

  /** Makes the definitions that have been referred to, and gives a root that is no reference itself. */
  private complete(given: Json): Json {
    for (; this.madeCount < this.all.length; this.madeCount++) {
      const definition = this.all[this.madeCount]!;
      definition.schema = definition.make();
    }
    let root = given;
    while (root.$ref) {
      const { $ref, ...notes } = root;
      root = { ...this.all[Number(referredName({ $ref }))]!.schema, ...notes };
    }
    return root;
  }

  /** For each definition, the index of the first that says the same. They are told apart until no more differences show. */
  private firstOfEqual(): number[] {
    let firsts = this.all.map(() => 0);
    for (;;) {
      const known = new Map<string, number>();
      const before = firsts;
      firsts = this.all.map(({ title, schema }, index) => {
        const text = JSON.stringify([title, withNames(schema, (number) => String(before[number]))]);
        return cached(known, text, () => index);
      });
      if (known.size === new Set(before).size) return firsts;
    }
  }

  /** The root with the definitions that it needs. */
  document(given: Json): Json {
    const root = this.complete(given);
    const firsts = this.firstOfEqual();
    const distinct = [...new Set(firsts)];
    const names = new Map<number, string>();
    const taken = new Set<string>();
    for (const index of distinct) {
      const { title, shape } = this.all[index]!;
      const wanted = title ?? `_${hashOf(identityOf(shape)).slice(0, 8)}`;
      let name = wanted;
      for (let number = 2; taken.has(name); number++) name = `${wanted}_${number}`;
      taken.add(name);
      names.set(index, name);
    }
    const named = (schema: Json): Json => withNames(schema, (index) => names.get(firsts[index]!)!);
    const $defs = Object.fromEntries(distinct.map((index) => [names.get(index), named(this.all[index]!.schema)]));
    return withRenamed(inlined({ ...named(root), $defs }, (name) => !name.startsWith("_"), 0));
  }
}

/** The names of the definitions that differ on a side from the output's, in themselves or in one that they refer to. */
function differingOn(side: Side, definitions: Record<string, Json>): Set<string> {
  const textOn = (given: Side, schema: Json): string => JSON.stringify(sideOf(schema, given));
  const users = new Map<string, string[]>();
  for (const [name, schema] of Object.entries(definitions))
    for (const used of referencesIn(schema)) cached(users, used, (): string[] => []).push(name);
  const found = new Set(
    Object.keys(definitions).filter(
      (name) => textOn(side, definitions[name]!) !== textOn("output", definitions[name]!),
    ),
  );
  for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
  return found;
}

/** Marks the definitions that an input names apart. */
function withRenamed(document: Json): Json {
  const definitions = (document.$defs ?? {}) as Record<string, Json>;
  for (const side of ["input", "text"] as const) {
    for (const name of differingOn(side, definitions)) {
      const definition = definitions[name]!;
      definition.$renamed = [...((definition.$renamed ?? []) as Side[]), side];
    }
  }
  return document;
}
