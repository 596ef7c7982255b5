import type { Numeric } from "./recipe.js";

/** A positive number as it is written in decimal: it equals `digits / 10 ** places`. */
export function decimal(value: Numeric): { digits: bigint; places: number } {
  const [mantissa = "", exponent = "0"] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), places: fraction.length - Number(exponent) };
}
