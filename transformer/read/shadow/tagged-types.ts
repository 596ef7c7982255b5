// Tags on aliases and properties become part of their types, and so go wherever those types go:
//
//   /** @minimum 1 */ type Port = number;
//   /** @minimum 1 */ type Port = __InguardTagged<__Port_0, 1234>; type __Port_0 = number;
//
//   /** @maximum 5 */ stars: number;
//   /** @maximum 5 */ stars: __InguardTagged<number, 5678>;
import type ts from "typescript";
import type { Span } from "../../text.js";
import type { Syntax } from "../syntax.js";
import { commentsIn, isDoc, standsAlone, tagsOf } from "../tags/comments.js";
import type { Draft } from "./draft.js";

/** Whether a node is a property whose type can carry its tags. `any` and `unknown` would absorb them. */
export function carriesTags(syntax: Syntax, node: ts.Node): node is ts.PropertyDeclaration & { type: ts.TypeNode } {
  if (!syntax.is(node, "PropertySignature", "PropertyDeclaration") || !node.type) return false;
  return !syntax.is(node.type, "AnyKeyword", "UnknownKeyword") && !holdsFunction(syntax, node);
}

/** Whether a node is a mapped type whose member can carry its tags, which are about the value under each key. */
export const givesTypeToKeys = (syntax: Syntax, node: ts.Node): node is ts.MappedTypeNode & { type: ts.TypeNode } =>
  syntax.is(node, "MappedType") && !!node.type && !syntax.is(node.type, "AnyKeyword", "UnknownKeyword");

/** The member of a mapped type is no node, so its comments are found between the brace and the key's name. */
const docsInMappedType = (text: string, brace: number, key: number): Span[] =>
  commentsIn(text, brace, key).filter((comment) => isDoc(text, comment));

/** The tags of a field that holds a function are about that function. */
export function holdsFunction(syntax: Syntax, node: ts.Node): boolean {
  const value = syntax.is(node, "PropertyDeclaration") ? node.initializer : undefined;
  return !!value && syntax.isFunction(syntax.bare(value));
}

/** The type that the user wrote keeps an alias of its own, from which its helpers take their name. */
function tagAlias(draft: Draft, alias: ts.TypeAliasDeclaration, before: string, after: string): void {
  const parameters = [...(alias.typeParameters ?? [])];
  const inAngleBrackets = (texts: string[]): string => (texts.length > 0 ? `<${texts.join(", ")}>` : "");
  const inner = `__${alias.name.text}_${alias.pos}`;
  const used = inner + inAngleBrackets(parameters.map(({ name }) => name.text));
  const declared = inner + inAngleBrackets(parameters.map((parameter) => draft.textOf(parameter)));
  draft.insert(alias.type.pos, ` ${before}${used}${after}; type ${declared} =`);
}

export function addTagsToTypes(draft: Draft): void {
  const { syntax } = draft;
  draft.walk((node) => {
    const isAlias = syntax.is(node, "TypeAliasDeclaration");
    if (!isAlias && !carriesTags(syntax, node) && !givesTypeToKeys(syntax, node)) return;
    const docs = syntax.is(node, "MappedType")
      ? docsInMappedType(draft.text, node.getStart(draft.file), node.typeParameter.pos)
      : draft.docsBefore(node);
    const lists = docs.map((comment) => tagsOf(draft.text, comment));
    const sides = draft.carrying(lists.filter((tags) => !standsAlone(tags)).flat());
    if (!sides) return;
    const [before, after] = sides;
    if (isAlias) tagAlias(draft, node, before, after);
    else draft.surround(before, node.type, after);
  });
}
