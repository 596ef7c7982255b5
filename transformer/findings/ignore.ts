/** A line that the user has told the compiler is wrong is wrong on purpose, too. */
export const IGNORE = /@(?:inguard-ignore|ts-expect-error|ts-ignore)\b/;

/** Whether such a comment stands on the line before an offset, or in the comments just above it. */
export function isIgnored(text: string, offset: number): boolean {
  if (!IGNORE.test(text)) return false;
  const above = text
    .slice(0, offset)
    .split(/\r\n?|\n/)
    .slice(0, -1);
  const code = above.findLastIndex((line) => !/^\s*\{?(\/\/|\/?\*)/.test(line));
  return above.slice(code + 1).some((line) => IGNORE.test(line));
}
