// Template literal types, cased strings and enums of bit flags.
import type ts from "typescript";
import { groupBy } from "../../collections.js";
import { holdsDemand } from "../../contract/holds.js";
import { escapeRegex, quote } from "../../contract/literals.js";
import { refine } from "../../contract/refine.js";
import { baseOf } from "../../contract/rule-spec.js";
import {
  core,
  flawed,
  literal,
  mapAlternatives,
  primitive,
  unwrap,
  wrap,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import type { Context } from "../context.js";
import { membersOf } from "./brand-list.js";
import type { Facts } from "./facts.js";

const RADIX = "0[xX][\\da-fA-F]+|0[oO][0-7]+|0[bB][01]+";
const HOLES: Record<string, string> = {
  number: `(?:\\s*(?:[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?|${RADIX})\\s*|\\s+)`,
  bigint: `-?(?:\\d+|${RADIX})`,
};

/** What a hole that is cased in each way may hold. These are the characters that changing their case would leave alone. */
const CASINGS: Record<string, { first: string; each: string; apply(text: string): string }> = {
  Uppercase: { first: "", each: "\\P{CWU}", apply: (text) => text.toUpperCase() },
  Lowercase: { first: "", each: "\\P{CWL}", apply: (text) => text.toLowerCase() },
  Capitalize: {
    first: "(?:\\P{CWU}[\\s\\S]*?)?",
    each: "",
    apply: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  },
  Uncapitalize: {
    first: "(?:\\P{CWL}[\\s\\S]*?)?",
    each: "",
    apply: (text) => text.charAt(0).toLowerCase() + text.slice(1),
  },
};

/** A part of a template literal type that is not fixed text. */
interface Hole {
  base: string;
  /** `Uppercase` or one of its kin. */
  casing: string | undefined;
}

function patternOf(texts: string[], holes: Hole[]): string {
  let groups = 0;
  const isFree = (hole: Hole | undefined): boolean => hole?.base === "string" && !hole.casing;
  const parts = holes.map((hole, index) => {
    const text = escapeRegex(texts[index + 1]!);
    const casing = hole.casing ? CASINGS[hole.casing] : undefined;
    if (!casing && !isFree(hole)) return HOLES[hole.base] + text;
    const lazy = casing ? casing.first || `${casing.each}*?` : "[\\s\\S]*?";
    // Before another free hole, the first place where the text stands is as good as any, and
    // keeping to it stops the search from growing with the number of holes.
    const next = holes[index + 1];
    if (isFree(next) || (next?.casing && text)) return `(?=(${lazy}${text}))(?:\\${++groups})`;
    return (casing ? lazy : "[\\s\\S]*") + text;
  });
  return `^${escapeRegex(texts[0]!)}${parts.join("")}$`;
}

function templateOf(texts: string[], holes: Hole[]): Shape {
  if (holes.length === 0) return literal(texts[0]);
  const names = holes.map(({ base, casing }) => (casing ? `${casing}<string>` : base));
  const spelled = texts.map((text, index) => quote(text).slice(1, -1) + (names[index] ? `\${${names[index]}}` : ""));
  const written =
    holes.length === 1 && holes[0]!.casing && texts.join("") === "" ? names[0] : `\`${spelled.join("")}\``;
  return {
    kind: "refined",
    base: primitive("string"),
    rules: [{ name: "template", a: [patternOf(texts, holes)], b: [written] }],
  };
}

/** A string that is made of other types keeps the wrappers of those, and cannot keep their rules. */
function madeOf(parts: Shape[], shape: Shape): Shape {
  const marks = parts
    .flatMap((part) => unwrap(part).marks)
    .filter(({ kind }) => kind === "checked" || kind === "secret");
  const wrapped = marks.reduce((inner, mark) => wrap(inner, mark), shape);
  const message = "A rule inside a template literal type is not checked. Use Pattern instead.";
  return parts.some(holdsDemand) ? flawed(wrapped, { code: "unenforced-rule", message }) : wrapped;
}

export function readTemplate(context: Context, { texts: given, members }: Facts & { kind: "template" }): Shape {
  const parts = members.map((member) => context.shapes.outline(member));
  const texts = [given[0]!];
  const holes: Hole[] = [];
  parts.forEach((part, index) => {
    const inner = core(part);
    const after = given[index + 1]!;
    // The compiler leaves a hole for a literal that has a brand.
    if (inner.kind === "literal") return void texts.push(texts.pop()! + String(inner.value) + after);
    const mapping = membersOf(context, members[index]!, "intersection")
      .map((member) => context.facts.of(member))
      .find((facts) => facts.kind === "mapping");
    holes.push({ base: baseOf(part) in HOLES ? baseOf(part) : "string", casing: mapping?.name });
    texts.push(after);
  });
  return madeOf(parts, templateOf(texts, holes));
}

/** `Uppercase<string>` and its kin. */
export function readMapping({ shapes }: Context, { name, members }: Facts & { kind: "mapping" }): Shape {
  const operand = shapes.outline(members[0]!);
  const inner = core(operand);
  const casing = CASINGS[name];
  if (!casing) return primitive("string");
  const isText = inner.kind === "literal" && typeof inner.value === "string";
  const shape = isText
    ? literal(casing.apply(inner.value as string))
    : templateOf(["", ""], [{ base: "string", casing: name }]);
  return madeOf([operand], shape);
}

/** A literal, with its name if it is a member of an enum. */
export function readLiteral(context: Context, { value, enumMember }: Facts & { kind: "literal" }): Shape {
  const node = enumMember?.node();
  const source = node && context.sourceOf(node);
  if (!source?.is(node!, "EnumMember")) return literal(value);
  return { kind: "literal", value, enumMember: `${source.nameOf(node.parent)}.${source.nameOf(node)}` };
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
    if (!declaration?.members || group.some((member) => typeof factsOf(member).value !== "number")) return group;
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
    const nameOf = (bit: number): string => {
      const member = declaration.members.find((one) => context.ask("getConstantValue", one) === bit);
      return `${source.nameOf(declaration)}.${source.nameOf(member)} (${bit})`;
    };
    const rule: Rule = { name: "flags", a: [mask], b: bits.map(nameOf) };
    const mix: Shape = { kind: "refined", base: primitive("number"), rules: [rule] };
    flags.push(
      mapAlternatives(context.shapes.outline(group[0]!), (one) =>
        one.kind === "refined" ? one.rules.reduce<Shape>((made, rule) => refine(made, rule), mix) : mix,
      ),
    );
    return [];
  });
  return { flags, others };
}
