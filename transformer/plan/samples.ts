// Where only some of a list's elements are checked, and what stands in the way of that.
import { holdsConversion, holdsSampled, isConversion } from "../contract/holds.js";
import { specOf } from "../contract/rules.js";
import { reachable, type Shape } from "../contract/shape.js";
import type { Problem } from "../diagnostics.js";

/** The name of a rule that this very shape has, and that needs every element. */
function ruleOnAll(shape: Shape): string | undefined {
  if (shape.kind === "wrap") return shape.mark.kind === "levels" ? "a dichotomous type" : undefined;
  const specs = shape.kind === "refined" ? shape.rules.map(specOf) : [];
  return specs.find(({ needsEveryElement }) => needsEveryElement)?.title;
}

/** The size of the samples inside a wrapper or a rule, given that of those around it. */
export function sampleUnder(shape: Shape, around: number | undefined): number | undefined {
  if (shape.kind === "wrap" && shape.mark.kind === "sampled") return shape.mark.count;
  return isConversion(shape) || ruleOnAll(shape) ? undefined : around;
}

const conflict = (what: string): Problem => ({
  code: "wrong-base",
  message: `Sampled checks only some elements, but ${what} needs all of them. Put Sampled on the parts that do not have it.`,
});

export function samplingProblem(shape: Shape): Problem | undefined {
  if (shape.kind !== "wrap") return undefined;
  if (isConversion(shape) && holdsSampled(shape.inner)) return conflict("a conversion");
  if (ruleOnAll(shape) && holdsSampled(shape.inner)) return conflict(ruleOnAll(shape)!);
  if (shape.mark.kind !== "sampled") return undefined;
  const { count } = shape.mark;
  if (!Number.isSafeInteger(count) || count < 1)
    return { code: "bad-argument", message: `Sampled takes a whole number of at least 1, not ${count}.` };
  if (holdsConversion(shape.inner)) return conflict("a conversion");
  const rule = [...reachable(shape.inner)].map(ruleOnAll).find(Boolean);
  return rule ? conflict(rule) : undefined;
}
