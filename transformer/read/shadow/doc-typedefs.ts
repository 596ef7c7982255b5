// The types that `@typedef` and `@callback` declare. The checker ignores them in .ts files. In JavaScript it knows
// nothing of the JSON Schema words on them, and may miss some of their parts.
import { groupBy } from "../../collections.js";
import type { Span } from "../../text.js";
import {
  declaresType,
  documentedName,
  isMarkedOptional,
  isParamTag,
  isPropertyTag,
  isReturnsTag,
  typedPart,
  type Tag,
} from "../tags/comments.js";
import { templatesIn, typedefKeywords, type Template } from "../tags/typedefs.js";
import type { Draft } from "./draft.js";

const NAME = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Gives a JSDoc type as a TypeScript one. */
type Translate = (type: string) => string;

const typedefTagOf = (tags: Tag[]): Tag => tags.find(({ name }) => name === "typedef")!;

const inBrackets = (parts: string[]): string => (parts.length > 0 ? `<${parts.join()}>` : "");

function tagged(draft: Draft, type: string, tags: Tag[]): string {
  const [before, after] = draft.carrying(tags) ?? ["", ""];
  return before + type + after;
}

/** The object type that a typedef's `@property` tags describe, if it has any. */
function typeOfProperties(
  draft: Draft,
  tags: Tag[],
  keywords: Map<string, Tag[]>,
  translate: Translate,
): string | undefined {
  const properties = tags.filter((tag) => isPropertyTag(tag) && typedPart(tag) && /[^.]$/.test(documentedName(tag)));
  const byPrefix = groupBy(properties, (tag) => documentedName(tag).replace(/[^.]+$/, ""));

  /** The type of the properties whose names start with "", "size." or "rows[].", and go no deeper. */
  function objectUnder(prefix: string): string | undefined {
    const members = byPrefix.get(prefix)?.map((tag) => {
      const name = documentedName(tag);
      const row = objectUnder(`${name}[].`);
      const type = objectUnder(`${name}.`) ?? (row ? `${row}[]` : translate(typedPart(tag)!.type));
      const key = JSON.stringify(name.slice(prefix.length)) + (isMarkedOptional(tag) ? "?" : "");
      return `${key}: ${tagged(draft, type, keywords.get(name)!)}`;
    });
    return members && `{ ${members.join("; ")} }`;
  }
  return objectUnder("");
}

function typeParameter({ name, constraint, fallback }: Template, translate: Translate): string {
  const bound = constraint ? ` extends ${translate(constraint)}` : "";
  return name + bound + (fallback ? ` = ${translate(fallback)}` : "");
}

/** In a .ts file, adds an alias for a typedef, unless the code declares a type of its name. */
export function addAlias(draft: Draft, tags: Tag[], declared: Set<string>, translate: Translate): void {
  const tag = typedefTagOf(tags);
  const name = documentedName(tag);
  if (!NAME.test(name) || declared.has(name)) return;
  const written = typedPart(tags.find((other) => other.name === "type") ?? tag)?.type ?? "Object";
  const keywords = typedefKeywords(tags);
  const object = typeOfProperties(draft, tags, keywords, translate);
  const type = object ? object + (written.endsWith("[]") ? "[]" : "") : translate(written);
  const parameters = inBrackets(templatesIn(tags).map((template) => typeParameter(template, translate)));
  draft.append(`type ${name}${parameters} = ${tagged(draft, type, keywords.get("")!)};`);
}

function templateLine({ name, constraint, fallback }: Template): string {
  return `@template ${constraint ? `{${constraint}} ` : ""}${fallback ? `[${name}=${fallback}]` : name}\n`;
}

/** In JavaScript, renames a typedef that has JSON Schema words to `__Name`. A second one gives the name to that type with them. */
export function addKeywords(draft: Draft, comment: Span, tags: Tag[]): void {
  const tag = typedefTagOf(tags);
  const name = documentedName(tag);
  const keywords = typedefKeywords(tags).get("")!;
  if (!NAME.test(name) || !draft.carrying(keywords)) return;
  const templates = templatesIn(tags);
  const type = tagged(draft, `__${name}${inBrackets(templates.map((template) => template.name))}`, keywords);
  const nameOffset = tag.at + tag.text.length - (typedPart(tag)?.rest ?? tag.text).length;
  draft.insert(nameOffset, "__");
  draft.insert(comment.end, `/** ${templates.map(templateLine).join("")}@typedef {${type}} ${name} */`);
}

/** Whether a tag can give a part of the type that a typedef or a callback declares. */
const isPart = (tag: Tag): boolean => isPropertyTag(tag) || isParamTag(tag) || isReturnsTag(tag);

/** The other tags that the compiler needs to see among those. */
const READ_WITH_PARTS = ["type", "template", "this", "import", "overload"];

/**
 * Before version 7, the parts of a typedef or a callback end at the first tag of another kind, such as `@memberof`.
 * So such a tag is turned into prose.
 */
export function revealParts(draft: Draft, tags: Tag[]): void {
  const start = tags.findIndex(declaresType);
  if (start < 0) return;
  for (const tag of tags.slice(start, tags.findLastIndex(isPart) + 1)) {
    if (declaresType(tag) || isPart(tag) || READ_WITH_PARTS.includes(tag.name)) continue;
    draft.insert(tag.start, "_");
    draft.revealsParts = true;
  }
}
