// Template literal types and cased strings.
import { sole } from "../../collections.js";
import { holdsDemand } from "../../contract/holds.js";
import { escapeRegex, quote } from "../../contract/literals.js";
import { baseOf } from "../../contract/rule-spec.js";
import { core, flawed, literal, primitive, unwrap, wrap, type Rule, type Shape } from "../../contract/shape.js";
import type { Context } from "../context.js";
import { membersOf } from "./brand-list.js";
import type { Facts } from "./facts.js";

const RADIX = "0[xX][\\da-fA-F]+|0[oO][0-7]+|0[bB][01]+";
const HOLES: Record<string, string> = {
  number: `(?:\\s*(?:[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?|${RADIX})\\s*|\\s+)`,
  bigint: `-?(?:\\d+|${RADIX})`,
};

/** For each casing, a lazy pattern for the text that it would leave as it is, and the change that it makes. */
const CASINGS: Record<string, { pattern: string; apply(text: string): string }> = {
  Uppercase: { pattern: "\\P{CWU}*?", apply: (text) => text.toUpperCase() },
  Lowercase: { pattern: "\\P{CWL}*?", apply: (text) => text.toLowerCase() },
  Capitalize: { pattern: "(?:\\P{CWU}[\\s\\S]*?)?", apply: (text) => text.charAt(0).toUpperCase() + text.slice(1) },
  Uncapitalize: { pattern: "(?:\\P{CWL}[\\s\\S]*?)?", apply: (text) => text.charAt(0).toLowerCase() + text.slice(1) },
};

/** A part of a template literal type that is not fixed text. */
interface Hole {
  base: string;
  /** `Uppercase` or one of its kin. */
  casing: string | undefined;
}

const isFree = (hole: Hole | undefined): boolean => hole?.base === "string" && !hole.casing;

function patternOf(texts: string[], holes: Hole[]): string {
  let groups = 0;
  const parts = holes.map((hole, index) => {
    const text = escapeRegex(texts[index + 1]!);
    const cased = hole.casing && CASINGS[hole.casing]?.pattern;
    if (!cased && !isFree(hole)) return HOLES[hole.base] + text;
    const next = holes[index + 1];
    const mayCommit = isFree(next) || (!!next?.casing && text !== "");
    if (!mayCommit) return (cased || "[\\s\\S]*") + text;
    // Before another hole for text, the first place where the fixed text stands is as good as any. A lookahead and a
    // backreference keep to it, which stops the search from growing with the number of holes.
    groups++;
    return `(?=(${cased || "[\\s\\S]*?"}${text}))(?:\\${groups})`;
  });
  return `^${escapeRegex(texts[0]!)}${parts.join("")}$`;
}

/** The type as a message gives it. */
function spellingOf(texts: string[], holes: Hole[]): string {
  const names = holes.map(({ base, casing }) => (casing ? `${casing}<string>` : base));
  if (sole(holes)?.casing && texts.join("") === "") return names[0]!;
  const pieces = texts.map((text, index) => quote(text).slice(1, -1) + (names[index] ? `\${${names[index]}}` : ""));
  return `\`${pieces.join("")}\``;
}

function templateOf(texts: string[], holes: Hole[]): Shape {
  if (holes.length === 0) return literal(texts[0]);
  const rule: Rule = { name: "template", values: [patternOf(texts, holes)], detail: spellingOf(texts, holes) };
  return { kind: "refined", base: primitive("string"), rules: [rule] };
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
    holes.push({ base: baseOf(part) in HOLES ? baseOf(part) : "string", casing: mapping?.name });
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
    ? literal(casing.apply(inner.value as string))
    : templateOf(["", ""], [{ base: "string", casing: name }]);
  return madeOf([operand], shape);
}
