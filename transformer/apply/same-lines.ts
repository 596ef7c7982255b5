import type { Analysis } from "../analyze.js";
import type { Edit, Part } from "../generate/edits.js";

/**
 * The edits, changed so that the user's code stays on its lines. Some webpack loaders drop the
 * source map that they are handed, and this keeps theirs right.
 */
export function onSameLines({ edits, text }: Analysis): Edit[] {
  return edits.map((edit) => {
    const { kind, span, moves } = edit;
    if (moves || span.start === text.length) return edit;
    // If a block's code may end in a line comment, what follows it goes after the line break.
    const lastLine = text.slice(text.lastIndexOf("\n", span.end - 1) + 1, span.end);
    const end = kind === "block" && lastLine.includes("//") ? text.indexOf("}", span.end) : span.end;
    const isRun = (part: Part | undefined): boolean => kind === "block" && part === span;
    const parts = edit.parts.map((part, index): Part => {
      if (typeof part !== "string") return isRun(part) ? { ...span, end } : part;
      // A semicolon stands in for the line break that may have ended the user's statement.
      const followsUser =
        kind === "block" ? index === 0 || isRun(edit.parts[index - 1]) : kind === "insert" && part[0] === "\n";
      return (followsUser && part ? ";" : "") + part.replace(/\n\s*/g, " ");
    });
    const breaks = ({ start, end }: Edit["span"]): number => text.slice(start, end).split("\n").length - 1;
    const lost =
      kind === "expression"
        ? parts.reduce<number>((count, part) => count - (typeof part === "string" ? 0 : breaks(part)), breaks(span))
        : 0;
    const last = parts.at(-1);
    if (lost > 0 && typeof last === "string" && last.endsWith(")"))
      parts[parts.length - 1] = `${last.slice(0, -1)}${"\n".repeat(lost)})`;
    return { ...edit, span: { ...span, end }, parts };
  });
}
