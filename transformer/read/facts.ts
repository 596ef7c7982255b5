// The checker's types as plain facts, one level at a time.
import type ts from "typescript";
import { answer, type Checker, type Declaration, type Query } from "../compiler/checker.js";
import type { Primitive } from "../contract/shape.js";
import { isBrandFile } from "../paths.js";

export interface Member {
  /** Its name; one that starts with `__@` is a symbol. */
  name: string;
  /** Absent if the standard library declares it, since those members are not checked. */
  type: ts.Type | undefined;
  optional: boolean;
  declaration: Declaration | undefined;
}

export interface Members {
  properties: Member[];
  indexes: { key: ts.Type; value: ts.Type }[];
  /** The type of the property that carries rules, if there is one. */
  brand: ts.Type | undefined;
}

export interface ObjectFacts extends Members {
  kind: "object";
  name: string | undefined;
  symbol: ts.Symbol | undefined;
  /** The members of a class or of a standard interface are not read. */
  origin: "user" | "class" | "library";
  typeArguments: readonly ts.Type[];
  callable: boolean;
  /** It maps over keys that are not known yet, as `Partial<T>` does. */
  generic: boolean;
}

export type Facts =
  | { kind: "any" | "unknown" | "never" | "nonPrimitive" }
  | { kind: "primitive"; type: Primitive }
  | {
      kind: "literal";
      value: string | number | bigint | boolean | null | undefined;
      enumMember?: Declaration | undefined;
    }
  | { kind: "template"; texts: readonly string[]; members: readonly ts.Type[] }
  | { kind: "union"; name: string | undefined; members: readonly ts.Type[] }
  | { kind: "intersection"; name: string | undefined; members: readonly ts.Type[] }
  | { kind: "generic"; constraint: ts.Type | undefined }
  | { kind: "tuple"; members: readonly ts.Type[]; flags: readonly ts.ElementFlags[] }
  | { kind: "rule"; members: readonly ts.Type[] }
  | ObjectFacts;

const BRAND_KEY = "__@species@";
const RULE_INTERFACE = "InguardRule";

export class FactFinder {
  private readonly known = new Map<ts.Type, Facts>();

  constructor(private readonly checker: Checker) {}

  of(type: ts.Type): Facts {
    if (!this.known.has(type)) this.load([type]);
    return this.known.get(type)!;
  }

  /** Fetches these types, and those that they are made of, in a few batches. It goes `depth` containers down. */
  load(types: Iterable<ts.Type>, depth = 0): void {
    const below: ts.Type[] = [];
    for (let level = [...types]; level[0];) {
      const wanted = [...new Set(level)].filter((type) => !this.known.has(type));
      const found = this.checker.run(wanted.map((type) => this.find(type)));
      found.forEach((facts, index) => this.known.set(wanted[index]!, facts));
      level = found.flatMap((facts) => {
        if (facts.kind === "object" || facts.kind === "tuple")
          for (const part of depth ? contentsOf(facts) : []) below.push(part);
        if (facts.kind === "object") return facts.brand ?? [];
        return facts.kind === "generic"
          ? (facts.constraint ?? [])
          : "members" in facts && facts.kind !== "tuple"
            ? facts.members
            : [];
      });
    }
    if (below[0]) this.load(below, depth - 1);
  }

  /** The members of an intersection of objects, each with its combined type. */
  membersOf(type: ts.Type): Members {
    return answer(this.checker, this.members(type));
  }

  private *find(type: ts.Type): Query<Facts> {
    const { ask, follow, literalValue, declarations, enums } = this.checker;
    const { TypeFlags: Is } = enums;
    const { flags } = type;
    if (flags & Is.Any) return { kind: "any" };
    if (flags & (Is.Unknown | Is.Void)) return { kind: "unknown" };
    if (flags & Is.Never) return { kind: "never" };
    if (flags & Is.NonPrimitive) return { kind: "nonPrimitive" };
    if (flags & (Is.Null | Is.Undefined)) return { kind: "literal", value: flags & Is.Null ? null : undefined };
    if (flags & Is.Boolean) return { kind: "primitive", type: "boolean" };
    if (flags & (Is.Union | Is.Intersection)) {
      const [members, alias] = yield* this.checker.all<unknown>([follow(type, "types"), follow(type, "aliasSymbol")]);
      return {
        kind: flags & Is.Union ? "union" : "intersection",
        name: (alias as ts.Symbol | undefined)?.name,
        members: members as ts.Type[],
      };
    }
    if (flags & (Is.StringLiteral | Is.NumberLiteral | Is.BigIntLiteral | Is.BooleanLiteral)) {
      const member = flags & Is.EnumLiteral && flags & Is.NumberLiteral ? yield* follow(type, "symbol") : undefined;
      return { kind: "literal", value: literalValue(type), enumMember: member && declarations(member)[0] };
    }
    if (flags & Is.TemplateLiteral) {
      return { kind: "template", texts: (type as ts.TemplateLiteralType).texts, members: yield* follow(type, "types") };
    }
    if (flags & (Is.String | Is.StringMapping)) return { kind: "primitive", type: "string" };
    if (flags & (Is.Number | Is.Enum)) return { kind: "primitive", type: "number" };
    if (flags & Is.BigInt) return { kind: "primitive", type: "bigint" };
    if (flags & Is.ESSymbolLike) return { kind: "primitive", type: "symbol" };
    if (flags & Is.Object) return yield* this.object(type as ts.TypeReference);
    const constraint = yield* ask("getBaseConstraintOfType", type);
    return { kind: "generic", constraint: constraint === type ? undefined : constraint };
  }

  private *object(type: ts.TypeReference): Query<Facts> {
    const { ask, follow, declarations, isLibrary, enums } = this.checker;
    const { ObjectFlags, SymbolFlags, TypeFlags, SignatureKind } = enums;
    const isReference = type.objectFlags & ObjectFlags.Reference;
    const typeArguments = isReference ? yield* ask("getTypeArguments", type) : [];
    const symbol = yield* follow(type, "symbol");
    if (isReference && !symbol) {
      const target = (yield* follow(type, "target")) as ts.TupleType;
      const { elementFlags: flags } = target;
      if (target.objectFlags & ObjectFlags.Tuple)
        return { kind: "tuple", members: typeArguments.slice(0, flags.length), flags };
    }
    if (symbol?.name === RULE_INTERFACE && typeArguments[2])
      return { kind: "rule", members: typeArguments.slice(0, 3) };

    const isNamed = !!symbol && !!(type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference));
    const isStandard = isNamed && declarations(symbol).some(({ file }) => isLibrary(file));
    const isValue = !isNamed && !!symbol && !!(symbol.flags & (SymbolFlags.Class | SymbolFlags.ValueModule));
    const origin = isStandard ? "library" : isValue || (symbol && symbol.flags & SymbolFlags.Class) ? "class" : "user";
    const name = isNamed ? symbol.name : (yield* follow(type, "aliasSymbol"))?.name;
    const facts: ObjectFacts = {
      kind: "object",
      name,
      symbol,
      origin,
      typeArguments,
      callable: false,
      generic: false,
      properties: [],
      indexes: [],
      brand: undefined,
    };
    if (isNamed && origin !== "user" && name !== "ArrayLike") return facts;

    const signatures = yield* this.checker.all(
      [SignatureKind.Call, SignatureKind.Construct].map((kind) => ask("getSignaturesOfType", type, kind)),
    );
    facts.callable = signatures.some((list) => list.length > 0);
    if (isValue) return facts;
    Object.assign(facts, yield* this.members(type, name === "ArrayLike"));
    if (type.objectFlags & ObjectFlags.Mapped) {
      const keys = yield* follow(type, "constraintType");
      const parts = keys && keys.flags & TypeFlags.UnionOrIntersection ? yield* follow(keys, "types") : [keys];
      facts.generic = parts.some((part) => part && part.flags & (TypeFlags.InstantiableNonPrimitive | TypeFlags.Index));
    }
    return facts;
  }

  private *members(type: ts.Type, standardToo = false): Query<Members> {
    const { ask, all, declarations, isLibrary, indexType, enums } = this.checker;
    const [symbols, infos] = (yield* all<unknown>([
      ask("getPropertiesOfType", type),
      ask("getIndexInfosOfType", type),
    ])) as [ts.Symbol[], ts.IndexInfo[]];
    const members = symbols.map((symbol): Member => {
      const escaped = symbol.escapedName as string;
      const optional = !!(symbol.flags & enums.SymbolFlags.Optional);
      return {
        name: /^__[@#]/.test(escaped) ? escaped : symbol.name,
        optional,
        declaration: declarations(symbol)[0],
        type: undefined,
      };
    });
    const isRead = ({ name, declaration }: Member): boolean =>
      standardToo || !declaration || !isLibrary(declaration.file) || name.startsWith("__@toStringTag@");
    const wanted = symbols.filter((_, index) => isRead(members[index]!));
    const types = wanted[0] ? yield* this.checker.typesOfSymbols(wanted) : [];
    members.filter(isRead).forEach((member, index) => (member.type = types[index]));
    const brand = members.find(
      ({ name, declaration }) => name.startsWith(BRAND_KEY) && isBrandFile(declaration?.file ?? ""),
    );
    return {
      properties: members.filter((member) => member !== brand && !member.name.startsWith("__#")).sort(byDeclaration),
      indexes: infos.map((info) => ({ key: info.keyType, value: indexType(info) })),
      brand: brand?.type,
    };
  }
}

/** One order for members, since compilers differ on inherited and mapped ones. */
function byDeclaration(a: Member, b: Member): number {
  const compare = (x: string, y: string): number => (x < y ? -1 : x > y ? 1 : 0);
  const [x, y] = [a.declaration, b.declaration];
  return compare(x?.file ?? "~", y?.file ?? "~") || (x && y ? x.order - y.order : 0) || compare(a.name, b.name);
}

/** The types inside a container. */
export function contentsOf(facts: Facts | Members): readonly ts.Type[] {
  if (!("properties" in facts)) return facts.kind === "tuple" ? facts.members : [];
  const unread = "origin" in facts && facts.origin !== "user" ? facts.typeArguments : [];
  return [
    ...unread,
    ...facts.properties.flatMap(({ type }) => type ?? []),
    ...facts.indexes.flatMap(({ key, value }) => [key, value]),
  ];
}
