import { relative } from "node:path";
import { CATALOGUE, type Diagnostic } from "./diagnostics.js";

const MAX_WIDTH = 120;

/** The line and column of an offset, both from 1. */
export function locate(source: string, offset: number): { line: number; column: number } {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** `file:line:column` */
export function placeOf(file: string, source: string, offset: number): string {
  const { line, column } = locate(source, offset);
  return `${relative(process.cwd(), file)}:${line}:${column}`;
}

/** The place, the code, the message, and the line with the span underlined. */
export function formatAt(place: string, { source, start, end, code, message }: Diagnostic): string {
  const { line, column } = locate(source, start);
  const indent = Math.min(column - 1, MAX_WIDTH - 20);
  const text = source.slice(start - indent, start - indent + MAX_WIDTH).split(/[\r\n]/)[0]!;
  const margin = text.slice(0, indent).replace(/[^\t]/g, " ");
  const underline = "~".repeat(Math.max(1, Math.min(end - start, text.length - indent)));
  return [
    `${place} - ${CATALOGUE[code].severity} inguard(${code}): ${message}`,
    "",
    `  ${line} | ${text}`,
    `  ${" ".repeat(String(line).length)} | ${margin}${underline}`,
    "",
  ].join("\n");
}

export const formatDiagnostic = (diagnostic: Diagnostic): string =>
  formatAt(placeOf(diagnostic.file, diagnostic.source, diagnostic.start), diagnostic);
