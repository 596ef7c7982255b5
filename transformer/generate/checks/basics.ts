// The conditions that tests, parsers and descriptions are all made of.
import {
  and,
  call,
  codeOf,
  equals,
  isNullOrUndefined,
  not,
  operand,
  or,
  type Expression,
} from "../../contract/expressions.js";
import type { Literal } from "../../contract/shape.js";
import { placeTitle, type Writer } from "../writer.js";

/** Past this many literals, a Set is faster than comparisons. */
export const MAX_COMPARED = 16;

export const isArray = ({ output }: Writer, value = "value"): Expression =>
  call(`${output.global("Array")}.isArray`, value);

/** Whether `value` is an object or a function. */
export const isObject = ({ output }: Writer): Expression => equals(`${output.global("Object")}(value)`, "value");

/** A quick test that takes the objects of JSON and of literals. Reading the constructor is faster than asking for the prototype. */
export const isPlainObject = ({ output }: Writer): Expression =>
  and([operand("value"), equals("value.constructor", output.global("Object"))]);

export const isUndefined = ({ output }: Writer, value: string): Expression => equals(value, output.literal(undefined));

/** Whether an element of a vector is missing. */
export const isMissing = ({ output }: Writer, item: string): Expression =>
  or([isNullOrUndefined(item), call(`${output.global("Number")}.isNaN`, item)]);

/** A callback for `filter` or `find` that takes the elements that are not missing. */
export const presentItem = (writer: Writer): string => `(item) => ${codeOf(not(isMissing(writer, "item")))}`;

/** Whether `value` itself has a key, which is given as code. */
export const hasOwn = ({ output }: Writer, key: string, value = "value"): Expression =>
  call(`${output.global("Object")}.prototype.hasOwnProperty.call`, value, key);

export function isOneOf(writer: Writer, value: string, choices: Literal[]): Expression {
  const { output } = writer;
  const literals = choices.map((choice) => output.literal(choice));
  if (choices.length <= MAX_COMPARED) return or(literals.map((literal) => equals(value, literal)));
  const set = `new ${output.global("Set")}([${literals.join(", ")}])`;
  return call(output.defineCached([`isKnown${placeTitle(writer)}`], set, "has").name, value);
}
