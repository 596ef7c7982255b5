// In the shadow of inguard's own brand.d.ts, wrappers such as `Coerce<T>` get their brands. A brand would change what
// a few type operators make of a type, so in the user's files those operators are shielded from it.
import type ts from "typescript";
import type { Draft } from "./draft.js";

// Each copy of the package has a `Brand` of its own, so a rule's name is found here and not in shadow.d.ts.
const UNLESS_ANY = "__InguardUnlessAny<T, R extends Brand<infer Name, never, never> ? Name : unknown>";

// `T & R` alone would erase null and undefined, and leave nothing to carry `R` if `T` is only those. A branded
// literal cannot be a key, so each literal also keeps a plain copy, which the reader drops.
const BRANDED =
  ` & R & __InguardScalar<T> & ${UNLESS_ANY} | T & (null | undefined) & ${UNLESS_ANY}` +
  ' | __InguardLiterals<T> | __InguardApart<T, R> | ([T] extends [null | undefined] ? Rule<"nullish", T> & R : never)';

export function addBrandsToWrappers(draft: Draft): void {
  const { syntax } = draft;
  for (const statement of draft.file.statements) {
    if (syntax.is(statement, "TypeAliasDeclaration") && statement.name.text === "Wrap")
      draft.insert(statement.type.end, BRANDED);
  }
}

/** A quick test that never misses a file with an indexed access or a conditional type. */
export const MAY_MEET_WRAPPER = /\[\s*[^\s\]]|\b(?:extends|Exclude|Extract)\b/;

/** The same for a library's file whose conditional types ask plainly for an object. Others are not worth parsing twice. */
export const ASKS_FOR_OBJECT = /\bextends\s+[\w\s|([]{0,80}?\b(?:object|Record<[\w\s,|]*>)[\w\s|)\]]{0,80}\?/;

/** The type parameters that a type mentions. They are known by name, among those of the nodes around it. */
function parametersIn(draft: Draft, type: ts.Node): ("mapped" | "generic")[] {
  const { syntax } = draft;
  const declared = new Map<string, "mapped" | "generic">();
  for (let around: ts.Node | undefined = type.parent; around; around = around.parent) {
    const { typeParameters = [] } = around as { typeParameters?: readonly ts.TypeParameterDeclaration[] };
    for (const { name } of typeParameters) if (!declared.has(name.text)) declared.set(name.text, "generic");
    if (syntax.is(around, "MappedType")) declared.set(around.typeParameter.name.text, "mapped");
    if (syntax.is(around, "ConditionalType")) {
      draft.walk((node) => {
        if (syntax.is(node, "InferType")) declared.set(node.typeParameter.name.text, "generic");
      }, around.extendsType);
    }
  }
  const found: ("mapped" | "generic")[] = [];
  draft.walk((node) => {
    const kind = syntax.is(node, "TypeReference") ? declared.get(draft.textOf(node.typeName)) : undefined;
    if (kind) found.push(kind);
    if (syntax.is(node, "ThisType")) found.push("generic");
  }, type);
  return found;
}

/** `X[K]` must find a property by a branded `K`, and stay a secret if `X` is one. */
function protectIndexedAccess(draft: Draft, node: ts.IndexedAccessTypeNode): void {
  const { objectType, indexType } = node;
  const inIndex = parametersIn(draft, indexType);
  // A mapped type's own keys are plain, and the reader finds what it maps over from this very access.
  if (inIndex.includes("mapped")) return;
  if (inIndex.length === 0 && parametersIn(draft, objectType).length === 0) {
    // The brackets become those of a tuple: `__InguardPart<X, [K]>`.
    draft.surround("__InguardPart<", node, ">");
    draft.surround("", objectType, ", ");
  } else if (!draft.syntax.is(indexType, "LiteralType", "NumberKeyword", "StringKeyword")) {
    draft.surround("__InguardKey<", indexType, ">");
  }
}

const isNamed = (draft: Draft, node: ts.Node, ...names: string[]): node is ts.TypeReferenceNode =>
  draft.syntax.is(node, "TypeReference") && names.includes(draft.textOf(node.typeName).split(".").at(-1)!);

function infers(draft: Draft, type: ts.Node): boolean {
  let found = false;
  draft.walk((node) => {
    found ||= draft.syntax.is(node, "InferType");
  }, type);
  return found;
}

/** Whether a type fits another as its parts do. */
const isMadeOfParts = (draft: Draft, node: ts.Node): boolean =>
  draft.syntax.is(node, "UnionType", "IntersectionType", "ParenthesizedType", "TypeLiteral", "PropertySignature") ||
  draft.syntax.is(node, "ArrayType", "TupleType", "NamedTupleMember", "OptionalType") ||
  (draft.syntax.is(node, "TypeOperator") && node.operator === draft.syntax.enums.SyntaxKind.ReadonlyKeyword) ||
  isNamed(draft, node, "Array", "ReadonlyArray");

/** A brand is an object type, so a wrapped number would pass for an object. This keeps it from passing for `target`. */
function refuseWrappedScalars(draft: Draft, target: ts.Node, followsNames: boolean): void {
  const { syntax } = draft;
  draft.walk((node) => {
    const isIndexed = syntax.is(node, "TypeLiteral") && node.members.some((one) => syntax.is(one, "IndexSignature"));
    if (syntax.is(node, "ObjectKeyword") || isIndexed || isNamed(draft, node, "Record")) {
      draft.surround("(", node, " & __InguardNoScalar)");
      return false;
    }
    if (isMadeOfParts(draft, node)) return true;
    // An alias or a type parameter may stand for one of those.
    if (followsNames && syntax.is(node, "TypeReference") && !infers(draft, node))
      draft.surround("__InguardTarget<", node, ">");
    return false;
  }, target);
}

/** In a library's file, only what plainly asks for an object is shielded. */
export function protectTypeOperators(draft: Draft, isOwn: boolean): void {
  const { syntax } = draft;
  draft.walk((node) => {
    if (isOwn && syntax.is(node, "IndexedAccessType")) protectIndexedAccess(draft, node);
    if (syntax.is(node, "ConditionalType")) refuseWrappedScalars(draft, node.extendsType, isOwn);
    const filter = isNamed(draft, node, "Exclude", "Extract") ? node.typeArguments?.[1] : undefined;
    if (filter) refuseWrappedScalars(draft, filter, isOwn && parametersIn(draft, filter).length === 0);
  });
}
