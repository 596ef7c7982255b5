// The checker forgets some things that inguard needs: wrappers, tags on types, and JSDoc types in .ts files. So it is
// given a shadow of such a file, with text added that says the same things in types that it keeps. The types that
// this text names are in runtime/shadow.d.ts. A shadow only adds text, and is never emitted.
import type ts from "typescript";
import { isBrandFile, isCode, isInstalled, isJavaScript, isOwnRuntime, mayBeStandard } from "../../paths.js";
import type { Syntax } from "../syntax.js";
import { MAY_HOLD_TAG, TYPED_TAG, type Tag } from "../tags/comments.js";
import { isKeyword } from "../tags/keywords.js";
import { addDocTypes } from "./doc-types.js";
import { Draft } from "./draft.js";
import { addTagsToTypes } from "./tagged-types.js";
import { addBrandsToWrappers, ASKS_FOR_OBJECT, MAY_MEET_WRAPPER, protectTypeOperators } from "./wrappers.js";

export interface Shadow {
  /** The file as the user wrote it. */
  original: string;
  /** The file as the checker sees it. */
  text: string;
  /** The offset in `original` of an offset in `text`. */
  origin(offset: number): number;
  /** The tags of each tagged type, by the number that stands in it. */
  tags: Map<number, Tag[]>;
  /** The name of the variable that has each JSDoc type, by the offset of its tag. */
  probes: Map<number, string>;
  /** A JSDoc type uses one of inguard's names, perhaps without an import. */
  needsGlobals: boolean;
  /** The names that it uses so. */
  unimported: string[];
  /** The project has asked for `inguard/globals`. */
  claimsGlobals: boolean;
  /** A typedef or a callback has parts that the checker may not see in the original. */
  revealsParts: boolean;
  /** In JSDoc, everyday words such as `Category` mean inguard's types. */
  claimsEverydayNames: boolean;
  /** The `exclude` option names the file. */
  isExcluded: boolean;
  /** It may hold one of inguard's tags, and those count in it. */
  hasTags: boolean;
}

/** What a shadow depends on, besides the file. */
export interface Setting {
  syntax: Syntax;
  parse(path: string, text: string): ts.SourceFile;
  isExcluded(path: string): boolean;
  /** Whether a file is the user's own, or is in a package that `tagsFrom` names. */
  hasTagsRead(path: string): boolean;
  /** The project has asked for `inguard/globals`. */
  declaresGlobals: boolean;
  /** Some file of the project may use a wrapper, or have a tag on a type. */
  mayHaveWrappers: boolean;
}

export function shadowOf(path: string, original: string, setting: Setting): Shadow {
  const isOwn = !isInstalled(path) && !isOwnRuntime(path) && isCode(path);
  const draft = new Draft(path, original, setting);
  const readsTags = setting.hasTagsRead(path) && !isOwnRuntime(path) && isCode(path);
  const hasTags = readsTags && !draft.isExcluded && MAY_HOLD_TAG.test(original);
  if (isBrandFile(path)) addBrandsToWrappers(draft);
  if (hasTags && !isJavaScript(path)) addTagsToTypes(draft);
  if (hasTags || (isOwn && TYPED_TAG.test(original))) addDocTypes(draft);
  const mayMeetWrapper = setting.mayHaveWrappers && !isJavaScript(path) && !isOwnRuntime(path) && !mayBeStandard(path);
  if (mayMeetWrapper && isCode(path) && (isOwn ? MAY_MEET_WRAPPER : ASKS_FOR_OBJECT).test(original))
    protectTypeOperators(draft, isOwn);
  return { ...draft.finish(), hasTags };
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
