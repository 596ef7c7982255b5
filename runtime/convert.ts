// A conversion gives back its input when it cannot convert it, and the check that follows reports that.

const NUMERIC = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?\s*$/i;
const ISO_DATE = /^(\d{4}-\d\d-(\d\d))(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/;
const MAX_EXPONENT = 999;

/** The exact digits of numeric text times 10 ** `shift`, if that is a whole number. */
export function wholeDigits(text: string, shift = 0): string | undefined {
  const [, sign, integer, fraction = "", exponent = 0] = NUMERIC.exec(text) ?? [];
  if (integer === undefined || +exponent > MAX_EXPONENT) return undefined;
  const digits = integer + fraction;
  const point = Math.max(integer.length + +exponent + shift, 0);
  const hasFraction = /[1-9]/.test(digits.slice(point));
  return hasFraction ? undefined : sign + "0" + digits.slice(0, point).padEnd(point, "0");
}

/** A number holds this many digits exactly. */
const EXACT_DIGITS = 15;

/** The value of short text that is only digits, with one point among them if it may have one. Otherwise it is -1. */
function shortDecimal(text: string, mayHavePoint: boolean): number {
  let digits = 0;
  let scale = 0;
  if (text.length === 0 || text.length > EXACT_DIGITS) return -1;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (text[i] === "." && mayHavePoint && i > 0 && scale === 0) scale = 1;
    else return -1;
  }
  // Both operands are exact, so the quotient is rounded just as the text would be.
  return scale ? digits / scale : digits;
}

export function toNumber(value: unknown): unknown {
  if (typeof value !== "string") return typeof value === "boolean" ? +value : value;
  const short = shortDecimal(value, true);
  if (short >= 0) return short;
  // Of the text that `+` accepts, blanks and the 0x, 0o and 0b forms are unwanted.
  const number = +value;
  return isFinite(number) && NUMERIC.test(value) ? number : value;
}

export function toInteger(value: unknown): unknown {
  const short = typeof value === "string" ? shortDecimal(value, false) : -1;
  if (short >= 0) return short;
  const number = toNumber(value);
  // Short text that is not zero has lost no digit.
  const exact = typeof value !== "string" || (value.length <= EXACT_DIGITS && number !== 0) || wholeDigits(value);
  return Number.isSafeInteger(number) && exact ? number : value;
}

export function toBoolean(value: unknown): unknown {
  if (value === "true" || value === "false") return value === "true";
  if (typeof value === "string" && /^\s*(t|true|f|false)\s*$/i.test(value)) return /t/i.test(value);
  const number = toNumber(value);
  return typeof number === "number" && !isNaN(number) ? number !== 0 : value;
}

/** Gives a boolean for the spellings that only a `Flag` has. */
export const toFlag = (value: unknown): unknown =>
  typeof value === "string" && /^\s*(on|off|y|yes|n|no)\s*$/i.test(value) ? /y|on/i.test(value) : value;

export const toText = (value: unknown): unknown =>
  typeof value === "number" || typeof value === "bigint" || typeof value === "boolean" ? String(value) : value;

export function toBigInt(value: unknown): unknown {
  if (typeof value === "number") return Number.isInteger(value) ? BigInt(value) : value;
  const digits = typeof value === "string" ? wholeDigits(value) : undefined;
  return digits === undefined ? value : BigInt(digits);
}

export function toDate(value: unknown): unknown {
  const match = typeof value === "string" ? ISO_DATE.exec(value.trim()) : null;
  if (!match) return value;
  const [text, day, dayOfMonth] = match;
  const date = new Date(text);
  // Date rolls 31 February over into March, so the day is read back.
  return !isNaN(+date) && new Date(day!).getUTCDate() === +dayOfMonth! ? date : value;
}

export function toUrl(value: unknown): unknown {
  const { URL } = globalThis as unknown as { URL: new (text: string) => object };
  try {
    return typeof value === "string" ? new URL(value) : value;
  } catch {
    return value;
  }
}

export const trim = (value: unknown): unknown => (typeof value === "string" ? value.trim() : value);

export function split(value: unknown, separator: string): unknown {
  if (typeof value !== "string") return value;
  const text = value.trim();
  return text === "" ? [] : text.split(separator).map((piece) => piece.trim());
}

/** Whether `next`, which was converted from `value`, has kept every digit of it. */
export function isLossless(value: unknown, next: unknown): boolean {
  const given: unknown[] = Array.isArray(value) ? value : [value];
  return (Array.isArray(next) ? next : [next]).every((item: unknown, index) => {
    const source = given[index];
    const number = toNumber(source);
    if (typeof item === "boolean") return typeof number !== "number" || number === +item;
    const digits = typeof source === "string" && Number.isInteger(item) && wholeDigits(source);
    return !digits || BigInt(digits) === BigInt(item as number);
  });
}

/** A shallow copy with the same prototype. That of an array is an array, and has its other members too. */
export function copy(value: object): object {
  if (Array.isArray(value)) return Object.assign(value.slice(), value);
  const prototype = Object.getPrototypeOf(value) as object | null;
  // Setting a prototype is slow even when it changes nothing.
  return prototype === Object.prototype ? { ...value } : (Object.setPrototypeOf({ ...value }, prototype) as object);
}
