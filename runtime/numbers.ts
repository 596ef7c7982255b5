// Reading numbers from text. Each conversion gives back what it cannot convert, and the test that follows refuses that.
import { unwrapSingle } from "./convert.js";

const NUMERIC = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?\s*$/i;
const MAX_EXPONENT = 999;

/** A number holds this many digits exactly. */
const EXACT_DIGITS = 15;

/** The exact digits of numeric text times 10 ** `shift`, if that is a whole number. */
export function wholeDigits(text: string, shift = 0): string | undefined {
  const [, sign, integer, fraction = "", exponent = 0] = NUMERIC.exec(text) ?? [];
  if (integer === undefined || +exponent > MAX_EXPONENT) return undefined;
  const digits = integer + fraction;
  const point = Math.max(integer.length + +exponent + shift, 0);
  const hasFraction = /[1-9]/.test(digits.slice(point));
  return hasFraction ? undefined : sign + "0" + digits.slice(0, point).padEnd(point, "0");
}

/** The value of short text that is only digits, with one point among them if it may have one. Otherwise it is -1. */
function shortDecimal(text: string, mayHavePoint: boolean): number {
  const { length } = text;
  let digits = 0;
  let scale = 0;
  if (length === 0 || length > EXACT_DIGITS) return -1;
  for (let i = 0; i < length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && mayHavePoint && i > 0 && scale === 0) scale = 1;
    else return -1;
  }
  // Both operands are exact, so the quotient is rounded just as the text would be.
  return scale ? digits / scale : digits;
}

/** Whether text is a whole number that would be rounded to another. In exponent form, one that prints the same is not. */
function losesDigits(text: string): boolean {
  const number = +text;
  const digits = Math.abs(number) >= 2 ** 53 && isFinite(number) && wholeDigits(text);
  if (!digits || BigInt(digits) === BigInt(number)) return false;
  return !/e/i.test(text) || BigInt(digits) !== BigInt(wholeDigits(number + "")!);
}

/** Why numeric text cannot be trusted to be the number that it seems to be, if it cannot. */
export function ambiguityOf(text: string, isInteger: boolean): string | false {
  if (/^[\s+-]*[\d.]+,[\d,. ]+$/.test(text)) return "A number cannot hold a comma.";
  if (!isInteger) return losesDigits(text) && "A number cannot hold all of its digits.";
  if (/\d\.\d{3}\s*$/.test(text)) return "Its point may separate thousands or decimals, so leave it out.";
  const [, fraction, upperCase, exponent] = /(?:\.(\d+))?(?:(E)|e)\+(\d+)\s*$/.exec(text) ?? [];
  const isRounded = !!(fraction ?? upperCase) && +exponent! > (fraction?.length ?? 0);
  return isRounded && "A spreadsheet may have rounded it, so write out all of its digits.";
}

/** The digits of text that can only mean one whole number. */
const integerDigits = (text: string): string | undefined =>
  NUMERIC.test(text) && !ambiguityOf(text, true) ? wholeDigits(text) : undefined;

function otherNumber(given: unknown, mayHavePoint: boolean): unknown {
  const value = unwrapSingle(given);
  if (typeof value !== "string") return typeof value === "boolean" ? +value : value;
  const size = value[0] === "-" ? shortDecimal(value.slice(1), mayHavePoint) : -1;
  if (size >= 0) return -size;
  const number = +value;
  if (!mayHavePoint) return Number.isSafeInteger(number) && integerDigits(value) ? number : value;
  // Of the text that `+` accepts, blanks and the 0x, 0o and 0b forms are unwanted.
  return isFinite(number) && NUMERIC.test(value) && !losesDigits(value) ? number : value;
}

/** It is kept this short so that an engine inlines it in a parser. */
export function toNumber(given: unknown, mayHavePoint = true): unknown {
  if (typeof given === "number") return given;
  const short = typeof given === "string" ? shortDecimal(given, mayHavePoint) : -1;
  return short < 0 ? otherNumber(given, mayHavePoint) : short;
}

export const toInteger = (given: unknown): unknown => toNumber(given, false);

export function toBigInt(given: unknown): unknown {
  const value = unwrapSingle(given);
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : value;
  const digits = typeof value === "string" && integerDigits(value);
  return digits ? BigInt(digits) : value;
}

function otherBoolean(given: unknown): unknown {
  const value = unwrapSingle(given);
  if (typeof value === "string" && /^\s*(t|true|f|false)\s*$/i.test(value)) return /t/i.test(value);
  const number = toNumber(value);
  return typeof number === "number" && !isNaN(number) ? number !== 0 : value;
}

export function toBoolean(given: unknown): unknown {
  if (typeof given !== "string") return given === true || given === false ? given : otherBoolean(given);
  return given === "true" || (given !== "false" && otherBoolean(given));
}

/** Whether `next`, which was converted from `value`, has made no boolean of a number other than 0 and 1. */
export function isLossless(value: unknown, next: unknown): boolean {
  const given: unknown[] = Array.isArray(value) ? value : [value];
  return (Array.isArray(next) ? next : [next]).every((item: unknown, index) => {
    const number = toNumber(given[index]);
    return typeof item !== "boolean" || typeof number !== "number" || number === +item;
  });
}
