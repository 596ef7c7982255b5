// Limits that read better together than one by one, as "between 1 and 5" and "positive" do.
import { sole } from "../collections.js";
import { counted } from "./rule-families.js";
import type { Base, Limit, Wording } from "./rule-spec.js";

interface Idiom {
  wording: Wording;
  /** The wordings that it stands for. */
  replaces: (Wording | undefined)[];
}

const amountOf = (wording: Wording | undefined): string | undefined => wording?.limit?.amount;

function idiomFor(wordings: Wording[], base: Base): Idiom | undefined {
  const limit = (side: Limit): Wording | undefined => sole(wordings.filter((one) => one.limit?.side === side));

  const [minSize, maxSize] = [limit("minSize"), limit("maxSize")];
  if (minSize && maxSize) {
    const [least, most] = [amountOf(minSize), amountOf(maxSize)];
    const amount = least === most ? `exactly ${least}` : `${least} to ${most}`;
    return { wording: { clause: `with ${counted(amount, base)}` }, replaces: [minSize, maxSize] };
  }

  const [min, above, max, below] = [limit("min"), limit("above"), limit("max"), limit("below")];
  const [lower, upper] = [min ?? above, max ?? below];
  const [low, high] = [amountOf(lower), amountOf(upper)];
  // Between two bounds, "finite" goes without saying.
  const finite = wordings.find(({ adjective }) => adjective === "finite");
  if (min && max) {
    const clause = low === high ? `equal to ${low}` : `between ${low} and ${high}`;
    return { wording: { clause }, replaces: [min, max, finite] };
  }
  if (above && below && !min && !max)
    return { wording: { clause: `strictly between ${low} and ${high}` }, replaces: [above, below, finite] };

  if (lower && !upper) {
    const startsAtOne = low === "1" && wordings.some(({ noun }) => noun === "integer");
    if (min ? startsAtOne : low === "0") return { wording: { adjective: "positive" }, replaces: [lower] };
    if (min && low === "0") return { wording: { adjective: "non-negative" }, replaces: [min] };
  }
  const isNegative = below && !max && !lower && high === "0";
  return isNegative ? { wording: { adjective: "negative" }, replaces: [below] } : undefined;
}

/** The wordings, with an idiom first and in place of those that it stands for. */
export function withIdiom(wordings: Wording[], base: Base): Wording[] {
  const idiom = idiomFor(wordings, base);
  return idiom ? [idiom.wording, ...wordings.filter((one) => !idiom.replaces.includes(one))] : wordings;
}
