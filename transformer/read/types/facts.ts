// The checker's types as plain facts, one level at a time.
import type ts from "typescript";
import { answer, type Checker, type Declaration, type Query } from "../../compiler/checker.js";
import type { Primitive } from "../../contract/shape.js";
import { isBrandFile, isInstalled } from "../../paths.js";
import { compareText } from "../../text.js";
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
  /** The scalars that one member of an intersection refuses here. In the joined type, they only look as if they had a brand. */
  refusedScalars?: string[];
}

export interface Members {
  properties: Member[];
  indexes: { key: ts.Type; value: ts.Type }[];
  /** The type of the property that carries rules, if there is one. */
  brand: ts.Type | undefined;
  /** It has members whose names start with `#`, which are not among the properties. */
  hasPrivateNames?: boolean;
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

/** `isStandard` says that the standard library declares the type by name. */
type Description = Pick<ObjectFacts, "name" | "origin" | "library" | "platform"> & { isStandard: boolean };

export class FactFinder {
  private readonly known = new Map<ts.Type, Facts>();

  constructor(private readonly checker: Checker) {}

  of(type: ts.Type): Facts {
    if (!this.known.has(type)) this.load([type]);
    return this.known.get(type)!;
  }

  /** Fetches these types, and those that they are made of, in a few batches. It goes `depth` containers down. */
  load(types: Iterable<ts.Type>, depth = 0): void {
    const batches: Facts[][] = [];
    let level = [...types];
    while (level.length > 0) {
      const wanted = [...new Set(level)].filter((type) => !this.known.has(type));
      const found = this.checker.run(wanted.map((type) => this.find(type)));
      for (const [index, type] of wanted.entries()) this.known.set(type, found[index]!);
      batches.push(found);
      level = found.flatMap(ingredientsOf);
    }
    if (depth > 0) this.load(batches.flat().flatMap(contentsOf), depth - 1);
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

  /** What an object type's declarations say of it: its name, what kind of thing it is, and whose. */
  private *describe(type: ts.TypeReference, symbol: ts.Symbol | undefined): Query<Description> {
    const { follow, declarations, isLibrary, enums } = this.checker;
    const { ObjectFlags, SymbolFlags } = enums;
    const isSymbol = (flags: ts.SymbolFlags): boolean => !!symbol && !!(symbol.flags & flags);
    const filesOf = (owner: ts.Symbol | undefined): string[] =>
      owner ? declarations(owner).map(({ file }) => file) : [];

    const isNamed = !!symbol && !!(type.objectFlags & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference));
    const alias = isNamed ? undefined : yield* follow(type, "aliasSymbol");
    const name = isNamed ? symbol.name : alias?.name;
    const files = filesOf(symbol);
    const isStandard = isNamed && files.some(isLibrary);
    const hasValue = isNamed && isSymbol(SymbolFlags.Variable | SymbolFlags.Class);
    const isWebClass = WEB_CLASS.test(name ?? "") && files.some((file) => RUNTIME_TYPES.test(file));
    const platform = hasValue && (isStandard || isWebClass) && !STRUCTURAL.has(name!);
    // `Record` and `Partial` are the standard library's, but what they are made from need not be.
    const declaringFiles = alias && !isLibrary(filesOf(alias)[0]!) ? filesOf(alias) : files;
    const library = isStandard || declaringFiles.some((file) => isInstalled(file) && !isLibrary(file));

    let origin: ObjectFacts["origin"] = "plain";
    if (platform || (isStandard && (hasValue || /^Readonly(?:Array|Map|Set)$/.test(name!)))) origin = "standard";
    else if (!isNamed && isSymbol(SymbolFlags.Class | SymbolFlags.ValueModule)) origin = "value";
    else if (isSymbol(SymbolFlags.Class)) origin = "class";
    return { name, origin, library, platform, isStandard };
  }

  private *object(type: ts.TypeReference): Query<Facts> {
    const { ask, all, follow, enums } = this.checker;
    const { ObjectFlags, SignatureKind } = enums;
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

    const { isStandard, ...description } = yield* this.describe(type, symbol);
    const facts: ObjectFacts = {
      kind: "object",
      ...description,
      symbol,
      typeArguments,
      callable: false,
      properties: [],
      indexes: [],
      brand: undefined,
    };
    if (facts.origin === "standard") return facts;

    const kinds = [SignatureKind.Call, SignatureKind.Construct];
    const signatures = yield* all(kinds.map((kind) => ask("getSignaturesOfType", type, kind)));
    facts.callable = signatures.some((list) => list.length > 0);
    if (facts.origin === "value") return facts;

    const members = yield* this.members(type, facts.origin === "class" ? "fields" : "plain");
    const hasBehaviour = members.properties.some((member) => !member.type);
    if (isStandard && hasBehaviour) return { ...facts, origin: "standard" };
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
      const isInherited = extendsBuiltIn && isStandard(member) && reading !== "built-in fields";
      // The tag tells which typed array a type is made from.
      return !isInherited || member.name.startsWith("__@toStringTag@");
    };
    const wanted = symbols.filter((_, index) => isRead(members[index]!));
    const types = wanted.length > 0 ? yield* this.checker.typesOfSymbols(wanted) : [];
    for (const [index, member] of members.filter(isRead).entries()) member.type = types[index];

    const isBrand = ({ name, declaration }: Member): boolean =>
      name.startsWith(BRAND_KEY) && (!declaration || isBrandFile(declaration.file));
    // A rule on a scalar has one more member, which is there only for the compiler.
    const isOurs = (member: Member): boolean =>
      isBrand(member) || (member.name === "valueOf" && isBrandFile(member.declaration?.file ?? ""));
    return {
      properties: members.filter((member) => !isOurs(member) && !member.name.startsWith("__#")).sort(byDeclaration),
      indexes: infos.map((info) => ({ key: info.keyType, value: indexType(info) })),
      hasPrivateNames: members.some(({ name }) => name.startsWith("__#")),
      brand: members.find((member) => isBrand(member) && member.declaration)?.type,
    };
  }

  private member(symbol: ts.Symbol): Member {
    const { SymbolFlags, SyntaxKind } = this.checker.enums;
    const escaped = symbol.escapedName as string;
    const declarations = this.checker.declarations(symbol);
    const [declaration] = declarations;
    const isMethod = [SyntaxKind.MethodSignature, SyntaxKind.MethodDeclaration].includes(declaration?.kind as number);
    const otherForm = symbol.flags & SymbolFlags.Accessor ? "accessor" : "data";
    return {
      name: /^__[@#]/.test(escaped) ? escaped : symbol.name,
      type: undefined,
      optional: !!(symbol.flags & SymbolFlags.Optional),
      declaration,
      library: !!declaration && declarations.every(({ file }) => isInstalled(file) || this.checker.isLibrary(file)),
      form: isMethod ? "method" : otherForm,
    };
  }
}

/** One order for members, since compilers differ on inherited and mapped ones. Those with no declaration come last. */
function byDeclaration(a: Member, b: Member): number {
  const inFile = a.declaration && b.declaration ? a.declaration.order - b.declaration.order : 0;
  return compareText(a.declaration?.file ?? "~", b.declaration?.file ?? "~") || inFile || compareText(a.name, b.name);
}

/** The types that a type is made of, and that its outline needs. What a container holds is not among them. */
function ingredientsOf(facts: Facts): readonly ts.Type[] {
  if (facts.kind === "object") return facts.brand ? [facts.brand] : [];
  if (facts.kind === "generic") return facts.constraint ? [facts.constraint] : [];
  return "members" in facts && facts.kind !== "tuple" ? facts.members : [];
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
