/** The compiler's own comments count too: a line that has one is wrong on purpose. */
export const IGNORE = /@(?:inguard-ignore|ts-expect-error|ts-ignore)\b/;

/** Whether such a comment is on the line before an offset, or in the comments just above it. */
export function isIgnored(text: string, offset: number): boolean {
  if (!IGNORE.test(text)) return false;
  const linesAbove = text
    .slice(0, offset)
    .split(/\r\n?|\n/)
    .slice(0, -1);
  // In JSX, a comment stands in braces.
  const lastCode = linesAbove.findLastIndex((line) => !/^\s*\{?(\/\/|\/?\*)/.test(line));
  return linesAbove.slice(lastCode + 1).some((line) => IGNORE.test(line));
}
