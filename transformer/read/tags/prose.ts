// `@requires` is older than inguard: JSDoc has it name modules, and people write sentences after it.
// These tests tell such text from a condition. `own` holds the names that a call gives: `this`, the parameters, `result`.
import type ts from "typescript";
import { nearest } from "../../../runtime/nearest.js";
import { alternatives, isLiteral, type Shape } from "../../contract/shape.js";
import { wordsIn } from "../../text.js";
import type { Context } from "../context.js";
import { memberType } from "../functions/written-signatures.js";

const MODULE = /^(?:module:\S+|\{@link .*\}|["'`]?[@\w.~$][\w@./:~$#-]*["'`]?)$/;

/** An operator that only a condition has. */
export const COMPARES = /[<>=]|&&|\|\||^!/;

/** Whether the text is one module or a list of them, as `lodash`, `module:a/b` and `$http, $q` are. */
export function namesModules(line: string, own: string[]): boolean {
  const items = line.replace(/\s+-\s+[A-Za-z]+\s.*$/, "").split(/\s*,\s*/);
  const isOwn = own.includes(/^[\w$]*/.exec(line)![0]);
  return items.every((item) => MODULE.test(item)) && (items.length > 1 || !isOwn);
}

/** Whether the text names a variable or a property that can be false, zero or absent, as no module is. */
export function namesFlag(context: Context, node: ts.Node, line: string): boolean {
  const { checker } = context;
  const [name, ...keys] = /^[\w$]+(?:\.[\w$]+)*(?=\s*$)/.exec(line)?.[0].split(".") ?? [];
  const symbol = name === undefined ? undefined : context.answer(checker.symbolNamed(name, node.parent));
  const file = context.fileOf(context.answer(context.original(symbol)));
  if (!file || context.isLibrarys(file)) return false;
  const type = keys.reduce<ts.Type | undefined>(
    (owner, key) => owner && context.answer(memberType(context, owner, key)),
    context.answer(checker.typesOfSymbols([symbol!]))[0],
  );
  const isFlag = (shape: Shape): boolean =>
    shape.kind === "primitive"
      ? ["boolean", "number"].includes(shape.type)
      : isLiteral(shape) && (typeof shape.value === "boolean" || shape.value == null);
  return !!type && alternatives(context.shapes.outline(type)).some(isFlag);
}

/** Whether the text has one of a call's names, or a misspelling of one. */
export const isAboutCall = (text: string, own: string[]): boolean =>
  wordsIn(text).some((word) => own.includes(word) || (!/^\d/.test(word) && nearest(word, own) !== undefined));

/** Whether text that does not parse was meant as a condition: it compares one of the call's names, and is no sentence. */
export function isBrokenCondition(line: string, own: string[]): boolean {
  const code = line
    .replace(/\/\/.*|"[^"]*"|'[^']*'/g, "")
    .replace(/\b(?:and|or|not|in|instanceof|typeof|await|new)\b/g, "&&");
  const isSentence = /[\p{L}\d][.,;:]?\s+\p{L}+\s+[\p{L}\d]|\p{L}\s+\p{L}/u.test(code);
  return isAboutCall(code, own) && /[<>=(]|&&|\|\|/.test(line) && !isSentence;
}

/** Whether the text gives the version of a package or a platform, as `jQuery >= 1.7` and `lodash ^4.17` do. */
export function namesVersion(context: Context, node: ts.Node, line: string, own: string[]): boolean {
  const name = /^([\w$]+)[\w./-]*\s*(?:>=?|\^)\s*v?\d[\d.]*$/.exec(line)?.[1];
  if (!name || isAboutCall(name, own)) return false;
  const { checker } = context;
  const symbol = context.answer(checker.symbolNamed(name, node.parent));
  if (!symbol) return !line.includes(">") || line.includes(">=");
  // A number that is in scope makes it a condition, and so does a property of anything.
  const [type] = context.answer(checker.typesOfSymbols([symbol]));
  return /^[\w$]+\s*[>^]/.test(line) && context.facts.of(type!).kind === "object";
}
