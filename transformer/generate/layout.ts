// Fitting new lines to the indentation of the user's code.
import type { Span } from "../text.js";
import type { Part } from "./edits.js";

/** A line of code, which may hold code of the user's. */
export type Line = string | Part[];

export interface BlockLayout {
  /** The block's statements, less the white space before its closing brace. */
  span: Span;
  /** The indentation of those statements. */
  margin: string;
  /** What must follow new statements for the closing brace to be on a line of its own. */
  closing: string;
}

/** The white space that starts the line with this offset. */
export function marginAt(text: string, offset: number): string {
  const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, offset))![0];
}

/** A line break for code of the user's that follows a space, which then completes the margin. */
export const breakBeforeSpace = (margin: string): string => `\n${margin}`.replace(/ $/, "");

export function layoutOf(text: string, { start, end }: Span): BlockLayout {
  const inside = text.slice(start, end);
  const outer = marginAt(text, end);
  const marginOfSecondLine = /^[^\n]*\n(?:\s*\n)?([ \t]*)\S/.exec(inside)?.[1];
  const span = { start, end: start + inside.trimEnd().length };
  const closesOnOwnLine = text.slice(span.end, end).includes("\n");
  return { span, margin: marginOfSecondLine ?? `${outer}  `, closing: closesOnOwnLine ? "" : breakBeforeSpace(outer) };
}

export const onLines = (lines: Line[], margin: string): Part[] => lines.flatMap((line) => [`\n${margin}`, line].flat());
