// The tags of a `@typedef` comment.
import type ts from "typescript";
import type { Span } from "../../text.js";
import type { Source } from "../source.js";
import { documentedName, isPropertyTag, likelyDocs, tagsOf, typedPart, type Tag } from "./comments.js";
import { bearsOnType, targeted } from "./keywords.js";

/** The tags of a typedef, sorted into those of each `@property` and, under "", its own. */
export function typedefKeywords(tags: Tag[]): Map<string, Tag[]> {
  const keys = ["", ...tags.filter(isPropertyTag).map(documentedName)];
  const owners = new Map(keys.map((key): [string, Tag[]] => [key, []]));
  // A tag is about the property that it names or, failing that, the one that it follows.
  let current = "";
  for (const tag of tags) {
    if (isPropertyTag(tag)) current = documentedName(tag);
    if (!bearsOnType(tag)) continue;
    const named = targeted(tag);
    if (named.target && owners.has(named.target)) owners.get(named.target)!.push(named.tag);
    else owners.get(current)!.push(tag);
  }
  return owners;
}

/** A comment's tags, cut into one list for each `@typedef`. Those before the first, such as `@template`, go with it. */
export function typedefsIn(tags: Tag[]): Tag[][] {
  const starts = tags.flatMap((tag, index) => (tag.name === "typedef" ? [index] : []));
  return starts.map((start, index) => tags.slice(index === 0 ? 0 : start, starts[index + 1]));
}

/** The comment and the typedef that a node of JSDoc stands in, and the `@property` tag that it stands at. */
export function typedefAround(
  { text, shadow }: Source,
  node: ts.Node,
): { comment: Span | undefined; typedef: Tag[] | undefined; tag: Tag | undefined } {
  const offset = shadow.origin(node.pos);
  const comment = [...likelyDocs(text)].find(({ start, end }) => start <= offset && offset < end);
  const typedefs = comment ? typedefsIn(tagsOf(text, comment)) : [];
  const typedef = typedefs.findLast(([first]) => first!.start <= offset);
  // A nested property is written with its path, as in `size.width`, so its tag is found by its place.
  return { comment, typedef, tag: typedef?.findLast((one) => isPropertyTag(one) && one.start <= offset) };
}

/** A type parameter of a typedef. */
export interface Template {
  name: string;
  constraint?: string | undefined;
  fallback?: string | undefined;
}

/** `T` or `[T=string]` at the start of a text, and the comma that follows it if there is a further one. */
const TEMPLATE = /^\s*(?:([\p{ID_Continue}$]+)|\[\s*([\p{ID_Continue}$]+)\s*=((?:[^[\]]|\[[^[\]]*\])+)\])\s*(,)?/u;

function templatesListedIn(text: string): Template[] {
  const [whole, name, optionalName, fallback, comma] = TEMPLATE.exec(text) ?? [];
  if (whole === undefined) return [];
  const further = comma ? templatesListedIn(text.slice(whole.length)) : [];
  return [{ name: name ?? optionalName!, fallback }, ...further];
}

/** The type parameters that `@template` tags declare. A tag's constraint is for the first that it lists. */
export const templatesIn = (tags: Tag[]): Template[] =>
  tags
    .filter(({ name }) => name === "template")
    .flatMap((tag) => {
      const { type, rest = tag.text } = typedPart(tag) ?? {};
      return templatesListedIn(rest).map((one, index) => (index === 0 ? { ...one, constraint: type } : one));
    });
