// What is wrong with a value as a whole, for a plain guard.
import { ALWAYS, and, isAlways, not, or, type Expression } from "../../contract/expressions.js";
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
  type Shape,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { isUndefined } from "../checks/basics.js";
import { ruleTest, test } from "../checks/tests.js";
import type { Writer } from "../writer.js";
import type { Fault } from "./faults.js";

/** The value has failed, so if it has the right type and passes the rules before the last, the last is at fault. */
function codesOfRules(writer: Writer, { base, rules }: Refined, value: string): Fault["codes"] {
  const hasBase = test(writer, base, value);
  const runs: Refined["rules"][] = [];
  for (const rule of rules) {
    const run = runs.at(-1);
    if (run && specOf(run[0]!).code === specOf(rule).code) run.push(rule);
    else runs.push([rule]);
  }
  return runs.map((run) => {
    const passes = (): Expression => and(run.map((rule) => ruleTest(writer, base, rule, value)));
    return [run === runs.at(-1) ? hasBase : and([hasBase, not(passes())]), specOf(run[0]!).code];
  });
}

function codesOf(writer: Writer, shape: Shape, value: string): Fault["codes"] {
  if (shape.kind === "wrap") return codesOf(writer, shape.inner, value);
  if (shape.kind === "refined") return isContainer(core(shape)) ? [] : codesOfRules(writer, shape, value);
  if (shape.kind !== "union") return isLiteral(shape) && !isNullish(shape) ? [[ALWAYS, "choice"]] : [];
  const choices = shape.members.filter(isLiteral).filter((one) => !isNullish(one));
  if (shape.members.every(isLiteral)) return choices.length > 0 ? [[ALWAYS, "choice"]] : [];
  const hasType = choices.map((one) => test(writer, primitive(typeof one.value as Primitive), value));
  const ofOthers = shape.members.filter((one) => !isLiteral(one)).flatMap((one) => codesOf(writer, one, value));
  return choices.length > 0 ? [...ofOthers, [or(hasType), "choice"]] : ofOthers;
}

/** The fault of a value that has failed its test, in the words of its whole type. */
export function faultOf(writer: Writer, shape: Shape, value: string): Fault {
  const isConverted = presentAlternatives(shape).some(({ converted }) => converted);
  const codes: Fault["codes"] = [...codesOf(writer, shape, value), [ALWAYS, isConverted ? "coerce" : "type"]];
  // No condition before the first that always holds is true of `undefined`.
  const position = codes.findIndex(([condition]) => isAlways(condition));
  return {
    codes: admits(shape, undefined) ? codes : codes.toSpliced(position, 0, [isUndefined(writer, value), "missing"]),
    expected: words(shape),
    hint: markOn(shape, "describe")?.hint,
  };
}

export const faultWith = (code: string, expected: string): Fault => ({ codes: [[ALWAYS, code]], expected });
