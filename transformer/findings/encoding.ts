import type { Report } from "../diagnostics.js";
import { codeIn } from "../generate/edits.js";
import type { Generated } from "../generate/generated.js";

/** What a decoder puts in the place of bytes that are not UTF-8. */
const REPLACEMENT = "\ufffd";

/** Reports a guard whose literal, pattern or message comes from a file in a legacy code page. */
export function findLostText(text: string, { edits, helpers }: Generated, report: Report): void {
  if (![...codeIn(edits), ...helpers.map(({ code }) => code)].some((code) => code.includes(REPLACEMENT))) return;
  const start = Math.max(text.indexOf(REPLACEMENT), 0);
  report(
    { start, end: start + 1 },
    "not-utf8",
    "A guard holds text that could not be read. Save this file, and those with its types, as UTF-8.",
  );
}
