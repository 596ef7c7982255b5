// The arguments that a function is tested with.
import { stringify, tuple, type Arbitrary } from "fast-check";
import { haveSameLengths, withSameLengths } from "./lengths.js";
import { isMissing } from "./lists.js";
import { filtered, Maker } from "./maker.js";
import type { Contract, Parameter } from "./recipe.js";

export type Arbitraries = Record<string, Arbitrary<unknown>>;

function valuesFor(parameter: Parameter, maker: Maker, given: Arbitraries, { written }: Contract): Arbitrary<unknown> {
  const { name, part, keys = [] } = parameter;
  if (Object.hasOwn(given, name)) return given[name]!;
  if (part === undefined)
    throw new Error(
      `inguard cannot make values for \`${name}\` of ${written}(). Give it an arbitrary under \`arbitraries\`.`,
    );
  const replaced = keys.filter((key) => Object.hasOwn(given, key));
  if (replaced.length === 0) return maker.part(part);
  return tuple(maker.part(part), ...replaced.map((key) => given[key]!)).map(([whole, ...values]) => ({
    ...(whole as object),
    ...Object.fromEntries(replaced.map((key, index) => [key, values[index]])),
  }));
}

/** Makes data dichotomous: it has the success, and at most one other level. */
function withTwoLevels(data: unknown, success: unknown): unknown {
  if (!Array.isArray(data)) return data;
  const present = data.filter((item) => !isMissing(item));
  const [first] = present;
  const other = present.find((item) => item !== first && typeof item === typeof success) ?? success;
  return data.map((item) => {
    if (isMissing(item)) return item;
    return item === first ? success : other;
  });
}

function withRelatedLengths(
  calls: Arbitrary<unknown[]>,
  { sameLengths, parameters, recipe }: Contract,
): Arbitrary<unknown[]> {
  if (!sameLengths) return calls;
  const accepts = (values: unknown[]): boolean =>
    haveSameLengths(values, sameLengths) &&
    parameters.every(({ part }, index) => part === undefined || (recipe[part]!.accepts?.[0](values[index]) ?? true));
  const evened = calls.map((values) => withSameLengths(values, sameLengths, accepts));
  return filtered(evened, accepts, "a call whose lists are as long as each other");
}

export function callsFor(contract: Contract, given: Arbitraries): Arbitrary<unknown[]> {
  const { parameters, recipe, written } = contract;
  const names = parameters.flatMap(({ name, keys = [] }) => [name, ...keys]);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new Error(`${written}() has no parameter \`${unknown}\`. Its parameters are: ${names.join(", ") || "none"}.`);

  const maker = new Maker(recipe);
  const each = tuple(...parameters.map((parameter) => valuesFor(parameter, maker, given, contract)));
  return withRelatedLengths(each, contract).map((values) => {
    const all = parameters.flatMap(({ name, rest, success }, index) => {
      const isMade = success !== undefined && !Object.hasOwn(given, name);
      const value = isMade ? withTwoLevels(values[index], values[success]) : values[index];
      return rest ? (value as unknown[]) : [value];
    });
    while (all.length > 0 && all.at(-1) === undefined && !parameters.at(-1)!.rest) all.pop();
    return all;
  });
}

/** A copy of plain data, so that a function that changes its arguments leaves the record of its call as it was. */
export function copyOf<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value) as T;
  if (value instanceof Date) return new Date(value) as T;
  if (value instanceof Map) return new Map(copyOf([...value], copies)) as T;
  if (value instanceof Set) return new Set(copyOf([...value], copies)) as T;
  if (ArrayBuffer.isView(value) && !(value instanceof DataView))
    return Uint8Array.prototype.slice.call(value as never) as T;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== Array.prototype) return value;
  const copy = (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
  copies.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = copyOf(copy[key], copies);
  return copy as T;
}

/** A value as one would write it. */
function codeOf(value: unknown, depth = 0): string {
  const inner = (part: unknown): string => codeOf(part, depth + 1);
  if (typeof value === "number" && !Object.is(value, -0)) return String(value);
  // fast-check knows the other kinds of value, and cycles.
  if (typeof value !== "object" || value === null || depth > 20) return stringify(value);
  if (Array.isArray(value)) return `[${value.map(inner).join(", ")}]`;
  if (Object.getPrototypeOf(value) !== Object.prototype) return stringify(value);
  const keyOf = (key: string): string =>
    /^(?!__proto__$)[A-Za-z_$][\w$]*$/.test(key) ? key : `[${JSON.stringify(key)}]`;
  const entries = Object.entries(value).map(([key, part]) => `${keyOf(key)}: ${inner(part)}`);
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

export const callText = ({ written }: Contract, values: unknown[]): string =>
  `${written}(${values.map((value) => codeOf(value)).join(", ")})`;
