// The edits for `check`, `is` and the like. Each becomes a call to a helper,
// so that its argument is evaluated once.
import type { Json } from "../../../runtime/json-parts.js";
import type { FormContract } from "../../contract/contract.js";
import { codeOf, isAlways, type Expression } from "../../contract/expressions.js";
import { list, quote } from "../../contract/literals.js";
import type { Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import { traitsOf } from "../../plan/traits.js";
import type { Span } from "../../text.js";
import { test } from "../checks/tests.js";
import { dataCode, dataLines, indent, unless } from "../code.js";
import { inOnePass } from "../conversions/one-pass.js";
import type { Edit, Part } from "../edits.js";
import { explainer, reporterFor } from "../explanations/explanations.js";
import { titleOfType } from "../names.js";
import { documentsOf, type Documents } from "../schema/documents.js";
import { helperFor, type Writer } from "../writer.js";
import { ownErrorHelper, plainFault, signal } from "./failures.js";
import { conversionLines, plainLines } from "./guards.js";

/** Whether `value` has no error. It may have warnings. */
const isValid = (writer: Writer, shape: Shape): Expression =>
  test({ ...writer, outermost: true, lenient: true }, shape, "value");

/** Of the options of `check`, a plain error has room for the name and the message. */
function plainCheckLines(writer: Writer, shape: Shape): string[] {
  const errorSite = { functionName: "functionName", argument: "(options && options.name) || name", warn: false };
  const lines = ["if (options && options.message) fault.message = options.message;", "return fault;"];
  const { name } = writer.output.defineLines(["withOwnMessage"], lines, "fault, options");
  return plainLines(writer, shape, "value", errorSite, (inside) =>
    signal(inside, `${name}(${plainFault(inside, shape, "value", errorSite)}, options)`, false),
  );
}

/** Returns `result`, which is code about the value in `parsed`, if one pass converts the value and finds it valid. */
function quickLines(writer: Writer, shape: Shape, result: string): string[] {
  const quick = inOnePass(writer, shape, "value");
  return quick ? [`const parsed = ${quick};`, `if (parsed) return ${result};`] : [];
}

function checkHelper(writer: Writer, shape: Shape): string {
  const job = { verb: "check", parameters: "functionName, name, value, options" };
  return helperFor(writer, shape, job, (inside, { name }) => {
    const conversion = [...quickLines(inside, shape, "parsed"), ...conversionLines(inside, shape, "value")];
    const condition = test({ ...inside, outermost: true }, shape, "value");
    if (isAlways(condition)) return [...conversion, "return value;"];
    if (inside.output.style.isPlain) return [...conversion, ...plainCheckLines(inside, shape), "return value;"];
    const replace = ownErrorHelper(inside);
    const options = replace ? `${inside.output.global("Object")}.assign({ replace: ${replace} }, options)` : "options";
    const given = `functionName, name, value, ${explainer(inside, shape)}, ${options}, ${name}`;
    return [...conversion, ...unless(condition, `${reporterFor(inside, shape)}(${given});`), "return value;"];
  }).name;
}

/** The helper that says whether a value is valid, as it is or once it is converted. */
export function validityHelper(writer: Writer, shape: Shape, converts = false): string {
  const isThorough = !!writer.thorough && traitsOf(shape).samples;
  const job = { verb: converts ? "canBe" : "isValid", variant: isThorough, suffix: isThorough ? "InFull" : "" };
  return helperFor(writer, shape, job, (inside) => [
    ...(converts ? conversionLines(inside, shape, "value") : []),
    `return ${codeOf(isValid(inside, shape))};`,
  ]).name;
}

function issuesHelper(writer: Writer, shape: Shape): string {
  return helperFor(writer, shape, { verb: "issuesOf" }, (inside) => {
    const conversion = conversionLines(inside, shape, "value");
    const condition = isValid(inside, shape);
    if (isAlways(condition)) return [...conversion, "return [];"];
    const issues = `${inside.output.runtime("issuesIn")}(value, ${explainer(inside, shape)})`;
    return [...conversion, ...unless(condition, `return ${issues};`), "return [];"];
  }).name;
}

const validateHelper = (writer: Writer, shape: Shape): string =>
  helperFor(writer, shape, { verb: "validate", parameters: "value, options" }, (inside) => {
    const condition = isValid(inside, shape);
    const issues = (): string =>
      `${inside.output.runtime("schemaIssues")}(value, ${explainer(inside, shape)}, options)`;
    return [
      ...quickLines(inside, shape, "{ value: parsed }"),
      ...conversionLines(inside, shape, "value"),
      ...(isAlways(condition) ? [] : unless(condition, `return { issues: ${issues()} };`)),
      "return { value };",
    ];
  }).name;

/** The helper that makes the Standard Schema object. */
export function schemaHelper(writer: Writer, shape: Shape, { input, inputWithText, output }: Documents): string {
  // Equal shapes may differ in their descriptions, so the schema itself tells helpers apart.
  const documentCall = (document: Json, suffix: string): string => {
    const job = { verb: "jsonSchemaOf", parameters: "", variant: dataCode(document), suffix };
    return `${helperFor(writer, shape, job, () => dataLines("return ", document, ";")).name}()`;
  };
  const validate = validateHelper(writer, shape);
  const outputs = [documentCall(output, "")];
  const inputs = new Set([documentCall(input, "Input"), documentCall(inputWithText, "InputWithText")]);
  const methodOf = (documents: Iterable<string>): string =>
    `(given) => ${writer.output.runtime("jsonSchema")}(given, ${[...documents].join(", ")})`;
  const methods = [`input: ${methodOf(inputs)},`, `output: ${methodOf(outputs)},`];
  return helperFor(writer, shape, { verb: "schemaOf", parameters: "options", variant: methods }, () => [
    `const validate = (value) => ${validate}(value, options);`,
    "const jsonSchema = {",
    ...indent(methods),
    "};",
    'return { "~standard": { version: 1, vendor: "inguard", validate, jsonSchema } };',
  ]).name;
}

export function reportUnstated(unstated: string[], span: Span, report: Report): void {
  if (unstated.length === 0) return;
  const message = `JSON Schema cannot state ${list(unstated, "or")}. The validator checks it; the JSON Schema only notes it in a $comment.`;
  report(span, "no-json-schema", message);
}

function schemaOfForm(writer: Writer, { shape, span, written }: FormContract, report: Report): string {
  const documents = documentsOf(shape, { notes: {}, types: written() });
  reportUnstated(traitsOf(shape).converts ? documents.unstatedInInput : documents.unstatedInOutput, span, report);
  return schemaHelper(writer, shape, documents);
}

/** A call to a helper with `leading` before the user's arguments or, where the form is not called, the helper itself. */
function useOf(helper: string, leading: string[], given: Part[] | undefined): Part[] {
  if (!given) return [leading.length > 0 ? `${helper}.bind(null, ${leading.join(", ")})` : helper];
  const separated = [...leading, ...given].flatMap((part, index) => (index > 0 ? [", ", part] : [part]));
  return [`${helper}(`, ...separated, ")"];
}

/** What is put in the place of a form. It must not start with a parenthesis, which would continue a line that has no semicolon. */
function replacementFor(writer: Writer, contract: FormContract, report: Report): Part[] {
  const { form, shape, name, functionName, arguments: given } = contract;
  switch (form) {
    case "assertGuarded":
      return ["void 0"];
    case "schema":
      return useOf(schemaOfForm(writer, contract, report), [], given);
    case "check":
    case "to":
      return useOf(checkHelper(writer, shape), [quote(functionName), quote(name)], given);
    case "issues":
      return useOf(issuesHelper(writer, shape), [], given);
    default:
      return useOf(validityHelper(writer, shape, form === "canBe"), [], given);
  }
}

export function replaceForm(writer: Writer, contract: FormContract, report: Report): Edit {
  const place = titleOfType(contract.shape);
  return { kind: "expression", span: contract.span, parts: replacementFor({ ...writer, place }, contract, report) };
}
