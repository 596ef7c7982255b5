// What the code for every kind of explanation is written with.
import type { Expression } from "../../contract/expressions.js";
import type { Shape } from "../../contract/shape.js";
import { separateTest } from "../checks/tests.js";
import type { Writer } from "../writer.js";

/** The writer for the inside of an explanation. */
export interface Explaining extends Writer {
  /** The name of the helper that explains a part of the value, or the value as another shape. */
  explainer(shape: Shape): string;
  /** The statements of such a helper, to stand in this one. */
  faultLines(shape: Shape): string[];
}

export const passes = (writer: Writer, shape: Shape): Expression =>
  separateTest(writer, shape, "value", "at.search.memo");

/** The statement that explains the same value as another shape. */
export const delegate = (writer: Explaining, shape: Shape): string => `${writer.explainer(shape)}(value, at);`;
