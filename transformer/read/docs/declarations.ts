// What the declarations of an object type and of its members say.
import type ts from "typescript";
import type { DeclaredDocs, PlaceDocs } from "../../contract/docs.js";
import type { Shape } from "../../contract/shape.js";
import type { Context } from "../context.js";
import { isInJsDoc, notesAt, typeNodeOf } from "./comments.js";
import { notesOfType, writtenTypesAt } from "./written-types.js";

export function docsOfMember(context: Context, declaration: ts.Node | undefined): PlaceDocs<Shape> {
  if (!declaration) return { notes: {}, types: [] };
  const notes = notesAt(context.sourceOf(declaration), declaration);
  return { notes, types: writtenTypesAt(context, typeNodeOf(declaration)) };
}

/** `name` is that of the type. An intersection has the symbol of its first member, whose comment is not about it. */
export function docsOfObject(context: Context, symbol: ts.Symbol, name: string | undefined): DeclaredDocs {
  const declaration = context.checker.declarations(symbol)[0]?.node();
  if (!declaration) return { name: undefined, notes: {} };
  const source = context.sourceOf(declaration);
  // A typedef is known by the name that it is used under.
  if (isInJsDoc(source, declaration)) return { name: undefined, notes: {} };
  const isAliased = source.is(declaration, "TypeLiteral") && source.is(declaration.parent, "TypeAliasDeclaration");
  const owner = isAliased ? declaration.parent : declaration;
  if (source.nameOf(owner) !== name) return { name: undefined, notes: {} };
  const isGeneric = !!(owner as ts.InterfaceDeclaration).typeParameters?.length;
  return { name: isGeneric || name?.startsWith("__") ? undefined : name, notes: notesOfType(source, owner) };
}
