// The edits for `check`, `is` and the like. Each becomes a call to a helper,
// so that its argument is evaluated once.
import type { Json } from "../../../runtime/json-parts.js";
import { namesSecret } from "../../../runtime/secrets.js";
import type { FormContract } from "../../contract/contract.js";
import { codeOf, isAlways, type Expression } from "../../contract/expressions.js";
import { list, quote } from "../../contract/literals.js";
import type { Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import { traitsOf } from "../../plan/traits.js";
import type { Span } from "../../text.js";
import { isUndefined } from "../checks/basics.js";
import { test } from "../checks/tests.js";
import { dataCode, dataLines, unless } from "../code.js";
import { functionOf } from "../descriptions/describing.js";
import type { Edit, Part } from "../edits.js";
import { titleOfType } from "../names.js";
import { DECLARED_KEYS, type Mode } from "../parsers/mode.js";
import { parsing } from "../parsers/parsers.js";
import { accepts, FAIL, placeLines } from "../parsers/parsing.js";
import { placeOf } from "../parsers/places.js";
import { documentOf } from "../schema/documents.js";
import { asCode } from "../schema/code.js";
import { helperFor, type Writer } from "../writer.js";
import { guardLines, mayChange } from "./guards.js";
import { descriptionOf } from "./refusals.js";

/** Whether `value` has no error once it is converted. It may have warnings. */
function isValid(writer: Writer, shape: Shape, mode?: Mode): Expression {
  const start = { ...writer, outermost: true, lenient: true };
  return mode && mayChange(shape, mode) ? accepts(parsing(start), shape, mode, "value") : test(start, shape, "value");
}

function checkHelper(writer: Writer, shape: Shape, dropsKeys: boolean, argument: string): string {
  // Full errors look at the name as they run.
  const isSecret = !!writer.output.style.isPlain && namesSecret(argument);
  const job = {
    verb: dropsKeys ? "to" : "check",
    parameters: "functionName, name, value, options",
    variant: ["call", isSecret],
  };
  return helperFor(writer, shape, job, (inside, { name }) => {
    const site = {
      functionName: "functionName",
      argument: "name",
      warn: false,
      call: `[${name}, options]`,
      dropsKeys,
      isSecret,
    };
    return [...guardLines(inside, shape, "value", site), "return value;"];
  }).name;
}

/** The helper that says whether a value is valid, as it is or once it is converted in a mode. */
export function validityHelper(writer: Writer, shape: Shape, mode?: Mode): string {
  const isThorough = !!writer.thorough && traitsOf(shape).samples;
  const job = { verb: mode ? "canBe" : "isValid", variant: isThorough, suffix: isThorough ? "InFull" : "" };
  return helperFor(writer, shape, job, (inside) => [`return ${codeOf(isValid(inside, shape, mode))};`]).name;
}

function issuesHelper(writer: Writer, shape: Shape): string {
  return helperFor(writer, shape, { verb: "issuesOf" }, (inside) => {
    const condition = isValid(inside, shape, {});
    if (isAlways(condition)) return ["return [];"];
    return [
      ...unless(condition, `return ${inside.output.runtime("issuesIn")}(value, ${descriptionOf(inside, shape, {})});`),
      "return [];",
    ];
  }).name;
}

/** The helper that gives the result for a valid value, and `undefined` for any other. The runtime catches what it throws. */
function schemaParser(given: Writer, shape: Shape): string {
  const writer = parsing(given);
  const place = placeOf(writer, shape, DECLARED_KEYS);
  const { needsWalk } = traitsOf(shape);
  if (place.isParsed && place.absences.length === 0 && place.convert("value") === "value" && !needsWalk)
    return functionOf(writer.parse(place.target, place.mode, "value")).code;
  return helperFor(writer, shape, { verb: "accept" }, (plain) => {
    const inside = { ...plain, outermost: needsWalk };
    const own = placeOf(inside, shape, DECLARED_KEYS);
    if (own.isParsed && own.absences.length === 0)
      return [`return ${inside.parse(own.target, own.mode, own.convert("value"))};`];
    const mayBeAbsent = own.absences.includes(undefined) || traitsOf(shape).warns;
    const result = mayBeAbsent
      ? `${codeOf(isUndefined(inside, "result"))} ? ${inside.output.runtime("ABSENT")} : result`
      : "result";
    return [...placeLines(inside, shape, own, { read: "value", name: "result", onFail: FAIL }), `return ${result};`];
  }).name;
}

/** The function that makes the Standard Schema object, and its first arguments. The user's options follow those. */
export function schemaCall(
  writer: Writer,
  shape: Shape,
  document: Json | undefined,
): [callee: string, given: string[]] {
  const given = [schemaParser(writer, shape), descriptionOf(writer, shape, DECLARED_KEYS, {}, true)];
  if (!document) return [writer.output.runtime("validatorOf"), given];
  // Equal shapes may differ in their comments, so the schema itself tells helpers apart.
  const job = { verb: "jsonSchemaOf", parameters: "", variant: dataCode(document) };
  const { name } = helperFor(writer, shape, job, (inside) => dataLines("return ", asCode(inside, document), ";"));
  return [writer.output.runtime("schemaOf"), [...given, name]];
}

export function reportUnstated(unstated: string[], span: Span, report: Report): void {
  if (unstated.length === 0) return;
  const message = `JSON Schema cannot state ${list(unstated, "or")}. The validator checks it; the JSON Schema only notes it in a $comment.`;
  report(span, "no-json-schema", message);
}

function jsonSchemaOf({ shape, span, written }: FormContract, report: Report): Json {
  const { schema, unstatedInInput, unstatedInOutput } = documentOf(shape, { notes: {}, types: written() });
  reportUnstated(traitsOf(shape).converts ? unstatedInInput : unstatedInOutput, span, report);
  return schema;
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
      return useOf(
        ...schemaCall(writer, shape, contract.omitsJsonSchema ? undefined : jsonSchemaOf(contract, report)),
        given,
      );
    case "check":
    case "fromJson":
    case "to":
      return useOf(checkHelper(writer, shape, form !== "check", name), [quote(functionName), quote(name)], given);
    case "issues":
      return useOf(issuesHelper(writer, shape), [], given);
    default:
      return useOf(validityHelper(writer, shape, form === "canBe" ? DECLARED_KEYS : undefined), [], given);
  }
}

export function replaceForm(writer: Writer, contract: FormContract, report: Report): Edit {
  const place = titleOfType(contract.shape);
  return { kind: "expression", span: contract.span, parts: replacementFor({ ...writer, place }, contract, report) };
}
