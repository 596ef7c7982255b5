// What the generator gives to hosts. An edit can be applied to text or to a syntax tree.
import type { Span } from "../text.js";

/** New code, or a piece of the user's code with the edits inside it. */
export type Part = string | Span;

/** Puts `parts` in the place of `span`. */
export interface Edit {
  /**
   * What the span is: the statements of a block after its directives, the expression that is an
   * arrow function's body, a `return` statement, another statement, an expression, a parameter's pattern, an
   * empty place between the statements of the file, or one before the first member of a class.
   */
  kind: "block" | "arrow" | "return" | "statement" | "expression" | "pattern" | "insert" | "member";
  span: Span;
  parts: Part[];
  /** The code that stood here is a part of a later edit. */
  moves?: boolean;
  /** An import bound these names, and they are now variables. */
  rebinds?: string[];
  /** This is the body of a function, and the new code converts one of its arguments. */
  convertsArgument?: boolean;
}

export interface Changes {
  /** Inner edits come before those around them. */
  edits: Edit[];
  /** The user's own names that new code mentions. */
  mentions: Set<string>;
}

export const keyOf = ({ start, end }: Span): string => `${start}:${end}`;

/** The new code in these edits. */
export const codeIn = (edits: Edit[]): string[] =>
  edits.flatMap(({ parts }) => parts.filter((part) => typeof part === "string"));
