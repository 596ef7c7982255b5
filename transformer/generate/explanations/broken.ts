// Telling the runtime which rule a value breaks, for an issue's `rule` and `params`.
import type { RuleData } from "../../../runtime/rules.js";
import { not } from "../../contract/expressions.js";
import { requirementsOf, specOf } from "../../contract/rules.js";
import { core, isList, scalarTypeOf, type Refined, type Rule, type Shape } from "../../contract/shape.js";
import { ruleTest } from "../checks/tests.js";
import { dataCode, when } from "../code.js";
import { helperFor, type Writer } from "../writer.js";
import { fail } from "./calls.js";

/** Code for the place, which has been told the rule that its next fault is about. */
export const breaking = (data: RuleData, place = "at"): string => `${place}.breaks(${data.map(dataCode).join(", ")})`;

export const dataOf = (base: Shape, rule: Rule): RuleData => specOf(rule).issue?.(rule, base) ?? [rule.name];

function typeNameOf(shape: Shape): string {
  const inner = core(shape);
  if (shape.kind === "refined" && inner.converted && requirementsOf(shape.rules).some(({ integer }) => integer))
    return "integer";
  if (isList(inner)) return "array";
  return scalarTypeOf(inner) || (inner.kind === "object" ? "object" : "");
}

/** The statement that refuses a value for not being of the shape's type. */
export function failType(shape: Shape): string {
  const type = typeNameOf(shape);
  return type ? `return at.failType(${dataCode(type)});` : fail("type");
}

/** The helper that gives the first rule that a scalar breaks. It is called only for one of the right type that has failed. */
export const ruleFinder = (writer: Writer, shape: Shape & Refined): string =>
  helperFor(writer, shape, { verb: "brokenRuleOf", parameters: shape.rules.length > 1 ? "value" : "" }, (inside) => {
    const { base, rules } = shape;
    const give = (rule: Rule): string => `return ${dataCode(dataOf(base, rule))};`;
    const earlier = rules.slice(0, -1).flatMap((rule) => when(not(ruleTest(inside, base, rule, "value")), give(rule)));
    return [...earlier, give(rules.at(-1)!)];
  }).name;
