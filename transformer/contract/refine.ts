// Putting rules on shapes, and saying so when a rule cannot stand there.
import type { Problem } from "../diagnostics.js";
import { list } from "./literals.js";
import { baseOf } from "./rule-spec.js";
import { RULES } from "./rules.js";
import { alternatives, core, fingerprint, flawed, mapAlternatives, primitive, type Rule, type Shape } from "./shape.js";
import { article, nounOf } from "./words.js";

const ORDER = Object.keys(RULES);

export function fits(shape: Shape, { name }: Rule): boolean {
  const { on } = RULES[name];
  const inner = core(shape);
  if (name === "exact" && inner.kind === "object" && (inner.opaque || inner.classOf)) return false;
  return on === "anything" || on.includes(baseOf(shape));
}

export const wrongBase = (title: string, bases: string[], shape: Shape): Problem => ({
  code: "wrong-base",
  message: `${title} applies to ${list(bases.map(article), "or")}, but here it stands on ${nounOf(shape)}.`,
});

/** The shape with one more rule. A shape that has no base takes the one that the rule implies. */
export function refine(shape: Shape, rule: Rule, fromTag = false): Shape {
  const spec = RULES[rule.name];
  if (shape.kind === "wrap" || shape.kind === "union")
    return mapAlternatives(shape, (one) => refine(one, rule, fromTag));
  if (shape.kind === "all" && !spec.late)
    return { ...shape, members: shape.members.with(0, refine(shape.members[0]!, rule, fromTag)) };
  let base = shape.kind === "refined" ? shape.base : shape;
  const implied = spec.on === "anything" ? undefined : typeof rule.a[0] === "bigint" ? "bigint" : spec.on[0];
  if (base.kind === "present" && (implied === "number" || implied === "bigint" || implied === "string")) {
    base = primitive(implied);
  }
  const problem = fits(base, rule)
    ? spec.misuse?.(rule, baseOf(base))
    : wrongBase(spec.title, spec.on as string[], base);
  if (problem) return flawed(shape, { ...problem, fromTag });
  const rules = shape.kind === "refined" ? shape.rules : [];
  if (rules.some((other) => fingerprint(other) === fingerprint(rule))) return shape;
  return {
    kind: "refined",
    name: shape.name,
    base,
    rules: [...rules, rule].sort((a, b) => ORDER.indexOf(a.name) - ORDER.indexOf(b.name)),
  };
}

/** The shape with a tag's rule. As in JSON Schema, it goes on those members of a union that it suits. */
export function refineWhereItFits(shape: Shape, rule: Rule): Shape {
  if (!alternatives(shape).some((one) => fits(one, rule))) return refine(shape, rule, true);
  return mapAlternatives(shape, (one) => (fits(one, rule) ? refine(one, rule, true) : one));
}
