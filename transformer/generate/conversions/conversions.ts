// The code for `Coerce` and `Strip`. A conversion gives back what it cannot convert, and copies only what it changes.
import { quote } from "../../contract/literals.js";
import {
  alternatives,
  core,
  defaultOf,
  fingerprint,
  isContainer,
  isList,
  scalarTypeOf,
  type Container,
  type Mark,
  type Shape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { countStep, helperFor, parametersFor, type Writer } from "../writer.js";
import { containerLines } from "./containers.js";
import { combined, mayConvert, modeUnder, type Converting, type Mode } from "./mode.js";
import { unwrapSingle, scalar, withDefault } from "./scalars.js";
import { unionLines } from "./unions.js";

function convertWrapped(writer: Writer, inner: Shape, mark: Mark, value: string, mode: Mode): string {
  const { output } = writer;
  const next = (code: string): string => convert(writer, inner, code, modeUnder(mode, mark));
  if (mark.kind === "default") return next(withDefault(writer, inner, mark, value, mode));
  if (mark.kind === "flag" && mode.blank) return next(`${output.runtime("toFlag")}(${unwrapSingle(writer, value)})`);
  if (mark.kind === "separated" && mode.blank)
    return next(`${output.runtime("split")}(${value}, ${quote(mark.separator)})`);
  return next(value);
}

/** Converts a value to each of these shapes in turn. Under `Strip`, each key that one of them declares is kept. */
function convertToAll(writer: Writer, members: Shape[], value: string, mode: Mode): string {
  const inTurn = (inside: Writer, start: string, given: Mode): string =>
    members.reduce((code, one) => convert(inside, one, code, given), start);
  if (!mode.strips || members.length < 2) return inTurn(writer, value, mode);
  const whole: Shape = { kind: "all", members };
  return helperCall(writer, whole, value, mode, (inside) => {
    const converted = inTurn(inside, "value", { ...mode, strips: false });
    const results = new Set(members.map((one) => convert(inside, one, "value", { ...mode, blank: undefined })));
    const result = [...results].reduce((all, one) => combined(inside, whole, all, one));
    return [...(converted === "value" ? [] : [`value = ${converted};`]), `return ${result};`];
  });
}

/** Whether a shape is the type `object`, which beside another declares no key. */
const isBareObject = (shape: Shape): boolean =>
  shape.kind === "object" && shape.opaque && !shape.name && !shape.unread?.length;

function convertIntersection(writer: Writer, given: Shape[], value: string, mode: Mode): string {
  const members = given.filter((one) => !isBareObject(one));
  const objects = members.filter((one) => core(one).kind === "object");
  const others = members.filter((one) => !objects.includes(one));
  // A copy of a Map that is made as of an object would have no entries.
  if (others.some((one) => core(one).kind === "builtin")) return convertToAll(writer, others, value, mode);
  if (objects.length === 0 || !others.some((one) => isList(core(one))))
    return convertToAll(writer, members, value, mode);
  const list = convertToAll(writer, others, value, { ...mode, hasMembers: true });
  return convertToAll(writer, objects, list, { ...mode, keepsKeys: true });
}

/** Whether a shape that is no scalar, wrapper or rule has anything that a conversion could change. */
function needsHelper(shape: Shape, { blank, trims }: Mode): boolean {
  if (shape.kind === "object") return !shape.opaque;
  if (shape.kind === "builtin") return shape.builtin === "Map" || shape.builtin === "Set";
  if (shape.kind !== "union") return isList(shape);
  // `Strip` alone leaves a choice of scalars as it is.
  return !!blank || !!trims || traitsOf(shape).converts || !!defaultOf(shape) || alternatives(shape).some(isContainer);
}

const converting = (writer: Writer): Converting => ({
  ...writer,
  convert(shape, value, mode) {
    return convert(this, shape, value, mode);
  },
});

function helperCall(
  writer: Writer,
  shape: Shape,
  value: string,
  mode: Mode,
  write: (writer: Converting) => string[],
): string {
  const variant = fingerprint([mode.blank, !!mode.strips, !!mode.trims, mode.keepsKeys, mode.hasMembers]);
  const suffix = (mode.strips ? "Stripped" : "") + (mode.blank?.length ? "WithBlanks" : "");
  const job = { verb: "to", parameters: parametersFor(shape), variant, suffix };
  const helper = helperFor(writer, shape, job, (inside, self) => [
    ...countStep(shape, self),
    ...write(converting(inside)),
  ]);
  if (traitsOf(shape).needsWalk)
    return writer.outermost
      ? `${writer.output.runtime("rebuild")}(${helper.name}, ${value})`
      : `${helper.name}(${value}, walk)`;
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}

/** Code for `value`, converted to the shape as far as the shape's conversions reach. */
export function convert(writer: Writer, shape: Shape, value: string, mode: Mode = {}): string {
  if (!mayConvert(shape, mode)) return value;
  if (shape.kind === "wrap") return convertWrapped(writer, shape.inner, shape.mark, value, mode);
  if (shape.kind === "all") return convertIntersection(writer, shape.members, value, mode);
  if (mode.trims && scalarTypeOf(core(shape)) === "string") {
    const trimmed = `${writer.output.runtime("trim")}(${mode.blank ? unwrapSingle(writer, value) : value})`;
    return mode.blank ? scalar(writer, shape, trimmed)! : trimmed;
  }
  const asScalar = mode.blank && scalar(writer, shape, value);
  if (asScalar) return asScalar;
  if (shape.kind === "refined") return convert(writer, shape.base, value, mode);
  if (!needsHelper(shape, mode)) return value;
  return helperCall(writer, shape, value, mode, (inside) =>
    shape.kind === "union" ? unionLines(inside, shape, mode) : containerLines(inside, shape as Container, mode),
  );
}
