// Small pieces of JavaScript.
import { quote } from "../contract/literals.js";

/** Conditions that must all hold, each safe as an operand of `&&`. With none, anything passes. */
export type Test = string[];

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const MAX_LINE = 100;

export const and = (test: Test): string => (test.length > 0 ? test.join(" && ") : "true");

export function or(tests: Test[]): Test {
  if (tests.some((test) => test.length === 0)) return [];
  return tests.length === 1
    ? tests[0]!
    : [`(${tests.map((test) => (test.length > 1 ? `(${and(test)})` : and(test))).join(" || ")})`];
}

export function not(test: Test): string {
  const [only = "true", second] = test;
  if (second) return `!(${and(test)})`;
  if (/^(?:typeof )?[\p{ID_Continue}$.]+ (?:[=!]= null$|[=!]== )/u.test(only))
    return only.replace(/ ([=!])=/, (_, sign) => (sign === "=" ? " !=" : " =="));
  const isOperand =
    /^!*[\p{ID_Continue}$.]+(\([\p{ID_Continue}$., ]*\))?$/u.test(only) || (only[0] === "(" && only.endsWith(")"));
  return isOperand ? `!${only}`.replace(/^!!/, "") : `!(${only})`;
}

export const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export const block = (head: string, lines: string[]): string[] => [`${head} {`, ...indent(lines), "}"];

/** An `if` with these statements. */
export function when(condition: string, ...statements: string[]): string[] {
  const head = `if (${condition})`;
  if (statements.length !== 1) return statements.length > 0 ? block(head, statements) : [];
  return head.length + statements[0]!.length < MAX_LINE ? [`${head} ${statements[0]}`] : [head, ...indent(statements)];
}

export const unless = (test: Test, ...statements: string[]): string[] =>
  test.length > 0 ? when(not(test), ...statements) : [];

export const member = (owner: string, key: string | number, dot = "."): string =>
  typeof key === "string" && IDENTIFIER.test(key)
    ? owner + dot + key
    : `${owner}${dot === "." ? "" : dot}[${typeof key === "string" ? quote(key) : key}]`;

const MAX_NAME = 40;

/** Words as part of a name: "a date-time" gives "ADateTime". Of too many, the last are kept, since they say most. */
export function pascal(text: string): string {
  const words = text.match(/[A-Z]?[a-z\d]+|[A-Z]+(?![a-z])/g) ?? [];
  const capitalized = words.map((word) => word[0]!.toUpperCase() + word.slice(1));
  let name = capitalized.pop()?.slice(0, MAX_NAME) ?? "";
  for (const word of capitalized.reverse()) {
    if (word.length + name.length > MAX_NAME) break;
    name = word + name;
  }
  return name;
}

/** Code that stands in data as it is. */
export class Verbatim {
  constructor(readonly code: string) {}
}

/** Data as an expression. */
export function dataCode(data: unknown): string {
  if (data instanceof Verbatim) return data.code;
  if (typeof data === "bigint") return `${data}n`;
  if (Array.isArray(data)) return `[${data.map(dataCode).join(", ")}]`;
  if (typeof data !== "object" || !data) return typeof data === "string" ? quote(data) : String(data);
  // Written plainly, a `__proto__` key would set the prototype.
  const key = (name: string): string =>
    name === "__proto__" ? `[${quote(name)}]` : IDENTIFIER.test(name) ? name : quote(name);
  const entries = Object.entries(data).map(([name, value]) => `${key(name)}: ${dataCode(value)}`);
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}
