// What a shadow is, and what it is made from. shadow.ts says why there are any.
import type ts from "typescript";
import type { Syntax } from "../syntax.js";
import type { Tag } from "../tags/comments.js";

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
  usesGlobals: boolean;
  /** A typedef or a callback has parts that the checker may not see in the original. */
  revealsParts: boolean;
  /** In JSDoc, everyday words such as `Category` mean inguard's types. */
  usesEverydayNames: boolean;
  /** The `exclude` option names the file. */
  isExcluded: boolean;
  /** It is the user's own, or is in a package whose tags count. */
  readsTags: boolean;
  /** It may hold one of inguard's tags, and those count in it. */
  hasTags: boolean;
}

/** What a shadow depends on, besides the file. */
export interface Setting {
  syntax: Syntax;
  parse(path: string, text: string): ts.SourceFile;
  isExcluded(path: string): boolean;
  /** Whether a file is the user's own, or is in a package whose tags count. */
  hasTagsRead(path: string): boolean;
  /** The project has asked for `inguard/globals`. */
  declaresGlobals: boolean;
  /** In a sliced program, the offsets of the specifiers that are to lead nowhere. */
  hiddenIn?: ((path: string, text: string) => number[]) | undefined;
  /** Some file of the project may use a wrapper, or have a tag on a type. */
  mayHaveWrappers: boolean;
}

/** The texts that a program was made from. */
export interface ShadowSource {
  /** The imports that no guard needs are hidden. */
  isSliced?: boolean;
  shadow(path: string): Shadow;
  /** The tags that stand behind a number in a shadow's type. */
  tagsOf(id: number): Tag[];
}
