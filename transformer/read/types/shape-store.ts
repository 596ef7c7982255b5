// What the readers of each kind of type call for the shapes of its parts. shapes.ts has the code.
import type ts from "typescript";
import type { Shape } from "../../contract/shape.js";

/** A container that is still to be filled. */
export interface Pending {
  /** The declaration that it instantiates, by which a type that expands without end is known. */
  origin?: object | undefined;
  contents: readonly ts.Type[];
  fill(): void;
}

/** One of the user's values that a rule needs. */
export type Needed = { predicate: ts.Type } | { class: ts.Symbol };

export interface Shapes {
  /** Shapes name the user's values by their indexes here. */
  readonly needed: Needed[];
  /** The type of each function's shape. */
  readonly functions: Map<Shape, ts.Type>;
  /** How many conditional types are being read, each inside the last. */
  conditionals: number;
  /** The whole shape of a type. */
  read(type: ts.Type): Shape;
  /** The shape, once every container in it is filled. */
  filled(root: Shape): Shape;
  /** Whether a limit kept a part of the shape from being read. */
  isCut(root: Shape): boolean;
  /** Does the work that only a shape that will be checked needs. */
  finish(root: Shape): Shape;
  /** The shape of a type, in which containers may still be empty. */
  outline(type: ts.Type): Shape;
  defer<T extends Shape>(shape: T, pending: Pending): T;
  /** A container like `base`, which `change` alters once both are filled. */
  derive<T extends Shape>(base: T, change: (copy: T) => void): T;
  mayAdmitPrimitives(shape: Shape, type: ts.Type): void;
  /** Puts off work on a shape until it is known to be a part of one that will be checked. */
  whenChecked(shape: Shape, work: () => void): void;
  functionOf(type: ts.Type): Shape;
  /** The number by which shapes name one of the user's values. */
  need(value: Needed): number;
}
