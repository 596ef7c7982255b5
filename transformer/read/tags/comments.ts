// Doc comments and their tags. They are parsed from the text, since compilers parse JSDoc
// differently, or skip it.
import { RULES } from "../../contract/rules.js";
import type { Span } from "../../text.js";

export interface Tag extends Span {
  name: string;
  /** What follows the name, without the stars that begin its lines. */
  text: string;
  /** Where `text` starts. */
  at: number;
}

export const KEYWORD_TAGS = Object.values(RULES).flatMap(({ tags = {} }) => Object.keys(tags));
export const FUNCTION_TAGS = ["requires", "ensures", "warnDefault"];
/** Short forms that some generators write. They count in a type that is guarded, and start no guard. */
export const SHORT_TAGS = ["min", "max", "exclusiveMin", "exclusiveMax"];
export const OWN_TAGS = [...KEYWORD_TAGS, ...SHORT_TAGS, ...FUNCTION_TAGS, "checked", "unchecked"];
const COMMON_TAGS =
  "param arg argument returns return type typedef property prop template satisfies default example throws see deprecated".split(
    " ",
  );
const KNOWN = new Set([...OWN_TAGS, ...COMMON_TAGS]);

/** A quick test that never misses a file with one of inguard's tags. */
export const MAY_HOLD_TAG = new RegExp(`@(?:${OWN_TAGS.join("|")})\\b`);

/** The same for a tag that can be the reason for a guard. */
export const MAY_START_GUARD = new RegExp(`@(?:${OWN_TAGS.filter((tag) => !SHORT_TAGS.includes(tag)).join("|")})\\b`);

/** The same for a tag that has a type. */
export const TYPED_TAG = /@(?:param|arg|argument|returns?|type|typedef|property|prop|template|satisfies)\s*\{/;

/** The comments in a stretch of text that holds only comments and white space. */
export function commentsIn(text: string, start: number, end: number): Span[] {
  const comment = /\/\/[^\r\n\u2028\u2029]*|\/\*[^]*?\*\/|#![^\r\n]*/g;
  return [...text.slice(start, end).matchAll(comment)].map(({ index, 0: { length } }) => ({
    start: start + index,
    end: start + index + length,
  }));
}

/** The comments that stand by themselves, and are not about the code after them. */
export const standsAlone = (tags: Tag[]): boolean =>
  tags.some(({ name }) => name === "typedef" || name === "callback" || name === "overload");

export const isDoc = (text: string, { start, end }: Span): boolean => text.startsWith("/**", start) && end - start > 4;

/** Everything that looks like a doc comment, found without parsing; some may be inside strings. */
export function* likelyDocs(text: string): Generator<Span> {
  for (let start = text.indexOf("/**"); start >= 0;) {
    const close = text.indexOf("*/", start + 2);
    if (close < 0) return;
    // A glob such as "src/**" opens no comment, and must not swallow the one that follows it.
    const inner = text.slice(start + 3, close).search(/(?<=^[ \t]*)\/\*\*\s/m);
    yield { start: inner < 0 || /\s/.test(text[start + 3]!) ? start : start + 3 + inner, end: close + 2 };
    start = text.indexOf("/**", close + 1);
  }
}

/** The tags of a comment. A tag starts a line or, if its name is a known one, follows a space. */
export function tagsOf(text: string, comment: Span): Tag[] {
  const from = comment.start + 2;
  const raw = text.slice(from, text.startsWith("/*", comment.start) ? comment.end - 2 : comment.end);
  // Blanking the stars keeps every offset.
  const body = raw.replace(/^[ \t]*\*/gm, (margin) => " ".repeat(margin.length));
  const heads: { name: string; index: number }[] = [];
  let lineStart = 0;
  for (const { 0: token, 1: name, index } of body.matchAll(
    /```[^]*?```|`[^`\r\n]*`|[\r\n] *|^ +|(?<!\S)@([A-Za-z][\w-]*)(?![^\s{])/g,
  )) {
    if (!name) lineStart = token[0] === "`" ? lineStart : index + token.length;
    else if (KNOWN.has(name) || index === lineStart || body[index - 1] === "\t") heads.push({ name, index });
  }
  return heads.map(({ name, index }, position) => {
    const after = index + name.length + 1;
    const rest = body.slice(after, heads[position + 1]?.index).trimEnd();
    const at = from + after + /^[ \t]*/.exec(rest)![0].length;
    const content = rest.slice(at - from - after);
    return { name, text: content, at, start: from + index, end: at + firstLine(content).length };
  });
}

export const firstLine = (text: string): string => text.split(/[\r\n]/, 1)[0]!.trimEnd();

/** A tag's `{type}` and what follows it. */
export function typedPart(tag: Tag): { type: string; rest: string } | undefined {
  if (tag.text[0] !== "{") return undefined;
  const closers: string[] = [];
  for (const { 0: token, index } of tag.text.matchAll(
    /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/[/*]|[{}[\]()"'`]/g,
  )) {
    const closer = { "{": "}", "[": "]", "(": ")" }[token];
    if (closer) closers.push(closer);
    else if (token.length === 1 ? token !== closers.pop() : token[0] === "/") return undefined;
    if (closers.length === 0) return { type: tag.text.slice(1, index).trim(), rest: tag.text.slice(index + 1).trim() };
  }
  return undefined;
}

/** The name that follows a tag's type, as in `p`, `[p=1]` or `options.p`. */
export const namedIn = (rest: string): string => /^\[?\s*([\p{ID_Continue}$.]*)/u.exec(rest)![1]!;

export const isParamTag = ({ name }: Tag): boolean => name === "param" || name === "arg" || name === "argument";
export const isReturnsTag = ({ name }: Tag): boolean => name === "returns" || name === "return";
export const isPropertyTag = ({ name }: Tag): boolean => name === "property" || name === "prop";

/** What a doc comment says for people: the text before its tags, or else that of its `@description`. */
export function descriptionIn(text: string, comment: Span): string | undefined {
  const tags = tagsOf(text, comment);
  const lead = text.slice(comment.start + 3, tags[0]?.start ?? comment.end - 2).replace(/^[ \t]*\*/gm, "");
  const own = tags.find(({ name }) => name === "description")?.text ?? lead;
  return (
    own
      .split(/\r\n?|\n/)
      .map((line) => line.trim())
      .join("\n")
      .trim() || undefined
  );
}
