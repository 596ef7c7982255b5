// The edits for `check`, `is` and the other expression forms. Each becomes a call to a helper,
// so that its argument is evaluated once.
import type { FormContract } from "../../contract/contract.js";
import { list, quote } from "../../contract/literals.js";
import type { Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import { traitsOf } from "../../plan/traits.js";
import { test } from "../checks/tests.js";
import { and, dataCode, unless, when } from "../code.js";
import type { Edit, Part } from "../edits.js";
import { explainer, reporterFor } from "../explanations/explanations.js";
import { TARGETS, toJsonSchema } from "../schema/json-schema.js";
import { helperFor, type Writer } from "../writer.js";
import { conversionLines } from "./guards.js";

const passes = (writer: Writer, shape: Shape, lenient: boolean): string[] =>
  test({ ...writer, outermost: true, lenient }, shape, "value");

const checkHelper = (writer: Writer, shape: Shape): string =>
  helperFor(writer, "check", "", shape, "functionName, name, value, options", (inside, { name }) => {
    const conditions = passes(inside, shape, false);
    const failure =
      conditions[0] &&
      `${reporterFor(inside, shape)}(functionName, name, value, ${explainer(inside, shape)}, options, ${name});`;
    return [...conversionLines(inside, shape, "value"), ...unless(conditions, failure!), "return value;"];
  }).name;

const verdictHelper = (writer: Writer, shape: Shape, converts: boolean): string =>
  helperFor(writer, converts ? "canBe" : "isValid", "", shape, "value", (inside) => [
    ...(converts ? conversionLines(inside, shape, "value") : []),
    `return ${and(passes(inside, shape, true))};`,
  ]).name;

const issuesHelper = (writer: Writer, shape: Shape, converts: boolean): string =>
  helperFor(writer, "issuesOf", converts && traitsOf(shape).converts, shape, "value", (inside) => [
    ...(converts ? conversionLines(inside, shape, "value") : []),
    ...unless(
      passes(inside, shape, true),
      `return ${inside.output.runtime("issuesIn")}(value, ${explainer(inside, shape)});`,
    ),
    "return [];",
  ]).name;

/** A helper that makes the Standard Schema object. */
function schemaHelper(writer: Writer, { shape, span }: FormContract, report: Report): string {
  const { converts } = traitsOf(shape);
  const { unstated } = toJsonSchema(shape, "draft-2020-12", converts);
  if (unstated.length > 0) {
    report(
      span,
      "no-json-schema",
      `JSON Schema cannot state ${list(unstated, "or")}. The validator checks it; the JSON Schema only notes it in a $comment.`,
    );
  }
  const json = (input: boolean): string => {
    const schemas = TARGETS.map((target) => dataCode(toJsonSchema(shape, target, input).schema));
    // Equal shapes may differ in their descriptions.
    return helperFor(writer, input ? "inputSchemaOf" : "jsonSchemaOf", schemas[0], shape, "options", () => [
      'const target = options?.target ?? "draft-2020-12";',
      ...TARGETS.flatMap((target, index) => when(`target === "${target}"`, `return ${schemas[index]};`)),
      `throw new ${writer.output.global("TypeError")}("The JSON Schema target must be ${list([...TARGETS], "or")}, not " + target + ".");`,
    ]).name;
  };
  const validate = helperFor(writer, "validate", "", shape, "value", (inside) => [
    ...conversionLines(inside, shape, "value"),
    `const issues = ${issuesHelper(inside, shape, false)}(value);`,
    'for (const issue of issues) issue.message = "It must be " + issue.expected + ". It is " + issue.received + ".";',
    "return issues.length > 0 ? { issues } : { value };",
  ]).name;
  const jsonSchema = `{ input: ${json(converts)}, output: ${json(false)} }`;
  return helperFor(writer, "schemaOf", jsonSchema, shape, "", () => [
    `const jsonSchema = ${jsonSchema};`,
    `return { "~standard": { version: 1, vendor: "inguard", validate: ${validate}, jsonSchema } };`,
  ]).name;
}

export function replaceForm(base: Writer, contract: FormContract, report: Report): Edit {
  const { form, span, shape, name, functionName, arguments: given } = contract;
  const writer = { ...base, hint: `${functionName} ${name}` };
  const edit = (...parts: Part[]): Edit => ({ kind: "expression", span, parts });
  // A replacement must not start with a parenthesis, which would continue a line that has no semicolon.
  if (form === "assertGuarded") return edit("void 0");
  if (form === "schema") return edit(schemaHelper(writer, contract, report), given ? "()" : "");
  const checks = form === "check" || form === "to";
  const helper = checks
    ? checkHelper(writer, shape)
    : form === "issues"
      ? issuesHelper(writer, shape, true)
      : verdictHelper(writer, shape, form === "canBe");
  const leading = checks ? [quote(functionName), quote(name)] : [];
  if (!given) return edit(checks ? `${helper}.bind(null, ${leading.join(", ")})` : helper);
  return edit(`${helper}(`, ...[...leading, ...given].flatMap((part, index) => (index ? [", ", part] : [part])), ")");
}
