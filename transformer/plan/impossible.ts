// Types that no value can have, such as `Min<2> & Max<1>`. They are found from what each rule says that it requires.
import type { Requirement } from "../../testing/recipe.js";
import { baseOf } from "../contract/rule-spec.js";
import { requirementsOf, specOf } from "../contract/rules.js";
import {
  isNullish,
  primitive,
  ruleKey,
  type Literal,
  type Primitive,
  type Refined,
  type Rule,
  type Shape,
} from "../contract/shape.js";
import { words } from "../contract/words.js";
import type { Problem } from "../diagnostics.js";

/** After this many multiples that are all excluded, one that is not is assumed to come. */
const MAX_TRIES = 1000;

/** The numbers that these requirements have under a key. A bigint among them compares as a number does. */
const numbersIn = (
  requirements: Requirement[],
  key: "min" | "above" | "max" | "below" | "step" | "minSize" | "maxSize",
): number[] => requirements.flatMap((requirement) => (requirement[key] as number | undefined) ?? []);

const greatest = (values: number[], floor: number): number => values.reduce((a, b) => (b > a ? b : a), floor);
const least = (values: number[], ceiling: number): number => values.reduce((a, b) => (b < a ? b : a), ceiling);

const bannedBy = (rules: Rule[]): Literal[] => rules.flatMap((rule) => (specOf(rule).listsBanned ? rule.values : []));

/** How far from 0 a value can be. */
function magnitudeOf(requirements: Requirement[]): number {
  if (requirements.some(({ integer }) => integer)) return Number.MAX_SAFE_INTEGER;
  return requirements.some(({ finite }) => finite) ? Number.MAX_VALUE : Infinity;
}

/** Whether it is certain that no multiple of all the steps lies in a range, apart from those that are excluded. */
function hasNoMultiple(steps: number[], from: number, to: number, isExcluded: (value: number) => boolean): boolean {
  const step = greatest(steps, 0);
  if (step === 0 || !Number.isSafeInteger(Math.floor(from)) || !Number.isSafeInteger(Math.ceil(to))) return false;
  const first = Math.ceil(from / step) * step;
  for (let tries = 0, value = first; value <= to; tries++, value += step) {
    const passes = !isExcluded(value) && steps.every((other) => value % other === 0);
    if (passes || tries > MAX_TRIES) return false;
  }
  return true;
}

function hasNoNumber({ base, rules }: Refined): boolean {
  const requirements = requirementsOf(rules);
  const only = requirements.flatMap((requirement) => (requirement.only ?? []) as number[]);
  if (only.some(Number.isNaN)) return rules.some((rule) => specOf(rule).refusesNaN);

  const fixed = base.kind === "literal" ? [base.value as number] : [];
  const [above, below] = [numbersIn(requirements, "above"), numbersIn(requirements, "below")];
  const low = greatest([...numbersIn(requirements, "min"), ...above, ...fixed], -magnitudeOf(requirements));
  const high = least([...numbersIn(requirements, "max"), ...below, ...fixed], magnitudeOf(requirements));
  const excluded = [...above, ...below, ...bannedBy(rules).filter((banned) => typeof banned === baseOf(base))];
  // A bound may be a bigint and the value a number, so these comparisons are loose.
  const isExcluded = (value: number): boolean => excluded.some((one) => one == value);
  if (low > high || (low == high && isExcluded(low))) return true;

  const steps = numbersIn(requirements, "step").map(Number);
  if (only.length > 0)
    return only.every((value) => value < low || value > high || (steps.length > 0 && !Number.isFinite(value)));
  const isWhole = requirements.some(({ integer }) => integer) || baseOf(base) === "bigint";
  const wholeSteps = [...steps.filter(Number.isInteger), ...(isWhole ? [1] : [])];
  return hasNoMultiple(wholeSteps, Number(low), Number(high), isExcluded);
}

/** The sizes that a base allows before any rule. */
function sizesOf(base: Shape): [least: number, most: number] {
  if (base.kind === "literal") return [String(base.value).length, String(base.value).length];
  if (base.kind === "tuple") return [base.required + base.tail.length, base.rest ? Infinity : base.head.length];
  return [base.kind === "array" && base.na ? 1 : 0, Infinity];
}

function hasNoSize({ base, rules }: Refined): boolean {
  const requirements = requirementsOf(rules);
  const [fewest, most] = sizesOf(base);
  const low = greatest(numbersIn(requirements, "minSize"), fewest);
  const high = least(numbersIn(requirements, "maxSize"), most);
  const lists = requirements.flatMap(({ sizes }) => (sizes ? [sizes] : []));
  const isPossible = (size: number): boolean => size >= low && size <= high && lists.every((one) => one.includes(size));
  return !(lists[0] ?? [low]).some(isPossible);
}

function hasOpposites(rules: Rule[]): boolean {
  const contradicts = (rule: Rule, other: Rule): boolean =>
    specOf(rule).opposite === other.name && ruleKey({ ...rule, name: other.name }) === ruleKey(other);
  return rules.some((rule) => rules.some((other) => contradicts(rule, other)));
}

function isImpossible(shape: Shape): shape is Shape & Refined {
  if (shape.kind !== "refined") return false;
  const { base, rules } = shape;
  if (base.kind === "literal" && bannedBy(rules).includes(base.value)) return true;
  if (hasOpposites(rules)) return true;
  return baseOf(base) === "number" || baseOf(base) === "bigint" ? hasNoNumber(shape) : hasNoSize(shape);
}

export function impossibilityOf(shape: Shape): Problem | undefined {
  // A rule on a union of literals picks some of them, so only all of them failing is a mistake.
  const members = shape.kind === "union" ? shape.members.filter((member) => !isNullish(member)) : [shape];
  if (members.length === 0 || !members.every(isImpossible)) return undefined;
  const first = members[0]!;
  if (first.base.kind !== "literal") return { code: "impossible-type", message: `No value can be ${words(first)}.` };
  // The words for a literal leave its rules out.
  const rulesAlone = { ...first, base: primitive(typeof first.base.value as Primitive) };
  return { code: "impossible-type", message: `No value can be ${words(shape)} and also ${words(rulesAlone)}.` };
}
