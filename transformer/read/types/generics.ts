// Types that depend on a type parameter, which stands for some type that the build does not know.
import type ts from "typescript";
import { ANY, NEVER, optional, primitive, union, type Index, type Shape } from "../../contract/shape.js";
import { literalsOf } from "../../contract/unions.js";
import type { Context } from "../context.js";
import { membersOf } from "./brand-list.js";
import type { Facts, Member, ObjectFacts } from "./facts.js";
import { readObject } from "./objects.js";

/** A recursive conditional type has branches without end, so only this many levels of them are read. */
const MAX_NESTED_CONDITIONALS = 8;

/** Whether this is a member that a shadow adds to a wrapper's union, and that a type parameter's constraint does not need. */
export const isAddedByShadow = (facts: Facts): boolean =>
  facts.kind === "conditional" && (facts.name === "__InguardLiterals" || facts.name === "__InguardApart");

/** Whether this is a part that a shadow joins to a wrapped type parameter, and that says nothing of its values. */
export const isJoinedByShadow = (facts: Facts): boolean =>
  facts.kind === "conditional" && (facts.name === "__InguardScalar" || facts.name === "__InguardNotAny");

/** What a type parameter is at least, through any others that it extends. */
export function boundOf({ facts }: Context, start: ts.Type): ts.Type | undefined {
  const chain = new Set([start]);
  for (const type of chain) {
    const found = facts.of(type);
    if (found.kind !== "generic") return type;
    if (found.constraint) chain.add(found.constraint);
  }
  return undefined;
}

/** The members of an intersection, with the members of each type parameter's constraint in its place. */
export function withConstraints(context: Context, given: readonly ts.Type[]): ts.Type[] {
  const members = new Set(given);
  for (const member of members) {
    const facts = context.facts.of(member);
    if (facts.kind !== "generic" || !facts.constraint) continue;
    for (const part of membersOf(context, facts.constraint, "intersection")) members.add(part);
  }
  return [...members].filter(
    (member) => context.facts.of(member).kind !== "generic" && !isJoinedByShadow(context.facts.of(member)),
  );
}

/** Whether `Awaited` leaves every type that extends this one as it is. Only a scalar is certain not to be a promise. */
function awaitsAlike(context: Context, bound: ts.Type): boolean {
  const isScalar = (type: ts.Type): boolean => ["primitive", "literal"].includes(context.facts.of(type).kind);
  return membersOf(context, bound, "union").every((member) =>
    membersOf(context, member, "intersection").some(isScalar),
  );
}

/** Either branch passes. */
export function readConditional(context: Context, type: ts.Type, facts: Facts & { kind: "conditional" }): Shape {
  const { checker, shapes } = context;
  if (isAddedByShadow(facts)) return NEVER;
  const bound = facts.name === "Awaited" ? boundOf(context, facts.checked) : undefined;
  if (bound && awaitsAlike(context, bound)) return shapes.outline(bound);
  if (shapes.conditionals >= MAX_NESTED_CONDITIONALS) return ANY;
  shapes.conditionals++;
  const branches = context.answer(checker.branchesOf(type)).map((branch) => (branch ? shapes.outline(branch) : ANY));
  shapes.conditionals--;
  const shape = union(branches);
  if (shape.kind !== "any") return shape;
  // A branch that takes anything lets all values past the rules of the other.
  const constraint = context.ask("getBaseConstraintOfType", type);
  const lost = [...branches, ...(constraint && constraint !== type ? [shapes.outline(constraint)] : [])];
  return { kind: "any", unreached: lost.filter(({ kind }) => kind !== "any") };
}

/** `Record<K, V>`, `Pick<T, K>` and the like. Which keys a value has is not known, but what stands under them is. */
export function readGenericMapped(context: Context, type: ts.Type, facts: ObjectFacts): Shape {
  const { shapes } = context;
  const { keys, template, copies, followsKeys, renames } = facts.generic!;
  const widest = renames ? undefined : context.ask("getBaseConstraintOfType", keys);
  const possible = widest && literalsOf(shapes.outline(widest))?.map(String);
  const source = copies && !renames && facts.source ? boundOf(context, facts.source) : undefined;

  const isPossible = ({ name }: Member): boolean => !possible || possible.includes(name);
  const named = (name: string): Member => ({
    name,
    type: template,
    optional: true,
    declaration: undefined,
    library: false,
    form: "data",
  });
  // The compiler lists the keys that are certain, as for `Partial<T>`. `Omit<T, "id">` has those too, and no others.
  const hasCertainKeys = facts.properties.length > 0 || context.facts.of(keys).kind === "conditional";
  const copied = source && hasKnownKeys(context, source) ? context.facts.membersOf(source).properties : undefined;
  const properties = hasCertainKeys ? facts.properties : (copied?.filter(isPossible) ?? possible?.map(named) ?? []);

  const anyKey = (): Index[] => {
    if (!template || possible || copied || facts.indexes.length > 0) return [];
    const value = shapes.outline(template);
    return [{ key: primitive("string"), value: followsKeys ? optional(value) : value, generic: true }];
  };
  return readObject(context, type, { ...facts, properties }, anyKey);
}

function hasKnownKeys({ facts }: Context, type: ts.Type): boolean {
  const found = facts.of(type);
  return found.kind === "intersection" || (found.kind === "object" && found.origin !== "standard" && !found.generic);
}
