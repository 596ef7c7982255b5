// A call such as `check` is replaced at build time, when a type parameter has no type yet.
import type ts from "typescript";
import type { Context } from "../context.js";
import { brandsOn, flatMembersOf } from "./brand-list.js";
import { contentsOf, type Facts } from "./facts.js";

function partsOf(facts: Facts): readonly ts.Type[] {
  if (facts.kind === "conditional") return [facts.checked];
  if (facts.kind === "object" && facts.generic) return [facts.generic.keys];
  return "members" in facts && facts.kind !== "rule" ? facts.members : contentsOf(facts);
}

/** The names of the type parameters that stand in a type that has been read, outside any `Unchecked`. */
export function unboundIn(context: Context, root: ts.Type): string[] {
  const isUnchecked = (type: ts.Type): boolean =>
    flatMembersOf(context, type).some((member) => brandsOn(context, member)?.some(({ name }) => name === "unchecked"));
  const names = new Set<string>();
  const seen = new Set([root]);
  for (const type of seen) {
    const facts = context.facts.of(type);
    if (isUnchecked(type)) continue;
    if (facts.kind === "generic" && facts.name) names.add(facts.name);
    // A container that reading did not reach is past a limit, and may have no end.
    const isWorkedOut = facts.kind === "conditional" || (facts.kind === "object" && !!facts.generic);
    for (const part of partsOf(facts)) if (isWorkedOut || context.facts.peek(part)) seen.add(part);
  }
  return [...names].sort();
}
