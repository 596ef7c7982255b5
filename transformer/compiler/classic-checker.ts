import type ts from "typescript";
import { cached } from "../collections.js";
import type { Checker, Query } from "./checker.js";

// eslint-disable-next-line require-yield
function* ready<T>(value: T): Query<T> {
  return value;
}

const run = <T>(queries: Query<T>[]): T[] => queries.map((query) => query[Symbol.iterator]().next().value as T);

/** The checker of TypeScript 5 or 6, which answers at once. */
export function classicChecker(compiler: typeof ts, program: ts.Program): Checker {
  const checker = program.getTypeChecker();
  const { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags, NodeFlags, SignatureKind } = compiler;
  const libraries = new Map<string, boolean>();
  return {
    // The compiler's exports are getters, which are too slow to go through for every node.
    enums: { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags, NodeFlags, SignatureKind },
    run,
    all: (queries) => ready(run(queries)),
    ask: (name, ...args) => ready((checker[name] as (...args: unknown[]) => never)(...args)),
    follow: (type, link) => ready((type as never)[link]),
    typesOfSymbols: (symbols) => ready(symbols.map((symbol) => checker.getTypeOfSymbol(symbol))),
    symbolNamed: (name, from) => ready(checker.resolveName(name, from, SymbolFlags.Value | SymbolFlags.Alias, false)),
    indexType: (info) => info.type,
    literalValue(type) {
      const { value } = type as ts.LiteralType;
      if (typeof value === "object") return BigInt((value.negative ? "-" : "") + value.base10Value);
      return value ?? (type as ts.Type & { intrinsicName: string }).intrinsicName === "true";
    },
    declarations(of) {
      const nodes = "parameters" in of ? (of.declaration ? [of.declaration] : []) : (of.declarations ?? []);
      return nodes.map((node) => ({
        file: node.getSourceFile().fileName,
        kind: node.kind,
        order: node.pos,
        node: () => node,
      }));
    },
    writtenType(node) {
      if (node.type || !(node.flags & NodeFlags.JavaScriptFile)) return node.type;
      return compiler.isParameter(node) ? compiler.getJSDocType(node) : compiler.getJSDocReturnType(node);
    },
    files: () => program.getSourceFiles().map(({ fileName }) => fileName),
    sourceFile: (path) => program.getSourceFile(path),
    isLibrary: (path) =>
      cached(libraries, path, () => program.isSourceFileDefaultLibrary(program.getSourceFile(path)!)),
  };
}
