// Members of enums, and enums of bit flags.
import type ts from "typescript";
import { groupBy } from "../../collections.js";
import { list } from "../../contract/literals.js";
import { refineWithAll } from "../../contract/refine.js";
import { literal, mapAlternatives, primitive, type Rule, type Shape } from "../../contract/shape.js";
import type { Context } from "../context.js";
import { membersOf } from "./brand-list.js";
import type { Facts } from "./facts.js";

type LiteralFacts = Facts & { kind: "literal" };

/** A literal, with its name if it is a member of an enum. */
export function readLiteral(context: Context, { value, enumMember }: LiteralFacts): Shape {
  const node = enumMember?.node();
  const source = node && context.sourceOf(node);
  if (!source?.is(node!, "EnumMember")) return literal(value);
  return { kind: "literal", value, enumMember: `${source.nameOf(node.parent)}.${source.nameOf(node)}` };
}

/** The literal that a type is. Under a wrapper, that is joined with a brand. */
const literalOf = (context: Context, type: ts.Type): LiteralFacts | undefined =>
  membersOf(context, type, "intersection")
    .map((member) => context.facts.of(member))
    .find((facts) => facts.kind === "literal");

const isBit = (value: number): boolean => value > 0 && (value & (value - 1)) === 0;
const maskOf = (values: number[]): number => values.reduce((mask, value) => mask | value, 0);

/** Whether values in rising order are mostly single bits, and the rest mixes of them, as 1, 2, 4 and 7 are. */
function looksLikeFlags(values: number[]): boolean {
  const bits = values.filter(isBit);
  const mixes = values.filter((value) => value !== 0 && !isBit(value));
  const countsUp = values.every((value, index) => value === values[0]! + index);
  return !countsUp && bits.length > 1 && mixes.length < bits.length && maskOf(values) === maskOf(bits);
}

/** Whether an enum is a set of flags. Without the member 1, single bits such as 8, 16 and 32 are more often sizes. */
function isSetOfFlags(initializers: string[], values: number[]): boolean {
  if (initializers.some((text) => /<<|\||^0b/i.test(text))) return true;
  if (!initializers.some((text) => /^0x/i.test(text))) return values.includes(1) && looksLikeFlags(values);
  const others = values.filter((value) => value !== 0);
  return looksLikeFlags(values) || (others.length > 1 && others.every(isBit));
}

/** The rule for an enum of flags, if these are all the values of one. */
function flagsRuleOf(context: Context, declaration: ts.EnumDeclaration, given: unknown[]): Rule | undefined {
  if (!given.every((value) => typeof value === "number" && value === (value | 0))) return undefined;
  const values = [...new Set(given as number[])].sort((a, b) => a - b);
  const source = context.sourceOf(declaration);
  const initializers = declaration.members.flatMap(({ initializer }) =>
    initializer ? source.textOf(initializer) : [],
  );
  if (!isSetOfFlags(initializers, values)) return undefined;
  const declared = groupBy(declaration.members, (member) => context.ask("getConstantValue", member));
  if (values.length < declared.size) return undefined;

  const nameOf = (bit: number): string =>
    `${source.nameOf(declaration)}.${source.nameOf(declared.get(bit)?.[0])} (${bit})`;
  return { name: "flags", values: [maskOf(values)], detail: list(values.filter(isBit).map(nameOf), "and") };
}

/** The members of a union. TypeScript takes `Read | Write` for the enum that holds both, so an enum of flags admits any mix of them. */
export function readUnionMembers(context: Context, members: readonly ts.Type[]): Shape[] {
  const enumOf = (member: ts.Type): ts.EnumDeclaration | undefined =>
    literalOf(context, member)?.enumMember?.node().parent as ts.EnumDeclaration | undefined;
  const mixes: Shape[] = [];
  const others: ts.Type[] = [];
  for (const [declaration, group] of groupBy(members, enumOf)) {
    const values = group.map((member) => literalOf(context, member)?.value);
    const rule = declaration?.members && flagsRuleOf(context, declaration, values);
    if (!rule) {
      for (const member of group) others.push(member);
      continue;
    }
    // Each member has the same wrappers and rules, and the mix takes them over.
    const mix: Shape = { kind: "refined", base: primitive("number"), rules: [rule] };
    const model = context.shapes.outline(group[0]!);
    mixes.push(mapAlternatives(model, (one) => refineWithAll(mix, one.kind === "refined" ? one.rules : [])));
  }
  return [...mixes, ...others.map((member) => context.shapes.outline(member))];
}
