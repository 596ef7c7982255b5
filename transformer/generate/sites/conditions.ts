// The checks that are about a call as a whole: `@requires`, `@ensures`, and the rules that look at another parameter
// or at whether one was given.
import { RESULT } from "../../../runtime/arguments.js";
import type { RuleData } from "../../../runtime/rules.js";
import type { Condition, FunctionContract, Parameter, Path } from "../../contract/contract.js";
import { and, call, isNullOrUndefined, not, operand, relation, type Expression } from "../../contract/expressions.js";
import { holdsSecret } from "../../contract/holds.js";
import { asLongAs, differInLength } from "../../contract/lengths.js";
import { quote } from "../../contract/literals.js";
import { markOn, type Shape } from "../../contract/shape.js";
import { openLengthsIn } from "../../plan/lengths.js";
import { isArray, presentItem } from "../checks/basics.js";
import { construct, dataCode, readsAlong, unless, when, type Verbatim } from "../code.js";
import { withoutMarks } from "../links.js";
import { classFor } from "../plain/faults.js";
import type { Writer } from "../writer.js";
import { inDevelopment } from "./development.js";
import { signal } from "./failures.js";

interface Failure {
  argument: string;
  /** The keys that lead to the fault from there. */
  path?: Path;
  code: string;
  expected: string;
  message: string;
  /** The names to show, each with the code for its value and any keys to follow from there. */
  values: [name: string, code: string, path?: Path, isChoice?: boolean | undefined][];
  rule?: RuleData;
  /** Code for a hint. A plain message has none. */
  hint?: string | undefined;
}

const unlessSecret = ({ secrets }: FunctionContract, name: string): Failure["values"] =>
  secrets.includes(name) ? [] : [[name, name]];

/** Code for a value that an error shows, with its name. The keys that lead to it may lead nowhere. */
export function shownEntry(
  { output }: Writer,
  name: string,
  start: string,
  keys: (Path[number] | Verbatim)[],
  isChoice?: boolean,
): string {
  const value = keys.length > 0 ? `${output.runtime("valueAt")}(${start}, ${dataCode(keys)})` : start;
  return `[${quote(name)}, ${value}${isChoice || output.style.showValues ? ", true" : ""}]`;
}

function plainUnmet(writer: Writer, functionName: string, failure: Failure, warn: boolean): string {
  const { output } = writer;
  const { argument, path = [], code, expected } = failure;
  const message = `${functionName}(): ${failure.message}`;
  if (output.style.errorMaker && !warn) {
    const [rule, params] = failure.rule ?? [code];
    return signal(
      writer,
      dataCode({ message, functionName, argument, path, code, expected, rule, params: params ?? {} }),
      false,
    );
  }
  const error = construct(output.global(classFor(code)), quote(message));
  return warn ? `${output.runtime("warn")}(${error});` : `throw ${error};`;
}

/** The statement that throws the error for a failure, or warns of it. */
function unmet(writer: Writer, contract: FunctionContract, failure: Failure, warn: boolean): string {
  if (writer.output.style.isPlain) return plainUnmet(writer, contract.name, failure, warn);
  const { argument, code, expected, message, values, hint, path: below = [], rule } = failure;
  const shown = (writer.output.style.showValues === false ? [] : values).map(([name, value, path = [], isChoice]) =>
    shownEntry(writer, readsAlong(name, path).at(-1)!, value, path, isChoice),
  );
  const given = [contract.name, argument, code, expected, message].map(quote);
  given.push(`[${[...new Set(shown)].join(", ")}]`);
  if (hint || below.length > 0 || rule) given.push(hint ?? "void 0");
  if (below.length > 0 || rule) given.push(dataCode(below));
  if (rule) given.push(dataCode(rule));
  return signal(writer, `${writer.output.runtime("unmet")}(${given.join(", ")})`, warn);
}

export const parametersIn = ({ parts }: Condition): string[] => [
  ...new Set(parts.flatMap((part) => (typeof part === "object" && "parameter" in part ? part.parameter : []))),
];

/** How the code of a condition names the values of a call. */
interface Names {
  parameter(name: string): string;
  /** The variable that holds the result, for an `@ensures`. */
  result?: string;
}

const AS_WRITTEN: Names = { parameter: (name) => name };

export function conditionLines(
  writer: Writer,
  contract: FunctionContract,
  condition: Condition,
  warn: boolean,
  names = AS_WRITTEN,
): string[] {
  const { text, message, parts, compared, readsSecret } = condition;
  const { result } = names;
  const code = parts.map((part) => {
    if (typeof part === "string") return withoutMarks(part);
    if ("parameter" in part) return names.parameter(part.parameter);
    return "result" in part ? result : writer.output.reference(part.reference);
  });
  const tag = result ? "ensures" : "requires";
  const isResult = (name: string): boolean => !!result && name === "result";
  const resultFirst = compared.toSorted((a, b) => Number(isResult(b.name)) - Number(isResult(a.name)));
  const failure: Failure = {
    argument: result ? RESULT : (parametersIn(condition)[0] ?? ""),
    code: tag,
    expected: text,
    message: message ? message.replace(/(?<![.!?])$/, ".") : `\`${text}\` must be true.`,
    values: resultFirst.map(({ name, path, isChoice }) => [
      name,
      isResult(name) ? result! : names.parameter(name),
      path,
      isChoice,
    ]),
    hint: message && quote(`It ${tag} \`${text}\`.`),
  };
  const written = `(${code.join("").trim()})`;
  const holds = readsSecret ? `(() => { try { return ${written}; } catch (error) { return false; } })()` : written;
  return inDevelopment(writer, unless(operand(holds), unmet(writer, contract, failure, warn)));
}

export function defaultWarning(
  writer: Writer,
  contract: FunctionContract,
  name: string,
  wasLeftOut: Expression,
): string[] {
  const message = `\`${name}\` was not given, so its default is used.`;
  const failure = { argument: name, code: "missing", expected: "given", message, values: unlessSecret(contract, name) };
  return inDevelopment(writer, when(wasLeftOut, unmet(writer, contract, failure, true)));
}

export function deprecationWarning(
  writer: Writer,
  contract: FunctionContract,
  { name, deprecated }: Parameter,
  wasGiven: Expression,
): string[] {
  const { hint } = deprecated!;
  const message = `\`${contract.setterKey ?? name}\` is deprecated.${hint && writer.output.style.isPlain ? ` ${hint}` : ""}`;
  const failure = {
    argument: name,
    code: "deprecated",
    expected: "left out",
    message,
    values: [],
    hint: hint && quote(hint),
  };
  return inDevelopment(writer, when(wasGiven, unmet(writer, contract, failure, true)));
}

/** A parameter or the result, where its length is compared with a parameter's. */
interface Measured {
  shape: Shape;
  argument: string;
  /** What messages call it, and the variable that holds it. */
  name: string;
  value: string;
}

/** The checks of each `SameLength` that names a parameter. */
export function lengthLines(
  writer: Writer,
  contract: FunctionContract,
  own: Measured,
  warn: boolean,
  names = AS_WRITTEN,
): string[] {
  const lines = openLengthsIn(own.shape).flatMap(({ path, other, types, warns }) => {
    const reads = readsAlong(own.value, path);
    const otherValue = names.parameter(other);
    const isSecret = holdsSecret(own.shape) || contract.secrets.includes(other);
    const lengths: Failure["values"] = [
      [own.name, own.value, [...path, "length"]],
      [other, otherValue, ["length"]],
    ];
    const expected = asLongAs(other);
    const message = `\`${readsAlong(own.name, path).at(-1)}\` must be ${expected}.`;
    const failure: Failure = {
      argument: own.argument,
      path,
      code: "length",
      rule: ["sameLength", { other }],
      expected,
      message,
      values: isSecret ? [] : lengths,
    };
    const arePresent = reads.slice(0, -1).map((read) => not(isNullOrUndefined(read)));
    return when(
      and([...arePresent, differInLength(reads.at(-1)!, otherValue, types)]),
      unmet(writer, contract, failure, warn || warns),
    );
  });
  return inDevelopment(writer, lines);
}

/** The checks of a dichotomous type against the parameter that holds its success. */
export function levelLines(
  writer: Writer,
  contract: FunctionContract,
  { name, shape }: Parameter,
  warn: boolean,
): string[] {
  const mark = shape && markOn(shape, "levels");
  if (!mark) return [];
  const { output } = writer;
  const { parameter: success, most } = mark;
  const failureOf = (expected: string, message: string, hint?: string): Failure => ({
    argument: name,
    code: "choice",
    values: unlessSecret(contract, success),
    expected,
    message,
    hint,
  });

  const unseen = failureOf(
    `data that holds \`${success}\``,
    `the value of \`${success}\` is not observed in \`${name}\`.`,
  );
  const warnIfUnseen = unless(call(`${name}.includes`, success), unmet(writer, contract, unseen, true));
  if (most === undefined) return inDevelopment(writer, when(isArray(writer, name), ...warnIfUnseen));

  const countLines = [`return new ${output.global("Set")}(value.filter(${presentItem(writer)})).add(success).size;`];
  const count = `${output.defineLines(["countLevels"], countLines, "value, success").name}(${name}, ${success})`;
  const expected = `data with at most ${most} levels, counting the value of \`${success}\``;
  const hint = contract.secrets.includes(name) ? undefined : `"That makes " + ${count} + " levels."`;
  const tooMany = failureOf(expected, `\`${name}\` must be ${expected}.`, hint);
  const refuseTooMany = when(relation(count, ">", most), unmet(writer, contract, tooMany, warn));
  return inDevelopment(writer, when(isArray(writer, name), ...refuseTooMany, ...warnIfUnseen));
}
