// What the table of rules writes its tests with.
import { holdsRule } from "../../contract/holds.js";
import { quote, regexLiteral } from "../../contract/literals.js";
import { baseOf, type Subject } from "../../contract/rule-spec.js";
import { core, type Literal, type ObjectShape, type Shape } from "../../contract/shape.js";
import { and, block, not, or, pascal, when, type Test } from "../code.js";
import type { Writer } from "../writer.js";
import { test } from "./tests.js";

/** Past this many literals, a Set is faster than comparisons. */
const MAX_COMPARED = 16;

export const isMissing = ({ output }: Writer, item: string): string =>
  `${item} == null || ${output.global("Number")}.isNaN(${item})`;
export const hasOwn = ({ output }: Writer, key: string): string =>
  `${output.global("Object")}.prototype.hasOwnProperty.call(value, ${key})`;

export function isOneOf({ output, hint }: Writer, value: string, choices: Literal[]): Test {
  const literals = choices.map((choice) => output.literal(choice));
  if (choices.length <= MAX_COMPARED)
    return choices.length ? or(literals.map((literal) => [`${value} === ${literal}`])) : ["false"];
  const make = `new ${output.global("Set")}([${literals.join(", ")}])`;
  return [`${output.defineCached(make, `isKnown${pascal(hint)}`, "choices", make, "has")}(${value})`];
}

/** The keys that an index signature is about. One whose key has a rule is about them all. */
export function coversKey(writer: Writer, key: Shape): Test {
  if (holdsRule(key)) return [];
  if (baseOf(key) === "number") return ['key === "" + +key'];
  return key.kind === "primitive" ? [] : test(writer, key, "key");
}

/** A loop that runs `statement` for each `key` that the object's type does not declare. */
export function unknownKeyLoop(writer: Writer, { properties, indexes }: ObjectShape, statement: string): string[] {
  const covered = indexes.map(({ key }) => coversKey(writer, key));
  if (covered.some((one) => one.length === 0)) return [];
  const keys = properties.map(({ key }) => key);
  const isUnknown = [...covered.map(not), hasOwn(writer, "key")];
  if (keys.length === 0 || keys.length > MAX_COMPARED) {
    const undeclared = keys.length > 0 ? [not(isOneOf(writer, "key", keys))] : [];
    return block("for (const key in value)", when(and([...undeclared, ...isUnknown]), statement));
  }
  const cases = keys.map((key) => `case ${quote(key)}:`).join(" ");
  return block("for (const key in value)", [`switch (key) { ${cases} continue; }`, ...when(and(isUnknown), statement)]);
}

/** A call to the user's predicate or a test against their class. A helper keeps our variables from hiding its name. */
export function useReference(
  { output, references }: Writer,
  number: number,
  use: (reference: string, value: string) => string,
  value: string,
): string {
  const found = references!.get(number)!;
  const code = output.reference(found);
  if (!/^[a-z]/.test(code)) return use(code, value);
  const parameter = output.local("value");
  const lines = [`return ${use(code, parameter)};`];
  return `${output.define(JSON.stringify([lines, found.scope]), `passes${pascal(code)}`, parameter, () => lines, found.scope).name}(${value})`;
}

export function subjectOf(writer: Writer, shape: Shape, value: string): Subject {
  const { output } = writer;
  const base = baseOf(shape);
  const inner = core(shape);
  const call = (name: string, given: string, lines: string[]): string =>
    `${output.define(name, name, "value", () => lines).name}(${given})`;
  const mayLackItems = inner.kind === "array" && (inner.na === "warn" || inner.na === "allow");
  const items = (): string =>
    mayLackItems
      ? call("withoutMissing", value, [`return value.filter((item) => !(${isMissing(writer, "item")}));`])
      : value;
  return {
    base,
    value,
    size: () =>
      base === "object"
        ? `${output.global("Object")}.keys(${value}).length`
        : `${value}.${base === "collection" ? "size" : "length"}`,
    items,
    sum: () =>
      call("sum", items(), [
        "let sum = 0;",
        "for (let i = 0; i < value.length; i++) sum += value[i] ?? 0;",
        "return sum;",
      ]),
    matches(source, flags, name = writer.hint) {
      const regex = regexLiteral(source, flags);
      return `${output.defineCached(regex, `matches${pascal(name)}`, "pattern", regex, "test")}(${value})`;
    },
    satisfies: (rule) =>
      writer.references
        ? useReference(writer, rule.reference!, (predicate, given) => `!!${predicate}(${given})`, value)
        : "true",
    literal: (given) => output.literal(given),
    global: (name) => output.global(name),
    runtime: (name) => output.runtime(name),
  };
}
