// What is wrong with a planned shape, for the build to report at the annotation.
import { cached } from "../collections.js";
import { baseOf } from "../contract/rule-spec.js";
import type { RuleName } from "../contract/rules.js";
import {
  alternatives,
  children,
  core,
  fingerprint,
  isNullish,
  reachable,
  unwrap,
  type Refined,
  type Shape,
} from "../contract/shape.js";
import { words } from "../contract/words.js";
import type { Problem } from "../diagnostics.js";
import { samplingProblem } from "./samples.js";

const argumentsOf = ({ rules }: Refined, name: RuleName): number[] =>
  rules.filter((rule) => rule.name === name).map((rule) => rule.a[0] as number);
const greatest = (values: number[], floor: number): number => values.reduce((a, b) => (b > a ? b : a), floor);
const least = (values: number[], ceiling: number): number => values.reduce((a, b) => (b < a ? b : a), ceiling);

function hasNoNumber(shape: Refined): boolean {
  const has = (name: RuleName): boolean => shape.rules.some((rule) => rule.name === name);
  const of = (name: RuleName): number[] => argumentsOf(shape, name);
  const only = shape.base.kind === "literal" ? [shape.base.value as number] : [];
  const limit = has("integer") ? Number.MAX_SAFE_INTEGER : has("finite") ? Number.MAX_VALUE : Infinity;
  const low = greatest([...of("min"), ...of("above"), ...only], -limit);
  const high = least([...of("max"), ...of("below"), ...only], limit);
  // A bound may be a bigint and the value a number, so these comparisons are loose.
  const excluded = (value: number): boolean =>
    of("above").some((bound) => bound == value) ||
    of("below").some((bound) => bound == value) ||
    shape.rules.some(
      ({ name, a }) => name === "not" && a.some((banned) => typeof banned === baseOf(shape) && banned == value),
    );
  if (has("nan")) return shape.rules.some(({ name }) => name !== "nan" && name !== "not" && name !== "satisfies");
  if (low > high || (low == high && excluded(low))) return true;
  if (has("infinite")) return has("multipleOf") || (low > -Infinity && high < Infinity);

  const whole = has("integer") || baseOf(shape) === "bigint";
  const steps = [...of("multipleOf").map(Number).filter(Number.isInteger), ...(whole ? [1] : [])];
  const [from, to, step] = [Number(low), Number(high), greatest(steps, 0)];
  if (!step || !Number.isSafeInteger(Math.ceil(to)) || !Number.isSafeInteger(Math.floor(from))) return false;
  for (let value = Math.ceil(from / step) * step, tries = 0; value <= to; value += step, tries++) {
    if (tries > 1000 || (!excluded(value) && steps.every((other) => value % other === 0))) return false;
  }
  return true;
}

function hasNoLength(shape: Refined): boolean {
  const { base } = shape;
  let [low, high] = [0, Infinity];
  if (base.kind === "array" && base.na) low = 1;
  if (base.kind === "literal") low = high = String(base.value).length;
  if (base.kind === "tuple") [low, high] = [base.required + base.tail.length, base.rest ? Infinity : base.head.length];
  low = greatest(argumentsOf(shape, "minLength"), low);
  high = least(argumentsOf(shape, "maxLength"), high);
  const choices = shape.rules.filter(({ name }) => name === "length").map(({ a }) => a as number[]);
  const possible = (size: number): boolean =>
    size >= low && size <= high && choices.every((sizes) => sizes.includes(size));
  return !(choices[0] ?? [low]).some(possible);
}

function isImpossible(shape: Shape): boolean {
  if (shape.kind !== "refined") return false;
  const { base, rules } = shape;
  if (base.kind === "literal" && rules.some(({ name, a }) => name === "not" && a.includes(base.value))) return true;
  const patterns = (wanted: RuleName): string[] =>
    rules.filter(({ name }) => name === wanted).map(({ a, b }) => fingerprint([a, b[0] ?? ""]));
  if (patterns("pattern").some((pattern) => patterns("notPattern").includes(pattern))) return true;
  return baseOf(base) === "number" || baseOf(base) === "bigint" ? hasNoNumber(shape) : hasNoLength(shape);
}

function impossibility(shape: Shape, inUnion: boolean): Problem | undefined {
  // A rule on a union of literals picks some of them, so only all of them failing is a mistake.
  const members = shape.kind === "union" ? shape.members.filter((member) => !isNullish(member)) : [shape];
  if ((inUnion && core(shape).kind === "literal") || members.length === 0 || !members.every(isImpossible))
    return undefined;
  const one = members[0] as Refined;
  const demand =
    one.base.kind === "literal"
      ? `${words(shape)} and also ${words({ ...one, base: { kind: "primitive", type: typeof one.base.value as "string" } })}`
      : words(one);
  return { code: "impossible-type", message: `No value can be ${demand}.` };
}

function ownProblem(shape: Shape, root: Shape): Problem | undefined {
  if (shape.kind === "wrap" && shape.mark.kind === "problem") return shape.mark;
  if (shape.kind === "wrap" && shape.mark.kind === "levels" && !unwrap(root).marks.includes(shape.mark)) {
    return {
      code: "wrong-base",
      message: "A dichotomous type reads another parameter, so it must be the whole type of a parameter.",
    };
  }
  if (shape.kind === "wrap" && shape.mark.kind === "separated" && shape.mark.separator === "")
    return { code: "bad-argument", message: "Separated needs a separator of at least one character." };
  if (shape.kind === "refined" && shape.rules.some(({ name }) => name === "sumsTo")) {
    const items = children(shape.base)
      .flatMap(alternatives)
      .filter((item) => !isNullish(item));
    const bigints = shape.base.kind === "builtin" && shape.base.builtin.startsWith("Big");
    if (bigints || items.some((item) => baseOf(item) !== "number")) {
      return {
        code: "wrong-base",
        message: `SumsTo applies to a list of numbers, but here it stands on ${words(shape.base)}.`,
      };
    }
  }
  return samplingProblem(shape) ?? shape.problem;
}

const known = new WeakMap<Shape, Problem[]>();

export const problemsOf = (root: Shape): Problem[] =>
  cached(known, root, () => {
    const shapes = [...reachable(root)];
    const members = new Set(shapes.flatMap((shape) => (shape.kind === "union" ? shape.members : [])));
    const problems = shapes.flatMap(
      (shape) => ownProblem(shape, root) ?? impossibility(shape, members.has(shape)) ?? [],
    );
    return [...new Map(problems.map((problem) => [problem.message, problem])).values()];
  });
