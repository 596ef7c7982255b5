// Under `mode: "development"`, guards stand under the condition that bundlers know, and so leave out of a production build.
import { call, codeOf, IN_DEVELOPMENT, type Expression } from "../../contract/expressions.js";
import { block } from "../code.js";
import type { Line } from "../layout.js";
import type { Writer } from "../writer.js";

/** Whether guards are to run, if that depends on the environment. */
export function isDevelopment({ output, hidesProcess }: Writer): Expression | undefined {
  if (!output.style.isForDevelopment) return undefined;
  if (!hidesProcess) return IN_DEVELOPMENT;
  const helper = output.defineLines(["isDevelopment"], [`return globalThis.${codeOf(IN_DEVELOPMENT)};`], "");
  helper.fallback = "true";
  return call(helper.name);
}

const headOf = (condition: Expression): string => `if (${codeOf(condition)})`;

/** Statements that only check, and that production does without. */
export function inDevelopment(writer: Writer, lines: string[]): string[] {
  const condition = lines.length > 0 && isDevelopment(writer);
  return condition ? block(headOf(condition), lines) : lines;
}

/** A function that checks a value and gives it back. In production it only gives it back. */
export function passingInDevelopment(writer: Writer, guard: string): string {
  const condition = isDevelopment(writer);
  return condition ? `(${codeOf(condition)} ? ${guard} : (value) => value)` : guard;
}

/** Makes one block of those that follow each other, since Node takes long to read its environment. */
export function joinDevelopment<T extends Line>(writer: Writer, lines: T[]): T[] {
  const condition = lines.length > 0 && isDevelopment(writer);
  if (!condition) return lines;
  const [opening, closing] = block(headOf(condition), []);
  const joined: T[] = [];
  let isInside = false;
  for (const line of lines) {
    if (line === opening && isInside) joined.pop();
    else joined.push(line);
    isInside = line === opening || (isInside && joined.at(-2) !== closing);
  }
  return joined;
}
