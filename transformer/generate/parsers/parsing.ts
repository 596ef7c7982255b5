// What the code for every kind of parser is written with. A parser gives the new value, or `undefined` for one that it refuses.
import {
  ALWAYS,
  call,
  codeOf,
  differs,
  not,
  operand,
  or,
  equals,
  type Expression,
} from "../../contract/expressions.js";
import { alternatives, isContainer, type Shape } from "../../contract/shape.js";
import { withoutRules } from "../../plan/relaxed.js";
import { traitsOf } from "../../plan/traits.js";
import { separateTest } from "../checks/tests.js";
import { unless, when } from "../code.js";
import { helperFor, type Writer } from "../writer.js";
import { suffixOf, variantOf, type Mode } from "./mode.js";
import { placeOf, type Place } from "./places.js";

export interface Parsing extends Writer {
  /** Code that calls the parser of a shape that has no wrappers. The code for a container calls this for its parts. */
  parse(shape: Shape, mode: Mode, value: string): string;
}

export const FAIL = "return;";

/** The statement for a value of the wrong kind. */
export const failIn = ({ requires }: Mode): string => (requires === "nothing" ? "return value;" : FAIL);

/** Whether a parser's result may be such that `||` would take it for a failure. */
export const mayBeFalsy = ({ target, mode }: Place): boolean =>
  mode.requires === "nothing" ||
  alternatives(target).some(
    (one) => !isContainer(one) || (one.kind === "object" && one.otherKinds.some((kind) => kind !== "array")),
  );

/** Whether the parser of a place has given a result. */
export const hasResult = ({ output }: Writer, place: Place, result: string): Expression =>
  mayBeFalsy(place) ? differs(result, output.literal(undefined)) : operand(result);

export const isAbsent = ({ output }: Writer, { absences }: Place, value: string): Expression =>
  or(absences.map((one) => equals(value, output.literal(one))));

/** The test of a converted value that needs no parser. It takes what would only warn. */
export function placeTest(writer: Writer, shape: Shape, { mode: { requires } }: Place, value: string): Expression {
  if (!requires) return separateTest(writer, shape, value);
  const isRequired =
    requires === "types" ||
    traitsOf(shape).converts ||
    (requires === "containers" && alternatives(shape).some(isContainer));
  return isRequired && requires !== "nothing" ? separateTest(writer, withoutRules(shape), value) : ALWAYS;
}

/** Where a value is read from and put, and the statement for one that is refused. */
export interface Slot {
  read: string;
  name: string;
  onFail: string;
}

/** The statements that leave a value in a new variable, converted and valid. */
export function placeLines(writer: Parsing, shape: Shape, place: Place, { read, name, onFail }: Slot): string[] {
  const given = place.convert(read);
  if (!place.isParsed) return [`const ${name} = ${given};`, ...unless(placeTest(writer, shape, place, name), onFail)];
  const parsed = (value: string): string => writer.parse(place.target, place.mode, value);
  const refusal = unless(hasResult(writer, place, name), onFail);
  if (place.absences.length === 0) return [`const ${name} = ${parsed(given)};`, ...refusal];
  return [
    `let ${name} = ${given};`,
    ...when(not(isAbsent(writer, place, name)), `${name} = ${parsed(name)};`, ...refusal),
  ];
}

/** The same for a place that has a ready default, and whose value is in a variable. */
export function defaultingLines(writer: Parsing, shape: Shape, place: Place, { read, name, onFail }: Slot): string[] {
  const { standIn, convert } = place.ready!;
  const isEmpty = call(writer.output.runtime("isEmptyText"), read);
  return [
    `let ${name} = ${standIn};`,
    ...when(
      differs(read, writer.output.literal(undefined)),
      `${name} = ${convert(read)};`,
      ...unless(placeTest(writer, shape, place, name), ...unless(isEmpty, onFail), `${name} = ${standIn};`),
    ),
  ];
}

/** Whether the result at a place can be another value than the one that was read. */
export const changes = (place: Place): boolean => place.isParsed || place.convert("value") !== "value";

/** Whether a value is valid once it is converted. A recursive type starts a walk of its own. With `mayGiveResult`, it need be no boolean. */
export function accepts(writer: Parsing, shape: Shape, mode: Mode, value: string, mayGiveResult = false): Expression {
  const { needsWalk } = traitsOf(shape);
  const start = { ...writer, outermost: writer.outermost || needsWalk };
  const place = placeOf(start, shape, mode);
  if (!changes(place)) return placeTest(start, shape, place, value);
  if (place.isParsed && place.absences.length === 0) {
    const result = start.parse(place.target, place.mode, place.convert(value));
    return mayGiveResult ? hasResult(writer, place, result) : differs(result, writer.output.literal(undefined));
  }

  const takesMemo = needsWalk && !!writer.memo;
  const job = {
    verb: "becomes",
    parameters: takesMemo ? "value, memo" : "value",
    variant: [variantOf(mode), takesMemo],
    suffix: suffixOf(mode),
  };
  const helper = helperFor(writer, shape, job, (given) => {
    const inside = { ...given, outermost: needsWalk, memo: takesMemo ? () => "memo" : undefined };
    const own = placeOf(inside, shape, mode);
    const converted = own.convert("value");
    const passes = own.isParsed
      ? or([
          isAbsent(inside, own, "value"),
          differs(inside.parse(own.target, own.mode, "value"), inside.output.literal(undefined)),
        ])
      : placeTest(inside, shape, own, "value");
    return [...(converted === "value" ? [] : [`value = ${converted};`]), `return ${codeOf(passes)};`];
  });
  if (writer.outermost) helper.fallback = "false";
  return call(helper.name, value, ...(takesMemo ? [writer.memo!()] : []));
}

/** The writer for tests and parsers that share their results with the walk of the parser in which they stand. */
export const sharingWalk = <W extends Writer>(writer: W, shape: Shape): W =>
  traitsOf(shape).needsWalk ? { ...writer, memo: () => "walk.memo" } : writer;

/** Code that joins two results for one value, inside the parser of this shape. */
export const combined = ({ output }: Writer, shape: Shape, first: string, second: string): string =>
  `${output.runtime("combine")}(${first}, ${second}${traitsOf(shape).needsWalk ? ", walk.memo" : ""})`;
