import { relative } from "node:path";
import { CATALOGUE, type Diagnostic } from "./diagnostics.js";

const MAX_WIDTH = 120;

/** The line and column of an offset, both from 1. */
export function locate(source: string, offset: number): { line: number; column: number } {
  const lines = source.slice(0, offset).split(/\r\n?|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** `file:line:column`, the code, the message, and the line with the span underlined. */
export function formatDiagnostic({ file, source, start, end, code, message }: Diagnostic): string {
  const { line, column } = locate(source, start);
  const indent = Math.min(column - 1, MAX_WIDTH - 20);
  const text = source.slice(start - indent, start - indent + MAX_WIDTH).split(/[\r\n]/)[0]!;
  const underline =
    text.slice(0, indent).replace(/[^\t]/g, " ") + "~".repeat(Math.max(1, Math.min(end - start, text.length - indent)));
  return [
    `${relative(process.cwd(), file)}:${line}:${column} - ${CATALOGUE[code][1]} inguard(${code}): ${message}`,
    "",
    `  ${line} | ${text}`,
    `  ${" ".repeat(String(line).length)} | ${underline}`,
    "",
  ].join("\n");
}
