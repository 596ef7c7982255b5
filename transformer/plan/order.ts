// The order of a union's members. Compilers order them differently, and messages and conversions must not differ.
import { cached, memoized } from "../collections.js";
import { compareLiterals } from "../contract/literals.js";
import { baseOf, type Base } from "../contract/rule-spec.js";
import { requirementsOf } from "../contract/rules.js";
import {
  children,
  core,
  fingerprint,
  isLiteral,
  isNullish,
  type Rule,
  type Shape,
  type Union,
} from "../contract/shape.js";
import { compareText } from "../text.js";
import { identityOf } from "./merge.js";

const BASE_ORDER: Base[] = ["number", "bigint", "string", "other", "array", "typed array", "collection", "object"];

/** An outline goes this many containers deep, takes this many parts of each, and is cut at this length. */
const OUTLINE = { depth: 3, parts: 20, length: 2000 };

function rankOf(shape: Shape): number {
  if (isNullish(shape)) return BASE_ORDER.length;
  const base = baseOf(shape);
  return BASE_ORDER.indexOf(base === "Date" ? "other" : base);
}

/** A rule that admits only a few values, as `Infinite` does, is there to widen a union. It is named last. */
function ruleOutline(rule: Rule): unknown {
  const widens = requirementsOf([rule]).some(({ only }) => only);
  return [widens, rule.name, rule.values, rule.detail === undefined ? [] : [rule.detail]];
}

/** The start of a shape's outline. The rules come after what stands here, and a shape that has none says so. */
function headOf(shape: Shape): string {
  const noRules = fingerprint([]);
  switch (shape.kind) {
    case "primitive":
      return shape.type + noRules;
    case "builtin":
      return shape.builtin + noRules;
    case "instance":
      return shape.className + noRules;
    case "literal":
      return fingerprint(shape.value) + noRules;
    case "object": {
      const name = shape.opaque ? shape.name : undefined;
      return (name ?? "") + shape.properties.map(({ key }) => key).join() + noRules;
    }
    case "tuple":
      return [shape.required, shape.head.length, shape.tail.length].join() + noRules;
    case "array":
      return [shape.na, shape.table].join() + noRules;
    case "refined":
      return fingerprint(shape.rules.map(ruleOutline));
    case "wrap":
      return noRules + fingerprint(shape.mark);
    default:
      return noRules;
  }
}

function outlinesOfParts(shape: Shape, depth: number): string[] {
  if (shape.kind === "union") return [...new Set(shape.members.map((member) => outlineOf(member, depth)))].sort();
  const below = shape.kind === "wrap" || shape.kind === "refined" ? depth : depth - 1;
  const parts = below < 0 ? [] : children(shape).slice(0, OUTLINE.parts);
  return parts.map((part) => outlineOf(part, below));
}

const outlinesByDepth = memoized<Shape, Map<number, string>>(() => new Map());

/** Text by which shapes sort much as their words would. It does not depend on any union's order. */
function outlineOf(shape: Shape, depth: number): string {
  return cached(outlinesByDepth(shape), depth, () => {
    let outline = `${shape.kind}${headOf(shape)}(`;
    for (const [index, part] of outlinesOfParts(shape, depth).entries()) {
      if (outline.length > OUTLINE.length) break;
      outline += index > 0 ? `,${part}` : part;
    }
    return `${outline})`.slice(0, OUTLINE.length);
  });
}

/** Literals come after the other members of their base, in order of value. */
function compareAsLiterals(a: Shape, b: Shape): number {
  if (isLiteral(a) && isLiteral(b)) return compareLiterals(a.value, b.value);
  return Number(isLiteral(a)) - Number(isLiteral(b));
}

const compareMembers = (a: Shape, b: Shape): number =>
  rankOf(a) - rankOf(b) ||
  compareAsLiterals(core(a), core(b)) ||
  compareText(outlineOf(a, OUTLINE.depth), outlineOf(b, OUTLINE.depth)) ||
  compareText(identityOf(a), identityOf(b)) ||
  compareText(a.name ?? "", b.name ?? "");

/** Sorts a union's members, and keeps one of those that are equal. */
export function arrangeMembers(union: Union): void {
  const sorted = union.members.toSorted(compareMembers);
  union.members = sorted.filter(
    (member, index) => index === 0 || identityOf(member) !== identityOf(sorted[index - 1]!),
  );
}
