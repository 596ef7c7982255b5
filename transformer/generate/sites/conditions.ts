// The checks that are about a call as a whole: `@requires`, `@ensures`, `@warnDefault` and the dichotomous types.
import { RESULT } from "../../../runtime/message.js";
import type { Condition, FunctionContract, Parameter, Path } from "../../contract/contract.js";
import { call, operand, relation, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import { markOn } from "../../contract/shape.js";
import { isArray, presentItem } from "../checks/basics.js";
import { member, unless, when } from "../code.js";
import { withoutMarks } from "../links.js";
import type { Writer } from "../writer.js";
import { signal } from "./guards.js";

interface Failure {
  argument: string;
  code: string;
  expected: string;
  message: string;
  /** The names to show, each with the code for its value and any keys to follow from there. */
  values: [name: string, code: string, path?: Path][];
  /** Code for a hint. */
  hint?: string | undefined;
}

const unlessSecret = ({ secrets }: FunctionContract, name: string): Failure["values"] =>
  secrets.includes(name) ? [] : [[name, name]];

/** Code that makes the error for a failure. */
function unmet({ output }: Writer, contract: FunctionContract, failure: Failure): string {
  const { argument, code, expected, message, values, hint } = failure;
  const follow = (start: string, path: Path, dot: "." | "?."): string =>
    path.reduce<string>((owner, key) => member(owner, key, dot), start);
  const shown = values.map(
    ([name, value, path = []]) => `[${quote(follow(name, path, "."))}, ${follow(value, path, "?.")}]`,
  );
  const given = [contract.name, argument, code, expected, message].map(quote);
  given.push(`[${[...new Set(shown)].join(", ")}]`);
  if (hint) given.push(hint);
  return `${output.runtime("unmet")}(${given.join(", ")})`;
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
  const error = unmet(writer, contract, {
    argument: result ? RESULT : (parametersIn(condition)[0] ?? ""),
    code: tag,
    expected: text,
    message: message ? message.replace(/(?<![.!?])$/, ".") : `\`${text}\` must be true.`,
    values: resultFirst.map(({ name, path }) => [name, isResult(name) ? result! : names.parameter(name), path]),
    hint: message && quote(`It ${tag} \`${text}\`.`),
  });
  const written = `(${code.join("").trim()})`;
  const holds = readsSecret ? `(() => { try { return ${written}; } catch { return false; } })()` : written;
  return unless(operand(holds), signal(writer, error, warn));
}

export function defaultWarning(
  writer: Writer,
  contract: FunctionContract,
  name: string,
  wasLeftOut: Expression,
): string[] {
  const message = `\`${name}\` was not given, so its default is used.`;
  const error = unmet(writer, contract, {
    argument: name,
    code: "missing",
    expected: "given",
    message,
    values: unlessSecret(contract, name),
  });
  return when(wasLeftOut, signal(writer, error, true));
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
  const errorFor = (expected: string, message: string, hint?: string): string =>
    unmet(writer, contract, {
      argument: name,
      code: "choice",
      values: unlessSecret(contract, success),
      expected,
      message,
      hint,
    });

  const unseen = errorFor(
    `data that holds \`${success}\``,
    `the value of \`${success}\` is not observed in \`${name}\`.`,
  );
  const warnIfUnseen = unless(call(`${name}.includes`, success), signal(writer, unseen, true));
  if (most === undefined) return when(isArray(writer, name), ...warnIfUnseen);

  const countLines = [`return new ${output.global("Set")}(value.filter(${presentItem(writer)})).add(success).size;`];
  const count = `${output.defineLines(["countLevels"], countLines, "value, success").name}(${name}, ${success})`;
  const expected = `data with at most ${most} levels, counting the value of \`${success}\``;
  const hint = contract.secrets.includes(name) ? undefined : `"That makes " + ${count} + " levels."`;
  const tooMany = errorFor(expected, `\`${name}\` must be ${expected}.`, hint);
  return when(
    isArray(writer, name),
    ...when(relation(count, ">", most), signal(writer, tooMany, warn)),
    ...warnIfUnseen,
  );
}
