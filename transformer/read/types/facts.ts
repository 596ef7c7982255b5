// The checker's types as plain facts, one level at a time.
import type ts from "typescript";
import { answer, type Checker, type Declaration, type Query } from "../../compiler/checker.js";
import type { Primitive } from "../../contract/shape.js";
import { isBrandFile, isInstalled } from "../../paths.js";
import { mappedPartsOf, type MappedParts } from "./mapped-parts.js";

export interface Member {
  /** Its name; one that starts with `__@` is a symbol. */
  name: string;
  /** Absent for what is never checked: a class's methods and getters, and what a built-in object with behaviour has. */
  type: ts.Type | undefined;
  optional: boolean;
  declaration: Declaration | undefined;
  /** Only libraries declare it. */
  library: boolean;
  form: "method" | "accessor" | "data";
}

export interface Members {
  properties: Member[];
  indexes: { key: ts.Type; value: ts.Type }[];
  /** The type of the property that carries rules, if there is one. */
  brand: ts.Type | undefined;
}

export interface ObjectFacts extends Members, MappedParts {
  kind: "object";
  name: string | undefined;
  symbol: ts.Symbol | undefined;
  /**
   * - "plain": an interface or an object type.
   * - "class": an instance of a class.
   * - "standard": a built-in object with behaviour, whose members are not read.
   * - "value": a class itself, or a namespace.
   */
  origin: "plain" | "class" | "standard" | "value";
  /** A library declares it. */
  library: boolean;
  /** It is an instance of a class that the platform has, such as `URL`. */
  platform: boolean;
  typeArguments: readonly ts.Type[];
  callable: boolean;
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
  /** `Uppercase<T>` and its kin. */
  | { kind: "mapping"; name: string; members: readonly ts.Type[] }
  /** A type parameter, which has a name, or a type that is worked out from one. */
  | { kind: "generic"; name: string | undefined; constraint: ts.Type | undefined }
  /** A conditional type that is not resolved. */
  | { kind: "conditional"; name: string | undefined; checked: ts.Type }
  | { kind: "tuple"; members: readonly ts.Type[]; flags: readonly ts.ElementFlags[] }
  | { kind: "rule"; members: readonly ts.Type[] }
  | ObjectFacts;

const BRAND_KEY = "__@species@";
const RULE_INTERFACE = "InguardRule";

/** Standard interfaces that have a global of their name, though their values need not come from it. */
const STRUCTURAL = new Set(["Object", "Function", "String", "Number", "Boolean", "Symbol", "BigInt", "Iterator"]);

/** The classes of the web platform that the types of a server's runtime declare for themselves. */
const WEB_CLASS =
  /^(?:URL|URLSearchParams|Blob|File|Headers|Request|Response|FormData|AbortController|AbortSignal|Event|EventTarget|DOMException|TextEncoder|TextDecoder|(?:Readable|Writable|Transform)Stream|MessagePort|WebSocket|CryptoKey)$/;
const RUNTIME_TYPES = /\/node_modules\/(?:@types\/node|undici-types|bun-types|@cloudflare\/workers-types)\//;

/** Whose types to fetch: those of a plain object's members, of a class's or a built-in's data fields, or of none. */
type Reading = "plain" | "fields" | "built-in fields" | "names";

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
    for (let level = [...types]; level.length > 0;) {
      const wanted = [...new Set(level)].filter((type) => !this.known.has(type));
      const found = this.checker.run(wanted.map((type) => this.find(type)));
      found.forEach((facts, index) => this.known.set(wanted[index]!, facts));
      level = found.flatMap((facts) => {
        if (facts.kind === "object" || facts.kind === "tuple")
          for (const part of depth ? contentsOf(facts) : []) below.push(part);
        if (facts.kind === "object") return facts.brand ?? [];
        if (facts.kind === "generic") return facts.constraint ?? [];
        return "members" in facts && facts.kind !== "tuple" ? facts.members : [];
      });
    }
    if (below.length > 0) this.load(below, depth - 1);
  }

  /** The facts of a type, if they have been fetched. */
  peek(type: ts.Type): Facts | undefined {
    return this.known.get(type);
  }

  /** The members of any object type. For an intersection, each has its combined type. */
  membersOf(type: ts.Type, reading: Reading = "plain"): Members {
    return answer(this.checker, this.members(type, reading));
  }

  private *find(type: ts.Type): Query<Facts> {
    const { follow, literalValue, declarations, enums } = this.checker;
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
      const member = flags & Is.EnumLiteral ? yield* follow(type, "symbol") : undefined;
      return { kind: "literal", value: literalValue(type), enumMember: member && declarations(member)[0] };
    }
    if (flags & Is.TemplateLiteral) {
      return { kind: "template", texts: (type as ts.TemplateLiteralType).texts, members: yield* follow(type, "types") };
    }
    if (flags & Is.StringMapping) {
      const { name } = (yield* follow(type, "symbol"))!;
      return { kind: "mapping", name, members: [yield* follow(type, "operand")] };
    }
    if (flags & Is.String) return { kind: "primitive", type: "string" };
    if (flags & (Is.Number | Is.Enum)) return { kind: "primitive", type: "number" };
    if (flags & Is.BigInt) return { kind: "primitive", type: "bigint" };
    // `keyof` of a branded type has the brand's key, which no value does.
    if (flags & Is.UniqueESSymbol && ((type as ts.UniqueESSymbolType).escapedName as string).startsWith(BRAND_KEY))
      return { kind: "never" };
    if (flags & Is.ESSymbolLike) return { kind: "primitive", type: "symbol" };
    if (flags & Is.Object) return yield* this.object(type as ts.TypeReference);
    return yield* this.generic(type);
  }

  private *generic(type: ts.Type): Query<Facts> {
    const { ask, follow, constraintOf, enums } = this.checker;
    const { TypeFlags: Is, SymbolFlags } = enums;
    if (type.flags & Is.Conditional) {
      const name = (yield* follow(type, "aliasSymbol"))?.name;
      return { kind: "conditional", name, checked: yield* follow(type, "checkType") };
    }
    if (type.flags & Is.TypeParameter) {
      const symbol = yield* follow(type, "symbol");
      // The symbol of a `this` type is its class.
      const name = symbol && symbol.flags & SymbolFlags.TypeParameter ? symbol.name : undefined;
      return { kind: "generic", name, constraint: yield* constraintOf(type) };
    }
    // The compiler takes the constraint of a conditional type from one branch, though a value may come from the other.
    let owner = type;
    while (owner.flags & Is.IndexedAccess) owner = yield* follow(owner, "objectType");
    const constraint = owner.flags & Is.Conditional ? undefined : yield* ask("getBaseConstraintOfType", type);
    if (owner.flags & Is.Index) owner = yield* follow(owner, "operand");
    const name = owner.flags & Is.TypeParameter ? (yield* follow(owner, "symbol"))?.name : undefined;
    return { kind: "generic", name, constraint: constraint === type ? undefined : constraint };
  }

  private *object(type: ts.TypeReference): Query<Facts> {
    const { ask, follow, declarations, isLibrary, enums } = this.checker;
    const { ObjectFlags, SymbolFlags, SignatureKind } = enums;
    const isReference = type.objectFlags & ObjectFlags.Reference;
    const typeArguments = isReference ? yield* ask("getTypeArguments", type) : [];
    const symbol = yield* follow(type, "symbol");
    if (isReference && !symbol) {
      const target = (yield* follow(type, "target")) as ts.TupleType;
      const { elementFlags: flags } = target;
      if (target.objectFlags & ObjectFlags.Tuple)
        return { kind: "tuple", members: typeArguments.slice(0, flags.length), flags };
    }
    if (symbol?.name === RULE_INTERFACE && typeArguments.length > 2)
      return { kind: "rule", members: typeArguments.slice(0, 3) };

    const isNamed = !!symbol && !!(type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference));
    const alias = isNamed ? undefined : yield* follow(type, "aliasSymbol");
    const name = isNamed ? symbol.name : alias?.name;
    const files = (symbol ? declarations(symbol) : []).map(({ file }) => file);
    const isStandard = isNamed && files.some(isLibrary);
    const hasValue = isNamed && !!(symbol.flags & (SymbolFlags.Variable | SymbolFlags.Class));
    const isWebClass = WEB_CLASS.test(name ?? "") && files.some((file) => RUNTIME_TYPES.test(file));
    const isClass = !!symbol && !!(symbol.flags & SymbolFlags.Class);
    const isValue = !isNamed && (isClass || (!!symbol && !!(symbol.flags & SymbolFlags.ValueModule)));
    // `Record` and `Partial` are the standard library's, but what they are made from need not be.
    const homes =
      alias && !isLibrary(declarations(alias)[0]!.file) ? declarations(alias).map(({ file }) => file) : files;
    const facts: ObjectFacts = {
      kind: "object",
      name,
      symbol,
      origin: isValue ? "value" : isClass ? "class" : "plain",
      library: isStandard || homes.some((file) => isInstalled(file) && !isLibrary(file)),
      platform: hasValue && (isStandard || isWebClass) && !STRUCTURAL.has(name!),
      typeArguments,
      callable: false,
      properties: [],
      indexes: [],
      brand: undefined,
    };
    if (facts.platform || (isStandard && (hasValue || /^Readonly(?:Array|Map|Set)$/.test(name!))))
      return { ...facts, origin: "standard" };

    const signatures = yield* this.checker.all(
      [SignatureKind.Call, SignatureKind.Construct].map((kind) => ask("getSignaturesOfType", type, kind)),
    );
    facts.callable = signatures.some((list) => list.length > 0);
    if (isValue) return facts;
    const members = yield* this.members(type, isClass ? "fields" : "plain");
    if (isStandard && members.properties.some((member) => !member.type)) return { ...facts, origin: "standard" };
    const mapped = type.objectFlags & ObjectFlags.Mapped ? yield* mappedPartsOf(this.checker, type) : {};
    return { ...facts, ...members, ...mapped };
  }

  private *members(type: ts.Type, reading: Reading): Query<Members> {
    const { ask, all, isLibrary, indexType } = this.checker;
    const [symbols, infos] = (yield* all<unknown>([
      ask("getPropertiesOfType", type),
      ask("getIndexInfosOfType", type),
    ])) as [ts.Symbol[], ts.IndexInfo[]];
    const members = symbols.map((symbol) => this.member(symbol));

    const isStandard = ({ declaration }: Member): boolean => !!declaration && isLibrary(declaration.file);
    // What comes from a built-in object with behaviour is not read. An error has no method, but its `stack` is costly.
    const extendsBuiltIn = members.some((one) => isStandard(one) && (one.form === "method" || one.name === "stack"));
    const isRead = (member: Member): boolean => {
      if (reading === "names" || (reading !== "plain" && member.form !== "data")) return false;
      return (
        reading === "built-in fields" ||
        !extendsBuiltIn ||
        !isStandard(member) ||
        member.name.startsWith("__@toStringTag@")
      );
    };
    const wanted = symbols.filter((_, index) => isRead(members[index]!));
    const types = wanted.length > 0 ? yield* this.checker.typesOfSymbols(wanted) : [];
    members.filter(isRead).forEach((member, index) => (member.type = types[index]));

    const isBrand = ({ name, declaration }: Member): boolean =>
      name.startsWith(BRAND_KEY) && (!declaration || isBrandFile(declaration.file));
    return {
      properties: members.filter((member) => !isBrand(member) && !member.name.startsWith("__#")).sort(byDeclaration),
      indexes: infos.map((info) => ({ key: info.keyType, value: indexType(info) })),
      brand: members.find((member) => isBrand(member) && member.declaration)?.type,
    };
  }

  private member(symbol: ts.Symbol): Member {
    const { SymbolFlags, SyntaxKind } = this.checker.enums;
    const escaped = symbol.escapedName as string;
    const declarations = this.checker.declarations(symbol);
    const [declaration] = declarations;
    const isMethod = [SyntaxKind.MethodSignature, SyntaxKind.MethodDeclaration].includes(declaration?.kind as number);
    return {
      name: /^__[@#]/.test(escaped) ? escaped : symbol.name,
      type: undefined,
      optional: !!(symbol.flags & SymbolFlags.Optional),
      declaration,
      library: !!declaration && declarations.every(({ file }) => isInstalled(file) || this.checker.isLibrary(file)),
      form: isMethod ? "method" : symbol.flags & SymbolFlags.Accessor ? "accessor" : "data",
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
  const unread = "origin" in facts && facts.origin !== "plain" ? facts.typeArguments : [];
  return [
    ...unread,
    ...facts.properties.flatMap(({ type }) => type ?? []),
    ...facts.indexes.flatMap(({ key, value }) => [key, value]),
  ];
}
