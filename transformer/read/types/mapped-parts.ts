// What a mapped type is made of, where its members do not tell.
import type ts from "typescript";
import type { Checker, Query } from "../../compiler/checker.js";

export interface MappedParts {
  /** The type whose members it is made from, as `T` is for `Pick<T, K>` and `Partial<T>`. */
  source?: ts.Type | undefined;
  /** It maps over keys that are not known yet. */
  generic?: {
    keys: ts.Type;
    /** The type under each key. */
    template: ts.Type | undefined;
    /** The template is just the member of the source. */
    copies: boolean;
    /** Its keys are those of another type, some of which may be optional. */
    followsKeys: boolean;
    renames: boolean;
  };
}

const MAX_SEARCH_DEPTH = 4;
const MAX_SEARCH_WIDTH = 12;

/** The types that a generic type is directly made of. */
function* partsOf({ ask, follow, typesOfSymbols, enums }: Checker, type: ts.Type): Query<readonly ts.Type[]> {
  const { TypeFlags, ObjectFlags } = enums;
  if (type.flags & TypeFlags.UnionOrIntersection) return yield* follow(type, "types");
  if (type.flags & TypeFlags.Conditional) return [yield* follow(type, "checkType")];
  if (type.flags & TypeFlags.Index) return [yield* follow(type, "operand")];
  const objectFlags = type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  if (objectFlags & ObjectFlags.Reference) return yield* ask("getTypeArguments", type as ts.TypeReference);
  if (!(objectFlags & (ObjectFlags.Mapped | ObjectFlags.Anonymous))) return [];
  // The older compilers work out a mapped type's keys only when they are asked for its members.
  const members = yield* ask("getPropertiesOfType", type);
  if (objectFlags & ObjectFlags.Mapped) return [yield* follow(type, "constraintType")];
  return members.length > 0 ? yield* typesOfSymbols(members) : [];
}

/** The `T` of the first `T[K]` in a template. It looks only a little way down. */
function* indexedIn(checker: Checker, template: ts.Type): Query<ts.Type | undefined> {
  let level = [template];
  for (let depth = 0; depth < MAX_SEARCH_DEPTH && level.length > 0; depth++) {
    const access = level.find(({ flags }) => flags & checker.enums.TypeFlags.IndexedAccess);
    if (access) return yield* checker.follow(access, "objectType");
    const parts = yield* checker.all(level.slice(0, MAX_SEARCH_WIDTH).map((type) => partsOf(checker, type)));
    level = parts.flat().filter(Boolean);
  }
  return undefined;
}

export function* mappedPartsOf(checker: Checker, type: ts.Type): Query<MappedParts> {
  const { follow, declarations, enums } = checker;
  const { TypeFlags, SyntaxKind } = enums;
  const keys = yield* follow(type, "constraintType");
  const parts = keys && keys.flags & TypeFlags.UnionOrIntersection ? yield* follow(keys, "types") : [keys];
  const isGeneric = parts.some((part) => part && part.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index));
  const template = yield* checker.templateOf(type, isGeneric);
  const indexed = template && (yield* indexedIn(checker, template));
  const source = indexed && (checker.mappedFrom(type) ?? indexed);
  if (!isGeneric) return { source };

  const node = declarations((yield* follow(type, "symbol"))!)[0]!.node() as ts.MappedTypeNode;
  const bound = keys.flags & TypeFlags.TypeParameter ? yield* checker.constraintOf(keys) : keys;
  const generic = {
    keys,
    template,
    copies: node.type?.kind === SyntaxKind.IndexedAccessType,
    followsKeys: !!indexed || !!(bound && bound.flags & TypeFlags.Index),
    renames: !!node.nameType,
  };
  return { source, generic };
}
