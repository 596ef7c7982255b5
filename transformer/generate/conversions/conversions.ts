// The code for `Coerce` and `Strip`. A conversion gives back what it cannot convert, and copies only what it changes.
import { quote } from "../../contract/literals.js";
import {
  alternatives,
  core,
  fingerprint,
  isContainer,
  isList,
  type Container,
  type Literal,
  type Mark,
  type ObjectShape,
  type Shape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { countStep, helperFor, parametersFor, type Writer } from "../writer.js";
import { containerLines, declaredKeys } from "./containers.js";
import { defaultOf, lone, scalar, withDefault } from "./scalars.js";
import { unionLines } from "./unions.js";

/** What the wrappers around a shape ask for. */
export interface Mode {
  /** It is inside a `Coerce`, for which these literals count as blank. */
  blank?: Literal[] | undefined;
  /** It is inside a `Strip`. */
  strips?: boolean | undefined;
  /** The keys that the other members of an intersection declare, or "all" if those are not known. */
  shared?: string[] | "all" | undefined;
  /** It is a list whose type gives it other members too, which a copy must keep. */
  hasMembers?: boolean | undefined;
}

function convertWrapped(writer: Writer, inner: Shape, mark: Mark, value: string, mode: Mode): string {
  const { output } = writer;
  const next = (code: string, changes?: Mode): string => convert(writer, inner, code, { ...mode, ...changes });
  if (mark.kind === "coerce") return next(value, { blank: [...new Set([...(mode.blank ?? []), ...mark.blank])] });
  if (mark.kind === "strip") return next(value, { strips: true });
  if (mark.kind === "default" && (mode.blank || mode.strips))
    return next(withDefault(writer, inner, mark, value, mode));
  if (mark.kind === "flag" && mode.blank) return next(`${output.runtime("toFlag")}(${lone(writer, value)})`);
  if (mark.kind === "separated" && mode.blank)
    return next(`${output.runtime("split")}(${value}, ${quote(mark.separator)})`);
  return next(value);
}

function sharedKeys(members: Shape[]): Mode["shared"] {
  const objects = members.flatMap(alternatives);
  const isPlain = (one: Shape): one is Shape & ObjectShape =>
    one.kind === "object" && !one.opaque && one.indexes.length === 0;
  return objects.every(isPlain) ? objects.flatMap(declaredKeys) : "all";
}

function convertIntersection(writer: Writer, members: Shape[], value: string, mode: Mode): string {
  const inside = mode.strips ? { ...mode, shared: sharedKeys(members) } : mode;
  const others = members.filter((one) => core(one).kind !== "object");
  const hasObject = others.length < members.length;
  const modeFor = (one: Shape): Mode => (hasObject && isList(core(one)) ? { ...inside, hasMembers: true } : inside);
  // A copy of a Map that is made as of an object would have no entries.
  const converted = others.some((one) => core(one).kind === "builtin") ? others : members;
  return converted.reduce((code, one) => convert(writer, one, code, modeFor(one)), value);
}

/** Whether a shape that is no scalar, wrapper or rule has anything that a conversion could change. */
function needsHelper(shape: Shape, { blank }: Mode): boolean {
  if (shape.kind === "object") return !shape.opaque;
  if (shape.kind === "builtin") return shape.builtin === "Map" || shape.builtin === "Set";
  if (shape.kind !== "union") return isList(shape);
  // `Strip` alone leaves a choice of scalars as it is.
  return !!blank || traitsOf(shape).converts || !!defaultOf(shape) || alternatives(shape).some(isContainer);
}

function helperCall(writer: Writer, shape: Shape, value: string, mode: Mode): string {
  const variant = fingerprint([mode.blank, !!mode.strips, mode.shared, mode.hasMembers]);
  const suffix = (mode.strips ? "Stripped" : "") + (mode.blank?.length ? "WithBlanks" : "");
  const job = { verb: "to", parameters: parametersFor(shape), variant, suffix };
  const helper = helperFor(writer, shape, job, (inside, self) => [
    ...countStep(shape, self),
    ...(shape.kind === "union" ? unionLines(inside, shape, mode) : containerLines(inside, shape as Container, mode)),
  ]);
  if (traitsOf(shape).needsWalk)
    return writer.outermost
      ? `${writer.output.runtime("rebuild")}(${helper.name}, ${value})`
      : `${helper.name}(${value}, walk)`;
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}

/** Code for `value`, converted to the shape as far as the shape's `Coerce`s and `Strip`s reach. */
export function convert(writer: Writer, shape: Shape, value: string, mode: Mode = {}): string {
  if (!mode.blank && !mode.strips && !traitsOf(shape).converts) return value;
  if (shape.kind === "wrap") return convertWrapped(writer, shape.inner, shape.mark, value, mode);
  if (shape.kind === "all") return convertIntersection(writer, shape.members, value, mode);
  const asScalar = mode.blank && scalar(writer, shape, value);
  if (asScalar) return asScalar;
  if (shape.kind === "refined") return convert(writer, shape.base, value, mode);
  return needsHelper(shape, mode) ? helperCall(writer, shape, value, mode) : value;
}
