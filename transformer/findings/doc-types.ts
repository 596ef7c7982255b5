// JSDoc types that look like inguard's but could not be read.
import type ts from "typescript";
import { nearest } from "../../runtime/nearest.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import type { Annotations } from "../read/functions/annotations.js";
import { EVERYDAY_NAMES, GLOBAL_NAMES, globalsIn } from "../read/globals.js";
import type { Source } from "../read/source.js";
import { isParamTag, isReturnsTag, typedPart } from "../read/tags/comments.js";

export function findUnreadTypes(
  context: Context,
  source: Source,
  { tags, documented }: Annotations,
  report: Report,
): void {
  const isFree = (name: string): boolean =>
    !context.scan(source).declared.has(name) &&
    !(name in globalThis) &&
    !new RegExp(`@(?:typedef|import|template|callback).*\\b${name}\\b`).test(source.text);
  const isAny = (type: ts.Type | undefined): boolean => !!type && context.facts.of(type).kind === "any";

  for (const tag of tags.filter((one) => (isParamTag(one) || isReturnsTag(one)) && one.text[0] === "{")) {
    const type = typedPart(tag)?.type;
    const { used, bare } = globalsIn(type ?? tag.text.split(/[}\r\n]/)[0]!, source.shadow.claimsEverydayNames);
    const lacking = bare.find(isFree);
    const isName = type && /^[A-Z]\w{5,}$/.test(type) && !GLOBAL_NAMES.has(type) && isFree(type);
    const meant = isName && nearest(type, [...GLOBAL_NAMES], type.length > 8 ? 3 : 2);
    if (lacking && EVERYDAY_NAMES.has(lacking))
      report(
        tag,
        "unknown-type",
        `\`${lacking}\` may be a type of your own, so it is not checked. For inguard's, import it from "inguard/stats".`,
      );
    else if (lacking)
      report(tag, "unknown-type", `inguard's \`${lacking}\` takes type arguments, so this one is not checked.`);
    else if (meant)
      report(tag, "unknown-type", `\`${type}\` is not one of inguard's types. Did you mean \`${meant}\`?`);
    else if (
      used.some(isFree) &&
      (type === undefined || isAny(documented.get(tag)?.type)) &&
      !/\b(?:Unchecked|Secret)\b/.test(tag.text)
    ) {
      report(
        tag,
        "malformed-tag",
        `The type in this @${tag.name} could not be read. Check its brackets, names and type arguments.`,
      );
    }
  }
}
