// What is wrong with a value as a whole, for a plain guard.
import { ALWAYS, and, isAlways, not, or, type Expression } from "../../contract/expressions.js";
import { mayHoldSecret } from "../../contract/holds.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  core,
  isContainer,
  isLiteral,
  isNullish,
  markOn,
  presentAlternatives,
  primitive,
  type Primitive,
  type Refined,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { isUndefined } from "../checks/basics.js";
import { ruleTest, test } from "../checks/tests.js";
import { typeNameOf } from "../descriptions/rules.js";
import type { Writer } from "../writer.js";
import type { Cause, Fault } from "./faults.js";

type Causes = Fault["causes"];

/** `message` is that of the `Message` around the rule. */
export function causeOf(rule: Rule, base: Shape, message: string | undefined): Cause {
  const { code, issue } = specOf(rule);
  return {
    code,
    rule: issue?.(rule, base) ?? [rule.name],
    message: rule.message === false ? undefined : (rule.message ?? message),
  };
}

/** The value has failed, so if it has the right type and passes the rules before the last, the last is at fault. */
function causesInRules(writer: Writer, { base, rules }: Refined, value: string, message: string | undefined): Causes {
  const hasBase = test(writer, base, value);
  const runs: { cause: Cause; rules: Rule[] }[] = [];
  for (const rule of rules) {
    const [run, cause] = [runs.at(-1), causeOf(rule, base, message)];
    // Only `makeError` can tell two rules with one code apart.
    const isAlike =
      run?.cause.code === cause.code && run.cause.message === cause.message && !writer.output.style.errorMaker;
    if (isAlike) run.rules.push(rule);
    else runs.push({ cause, rules: [rule] });
  }
  return runs.map((run) => {
    const passes = (): Expression => and(run.rules.map((rule) => ruleTest(writer, base, rule, value)));
    return [run === runs.at(-1) ? hasBase : and([hasBase, not(passes())]), run.cause];
  });
}

function causesIn(writer: Writer, shape: Shape, value: string, message: string | undefined): Causes {
  if (shape.kind === "wrap") return causesIn(writer, shape.inner, value, message ?? messageOn(shape));
  if (shape.kind === "refined") return isContainer(core(shape)) ? [] : causesInRules(writer, shape, value, message);
  const members = shape.kind === "union" ? shape.members : [shape];
  const values = members.filter(isLiteral).flatMap((one) => (isNullish(one) ? [] : [one.value]));
  const choice: Cause = {
    code: "choice",
    rule: members.length > 1 ? ["enum", { values }] : ["const", { value: values[0] }],
    message,
  };
  if (members.every(isLiteral)) return values.length > 0 ? [[ALWAYS, choice]] : [];
  if (shape.kind !== "union") return [];
  const hasType = values.map((one) => test(writer, primitive(typeof one as Primitive), value));
  const ofOthers = members.filter((one) => !isLiteral(one)).flatMap((one) => causesIn(writer, one, value, message));
  return values.length > 0 ? [...ofOthers, [or(hasType), choice]] : ofOthers;
}

export const messageOn = (shape: Shape): string | undefined => markOn(shape, "message")?.text;

/** The fault of a value that has failed its test, in the words of its whole type. */
export function faultOf(writer: Writer, shape: Shape, value: string): Fault {
  const kinds = presentAlternatives(shape);
  const message = messageOn(shape);
  const type = kinds.length === 1 && typeNameOf(kinds[0]!);
  const code = kinds.some(({ converted }) => converted) ? "coerce" : "type";
  const all: Causes = [
    ...causesIn(writer, shape, value, undefined),
    [ALWAYS, { code, rule: ["type", type ? { type } : {}], message }],
  ];
  // No condition before the first that always holds is true of `undefined`.
  const position = all.findIndex(([condition]) => isAlways(condition));
  const missing: Causes = admits(shape, undefined) ? [] : [[isUndefined(writer, value), { ...MISSING, message }]];
  return {
    causes: all.toSpliced(position, 0, ...missing),
    value: mayHoldSecret(shape) ? undefined : value,
    expected: words(shape),
    hint: markOn(shape, "describe")?.hint,
  };
}

export const MISSING: Cause = { code: "missing", rule: ["required"] };

export const faultWith = (cause: Cause, expected: string, value?: string): Fault => ({
  causes: [[ALWAYS, cause]],
  expected,
  value,
});
