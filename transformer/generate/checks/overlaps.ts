// Whether a larger member of a union applies to a value that fits a smaller one. plan/overlaps.ts has the rule.
import { ALWAYS, and, differs, not, or, relation, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import { alternatives, type Shape, type Union } from "../../contract/shape.js";
import { overlapsIn, type Overlap, type Key } from "../../plan/overlaps.js";
import { member } from "../code.js";
import { forPart, type Writer } from "../writer.js";
import { hasOwn, isUndefined } from "./basics.js";
import { namedKindTest } from "./kinds.js";

/** Whether the larger member takes a part of the value. By default, it must be valid as it stands. */
export type Takes = (writer: Writer, shape: Shape, part: string) => Expression;

const takesAsItIs: Takes = (writer, shape, part) => writer.test(shape, part);

function hasKey(writer: Writer, { name, isRead }: Key, value: string): Expression {
  if (name in Object.prototype) return hasOwn(writer, quote(name), value);
  if (!isRead) return relation(quote(name), "in", value);
  const read = member(value, name);
  return and([not(isUndefined(writer, read)), writer.readsText ? differs(read, '""') : ALWAYS]);
}

/** Whether a value has the keys that make it look like the larger member of an overlap. */
function hasKeysFor(writer: Writer, { needed, further, foreign }: Overlap, value: string): Expression {
  const has = (key: Key): Expression => hasKey(writer, key, value);
  const awaited = needed.filter(({ hasDefault }) => !(hasDefault && writer.fillsDefaults));
  return and([...awaited.map(has), further.length > 0 ? or(further.map(has)) : ALWAYS, ...foreign.map(has).map(not)]);
}

export function matchesLarger(writer: Writer, overlap: Overlap, value: string, takes = takesAsItIs): Expression {
  // A recursive part gets a walk of its own, so that its result is final.
  const inside = { ...writer, lenient: true, thorough: true, outermost: true, memo: undefined };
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
  const isObject = mayBeOther ? namedKindTest(writer, "isObject", value) : ALWAYS;
  return not(and([isObject, or(overlaps.map((overlap) => matchesLarger(writer, overlap, value, takes)))]));
}
