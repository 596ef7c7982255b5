// What a doc comment says for people: its description, and tags such as `@example`.
import { parseExpressionAt, type AnyNode } from "acorn";
import type { Notes, Readings } from "../../contract/docs.js";
import type { Span } from "../../text.js";
import { documentedName, firstLine, isReturnsTag, tagsOf, typedPart, type Tag } from "../tags/comments.js";

const INLINE_LINK = /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g;

/** Text without its margins, and with each `{@link}` as the words that it shows. */
function tidied(text: string): string {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  return lines
    .join("\n")
    .replace(INLINE_LINK, (_, target: string, label: string) => label.trim() || target)
    .trim();
}

/** The JSON value that an expression spells. It throws for any other. */
function dataOf(node: AnyNode | null): unknown {
  if (node?.type === "Literal" && !node.regex && !node.bigint) return node.value;
  if (node?.type === "ArrayExpression") return node.elements.map(dataOf);
  if (node?.type === "UnaryExpression" && node.operator === "-" && typeof dataOf(node.argument) === "number")
    return -(dataOf(node.argument) as number);
  if (node?.type !== "ObjectExpression") throw new SyntaxError("This is no data.");
  const entries = node.properties.map((property) => {
    if (property.type !== "Property" || property.computed) throw new SyntaxError("This is no data.");
    const { key, value } = property;
    return [key.type === "Identifier" ? key.name : dataOf(key), dataOf(value)];
  });
  return Object.fromEntries(entries);
}

/** A value is written as JSON or JavaScript, perhaps in backticks and with a remark after it, or else as one line of text. */
function readingsOf({ text }: Tag): Readings {
  const code = tidied(text.replace(/^\s*```\w*\s([^]*?)```[^]*$|^`([^`]*)`[^]*$/, "$1$2"));
  const isText = code !== "" && code !== "undefined" && !code.includes("\n") && !/^[\w$.]+\(.*\)/.test(code);
  const asText = isText ? [code] : [];
  try {
    const expression = parseExpressionAt(code, 0, { ecmaVersion: "latest" });
    const value = dataOf(expression);
    // In "12 Main Street", the number is no value of its own.
    const isWhole = expression.end === code.length || typeof value !== "number";
    return isWhole ? [value, ...(typeof value === "number" ? asText : [])] : [...asText, value];
  } catch {
    return asText;
  }
}

/** What these tags say, after the text that leads them. */
export function notesOf(lead: string, tags: Tag[]): Notes {
  const named = (...names: string[]): Tag[] => tags.filter(({ name }) => names.includes(name));
  const isMarked = (...names: string[]): boolean => named(...names).some(({ text }) => firstLine(text) !== "false");
  const [title] = named("title");
  const [fallback] = named("default", "defaultValue");
  const examples = named("example").map(readingsOf);
  const reason = tidied(named("deprecated")[0]?.text ?? "").replace(/^(?:true|false)$/, "");
  const paragraphs = [tidied(named("description")[0]?.text ?? lead), reason && `Deprecated: ${reason}`];
  const description = paragraphs.filter(Boolean).join("\n\n");
  return {
    ...(title?.text && { title: firstLine(title.text) }),
    ...(description && { description }),
    ...(fallback && { default: readingsOf(fallback) }),
    ...(examples.length > 0 && { examples }),
    ...(isMarked("deprecated") && { deprecated: true }),
    ...(isMarked("readonly", "readOnly") && { readOnly: true }),
    ...(isMarked("writeonly", "writeOnly") && { writeOnly: true }),
  };
}

/** The text of a doc comment before its tags. */
export function leadOf(text: string, comment: Span): string {
  const end = tagsOf(text, comment)[0]?.start ?? comment.end - 2;
  return text.slice(comment.start + 3, end).replace(/^[ \t]*\*/gm, "");
}

export const notesIn = (text: string, comment: Span | undefined): Notes =>
  comment ? notesOf(leadOf(text, comment), tagsOf(text, comment)) : {};

/** The words of a `@param`, `@property`, `@typedef` or `@returns` tag that follow its type and its name. */
export function wordsOfTag(tag: Tag): string {
  const rest = typedPart(tag)?.rest ?? tag.text;
  const name = /^\[(?:[^[\]]|\[[^[\]]*\])*\]/.exec(rest)?.[0] ?? documentedName(tag);
  return (isReturnsTag(tag) ? rest : rest.slice(name.length)).replace(/^\s*[-–—:]\s/, "");
}
