export const IGNORE = "@inguard-ignore";

/** Whether a comment with `@inguard-ignore` stands on the line before an offset, or in the comments just above it. */
export function isIgnored(text: string, offset: number): boolean {
  if (!text.includes(IGNORE)) return false;
  const above = text
    .slice(0, offset)
    .split(/\r\n?|\n/)
    .slice(0, -1);
  const code = above.findLastIndex((line) => !/^\s*\{?(\/\/|\/?\*)/.test(line));
  return above.slice(code + 1).some((line) => line.includes(IGNORE));
}
