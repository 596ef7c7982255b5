// Template literal types and enums of bit flags.
import type ts from "typescript";
import { groupBy } from "../collections.js";
import { escapeRegex, quote } from "../contract/literals.js";
import { refine } from "../contract/refine.js";
import { baseOf } from "../contract/rule-spec.js";
import { flawed, mapAlternatives, primitive, type Shape } from "../contract/shape.js";
import { holdsRule } from "../contract/traits.js";
import type { Context } from "./context.js";
import type { Facts } from "./facts.js";

const RADIX = "0[xX][\\da-fA-F]+|0[oO][0-7]+|0[bB][01]+";
const HOLES: Record<string, string> = {
  number: `(?:\\s*(?:[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?|${RADIX})\\s*|\\s+)`,
  bigint: `-?(?:\\d+|${RADIX})`,
};

export function readTemplate({ shapes }: Context, { texts, members }: Facts & { kind: "template" }): Shape {
  const holes = members.map((member) => shapes.outline(member));
  const bases = holes.map((hole) => (baseOf(hole) in HOLES ? baseOf(hole) : "string"));
  let groups = 0;
  const parts = bases.map((base, index) => {
    const text = escapeRegex(texts[index + 1]!);
    if (base !== "string") return HOLES[base] + text;
    // Before another free hole, the first place where the text stands is as good as any, and
    // keeping to it stops the search from growing with the number of holes.
    return bases[index + 1] === "string" ? `(?=([\\s\\S]*?${text}))(?:\\${++groups})` : `[\\s\\S]*${text}`;
  });
  const written = texts
    .map((text, index) => quote(text).slice(1, -1) + (bases[index] ? `\${${bases[index]}}` : ""))
    .join("");
  const shape: Shape = {
    kind: "refined",
    base: primitive("string"),
    rules: [{ name: "template", a: [`^${escapeRegex(texts[0]!)}${parts.join("")}$`], b: [`\`${written}\``] }],
  };
  const message = "A rule inside a template literal type is not checked. Use Pattern instead.";
  return holes.some(holdsRule) ? flawed(shape, { code: "unenforced-rule", message }) : shape;
}

const isBit = (value: number): boolean => value > 0 && (value & (value - 1)) === 0;

/** TypeScript takes `Read | Write` for the enum that holds both, so an enum of flags admits any mix of them. */
export function readEnumFlags(context: Context, members: readonly ts.Type[]): { flags: Shape[]; others: ts.Type[] } {
  // Under a wrapper, each member is a literal joined with a brand.
  const factsOf = (member: ts.Type): Facts & { kind: "literal" } => {
    const facts = context.facts.of(member);
    return (
      facts.kind === "intersection"
        ? (facts.members.map(factsOf).find(({ kind }) => kind === "literal") ?? facts)
        : facts
    ) as never;
  };
  const enums = groupBy(
    members,
    (member) => factsOf(member).enumMember?.node().parent as ts.EnumDeclaration | undefined,
  );
  const flags: Shape[] = [];
  const others = [...enums].flatMap(([declaration, group]) => {
    if (!declaration?.members) return group;
    const values = [...new Set(group.map((member) => factsOf(member).value as number))].sort((a, b) => a - b);
    const bits = values.filter(isBit);
    const mask = values.reduce((all, value) => all | value, 0);
    const source = context.sourceOf(declaration);
    const computed = declaration.members.some(
      ({ initializer }) => initializer && /<<|\||^0[bB]/.test(source.textOf(initializer)),
    );
    const counts = values.every((value, index) => value === values[0]! + index);
    const spelled =
      !counts &&
      bits.length > 1 &&
      values.filter((value) => value && !isBit(value)).length < bits.length &&
      mask === bits.reduce((all, bit) => all | bit);
    const declared = new Set(declaration.members.map((member) => context.ask("getConstantValue", member)));
    if (!(computed || spelled) || values.length < declared.size || values.some((value) => value !== (value | 0)))
      return group;
    const mix: Shape = { kind: "refined", base: primitive("number"), rules: [{ name: "flags", a: [mask], b: bits }] };
    flags.push(
      mapAlternatives(context.shapes.outline(group[0]!), (one) =>
        one.kind === "refined" ? one.rules.reduce<Shape>(refine, mix) : mix,
      ),
    );
    return [];
  });
  return { flags, others };
}
