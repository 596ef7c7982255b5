// The order of a union's members. Compilers order them differently, and messages and conversions must not differ.
import { cached } from "../collections.js";
import { compareLiterals } from "../contract/literals.js";
import { baseOf } from "../contract/rule-spec.js";
import { children, core, fingerprint, isNullish, type Shape, type Union } from "../contract/shape.js";
import { identityOf } from "./merge.js";

const RANK = ["number", "bigint", "string", "other", "array", "typed array", "collection", "object"];

/** An outline goes this many containers deep, takes this many parts of each, and is cut at this length. */
const OUTLINE = { depth: 3, parts: 20, length: 2000 };

const rankOf = (shape: Shape): number =>
  isNullish(shape) ? RANK.length : RANK.indexOf(baseOf(shape).replace("Date", "other"));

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
    case "object":
      return ((shape.opaque && shape.name) || "") + shape.properties.map(({ key }) => key).join() + noRules;
    case "tuple":
      return [shape.required, shape.head.length, shape.tail.length].join() + noRules;
    case "array":
      return [shape.na, shape.table].join() + noRules;
    case "refined":
      return fingerprint(shape.rules.map(({ name, a, b }) => [name === "infinite" || name === "nan", name, a, b]));
    case "wrap":
      return noRules + fingerprint(shape.mark);
    default:
      return noRules;
  }
}

const outlines = new WeakMap<Shape, Map<number, string>>();

/** Text by which shapes sort much as their words would. It does not depend on any union's order. */
function outlineOf(shape: Shape, depth: number): string {
  const known = cached(outlines, shape, () => new Map<number, string>());
  return cached(known, depth, () => {
    const isUnion = shape.kind === "union";
    const inside = isUnion || shape.kind === "wrap" || shape.kind === "refined" ? depth : depth - 1;
    const parts = inside < 0 ? [] : children(shape).slice(0, isUnion ? undefined : OUTLINE.parts);
    const texts = parts.map((part) => outlineOf(part, inside));
    let outline = `${shape.kind}${headOf(shape)}(`;
    for (const [index, text] of (isUnion ? [...new Set(texts)].sort() : texts).entries()) {
      if (outline.length > OUTLINE.length) break;
      outline += (index > 0 ? "," : "") + text;
    }
    return `${outline})`.slice(0, OUTLINE.length);
  });
}

function compareMembers(a: Shape, b: Shape): number {
  const [x, y] = [core(a), core(b)];
  return (
    rankOf(a) - rankOf(b) ||
    Number(x.kind === "literal") - Number(y.kind === "literal") ||
    (x.kind === "literal" && y.kind === "literal" ? compareLiterals(x.value, y.value) : 0) ||
    compareLiterals(outlineOf(a, OUTLINE.depth), outlineOf(b, OUTLINE.depth)) ||
    compareLiterals(identityOf(a), identityOf(b)) ||
    compareLiterals(a.name ?? "", b.name ?? "")
  );
}

/** Sorts a union's members, and keeps one of those that are equal. */
export function arrangeMembers(union: Union): void {
  const sorted = union.members.toSorted(compareMembers);
  union.members = sorted.filter(
    (member, index) => index === 0 || identityOf(member) !== identityOf(sorted[index - 1]!),
  );
}
