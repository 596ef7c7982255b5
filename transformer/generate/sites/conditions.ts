// The checks that are about a call as a whole: `@requires`, `@ensures`, `@warnDefault` and the dichotomous types.
import { RESULT } from "../../../runtime/message.js";
import type { Condition, FunctionContract, Parameter, Path } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { shapeAt } from "../../contract/paths.js";
import { unwrap, type Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { isArrayTest } from "../checks/container-tests.js";
import { isMissing } from "../checks/subject.js";
import { member, when } from "../code.js";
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

/** Whether a name, or what `path` leads to from it, may hold a secret. */
function isSecret({ parameters, result }: FunctionContract, name: string, path: Path = []): boolean {
  const holdsSecret = (shape: Shape | undefined, keys: Path | undefined): boolean => {
    if (!keys || !shape || !traitsOf(shape).secret) return true;
    // Where the keys lead out of what the type declares, as `length` does, the last declared part decides.
    const part = shapeAt(shape, keys);
    return part ? traitsOf(part).secret : holdsSecret(shape, keys.slice(0, -1));
  };
  if (name === "result" && result && traitsOf(result).secret && holdsSecret(result, path)) return true;
  return parameters.some(({ name: own, pattern, secret, shape }) => {
    const binding = pattern?.bindings.find((one) => one.name === name);
    return secret && (!!binding || own === name) && holdsSecret(shape, binding ? binding.path?.concat(path) : path);
  });
}

function unmet(
  { output }: Writer,
  contract: FunctionContract,
  { argument, code, expected, message, values, hint }: Failure,
): string {
  const follow = (start: string, path: Path, dot?: string): string =>
    path.reduce<string>((owner, key) => member(owner, key, dot), start);
  const shown = new Set(
    values
      .filter(([name, , path]) => !isSecret(contract, name, path))
      .map(([name, value, path = []]) => `[${quote(follow(name, path))}, ${follow(value, path, "?.")}]`),
  );
  const texts = [contract.name, argument, code, expected, message].map(quote);
  return `${output.runtime("unmet")}(${[...texts, `[${[...shown].join(", ")}]`, ...(hint ? [hint] : [])].join(", ")})`;
}

export const parametersIn = ({ parts }: Condition): string[] => [
  ...new Set(parts.flatMap((part) => (typeof part === "object" && "parameter" in part ? part.parameter : []))),
];

/** `spell` gives the code for a parameter, and `result` is the name that holds the result of an `@ensures`. */
export function conditionLines(
  writer: Writer,
  contract: FunctionContract,
  condition: Condition,
  warn: boolean,
  spell = (name: string): string => name,
  result?: string,
): string[] {
  const { text, message, parts, compared } = condition;
  const code = parts.map((part) =>
    typeof part === "string"
      ? part
      : "parameter" in part
        ? spell(part.parameter)
        : "result" in part
          ? result
          : writer.output.reference(part.reference),
  );
  const names = parametersIn(condition);
  const isResult = (name: string): boolean => !!result && name === "result";
  const error = unmet(writer, contract, {
    argument: result ? RESULT : (names[0] ?? ""),
    code: result ? "ensures" : "requires",
    expected: text,
    message: message ? message.replace(/(?<![.!?])$/, ".") : `\`${text}\` must be true.`,
    values: compared
      .toSorted((a, b) => Number(isResult(b.name)) - Number(isResult(a.name)))
      .map(({ name, path }) => [name, isResult(name) ? result! : spell(name), path]),
    hint: message && quote(`It ${result ? "ensures" : "requires"} \`${text}\`.`),
  });
  return when(`!(${code.join("").trim()})`, signal(writer, error, warn));
}

/** `absent` is code for whether the caller left the parameter out. */
export function defaultWarning(writer: Writer, contract: FunctionContract, name: string, absent: string): string[] {
  const message = `\`${name}\` was not given, so its default is used.`;
  return when(
    absent,
    signal(
      writer,
      unmet(writer, contract, { argument: name, code: "missing", expected: "given", message, values: [[name, name]] }),
      true,
    ),
  );
}

export function levelLines(
  writer: Writer,
  contract: FunctionContract,
  { name, shape }: Parameter,
  warn: boolean,
): string[] {
  const mark = shape && unwrap(shape).marks.find((one) => one.kind === "levels");
  if (!mark) return [];
  const { parameter: success, most } = mark;
  const failure = { argument: name, code: "choice", values: [[success, success]] as [string, string][] };
  const unseen = unmet(writer, contract, {
    ...failure,
    expected: `data that holds \`${success}\``,
    message: `the value of \`${success}\` is not observed in \`${name}\`.`,
  });
  const observed = when(`!${name}.includes(${success})`, signal(writer, unseen, true));
  if (most === undefined) return when(isArrayTest(writer, name), ...observed);

  const count = writer.output.define("countLevels", "countLevels", "value, success", () => [
    `return new ${writer.output.global("Set")}(value.filter((item) => !(${isMissing(writer, "item")}))).add(success).size;`,
  ]).name;
  const expected = `data with at most ${most} levels, counting the value of \`${success}\``;
  const hint = isSecret(contract, name) ? undefined : `"That makes " + ${count}(${name}, ${success}) + " levels."`;
  const tooMany = unmet(writer, contract, { ...failure, expected, message: `\`${name}\` must be ${expected}.`, hint });
  return when(
    isArrayTest(writer, name),
    ...when(`${count}(${name}, ${success}) > ${most}`, signal(writer, tooMany, warn)),
    ...observed,
  );
}
