// The type arguments of a brand, as the literals that the build writes into a guard.
import type ts from "typescript";
import { compareLiterals } from "../../contract/literals.js";
import type { Literal } from "../../contract/shape.js";
import type { Problem } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { membersOf, withoutPlainCopies, type Brand } from "./brand-list.js";
import type { ObjectFacts } from "./facts.js";

/** The literals of a type argument, or nothing if it is not made of literals. */
export function literalsIn(context: Context, type: ts.Type): Literal[] | undefined {
  const values: Literal[] = [];
  for (const member of withoutPlainCopies(context, membersOf(context, type, "union"))) {
    // A wrapped literal is as good as a plain one.
    const parts = membersOf(context, member, "intersection").map((part) => context.facts.of(part));
    const facts = parts.find(({ kind }) => kind === "literal") ?? context.facts.of(member);
    if (facts.kind === "literal") values.push(facts.value);
    else if (facts.kind === "primitive" && facts.type === "boolean") values.push(false, true);
    else if (facts.kind !== "never") return undefined;
  }
  return values.sort(compareLiterals);
}

/** The elements of a tuple type, if each is one literal. */
export function literalsOfTuple(context: Context, type: ts.Type): Literal[] | undefined {
  const facts = context.facts.of(type);
  if (facts.kind !== "tuple") return undefined;
  const elements = facts.members.map((member) => literalsIn(context, member) ?? []);
  return elements.every((literals) => literals.length === 1) ? elements.flat() : undefined;
}

/** The name that a function is declared with, or "" if it has none. */
function functionName(context: Context, type: ts.Type): string {
  const { symbol } = context.facts.of(type) as Partial<ObjectFacts>;
  const node = symbol && context.checker.declarations(symbol)[0]?.node();
  if (!node) return "";
  const source = context.sourceOf(node);
  const isHeld = source.is(node.parent, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration");
  return source.nameOf(isHeld ? node.parent : node) ?? "";
}

/** What a brand is called in a diagnostic, and what its first type argument must be. */
export interface BrandSpec {
  title: string;
  takes?: "one" | "many" | "predicate";
}

export interface Arguments {
  values: Literal[];
  /** The second argument, which is one literal if it is given. */
  detail: Literal;
}

/** For a predicate, the one value is its name. */
export function argumentsOf(
  context: Context,
  { first, second }: Brand,
  { title, takes }: BrandSpec,
): Arguments | Problem {
  const values = takes === "predicate" ? [functionName(context, first)] : literalsIn(context, first);
  const details = literalsIn(context, second);
  if (values && details && details.length <= 1) {
    const hasRightCount = takes === "one" ? values.length === 1 : !takes || values.length > 0;
    if (hasRightCount) return { values, detail: details[0] };
  }
  const wanted = takes === "one" ? "one literal for each argument" : "literal arguments";
  return {
    code: "non-literal-argument",
    message: `${title} needs ${wanted}, since the build writes them into the guard.`,
  };
}
