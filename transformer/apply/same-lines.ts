import { keyOf, type Edit, type Part } from "../generate/edits.js";
import type { Analysis } from "../generate/placement.js";
import type { Span } from "../text.js";

const breaksIn = (text: string, { start, end }: Span): number => text.slice(start, end).split("\n").length - 1;

/** `separator` stands in for a line break that may have ended a statement of the user's. */
const onOneLine = (code: string, separator: "" | ";"): string => code && separator + code.replace(/\n\s*/g, " ");

function flatBlock(edit: Edit, text: string): Edit {
  // If the block's code may end in a line comment, what follows it goes after the line break.
  const lastLine = text.slice(text.lastIndexOf("\n", edit.span.end - 1) + 1, edit.span.end);
  const span = lastLine.includes("//") ? { ...edit.span, end: text.indexOf("}", edit.span.end) } : edit.span;
  const isBlock = (part: Part): boolean => typeof part !== "string" && keyOf(part) === keyOf(edit.span);
  const parts = edit.parts.map((part, index) => {
    if (typeof part !== "string") return isBlock(part) ? span : part;
    const followsUser = index === 0 || isBlock(edit.parts[index - 1]!);
    return onOneLine(part, followsUser ? ";" : "");
  });
  return { ...edit, span, parts };
}

function lostBreaks(parts: Part[], span: Span, text: string): number {
  const kept = parts.reduce<number>((count, part) => count + (typeof part === "string" ? 0 : breaksIn(text, part)), 0);
  return breaksIn(text, span) - kept;
}

/** The line breaks that stood between the arguments of a call go before its closing parenthesis. */
function withLostBreaks(parts: Part[], span: Span, text: string): Part[] {
  const lost = lostBreaks(parts, span, text);
  const last = parts.at(-1);
  if (lost <= 0 || typeof last !== "string" || !last.endsWith(")")) return parts;
  return parts.with(-1, `${last.slice(0, -1)}${"\n".repeat(lost)})`);
}

/**
 * The edits, changed so that the user's code stays on its lines. Some webpack loaders drop the
 * source map that they are handed, and this keeps theirs right.
 */
export function onSameLines({ edits, text }: Analysis): Edit[] {
  return edits.map((edit) => {
    const { kind, span, moves } = edit;
    if (moves || span.start === text.length) return edit;
    if (kind === "block") return flatBlock(edit, text);
    const parts = edit.parts.map((part) => {
      if (typeof part !== "string") return part;
      return onOneLine(part, kind === "insert" && part.startsWith("\n") ? ";" : "");
    });
    if (kind === "statement") return { ...edit, parts: [...parts, "\n".repeat(lostBreaks(parts, span, text))] };
    return { ...edit, parts: kind === "expression" ? withLostBreaks(parts, span, text) : parts };
  });
}
