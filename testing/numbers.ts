// Numbers and bigints within their bounds, and on their steps.
import { bigInt, double, integer, type Arbitrary, type Random } from "fast-check";
import { decimal } from "./decimals.js";
import { WithEdges } from "./edges.js";
import type { Requirement, Numeric } from "./recipe.js";

/** An arbitrary of numbers, with the least and the greatest of them. */
export interface Numbers {
  values: Arbitrary<number>;
  low: number;
  high: number;
  /** The values are multiples of something. */
  isStepped: boolean;
}

/** Everyday values are at most this far from 0, or from the bound that is nearest to it. */
const EVERYDAY = 100;

/** A decimal keeps this many digits exactly. */
const EXACT = 1e15;

/** The values that these requirements have under a key. */
const all = <Key extends keyof Requirement>(requirements: Requirement[], key: Key): NonNullable<Requirement[Key]>[] =>
  requirements.flatMap((requirement) => (requirement[key] === undefined ? [] : [requirement[key]]));

/** The number that follows this one. */
function next(value: number): number {
  if (value === 0) return Number.MIN_VALUE;
  if (value === Infinity) return value;
  const bits = new BigInt64Array(new Float64Array([value]).buffer);
  bits[0]! += value > 0 ? 1n : -1n;
  return new Float64Array(bits.buffer)[0]!;
}

function rangeOf(requirements: Requirement[]): [low: number, high: number] {
  const limit = requirements.some(({ finite }) => finite) ? Number.MAX_VALUE : Infinity;
  const lows = [
    ...all(requirements, "min").map(Number),
    ...all(requirements, "above").map((bound) => next(Number(bound))),
  ];
  const highs = [
    ...all(requirements, "max").map(Number),
    ...all(requirements, "below").map((bound) => -next(-Number(bound))),
  ];
  // Adding 0 turns -0 into 0.
  return [Math.max(-limit, ...lows) + 0, Math.min(limit, ...highs) + 0];
}

/** The part of a range that is near 0, or near the end that is nearest to 0. */
function everydayPart(low: number, high: number): [number, number] {
  const centre = Math.min(Math.max(0, low), high);
  return [Math.max(low, centre - EVERYDAY), Math.min(high, centre + EVERYDAY)];
}

/** Whole numbers are simplest, then those with few digits. Among the rest, those nearer to 0 are. */
function weightOf(value: number): number {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? Infinity : Number.MAX_VALUE;
  if (Number.isSafeInteger(value)) return Math.abs(value) + (value < 0 || Object.is(value, -0) ? 0.5 : 0);
  return 1e16 * (String(value).length + Math.log1p(Math.abs(value)) / 1000);
}

/** Halving the distance to 0 can pass over a small value that fails, so those are tried one by one. */
function rounderIn(low: number, high: number): (value: number) => number[] {
  const centre = Math.round(Math.min(Math.max(0, low), high));
  const small = Array.from({ length: 21 }, (_, index) => centre + index - 10);
  return (value) => {
    const cut = [value / 2, value].flatMap((one) => [Math.trunc(one), Math.sign(one) * Math.ceil(Math.abs(one))]);
    const short = Number.isInteger(value) ? [] : [1, 2, 3].map((digits) => Number(value.toPrecision(digits)));
    return [...small, ...cut, ...short].map((one) => one + 0).filter((one) => one >= low && one <= high);
  };
}

function wholeNumbers(low: number, high: number): WithEdges<number> {
  const [from, to] = everydayPart(low, high);
  return new WithEdges({
    all: integer({ min: low, max: high }),
    edges: [low, high, 0, 1, -1].filter((edge) => edge >= low && edge <= high),
    weigh: weightOf,
    rounder: rounderIn(low, high),
    ordinary: (random) => random.nextInt(from, to),
  });
}

const greatestDivisor = (a: bigint, b: bigint): bigint => (b === 0n ? a : greatestDivisor(b, a % b));
const leastMultiple = (steps: bigint[]): bigint => steps.reduce((a, b) => (a * b) / greatestDivisor(a, b), 1n);

/** A step that is a multiple of all these, as `digits / 10 ** places`. */
function commonStep(steps: Numeric[]): { digits: bigint; places: number } {
  const decimals = steps.map(decimal);
  const places = Math.max(0, ...decimals.map((one) => one.places));
  return { digits: leastMultiple(decimals.map((one) => one.digits * 10n ** BigInt(places - one.places))), places };
}

/** Each value is written out in decimal and read back, as the guard reads it. */
function multiples(steps: Numeric[], low: number, high: number): Numbers {
  const { digits, places } = commonStep(steps);
  const valueOf = (count: number): number => Number(`${BigInt(count) * digits}e-${places}`);
  const most = Math.floor((places > 0 ? EXACT : Number.MAX_SAFE_INTEGER) / Number(digits));
  const countNear = (value: number): number => Math.min(Math.max(Math.round(value / valueOf(1)), -most), most) + 0;
  const first = countNear(low) + (valueOf(countNear(low)) < low ? 1 : 0);
  const last = countNear(high) - (valueOf(countNear(high)) > high ? 1 : 0);
  if (first > last) throw new Error(`inguard can make no multiple of ${valueOf(1)} from ${low} to ${high}.`);
  return { values: wholeNumbers(first, last).map(valueOf), low: valueOf(first), high: valueOf(last), isStepped: true };
}

export function numbersFor(requirements: Requirement[]): Numbers {
  const [low, high] = rangeOf(requirements);
  const steps = [...all(requirements, "step"), ...(requirements.some((requirement) => requirement.integer) ? [1] : [])];
  if (steps.length > 0) return multiples(steps, low, high);
  const [bits] = all(requirements, "bits");
  if (bits !== undefined)
    return { values: wholeNumbers(0, 2 ** 32 - 1).map((value) => value & bits), low: 0, high: bits, isStepped: true };

  const takesNaN = !requirements.some((requirement) =>
    ["finite", "min", "above", "max", "below"].some((key) => key in requirement),
  );
  const [from, to] = everydayPart(low, high);
  function ordinary(random: Random): number {
    const value = from + random.nextDouble() * (to - from);
    const short = Number(value.toFixed(random.nextInt(0, 4))) + 0;
    return [short, value].find((one) => one >= low && one <= high) ?? low;
  }
  const values = new WithEdges({
    all: double({ min: low, max: high, noNaN: !takesNaN }),
    edges: [...[low, high, 0, 1, -1].filter((edge) => edge >= low && edge <= high), ...(takesNaN ? [NaN] : [])],
    weigh: weightOf,
    rounder: rounderIn(low, high),
    ordinary,
  });
  return { values, low, high, isStepped: false };
}

/** An unbounded bigint goes well past what a number holds. */
const BIGINT_REACH = 2n ** 128n;

export function bigintsFor(requirements: Requirement[]): Arbitrary<bigint> {
  const bounds = (key: "min" | "above" | "max" | "below", round: (value: number) => number): bigint[] =>
    all(requirements, key)
      .filter((bound) => typeof bound === "bigint" || Number.isFinite(bound))
      .map((bound) => (typeof bound === "bigint" ? bound : BigInt(round(bound))));
  const lows = [...bounds("min", Math.ceil), ...bounds("above", Math.floor).map((bound) => bound + 1n)];
  const highs = [...bounds("max", Math.floor), ...bounds("below", Math.ceil).map((bound) => bound - 1n)];
  const greatest = (values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));
  const least = (values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
  const low = lows.length > 0 ? greatest(lows) : least([0n, ...highs]) - BIGINT_REACH;
  const high = highs.length > 0 ? least(highs) : greatest([0n, low]) + BIGINT_REACH;

  const step = leastMultiple(all(requirements, "step").map(BigInt));
  const min = low / step + (low % step > 0n ? 1n : 0n);
  const max = high / step - (high % step < 0n ? 1n : 0n);
  const counts = new WithEdges({
    all: bigInt({ min, max }),
    edges: [min, max, 0n, 1n, -1n].filter((edge) => edge >= min && edge <= max),
    weigh: (count) => Math.abs(Number(count)) + (count < 0n ? 0.5 : 0),
  });
  return counts.map((count) => count * step);
}
