// Whether a larger member of a union applies to a value that fits a smaller one. plan/overlaps.ts has the rule.
import { ALWAYS, and, call, not, or, relation, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import { alternatives, type Shape, type Union } from "../../contract/shape.js";
import { overlapsIn, type Overlap, type Key } from "../../plan/overlaps.js";
import { member } from "../code.js";
import { forPart, type Writer } from "../writer.js";
import { hasOwn, isUndefined } from "./basics.js";

/** Whether the larger member takes a part of the value. By default, it must be valid as it stands. */
export type Takes = (writer: Writer, shape: Shape, part: string) => Expression;

const takesAsItIs: Takes = (writer, shape, part) => writer.test(shape, part);

function hasKey(writer: Writer, { name, isRead }: Key, value: string): Expression {
  if (name in Object.prototype) return hasOwn(writer, quote(name), value);
  return isRead ? not(isUndefined(writer, member(value, name))) : relation(quote(name), "in", value);
}

/** Whether a value has the keys that make it look like the larger member of an overlap. */
export function hasKeysFor(writer: Writer, { needed, further, foreign }: Overlap, value: string): Expression {
  const has = (key: Key): Expression => hasKey(writer, key, value);
  return and([...needed.map(has), further.length > 0 ? or(further.map(has)) : ALWAYS, ...foreign.map(has).map(not)]);
}

export function matchesLarger(writer: Writer, overlap: Overlap, value: string, takes = takesAsItIs): Expression {
  // A recursive part gets a walk of its own, so that its result is final.
  const inside = { ...writer, lenient: true, thorough: true, outermost: true };
  const shared = overlap.shared.map(({ name, shape }) =>
    or([not(hasKey(writer, { name, isRead: true }, value)), takes(forPart(inside, name), shape, member(value, name))]),
  );
  return and([hasKeysFor(writer, overlap, value), ...shared]);
}

/** Whether no larger member applies to a value that is known to fit this one. */
export function isLargestMatch(
  writer: Writer,
  union: Union,
  own: Shape,
  value: string,
  takes = takesAsItIs,
): Expression {
  const overlaps = overlapsIn(union).get(own);
  if (!overlaps) return ALWAYS;
  const mayBeOther = alternatives(own).some((one) => one.kind === "object" && one.otherKinds.length > 0);
  const isObject = mayBeOther ? call(writer.output.runtime("isObject"), value) : ALWAYS;
  return not(and([isObject, or(overlaps.map((overlap) => matchesLarger(writer, overlap, value, takes)))]));
}
