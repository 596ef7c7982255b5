// Template literal types and cased strings.
import { sole } from "../../collections.js";
import { holdsRequirement } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import { baseOf } from "../../contract/rule-spec.js";
import { core, withProblem, literal, primitive, unwrap, wrap, type Rule, type Shape } from "../../contract/shape.js";
import { patternOf, type Hole } from "../../contract/templates.js";
import type { Context } from "../context.js";
import { membersOf } from "./brand-list.js";
import type { Facts } from "./facts.js";

/** The change that each casing makes. */
const CASINGS: Record<string, (text: string) => string> = {
  Uppercase: (text) => text.toUpperCase(),
  Lowercase: (text) => text.toLowerCase(),
  Capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  Uncapitalize: (text) => text.charAt(0).toLowerCase() + text.slice(1),
};

/** The type as a message gives it. */
function spellingOf(texts: string[], holes: Hole[]): string {
  const names = holes.map(({ base, casing }) => (casing ? `${casing}<string>` : base));
  if (sole(holes)?.casing && texts.join("") === "") return names[0]!;
  const pieces = texts.map((text, index) => quote(text).slice(1, -1) + (names[index] ? `\${${names[index]}}` : ""));
  return `\`${pieces.join("")}\``;
}

function templateOf(texts: string[], holes: Hole[]): Shape {
  if (holes.length === 0) return literal(texts[0]);
  const template = { texts, holes };
  const rule: Rule = { name: "template", values: [patternOf(template)], detail: spellingOf(texts, holes), template };
  return { kind: "refined", base: primitive("string"), rules: [rule] };
}

/** A string that is made of other types keeps the wrappers of those, and cannot keep their rules. */
function madeOf(parts: Shape[], shape: Shape): Shape {
  const marks = parts
    .flatMap((part) => unwrap(part).marks)
    .filter(({ kind }) => kind === "checked" || kind === "secret");
  const wrapped = marks.reduce((inner, mark) => wrap(inner, mark), shape);
  const message = "A rule inside a template literal type is not checked. Use Pattern instead.";
  return parts.some(holdsRequirement) ? withProblem(wrapped, { code: "unenforced-rule", message }) : wrapped;
}

export function readTemplate(context: Context, { texts: given, members }: Facts & { kind: "template" }): Shape {
  const parts = members.map((member) => context.shapes.outline(member));
  const texts = [given[0]!];
  const holes: Hole[] = [];
  for (const [index, part] of parts.entries()) {
    const inner = core(part);
    const after = given[index + 1]!;
    // The compiler leaves a hole for a literal that has a brand.
    if (inner.kind === "literal") {
      texts[texts.length - 1] += String(inner.value) + after;
      continue;
    }
    const mapping = membersOf(context, members[index]!, "intersection")
      .map((member) => context.facts.of(member))
      .find((facts) => facts.kind === "mapping");
    const base = baseOf(part);
    holes.push({ base: base === "number" || base === "bigint" ? base : "string", casing: mapping?.name });
    texts.push(after);
  }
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
    ? literal(casing(inner.value as string))
    : templateOf(["", ""], [{ base: "string", casing: name }]);
  return madeOf([operand], shape);
}
