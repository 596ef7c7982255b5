// What a file's comments show. Each test may say yes wrongly, which costs time, but never no.
import type { Comment } from "oxc-parser";
import { GLOBAL_NAMES, meantInJsDoc } from "../../read/globals.js";
import { MAY_START_GUARD, opensType, tagsOf, typedPart, type Tag } from "../../read/tags/comments.js";
import { wordsIn } from "../../text.js";

export interface DocSummary {
  /** There is a tag that can start a guard, or a JSDoc type that may be one of inguard's. */
  statesRules: boolean;
  /** A tag gives or imports a type. */
  hasTypes: boolean;
  /** The words that types and tags are written with, and those of them that may be global names. */
  words: string[];
  globalWords: string[];
  /** The modules that types are imported from. */
  specifiers: string[];
  /** What `/// <reference>` directives name. */
  references: string[];
}

/** The tags that have a type or a name in their text, even without braces. */
const NAMES_TYPE = /^(?:import|typedef|callback|template|type|satisfies|extends|augments|implements|enum|this)$/;
const IMPORTED = /\b(?:from|import\s*\()\s*["']([^"'\n]+)["']/g;
const DIRECTIVE = /^\/\s*<reference\s[^>]*?\b(path|types)\s*=\s*["']([^"'\n]+)/;

/** A bare `@format` is a formatter's pragma, which every file of a React Native starter has. */
const startsGuard = ({ name, text }: Tag): boolean =>
  MAY_START_GUARD.test(`@${name}`) && (name !== "format" || /^[ \t]*\S/.test(text));

function referenceIn({ type, value }: Comment): string[] {
  const [, kind, target] = (type === "Line" && DIRECTIVE.exec(value)) || [];
  if (!target) return [];
  return [kind === "path" && !/^[./]/.test(target) ? `./${target}` : target];
}

/** `isDeclared` says whether the file has a name of its own. */
export function docSummaryIn(text: string, comments: Comment[], isDeclared: (name: string) => boolean): DocSummary {
  const docs = comments.filter(({ type, value }) => type === "Block" && value.startsWith("*") && value.includes("@"));
  const tags = docs.flatMap((comment) => tagsOf(text, comment));
  const typed = tags.flatMap((tag) => {
    if (NAMES_TYPE.test(tag.name)) return tag.text;
    return opensType(tag) || typedPart(tag) ? (typedPart(tag)?.type ?? tag.text) : [];
  });
  const typeWords = [...new Set(typed.flatMap(wordsIn))];
  const mayBeOurs = (word: string): boolean =>
    GLOBAL_NAMES.has(word) ||
    (/^[A-Z]/.test(word) && !isDeclared(word) && !(word in globalThis) && !!meantInJsDoc(word));
  const guardTags = tags.filter(startsGuard);
  return {
    statesRules: guardTags.length > 0 || typeWords.some(mayBeOurs),
    hasTypes: typed.length > 0,
    words: [...typeWords, ...guardTags.flatMap((tag) => wordsIn(tag.text))],
    globalWords: [
      ...typeWords.filter((word) => /^[A-Z]/.test(word)),
      ...guardTags.flatMap(({ name, text }) => (/^(?:requires|ensures)$/.test(name) ? wordsIn(text) : [])),
    ].filter((word) => !isDeclared(word) && !/^\d/.test(word)),
    specifiers: typed.flatMap((type) => [...type.matchAll(IMPORTED)].map(([, specifier]) => specifier!)),
    references: comments.flatMap(referenceIn),
  };
}
