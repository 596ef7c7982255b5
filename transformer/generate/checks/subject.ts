// What the table of rules writes its code with.
import type { Reference } from "../../contract/contract.js";
import { ALWAYS, call, relation, type Expression } from "../../contract/expressions.js";
import { regexLiteral } from "../../contract/literals.js";
import { baseOf, sizedBaseOf, type Subject } from "../../contract/rule-spec.js";
import { core, type ObjectShape, type Shape } from "../../contract/shape.js";
import { block, dataCode, indent, member, Verbatim, when } from "../code.js";
import { pascal } from "../names.js";
import type { Output } from "../output.js";
import { placeTitle, type Writer } from "../writer.js";
import { isMissing, presentItem } from "./basics.js";
import { eachIndex, eachUnknownKey } from "./loops.js";

const SUM = [
  "let sum = 0;",
  "for (let i = 0; i < value.length; i++) if (value[i] != null) sum += value[i];",
  "return sum;",
];

/** The name of a helper that uses one of the user's values, and so stands where that is in scope. */
function helperAbout(output: Output, reference: Reference, parameters: string, lines: string[]): string {
  const { scope } = reference;
  const names = [`passes${pascal(output.reference(reference))}`];
  return output.define({ key: JSON.stringify([lines, scope]), names, parameters, scope }, () => lines).name;
}

/** A test against the user's class. Without references, the value passes. */
export function instanceTest({ output, references }: Writer, number: number, value: string): Expression {
  if (!references) return ALWAYS;
  const reference = references.get(number)!;
  const code = output.reference(reference);
  // A helper's variables start in lower case, and could hide a name that does. Such a name gets a helper of its own.
  if (!/^[a-z]/.test(code)) return relation(value, "instanceof", code);
  const parameter = output.local("value");
  return call(helperAbout(output, reference, parameter, [`return ${parameter} instanceof ${code};`]), value);
}

/** A call to the user's predicate. One that throws refuses the value, and a description learns what it threw. */
function predicateTest({ output, references, notesCause }: Writer, number: number, value: string): Expression {
  if (!references) return ALWAYS;
  const reference = references.get(number)!;
  const [parameter, at] = [output.local("value"), output.local("at")];
  const noted = output.style.isPlain ? [] : [`if (${at}) ${output.runtime("noteCause")}(${at}, cause);`];
  const lines = [
    "try {",
    ...indent([`return !!${output.reference(reference)}(${parameter});`]),
    ...block("} catch (cause)", [...noted, "return false;"]),
  ];
  return call(helperAbout(output, reference, `${parameter}, ${at}`, lines), value, ...(notesCause ? ["at"] : []));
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
      if (sizedBaseOf(shape) === "object") return `${output.global("Object")}.keys(${value}).length`;
      return base === "collection" ? `${value}.size` : `${value}.length`;
    },
    sum: () => `${output.defineLines(["sum"], SUM).name}(${items()})`,
    matches(source, flags, name = "") {
      const place = placeTitle(writer);
      const titles = [pascal(name) || place, place + pascal(name), place + pascal(source)];
      const names = titles.map((title) => `matches${title}`);
      return call(output.defineCached(names, regexLiteral(source, flags), "test").name, value);
    },
    runs({ transitions, finals }) {
      const steps = transitions.map(([from, source, to]) => [from, new Verbatim(regexLiteral(source, "u")), to]);
      const make = `${output.runtime("automaton")}(${dataCode(steps)}, ${dataCode(finals)})`;
      return call(output.defineCached([`matches${placeTitle(writer)}Template`], make, "test").name, value);
    },
    satisfies: (rule) => predicateTest(writer, rule.reference!, value),
    predicateName: (rule) => writer.references?.get(rule.reference!)?.path.join("."),
    eachElement: (statements) =>
      eachIndex([...(na ? when(isMissing(writer, "value[i]"), "continue;") : []), ...statements]),
    eachUnknownKey: (statement) => eachUnknownKey(writer, inner as ObjectShape, statement),
    member,
    literal: (given) => output.literal(given),
    global: (name) => output.global(name),
    runtime: (name) => output.runtime(name),
  };
}
