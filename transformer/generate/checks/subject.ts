// What the table of rules writes its code with.
import { ALWAYS, call, codeOf, truthy, type Expression } from "../../contract/expressions.js";
import { regexLiteral } from "../../contract/literals.js";
import { baseOf, type Subject } from "../../contract/rule-spec.js";
import { core, type ObjectShape, type Shape } from "../../contract/shape.js";
import { when } from "../code.js";
import { pascal } from "../names.js";
import { placeTitle, type Writer } from "../writer.js";
import { isMissing, presentItem } from "./basics.js";
import { eachIndex, eachUnknownKey } from "./loops.js";

const SUM = ["let sum = 0;", "for (let i = 0; i < value.length; i++) sum += value[i] ?? 0;", "return sum;"];

/** A call to the user's predicate or a test against their class. Without references, the value passes. */
export function referenceTest(
  { output, references }: Writer,
  number: number,
  value: string,
  use: (reference: string, value: string) => Expression,
): Expression {
  if (!references) return ALWAYS;
  const reference = references.get(number)!;
  const code = output.reference(reference);
  // A helper's variables start in lower case, and could hide a name that does. Such a name gets a helper of its own.
  if (!/^[a-z]/.test(code)) return use(code, value);
  const parameters = output.local("value");
  const lines = [`return ${codeOf(use(code, parameters))};`];
  const { scope } = reference;
  const definition = { key: JSON.stringify([lines, scope]), names: [`passes${pascal(code)}`], parameters, scope };
  return call(output.define(definition, () => lines).name, value);
}

export function subjectOf(writer: Writer, shape: Shape, value: string): Subject {
  const { output } = writer;
  const base = baseOf(shape);
  const inner = core(shape);
  const na = inner.kind === "array" ? inner.na : undefined;

  function items(): string {
    if (na !== "warn" && na !== "allow") return value;
    const helper = output.defineLines(["withoutMissing"], [`return value.filter(${presentItem(writer)});`]);
    return `${helper.name}(${value})`;
  }
  return {
    base,
    value,
    items,
    size() {
      if (base === "object") return `${output.global("Object")}.keys(${value}).length`;
      return base === "collection" ? `${value}.size` : `${value}.length`;
    },
    sum: () => `${output.defineLines(["sum"], SUM).name}(${items()})`,
    matches(source, flags, name = "") {
      const place = placeTitle(writer);
      const titles = [pascal(name) || place, place + pascal(name), place + pascal(source)];
      const names = titles.map((title) => `matches${title}`);
      return call(output.defineCached(names, regexLiteral(source, flags), "test").name, value);
    },
    satisfies: (rule) =>
      referenceTest(writer, rule.reference!, value, (predicate, given) => truthy(call(predicate, given))),
    predicateName: (rule) => writer.references?.get(rule.reference!)?.path.join("."),
    eachElement: (statements) =>
      eachIndex([...(na ? when(isMissing(writer, "value[i]"), "continue;") : []), ...statements]),
    eachUnknownKey: (statement) => eachUnknownKey(writer, inner as ObjectShape, statement),
    literal: (given) => output.literal(given),
    global: (name) => output.global(name),
    runtime: (name) => output.runtime(name),
  };
}
