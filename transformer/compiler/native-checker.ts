import type ts from "typescript";
import type * as Ast from "typescript-7/ast";
import type * as Fs from "typescript-7/fs";
import type * as Sync from "typescript-7/sync";
import { cached } from "../collections.js";
import type { Checker, Enums, Links } from "./checker.js";

/** The modules of TypeScript 7. */
export interface Native {
  sync: typeof Sync;
  ast: typeof Ast;
  fs: typeof Fs;
}

type Request = { gen(...args: unknown[]): never };

const LINKS: Record<keyof Links, string> = {
  types: "getTypes",
  symbol: "getSymbol",
  aliasSymbol: "getAliasSymbol",
  target: "getTarget",
  constraintType: "getConstraintType",
  operand: "getTarget",
  objectType: "getObjectType",
  checkType: "getCheckType",
};

export const isNativeLibrary = (path: string): boolean =>
  /(?:typescript[^/]*\/lib|^bundled:.*)\/lib\.[^/]*d\.ts$/i.test(path);

export const enumsOf = ({ sync, ast }: Native): Enums =>
  ({ ...sync, SyntaxKind: ast.SyntaxKind, NodeFlags: ast.NodeFlags }) as unknown as Enums;

/** The checker of TypeScript 7, which answers from another process. */
export function nativeChecker(native: Native, api: Sync.API, { checker, program }: Sync.Project): Checker {
  const { sync } = native;
  const request = (owner: object, name: string, ...args: unknown[]): never =>
    (owner as Record<string, Request>)[name]!.gen(...args);
  const files = new Map<string, ts.SourceFile | undefined>();
  let syntaxErrors: readonly Sync.Diagnostic[] | undefined;
  // Handles give paths in lower case where the file system ignores case.
  const names = new Map(program.getSourceFileNames().map((name) => [api.getCanonicalFileName(name), name as string]));
  return {
    enums: enumsOf(native),
    run: (queries) => chunksOf(queries).flatMap((chunk) => api.batch(...chunk) as never[]),
    *all(queries) {
      const results: never[] = [];
      for (const chunk of chunksOf(queries)) results.push(...((yield* sync.all(...chunk)) as never[]));
      return results;
    },
    ask: (name, ...args) => request(checker, name, ...args),
    follow: (type, link) => request(type, LINKS[link]),
    constraintOf: (parameter) => request(checker, "getConstraintOfTypeParameter", parameter),
    branchesOf: (conditional) =>
      sync.all(request(conditional, "getTrueType"), request(conditional, "getFalseType")) as never,
    templateOf: (mapped) => request(mapped, "getTemplateType"),
    mappedFrom: () => undefined,
    parameterType: (signature, index) => request(signature, "getTypeParameterAtPosition", index),
    typesOfSymbols: (symbols) => request(checker, "getTypeOfSymbol", symbols),
    symbolNamed: (name, from) =>
      request(checker, "resolveName", name, sync.SymbolFlags.Value | sync.SymbolFlags.Alias, from),
    indexType: (info) => (info as unknown as { valueType: ts.Type }).valueType,
    literalValue: (type) => (type as unknown as Sync.LiteralType).value,
    declarations(of) {
      const owner = of as unknown as Sync.Symbol | Sync.Signature;
      const handles = owner instanceof sync.Symbol ? owner.declarations : [owner.declaration ?? []].flat();
      return handles.map((handle) => ({
        file: names.get(handle.path) ?? handle.path,
        kind: handle.kind as number,
        order: handle.index,
        node: () => handle.resolve(program.getProject()) as unknown as ts.Node,
      }));
    },
    // Version 7 turns JSDoc types into annotations as it parses.
    writtenType: (node) => node.type,
    files: () => [...names.values()],
    emitsMetadata: () => !!program.getCompilerOptions().emitDecoratorMetadata,
    hasExactOptionals: () => !!program.getCompilerOptions().exactOptionalPropertyTypes,
    syntaxErrorIn(path) {
      syntaxErrors ??= program.getSyntacticDiagnostics();
      return syntaxErrors.find(({ fileName }) => fileName === path)?.pos;
    },
    sourceFile: (path) =>
      cached(files, path, () => program.getSourceFile(path) as unknown as ts.SourceFile | undefined),
    isLibrary: isNativeLibrary,
  };
}

/** Queries are passed as arguments, of which a call can take only so many. */
const CHUNK = 20_000;

const chunksOf = (queries: unknown[]): never[][] =>
  Array.from(
    { length: Math.ceil(queries.length / CHUNK) },
    (_, index) => queries.slice(index * CHUNK, (index + 1) * CHUNK) as never[],
  );
