import type { Report } from "../diagnostics.js";
import type { Changes } from "../generate/edits.js";

/** What a decoder puts in the place of bytes that are not UTF-8. */
const REPLACEMENT = "\ufffd";

/** Reports a guard whose literal, pattern or message comes from a file in a legacy code page. */
export function findLostText(text: string, { edits }: Changes, report: Report): void {
  if (!edits.some(({ parts }) => parts.some((part) => typeof part === "string" && part.includes(REPLACEMENT)))) return;
  const start = Math.max(text.indexOf(REPLACEMENT), 0);
  report(
    { start, end: start + 1 },
    "not-utf8",
    "A guard holds text that could not be read. Save this file, and those with its types, as UTF-8.",
  );
}
