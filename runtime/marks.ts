import type { Marks, Place } from "./place.js";

/** A hint about the value, which a secret does not get, and one about its type. */
function conversionHints({ value, spellings }: Place, code: string): unknown[] {
  const hasComma = typeof value === "string" && /^[\s+-]*[\d.]+,[\d,. ]+$/.test(value);
  const isUnconverted = (code === "type" || code === "choice") && value != null && typeof value !== "object";
  return [hasComma && "A number cannot hold a comma.", isUnconverted && spellings];
}

/** The same place, with a mark that holds for all below it. A warning has words of its own. */
export function under(at: Place, mark: keyof Marks): Place {
  const marks = { ...at.marks, [mark]: mark === "converted" ? conversionHints : true };
  const own = { marks, marked: undefined };
  at.marked = Object.assign(Object.create(at) as Place, own, mark === "warning" && { expected: "" });
  return at.marked;
}
