import type { Finite, Probability } from "inguard";
import type { BernoulliParameter } from "inguard/stats";

/** It has a mistake: 0 and 1 are probabilities, and have no finite logit. */
export function logit(p: Probability): Finite {
  return Math.log(p / (1 - p));
}

export function mendedLogit(p: BernoulliParameter): Finite {
  return Math.log(p) - Math.log1p(-p);
}
