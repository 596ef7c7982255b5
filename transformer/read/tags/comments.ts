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
/** The tags that reach a JSON Schema, and may share a line with its description. */
const NOTE_TAGS = ["title", "defaultValue", "readonly", "readOnly", "writeonly", "writeOnly"];
const KNOWN = new Set([...OWN_TAGS, ...COMMON_TAGS, ...NOTE_TAGS]);

/** A quick test that never misses a file with one of inguard's tags. */
export const MAY_HOLD_TAG = new RegExp(`@(?:${OWN_TAGS.join("|")})\\b`);

/** The same for a tag that can be the reason for a guard. */
export const MAY_START_GUARD = new RegExp(`@(?:${OWN_TAGS.filter((tag) => !SHORT_TAGS.includes(tag)).join("|")})\\b`);

/** The same for a tag that has a type. */
export const TYPED_TAG =
  /@(?:param|arg|argument|returns?|type|typedef|property|prop|template|satisfies)\s*(?:[^\s{@]+[ \t]+)?\{(?!@)/;

/** The comments in a stretch of text that holds only comments and white space. */
export function commentsIn(text: string, start: number, end: number): Span[] {
  const comment = /\/\/[^\r\n\u2028\u2029]*|\/\*[^]*?\*\/|#![^\r\n]*/g;
  return [...text.slice(start, end).matchAll(comment)].map((match) => ({
    start: start + match.index,
    end: start + match.index + match[0].length,
  }));
}

export const declaresType = ({ name }: Tag): boolean => name === "typedef" || name === "callback";

/** Whether a comment with these tags stands by itself, and is not about the code after it. */
export const standsAlone = (tags: Tag[]): boolean => tags.some((tag) => declaresType(tag) || tag.name === "overload");

export const isDoc = (text: string, { start, end }: Span): boolean => text.startsWith("/**", start) && end - start > 4;

/** Everything that looks like a doc comment, found without parsing; some may be inside strings. */
export function* likelyDocs(text: string): Generator<Span> {
  let start = text.indexOf("/**");
  while (start >= 0) {
    const close = text.indexOf("*/", start + 2);
    if (close < 0) return;
    // A glob such as "src/**" opens no comment, and must not hide the one that follows it.
    const inside = text.slice(start + 3, close);
    const realStart = /^\s/.test(inside) ? -1 : inside.search(/(?<=^[ \t]*)\/\*\*\s/m);
    yield { start: realStart < 0 ? start : start + 3 + realStart, end: close + 2 };
    start = text.indexOf("/**", close + 1);
  }
}

/** Code in backticks, the white space that starts a line, or an `@name`. */
const DOC_TOKEN = /```[^]*?```|`[^`\r\n]*`|[\r\n] *|^ +|(?<!\S)@([A-Za-z][\w-]*)(?![^\s{])/g;

/** Where tags start. A tag starts a line or, if its name is a known one, follows a space. */
function tagStartsIn(body: string): { name: string; index: number }[] {
  const starts: { name: string; index: number }[] = [];
  let lineStart = 0;
  for (const match of body.matchAll(DOC_TOKEN)) {
    const [token, name] = match;
    const { index } = match;
    if (name === undefined) {
      if (!token.startsWith("`")) lineStart = index + token.length;
    } else if (KNOWN.has(name) || index === lineStart || body[index - 1] === "\t") {
      starts.push({ name, index });
    }
  }
  return starts;
}

export function tagsOf(text: string, comment: Span): Tag[] {
  const from = comment.start + 2;
  const raw = text.slice(from, text.startsWith("/*", comment.start) ? comment.end - 2 : comment.end);
  // Blanking the stars keeps every offset.
  const body = raw.replace(/^[ \t]*\*/gm, (margin) => " ".repeat(margin.length));
  const starts = tagStartsIn(body);
  return starts.map(({ name, index }, position) => {
    const nameEnd = index + name.length + 1;
    const rest = body.slice(nameEnd, starts[position + 1]?.index).trimEnd();
    const content = rest.replace(/^[ \t]+/, "");
    const at = from + nameEnd + rest.length - content.length;
    return { name, text: content, at, start: from + index, end: at + firstLine(content).length };
  });
}

export const firstLine = (text: string): string => text.split(/[\r\n]/, 1)[0]!.trimEnd();

/** The name, if it stands before the type, as in `@param p {Probability}`. A brace with an `@` opens a link. */
function leadingName(tag: Tag): string {
  const mayLead = isParamTag(tag) || isPropertyTag(tag);
  return (mayLead ? /^[^\s{]+[ \t]+(?=\{(?!@))/.exec(tag.text)?.[0] : undefined) ?? "";
}

export const opensType = (tag: Tag): boolean => tag.text.startsWith("{", leadingName(tag).length);

/** A whole string, the start of a comment, a bracket, or a quote that nothing closes. */
const TYPE_TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/[/*]|[{}[\]()"'`]/g;

const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")" };

/** A tag's `{type}` and the rest of its text, unless its brackets or quotes do not match or it holds a comment. */
export function typedPart(tag: Tag): { type: string; rest: string } | undefined {
  const name = leadingName(tag);
  const text = tag.text.slice(name.length);
  if (!text.startsWith("{")) return undefined;
  const awaited: string[] = [];
  for (const match of text.matchAll(TYPE_TOKEN)) {
    const [token] = match;
    const isString = token.length > 1 && !token.startsWith("/");
    if (isString) continue;
    if (CLOSERS[token]) awaited.push(CLOSERS[token]);
    else if (token === awaited.at(-1)) awaited.pop();
    else return undefined;
    if (awaited.length === 0)
      return { type: text.slice(1, match.index).trim(), rest: (name + text.slice(match.index + 1)).trim() };
  }
  return undefined;
}

/** The name that follows a tag's type, as in `p`, `[p=1]`, `options.p` or `rows[].age`. */
export const documentedName = (tag: Tag): string =>
  /^\[?\s*((?:[\p{ID_Continue}$.]|\[\](?=\.))*)/u.exec(typedPart(tag)?.rest ?? tag.text)![1]!;

/** Whether a `@param` or `@property` tag is written as `[name]` or `{Type=}`. */
export function isMarkedOptional(tag: Tag): boolean {
  const { type = "", rest = tag.text } = typedPart(tag) ?? {};
  return rest.startsWith("[") || type.endsWith("=");
}

export const isSwitch = ({ name }: Tag): boolean => name === "checked" || name === "unchecked";

export const isParamTag = ({ name }: Tag): boolean => name === "param" || name === "arg" || name === "argument";
export const isReturnsTag = ({ name }: Tag): boolean => name === "returns" || name === "return";
export const isPropertyTag = ({ name }: Tag): boolean => name === "property" || name === "prop";
