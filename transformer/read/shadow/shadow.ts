// The checker forgets some things that inguard needs: wrappers, tags on types, and JSDoc types in .ts files. So it is
// given a shadow of such a file, with text added that says the same things in types that it keeps. The types that
// this text names are in runtime/shadow.d.ts. A shadow adds text and hides imports, and is never emitted.
import { isBrandFile, isCode, isInstalled, isJavaScript, isOwnRuntime, mayBeStandard } from "../../paths.js";
import { MAY_HOLD_TAG, TYPED_TAG } from "../tags/comments.js";
import { isKeyword } from "../tags/keywords.js";
import { addDocTypes } from "./doc-types.js";
import { Draft } from "./draft.js";
import { addTagsToTypes } from "./tagged-types.js";
import type { Setting, Shadow } from "./types.js";
import { addBrandsToWrappers, ASKS_FOR_OBJECT, MAY_MEET_WRAPPER, protectTypeOperators } from "./wrappers.js";

/** The first character of a specifier that is hidden. No package is sought for one that has a colon. */
export const HIDDEN = ":";

function withoutImportsAt(offsets: number[], text: string): string {
  const starts = [0, ...offsets.map((offset) => offset + 1)];
  return starts.map((start, index) => text.slice(start, offsets[index])).join(HIDDEN);
}

export function shadowOf(path: string, original: string, setting: Setting): Shadow {
  const isOwn = !isInstalled(path) && !isOwnRuntime(path) && isCode(path);
  const draft = new Draft(path, withoutImportsAt(setting.hiddenIn?.(path, original) ?? [], original), setting);
  const readsTags = setting.hasTagsRead(path) && !isOwnRuntime(path) && isCode(path);
  const hasTags = readsTags && !draft.isExcluded && MAY_HOLD_TAG.test(original);
  if (isBrandFile(path)) addBrandsToWrappers(draft);
  if (hasTags && !isJavaScript(path)) addTagsToTypes(draft);
  if (hasTags || (isOwn && TYPED_TAG.test(original))) addDocTypes(draft);
  const mayMeetWrapper = setting.mayHaveWrappers && !isJavaScript(path) && !isOwnRuntime(path) && !mayBeStandard(path);
  if (mayMeetWrapper && isCode(path) && (isOwn ? MAY_MEET_WRAPPER : ASKS_FOR_OBJECT).test(original))
    protectTypeOperators(draft, isOwn);
  return { ...draft.finish(), original, readsTags, hasTags };
}

/** Whether a file puts a tag on a type that is reason enough to guard it. */
export const hasRuleTags = ({ tags }: Shadow): boolean => [...tags.values()].flat().some(isKeyword);

/** The shadow that adds nothing, for a program that was made from the files as they are. */
export const withoutAdditions = (shadow: Shadow): Shadow => ({
  ...shadow,
  text: shadow.original,
  origin: (offset) => offset,
  probes: new Map(),
});
