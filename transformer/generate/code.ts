// Small pieces of JavaScript. Generated code is ES2015, since the tools after inguard may not lower it.
// Statements are lists of lines, and conditions are in contract/expressions.ts.
import { sole } from "../collections.js";
import { codeOf, isAlways, not, type Expression } from "../contract/expressions.js";
import { quote } from "../contract/literals.js";
import { unlinked } from "./links.js";

export const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const MAX_LINE = 100;

export const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export const block = (head: string, lines: string[]): string[] => [`${head} {`, ...indent(lines), "}"];

/** An `if` with these statements, or nothing if there are none. */
export function when(condition: Expression, ...statements: string[]): string[] {
  if (statements.length === 0) return [];
  const head = `if (${codeOf(condition)})`;
  const only = sole(statements);
  if (only === undefined) return block(head, statements);
  return unlinked(head + only).length < MAX_LINE ? [`${head} ${only}`] : [head, ...indent([only])];
}

export const unless = (condition: Expression, ...statements: string[]): string[] =>
  isAlways(condition) ? [] : when(not(condition), ...statements);

/** `owner.key` or `owner["key"]`. */
export const member = (owner: string, key: string | number): string =>
  typeof key === "string" && IDENTIFIER.test(key) ? `${owner}.${key}` : `${owner}[${dataCode(key)}]`;

/** Code that calls a constructor, which may be any expression. */
export const construct = (callee: string, given: string): string =>
  `new ${IDENTIFIER.test(callee) ? callee : `(${callee})`}(${given})`;

/** The reads along a path, from `owner` itself to the end. */
export const readsAlong = (owner: string, path: (string | number)[]): string[] =>
  path.reduce<string[]>((reads, key) => [...reads, member(reads.at(-1)!, key)], [owner]);

/** Code that stands in data as it is. */
export class Verbatim {
  constructor(readonly code: string) {}
}

/** A call that stands in data, and has data for its arguments. Those at the end that are `undefined` are left out. */
export class Call {
  readonly given: unknown[];

  constructor(
    readonly callee: string,
    given: unknown[],
  ) {
    this.given = given.slice(0, given.findLastIndex((one) => one !== undefined) + 1);
  }
}

function keyCode(key: string): string {
  // Written plainly, a `__proto__` key would set the prototype.
  if (key === "__proto__") return `[${quote(key)}]`;
  return IDENTIFIER.test(key) ? key : quote(key);
}

const isShorthand = (key: string, value: unknown): boolean =>
  IDENTIFIER.test(key) && value instanceof Verbatim && value.code === keyCode(key);

/** Data as an expression. */
export function dataCode(data: unknown): string {
  if (data instanceof Verbatim) return data.code;
  if (data instanceof Call) return `${data.callee}(${data.given.map(dataCode).join(", ")})`;
  if (data === undefined) return "void 0";
  if (typeof data === "string") return quote(data);
  if (typeof data === "bigint") return `${data}n`;
  if (typeof data !== "object" || data === null) return String(data);
  if (Array.isArray(data)) return `[${data.map(dataCode).join(", ")}]`;
  const entries = Object.entries(data).map(([key, value]) =>
    isShorthand(key, value) ? key : `${keyCode(key)}: ${dataCode(value)}`,
  );
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

/** Data as an expression between two pieces of code, on as many lines as it needs. */
export function dataLines(before: string, data: unknown, after: string): string[] {
  const whole = before + dataCode(data) + after;
  if (unlinked(whole).length < MAX_LINE || typeof data !== "object" || data === null) return [whole];
  if (data instanceof Call)
    return [
      `${before}${data.callee}(`,
      ...indent(data.given.flatMap((one, index) => dataLines("", one, index < data.given.length - 1 ? "," : ""))),
      `)${after}`,
    ];
  if (data instanceof Verbatim) return [whole];
  const [open, close] = Array.isArray(data) ? "[]" : "{}";
  const parts = Object.entries(data).flatMap(([key, value]) =>
    isShorthand(key, value) ? `${key},` : dataLines(Array.isArray(data) ? "" : `${keyCode(key)}: `, value, ","),
  );
  return [before + open!, ...indent(parts), close! + after];
}
