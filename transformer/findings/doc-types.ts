// JSDoc types that look like inguard's but could not be read.
import type ts from "typescript";
import { didYouMean, type Problem, type Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { EVERYDAY_NAMES, GLOBAL_NAMES, globalsIn, meantInJsDoc } from "../read/globals.js";
import { Reader, type FileReading } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { isParamTag, isReturnsTag, opensType, typedPart, type Tag } from "../read/tags/comments.js";

/** Whether nothing in the file or on the platform has this name. */
const isFreeName = (context: Context, source: Source, name: string): boolean =>
  !context.scan(source).declared.has(name) &&
  !(name in globalThis) &&
  !new RegExp(`@(?:typedef|import|template|callback).*\\b${name}\\b`).test(source.text);

const unknownType = (message: string): Problem => ({ code: "unknown-type", message });

/** `read` is what the checker made of the tag's type, if it was asked. */
function problemOf(context: Context, source: Source, tag: Tag, read: ts.Type | undefined): Problem | undefined {
  const isFree = (name: string): boolean => isFreeName(context, source, name);
  const type = typedPart(tag)?.type;
  const { used, bare } = globalsIn(type ?? tag.text.split(/[}\r\n]/)[0]!, source.shadow.usesEverydayNames);

  const ambiguous = bare.find(isFree);
  if (ambiguous && EVERYDAY_NAMES.has(ambiguous))
    return unknownType(
      `\`${ambiguous}\` may be a type of your own, so it is not checked. For inguard's, import it from "inguard/stats".`,
    );
  if (ambiguous) return unknownType(`inguard's \`${ambiguous}\` takes type arguments, so this one is not checked.`);

  const meant = type && /^[A-Z]\w+$/.test(type) && !GLOBAL_NAMES.has(type) && isFree(type) && meantInJsDoc(type);
  if (meant) return unknownType(`\`${type}\` is not one of inguard's types.${didYouMean(meant)}`);

  const isUnread = type === undefined || (!!read && context.facts.of(read).kind === "any");
  // These two may be on `any`.
  if (!isUnread || !used.some(isFree) || /\b(?:Unchecked|Secret)\b/.test(tag.text)) return undefined;
  const message = `The type in this @${tag.name} could not be read. Check its brackets, names and type arguments.`;
  return { code: "malformed-tag", message };
}

export function findUnreadTypes(
  { context, annotations }: Reader,
  { source, signatures }: FileReading,
  report: Report,
): void {
  if (source.shadow.isExcluded) return;
  for (const node of signatures.keys()) {
    const { tags, documented } = annotations.get(node)!;
    for (const tag of tags.filter((one) => (isParamTag(one) || isReturnsTag(one)) && opensType(one))) {
      const problem = problemOf(context, source, tag, documented.get(tag)?.type);
      if (problem) report(tag, problem.code, problem.message);
    }
  }
}
