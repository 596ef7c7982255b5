// Reading ISO 8601 text by its character codes. `new Date(text)` is slower, rolls 31 February over into March,
// and reads text that has a space with a parser that makes 2001 of the year 0001.
import { unwrapSingle } from "./convert.js";

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const COLON = 58;
const T = 84;
const Z = 90;

/** The number that two digits make. For any other characters it is larger than any field can be. */
function pairAt(text: string, index: number): number {
  const tens = text.charCodeAt(index) - 48;
  const ones = text.charCodeAt(index + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 10_000;
}

/** The days from 1970 to the day that text starts with, or NaN if that is no real day. */
function daysOf(text: string): number {
  const year = pairAt(text, 0) * 100 + pairAt(text, 2);
  const month = pairAt(text, 5);
  const day = pairAt(text, 8);
  if (text.charCodeAt(4) !== MINUS || text.charCodeAt(7) !== MINUS || year > 9999 || month < 1 || month > 12)
    return NaN;
  const february = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  if (day < 1 || day > (month === 2 ? february : 30 + ((month + (month >> 3)) & 1))) return NaN;
  // Years are counted from March, so that a leap day comes last, and from 400 years before the year 0.
  const years = year + (month > 2 ? 400 : 399);
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return years * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 865_566;
}

/** The minutes of the offset from `start` to the end of the text: Z, +09, +0900 or +09:00. */
function offsetAt(text: string, start: number): number {
  const sign = text.charCodeAt(start);
  const length = text.length - start;
  if (length < 3) return sign === Z && length === 1 ? 0 : NaN;
  const hasMinutes = length === 5 || (length === 6 && text.charCodeAt(start + 3) === COLON);
  const hours = pairAt(text, start + 1);
  const minutes = hasMinutes ? pairAt(text, text.length - 2) : 0;
  if ((sign !== PLUS && sign !== MINUS) || (!hasMinutes && length !== 3) || hours > 23 || minutes > 59) return NaN;
  return (sign === PLUS ? 1 : -1) * (hours * 60 + minutes);
}

/** The milliseconds from 1970, or NaN. As in `new Date`, a day alone is in UTC, and a time with no offset is local. */
function timeOf(text: string): number {
  // One read past the end would slow down every later read, so lengths are tested first.
  const { length } = text;
  if (length !== 10 && length < 16) return NaN;
  const midnight = daysOf(text) * 86_400_000;
  if (length === 10) return midnight;
  const separator = text.charCodeAt(10);
  const minutes = pairAt(text, 14);
  const hasSeconds = length > 18 && text.charCodeAt(16) === COLON;
  const seconds = hasSeconds ? pairAt(text, 17) : 0;
  let clock = ((pairAt(text, 11) * 60 + minutes) * 60 + seconds) * 1000;
  let end = hasSeconds ? 19 : 16;
  if (hasSeconds && length > 19 && text.charCodeAt(19) === POINT) {
    let unit = 100;
    for (end = 20; end < length; end++) {
      const digit = text.charCodeAt(end) - 48;
      if (digit < 0 || digit > 9) break;
      clock += digit * unit;
      unit = (unit / 10) | 0;
    }
  }
  const isClock = (separator === T || separator === SPACE) && text.charCodeAt(13) === COLON && end !== 20;
  if (!isClock || minutes > 59 || seconds > 59 || clock > 86_400_000 || midnight !== midnight) return NaN;
  if (end === length) return Date.parse(text.replace(" ", "T"));
  const isSpaced = text.charCodeAt(end) === SPACE && end + 1 < length;
  return midnight + clock - offsetAt(text, isSpaced ? end + 1 : end) * 60_000;
}

export function toDate(given: unknown): unknown {
  const value = typeof given === "string" ? given : unwrapSingle(given);
  if (typeof value !== "string") return value;
  let time = timeOf(value);
  if (time !== time) time = timeOf(value.trim());
  return time === time ? new Date(time) : value;
}
