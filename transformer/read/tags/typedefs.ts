// The tags of a `@typedef` comment.
import { isPropertyTag, namedIn, typedPart, type Tag } from "./comments.js";
import { bearsOnType, targeted } from "./keywords.js";

/** The tags of a typedef, sorted into those of each `@property` and, under "", its own. */
export function typedefKeywords(tags: Tag[]): Map<string, Tag[]> {
  const propertyOf = (tag: Tag): string => namedIn(typedPart(tag)?.rest ?? tag.text);
  const owners = new Map<string, Tag[]>([
    ["", []],
    ...tags.filter(isPropertyTag).map((tag): [string, Tag[]] => [propertyOf(tag), []]),
  ]);
  let current = "";
  for (const tag of tags) {
    if (isPropertyTag(tag)) current = propertyOf(tag);
    if (!bearsOnType(tag)) continue;
    const named = targeted(tag);
    if (named.target && owners.has(named.target)) owners.get(named.target)!.push(named.tag);
    else owners.get(current)!.push(tag);
  }
  return owners;
}

/** A comment's tags, cut into one list for each `@typedef`. */
export function typedefsIn(tags: Tag[]): Tag[][] {
  const starts = tags.flatMap((tag, index) => (tag.name === "typedef" ? [index] : []));
  return starts.map((start, index) => tags.slice(index && start, starts[index + 1]));
}
