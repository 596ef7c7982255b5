// Putting rules on shapes, and saying so when a rule cannot stand there.
import type { Problem } from "../diagnostics.js";
import { list } from "./literals.js";
import { baseOf, type Base } from "./rule-spec.js";
import { RULES, specOf } from "./rules.js";
import {
  alternatives,
  core,
  emptyObject,
  withProblem,
  mapAlternatives,
  primitive,
  ruleKey,
  union,
  wrap,
  type Rule,
  type Shape,
} from "./shape.js";
import { article, nounOf } from "./words.js";

const ORDER = Object.keys(RULES);

export function fits(shape: Shape, rule: Rule): boolean {
  const { on, closesKeys } = specOf(rule);
  const inner = core(shape);
  const hasUnlistedKeys = inner.kind === "object" && (inner.opaque || !!inner.classOf);
  if (closesKeys && hasUnlistedKeys) return false;
  return on === "anything" || on.includes(baseOf(shape));
}

export const wrongBase = (title: string, bases: string[], shape: Shape): Problem => ({
  code: "wrong-base",
  message: `${title} applies to ${list(bases.map(article), "or")}, but here it is applied to ${nounOf(shape)}.`,
});

/** A rule on the size of an object counts its keys, and a `File` or the like has none. */
function uncountable(base: Shape, rule: Rule): Problem | undefined {
  const { code, title } = specOf(rule);
  const object = core(base);
  if (code !== "length" || object.kind !== "object" || !object.opaque || !object.name) return undefined;
  const message =
    `${title} is not checked: on an object it counts keys, which say nothing of the size of ${article(object.name)}. ` +
    "Use Satisfies or @requires to test its `size` or the like.";
  return { code: "unenforced-rule", message };
}

/** The base that a rule requires when it is written without one, as `Min<1>` requires a number. */
function impliedBase(rule: Rule): Shape | undefined {
  const { on } = specOf(rule);
  if (on === "anything") return undefined;
  const base = typeof rule.values[0] === "bigint" ? "bigint" : on[0];
  if (base === "object") return emptyObject(false);
  return base === "number" || base === "bigint" || base === "string" ? primitive(base) : undefined;
}

/** The shape with one more rule. */
export function refine(shape: Shape, rule: Rule, fromTag = false): Shape {
  const spec = specOf(rule);
  if (shape.kind === "wrap" || shape.kind === "union")
    return mapAlternatives(shape, (one) => refine(one, rule, fromTag));
  // A late rule must wait for every member of an intersection. Any other goes on the first.
  if (shape.kind === "all" && !spec.late)
    return { ...shape, members: shape.members.with(0, refine(shape.members[0]!, rule, fromTag)) };

  const written = shape.kind === "refined" ? shape.base : shape;
  const base = written.kind === "present" ? (impliedBase(rule) ?? written) : written;
  const problem = fits(base, rule)
    ? (spec.misuse?.(rule, baseOf(base)) ?? uncountable(base, rule))
    : wrongBase(spec.title, spec.on as Base[], base);
  if (problem) return withProblem(shape, { ...problem, fromTag });

  const earlier = shape.kind === "refined" ? shape.rules : [];
  if (earlier.some((other) => ruleKey(other) === ruleKey(rule))) return shape;
  const rules = [...earlier, rule].sort((a, b) => ORDER.indexOf(a.name) - ORDER.indexOf(b.name));
  return { kind: "refined", name: shape.name, base, rules };
}

/** The shape with all of these rules. */
export const refineWithAll = (shape: Shape, rules: Rule[]): Shape =>
  rules.reduce((refined, rule) => refine(refined, rule), shape);

/** A tag stands outside any `Describe` or `Message` of its type, so their words are not about its rule. */
function addTag(shape: Shape, rule: Rule): Shape {
  if (shape.kind === "union") return union(shape.members.map((member) => addTag(member, rule)));
  if (shape.kind !== "wrap") return fits(shape, rule) ? refine(shape, rule, true) : shape;
  const { kind } = shape.mark;
  const own = {
    ...(kind === "describe" && { described: { expected: undefined, hint: undefined } }),
    ...(kind === "message" && { message: false as const }),
  };
  return wrap(addTag(shape.inner, rule.passive ? rule : { ...own, ...rule }), shape.mark);
}

/** The shape with a tag's rule. As in JSON Schema, it goes on those members of a union that it suits. */
export const refineWhereItFits = (shape: Shape, rule: Rule): Shape =>
  alternatives(shape).some((one) => fits(one, rule)) ? addTag(shape, rule) : refine(shape, rule, true);
