// The doc comment of a declaration, in TypeScript or in a JSDoc typedef.
import type ts from "typescript";
import type { Notes } from "../../contract/docs.js";
import { leading } from "../../collections.js";
import type { Source } from "../source.js";
import { isDoc, isPropertyTag, standsAlone, tagsOf } from "../tags/comments.js";
import { typedefAround } from "../tags/typedefs.js";
import { leadOf, notesIn, notesOf, wordsOfTag } from "./notes.js";

/** Whether JSDoc declares this, whichever compiler has parsed it. */
export const isInJsDoc = (source: Source, node: ts.Node): boolean =>
  source.isFromJsDoc(node) || source.is(node, "JSDocPropertyTag", "JSDocTypedefTag", "JSDocTypeLiteral");

/** What a typedef's comment says of one of its properties or, if `node` is none, of the type itself. */
function notesInTypedef(source: Source, node: ts.Node): Notes {
  const { comment, typedef, tag } = typedefAround(source, node);
  if (!comment || !typedef) return {};
  const isProperty = source.is(node, "JSDocPropertyTag", "PropertySignature");
  if (isProperty && !tag) return {};
  // Tags are about the property that they follow.
  const own = leading(typedef.slice(isProperty ? typedef.indexOf(tag!) + 1 : 0), (one) => !isPropertyTag(one));
  if (isProperty) return notesOf(wordsOfTag(tag!), own);
  const words = wordsOfTag(typedef.find(({ name }) => name === "typedef")!);
  return notesOf(words.trim() || leadOf(source.text, comment), own);
}

/** What the last doc comment before a node says. */
export function notesAt(source: Source, node: ts.Node): Notes {
  if (isInJsDoc(source, node)) return notesInTypedef(source, node);
  const { text } = source;
  const comment = source.comments(node).findLast((one) => isDoc(text, one) && !standsAlone(tagsOf(text, one)));
  return notesIn(text, comment);
}

/** The type that is written on a declaration. */
export function typeNodeOf(node: ts.Node): ts.Node | undefined {
  const { type, typeExpression } = node as { type?: ts.Node; typeExpression?: { type?: ts.Node } };
  return type ?? typeExpression?.type;
}
