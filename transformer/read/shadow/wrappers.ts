// In the shadow of inguard's own brand.d.ts, wrappers such as `Coerce<T>` get their brands. A brand would change what
// a few type operators make of a type, so in the user's files those operators are shielded from it.
import type ts from "typescript";
import type { Draft } from "./draft.js";

// `T & R` alone would erase null and undefined, and leave nothing to carry `R` if `T` is only those. A branded
// literal cannot be a key, so each literal also keeps a plain twin, which the reader drops.
const BRANDED =
  " & R & __InguardScalar<T> | T & null | T & undefined | __InguardLiterals<T>" +
  ' | ([T] extends [null | undefined] ? Rule<"nullish", T> & R : never)';

export function addBrandsToWrappers(draft: Draft): void {
  const { syntax } = draft;
  for (const statement of draft.file.statements) {
    if (syntax.is(statement, "TypeAliasDeclaration") && statement.name.text === "Wrap")
      draft.insert(statement.type.end, BRANDED);
  }
}

/** A quick test that never misses a file with an indexed access, a conditional type or a `Secret`. */
export const MAY_MEET_WRAPPER = /\[\s*[^\s\]]|\bextends\s+(?:object|Record)\b|\bSecret\b/;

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

export function protectTypeOperators(draft: Draft): void {
  const { syntax } = draft;
  const isNamed = (node: ts.Node, name: string): node is ts.TypeReferenceNode =>
    syntax.is(node, "TypeReference") && draft.textOf(node.typeName).split(".").at(-1) === name;
  draft.walk((node) => {
    if (syntax.is(node, "IndexedAccessType")) protectIndexedAccess(draft, node);
    // A brand is an object type, so a wrapped number would pass for an object.
    if (syntax.is(node, "ConditionalType")) {
      const { extendsType } = node;
      if (syntax.is(extendsType, "ObjectKeyword") || isNamed(extendsType, "Record"))
        draft.surround("", extendsType, " & __InguardNoScalar");
    }
    // `any` would swallow the brand.
    const [hidden] = isNamed(node, "Secret") ? (node.typeArguments ?? []) : [];
    if (hidden && syntax.is(hidden, "AnyKeyword")) draft.surround("(unknown extends ", hidden, " ? unknown : never)");
  });
}
