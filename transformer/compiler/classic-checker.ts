import type ts from "typescript";
import { cached, memoized } from "../collections.js";
import { internal } from "../diagnostics.js";
import type { Checker, Enums, Query } from "./checker.js";

// eslint-disable-next-line require-yield
function* ready<T>(value: T): Query<T> {
  return value;
}

const run = <T>(queries: Query<T>[]): T[] => queries.map((query) => query[Symbol.iterator]().next().value as T);

/** Fields of types that are not in the public API, or are filled in only on demand. */
interface Internals {
  intrinsicName?: string;
  constraint?: ts.Type;
  resolvedTrueType?: ts.Type;
  resolvedFalseType?: ts.Type;
  templateType?: ts.Type;
  modifiersType?: ts.Type;
  target?: Internals;
}

/** The compiler's exports are getters, which are too slow to go through for every node. */
export function enumsOf(compiler: typeof ts): Enums {
  const { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags, NodeFlags, SignatureKind } = compiler;
  return { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags, NodeFlags, SignatureKind };
}

/** The checker sets these only once it has needed them. So a type that lacks one does not show that the compiler does. */
const LAZY_MEMBERS = ["constraintType", "templateType", "modifiersType", "resolvedTrueType", "resolvedFalseType"];

/** Refuses a compiler whose checker never mentions one of those, since rules would be lost without a word. */
const requireInternals = memoized((compiler: typeof ts): void => {
  const { createTypeChecker } = compiler as { createTypeChecker?: () => unknown };
  const code = String(internal(createTypeChecker, "createTypeChecker"));
  for (const name of LAZY_MEMBERS) internal(code.includes(`.${name}`) || undefined, name);
});

/** The checker of TypeScript 5 or 6, which answers at once. */
export function classicChecker(compiler: typeof ts, program: ts.Program): Checker {
  requireInternals(compiler);
  const checker = program.getTypeChecker();
  const enums = enumsOf(compiler);
  const { SymbolFlags, NodeFlags, TypeFlags } = enums;
  const libraries = new Map<string, boolean>();
  /** The checker works out the parts of a generic type only when it needs them, as it does to print one. */
  const withParts = (type: ts.Type): Internals => {
    checker.typeToTypeNode(
      type,
      undefined,
      compiler.NodeBuilderFlags.InTypeAlias | compiler.NodeBuilderFlags.IgnoreErrors,
    );
    return type as Internals;
  };
  return {
    enums,
    run,
    all: (queries) => ready(run(queries)),
    ask: (name, ...args) => ready((checker[name] as (...args: unknown[]) => never)(...args)),
    follow: (type, link) => ready((type as never)[link === "operand" ? "type" : link]),
    constraintOf: (parameter) =>
      ready(checker.getBaseConstraintOfType(parameter) && (parameter as Internals).constraint),
    branchesOf(conditional) {
      const { resolvedTrueType, resolvedFalseType } = withParts(conditional);
      return ready([resolvedTrueType, resolvedFalseType]);
    },
    templateOf(mapped, isGeneric) {
      const { target } = mapped as Internals;
      return ready((isGeneric ? withParts(mapped) : (target ?? (mapped as Internals))).templateType);
    },
    mappedFrom(mapped) {
      const { modifiersType } = mapped as Internals;
      return modifiersType && !(modifiersType.flags & TypeFlags.Unknown) ? modifiersType : undefined;
    },
    parameterType: (signature, index) => ready(signature.getTypeParameterAtPosition(index)),
    typesOfSymbols: (symbols) => ready(symbols.map((symbol) => checker.getTypeOfSymbol(symbol))),
    symbolNamed: (name, from) => ready(checker.resolveName(name, from, SymbolFlags.Value | SymbolFlags.Alias, false)),
    indexType: (info) => info.type,
    literalValue(type) {
      const { value } = type as ts.LiteralType;
      if (typeof value === "object") return BigInt((value.negative ? "-" : "") + value.base10Value);
      return value ?? internal((type as Internals).intrinsicName, "intrinsicName") === "true";
    },
    declarations(of) {
      const nodes = "parameters" in of ? [of.declaration ?? []].flat() : (of.declarations ?? []);
      return nodes.map((node) => ({
        file: node.getSourceFile().fileName,
        kind: node.kind,
        order: node.pos,
        node: () => node,
      }));
    },
    writtenType(node) {
      if (node.type || !(node.flags & NodeFlags.JavaScriptFile)) return node.type;
      return compiler.isFunctionLike(node) ? compiler.getJSDocReturnType(node) : compiler.getJSDocType(node);
    },
    files: () => program.getSourceFiles().map(({ fileName }) => fileName),
    emitsMetadata: () => !!program.getCompilerOptions().emitDecoratorMetadata,
    hasExactOptionals: () => !!program.getCompilerOptions().exactOptionalPropertyTypes,
    syntaxErrorIn: (path) => program.getSyntacticDiagnostics(program.getSourceFile(path))[0]?.start,
    sourceFile: (path) => program.getSourceFile(path),
    isLibrary: (path) =>
      cached(libraries, path, () => program.isSourceFileDefaultLibrary(program.getSourceFile(path)!)),
  };
}
