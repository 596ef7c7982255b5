// The edits for `check`, `is` and the other expression forms. Each becomes a call to a helper,
// so that its argument is evaluated once.
import type { FormContract } from "../contract/contract.js";
import { list, quote } from "../contract/literals.js";
import type { Shape } from "../contract/shape.js";
import { traitsOf } from "../contract/traits.js";
import type { Report } from "../diagnostics.js";
import { and, dataCode, unless, when } from "./code.js";
import { convert } from "./conversions.js";
import type { Edit, Part } from "./edits.js";
import { explainer } from "./explanations.js";
import { conversionLines } from "./guards.js";
import { toJsonSchema } from "./json-schema.js";
import { test } from "./tests.js";
import { helperFor, type Writer } from "./writer.js";

const passes = (writer: Writer, shape: Shape, lenient: boolean): string[] =>
  test({ ...writer, outermost: true, lenient }, shape, "value");

const checkHelper = (writer: Writer, shape: Shape): string =>
  helperFor(writer, "check", "", shape, "functionName, name, value, options", (inside, { name }) => {
    const conditions = passes(inside, shape, false);
    const failure =
      conditions[0] &&
      `${inside.output.runtime("fail")}(functionName, name, value, ${explainer(inside, shape)}, options, ${name});`;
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
      `return ${inside.output.runtime("issues")}(value, ${explainer(inside, shape)});`,
    ),
    "return [];",
  ]).name;

function schemaCall(writer: Writer, { shape, span }: FormContract, report: Report): string {
  const { unstated } = toJsonSchema(shape, false, false);
  if (unstated[0]) {
    report(
      span,
      "no-json-schema",
      `JSON Schema cannot state ${list(unstated, "or")}. The validator checks it; the JSON Schema only notes it in a $comment.`,
    );
  }
  const { converts } = traitsOf(shape);
  const json = helperFor(writer, "jsonSchemaOf", "", shape, "draft07, input", () => {
    const give = (draft07: boolean, input: boolean): string =>
      `return ${dataCode(toJsonSchema(shape, draft07, input).schema)};`;
    const inputs = converts ? [...when("input && draft07", give(true, true)), ...when("input", give(false, true))] : [];
    return [...inputs, ...when("draft07", give(true, false)), give(false, false)];
  }).name;
  const converter = converts
    ? [
        helperFor(writer, "convert", "", shape, "value", (inside) => [
          `return ${convert({ ...inside, outermost: true }, shape, "value")};`,
        ]).name,
      ]
    : [];
  return `${writer.output.runtime("schema")}(${[issuesHelper(writer, shape, false), json, ...converter].join(", ")})`;
}

export function replaceForm(base: Writer, contract: FormContract, report: Report): Edit {
  const { form, span, shape, name, functionName, arguments: given } = contract;
  const writer = { ...base, hint: name };
  const edit = (...parts: Part[]): Edit => ({ kind: "expression", span, parts });
  // A replacement must not start with a parenthesis, which would continue a line that has no semicolon.
  if (form === "assertGuarded") return edit("void 0");
  if (form === "schema") {
    const call = schemaCall(writer, contract, report);
    return edit(given ? call : writer.output.define(call, "schema", "", () => [`return ${call};`]).name);
  }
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
