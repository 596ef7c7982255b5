// What the code for every kind of conversion is written with.
import type { Literal, Mark, Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import type { Writer } from "../writer.js";

/** What the wrappers around a shape ask for. */
export interface Mode {
  /** It is inside a `Coerce`, for which these literals count as blank. */
  blank?: Literal[] | undefined;
  /** It is inside a `Strip`. */
  strips?: boolean | undefined;
  /** It is inside a `Trim`. */
  trims?: boolean | undefined;
  /** It holds the members that a type adds to a list, whose elements are no keys to drop. */
  keepsKeys?: boolean | undefined;
  /** It is a list whose type gives it other members too, which a copy must keep. */
  hasMembers?: boolean | undefined;
}

/** What holds inside a wrapper. */
export function modeUnder(mode: Mode, mark: Mark): Mode {
  if (mark.kind === "coerce") return { ...mode, blank: [...new Set([...(mode.blank ?? []), ...mark.blank])] };
  if (mark.kind === "strip") return { ...mode, strips: true };
  return mark.kind === "trim" ? { ...mode, trims: true } : mode;
}

/** The writer for the inside of a conversion's helper. */
export interface Converting extends Writer {
  /** Code for a part of the value, converted. */
  convert(shape: Shape, value: string, mode: Mode): string;
}

/** Whether a conversion could change a value of this shape. */
export const mayConvert = (shape: Shape, { blank, strips, trims }: Mode): boolean =>
  !!blank || !!strips || !!trims || traitsOf(shape).converts;

/** Code that joins two results of stripping a value of this shape, inside that shape's helper. */
export const combined = ({ output }: Writer, shape: Shape, first: string, second: string): string =>
  `${output.runtime("combine")}(${first}, ${second}${traitsOf(shape).needsWalk ? ", walk.memo" : ""})`;
