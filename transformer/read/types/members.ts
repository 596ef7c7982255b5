// The members of an object type as properties: which are public, whose they are, and what tags they have.
import type ts from "typescript";
import {
  admits,
  ANY,
  core,
  mapAlternatives,
  markOn,
  NEVER,
  optional,
  typeOfScalar,
  type Property,
  type Shape,
} from "../../contract/shape.js";
import type { Context } from "../context.js";
import { docsOfMember } from "../docs/declarations.js";
import { carriesTags, holdsFunction } from "../shadow/tagged-types.js";
import type { Source } from "../source.js";
import { documentedName, type Tag } from "../tags/comments.js";
import { applyKeywords, bearsOnType, isKeyword } from "../tags/keywords.js";
import { typedefAround, typedefKeywords } from "../tags/typedefs.js";
import { membersOf } from "./brand-list.js";
import type { Member, Members, ObjectFacts } from "./facts.js";

export const isSymbolKey = (name: string): boolean => name.startsWith("__@");

/** Whether a class declares the member. In JavaScript, an assignment to `this` does. */
function isClassMember({ checker }: Context, { declaration }: Member): boolean {
  const { PropertyDeclaration, Parameter, MethodDeclaration, GetAccessor, SetAccessor, BinaryExpression } =
    checker.enums.SyntaxKind;
  const kinds = [PropertyDeclaration, Parameter, MethodDeclaration, GetAccessor, SetAccessor, BinaryExpression];
  return !!declaration && kinds.includes(declaration.kind) && !checker.isLibrary(declaration.file);
}

const tagsOnMember = (source: Source, node: ts.Node): Tag[] =>
  source.tags(source.is(node, "BinaryExpression") ? node.parent : node);

export function isPublic(context: Context, member: Member): boolean {
  if (!isClassMember(context, member)) return true;
  const node = member.declaration!.node();
  const source = context.sourceOf(node);
  if (!source.isJavaScript) return !source.has(node, "PrivateKeyword", "ProtectedKeyword");
  return !tagsOnMember(source, node).some(({ name }) => name === "private" || name === "protected");
}

/** The JSON Schema words on a `@property` of a typedef. */
function keywordsInTypedef(source: Source, node: ts.Node, name: string): Tag[] {
  const { typedef, tag } = typedefAround(source, node);
  const written = tag && documentedName(tag);
  return (typedef && typedefKeywords(typedef).get(written?.endsWith(`.${name}`) ? written : name)) ?? [];
}

/** The JSON Schema words on a property, unless its type carries them already. */
function keywordsOn(context: Context, { declaration, name }: Member, shape: Shape): Tag[] {
  if (!declaration || context.checker.isLibrary(declaration.file)) return [];
  if (!context.shadows.shadow(declaration.file).hasTags) return [];
  const node = declaration.node();
  const source = context.sourceOf(node);
  if (source.is(node, "JSDocPropertyTag") || source.isFromJsDoc(node)) return keywordsInTypedef(source, node, name);
  const isCarried = !source.isJavaScript && carriesTags(source, node) && shape !== ANY;
  const isAboutCalls = source.isFunction(node) || source.is(node, "MethodSignature") || holdsFunction(source, node);
  return isCarried || isAboutCalls ? [] : tagsOnMember(source, node).filter(bearsOnType);
}

const MAY_AUGMENT = /\bdeclare\s+(?:global|module|namespace)\b/;

/** Whether the user has added the member to a library's type, as Express apps add `user` to `Request`. */
function isAddedToLibrary(context: Context, { declaration }: Member): boolean {
  if (!declaration || !MAY_AUGMENT.test(context.shadows.shadow(declaration.file).original)) return false;
  const owner = declaration.node().parent;
  const source = context.sourceOf(owner);
  const symbol = source.is(owner, "InterfaceDeclaration") ? context.ask("getSymbolAtLocation", owner.name) : undefined;
  return !!symbol && context.checker.declarations(symbol).some(({ file }) => context.isLibrarys(file));
}

function hasWrittenType(context: Context, { declaration }: Member): boolean {
  const node = declaration?.node();
  if (!node || (node as ts.PropertyDeclaration).type) return true;
  const source = context.sourceOf(node);
  return source.isJavaScript && tagsOnMember(source, node).some(({ name }) => name === "type");
}

function roleOf(
  context: Context,
  member: Member,
  shape: Shape,
  isOfClass: boolean,
  isTagged: boolean,
): Property["role"] {
  if (!member.type) return member.form === "accessor" ? "getter" : "method";
  if (!isOfClass) return member.library && isClassMember(context, member) ? "field" : undefined;
  if (shape.kind === "primitive" && shape.type === "function") return "method";
  return isTagged || hasWrittenType(context, member) ? "field" : "inferred";
}

const withoutScalars = (shape: Shape, types: string[]): Shape =>
  mapAlternatives(shape, (one) => (types.includes(typeOfScalar(core(one)) ?? "") ? NEVER : one));

/** Whether the type of an optional property or element has only the `undefined` that stands for its absence. */
export function refusesUndefined(context: Context, type: ts.Type): boolean {
  if (!context.checker.hasExactOptionals()) return false;
  const written = context.ask("getUndefinedType");
  const isUndefined = (one: ts.Type): boolean => !!(one.flags & context.checker.enums.TypeFlags.Undefined);
  const members = membersOf(context, type, "union");
  const mayBeAbsent = members.some(isUndefined) && !members.includes(written);
  // A wrapper on nothing but `undefined` is carried by a type of its own, and one that warns refuses nothing.
  const takesUndefined = (one: ts.Type): boolean => {
    const shape = context.shapes.outline(one);
    return !isUndefined(one) && (admits(shape, undefined) || !!markOn(shape, "warn"));
  };
  return mayBeAbsent && !members.some(takesUndefined);
}

/** A member as a property. In a generic mapped type, any member may be absent. */
export function readProperty(context: Context, member: Member, owner: Members & Partial<ObjectFacts>): Property {
  const declared = member.type ? context.shapes.outline(member.type) : ANY;
  const outline = member.refusedScalars?.length ? withoutScalars(declared, member.refusedScalars) : declared;
  const keywords = member.type ? keywordsOn(context, member, outline) : [];
  const shape = applyKeywords(context, outline, keywords);
  const isOptional = member.optional || !!owner.generic;
  return {
    key: member.name,
    optional: isOptional,
    refusesUndefined: member.optional && !owner.generic && !!member.type && refusesUndefined(context, member.type),
    shape: isOptional ? optional(shape) : shape,
    library: member.declaration ? member.library || isAddedToLibrary(context, member) : !!owner.library,
    role: roleOf(context, member, shape, owner.origin === "class", keywords.some(isKeyword)),
    docs: () => docsOfMember(context, member.declaration?.node()),
  };
}
