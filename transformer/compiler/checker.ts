// All that reading needs from a compiler. TypeScript 7 has the same syntax trees and much the same
// checker as 5 and 6, but answers from another process, so questions are asked in batches.
import type ts from "typescript";

/** A question in progress. Queries that run together share their round trips. */
export type Query<T> = Iterable<unknown, T>;

/** The checker methods that take and give the same things in every version. */
export type Questions = Pick<
  ts.TypeChecker,
  | "getAliasedSymbol"
  | "getAwaitedType"
  | "getBaseConstraintOfType"
  | "getBigIntType"
  | "getBooleanType"
  | "getConstantValue"
  | "getContextualType"
  | "getESSymbolType"
  | "getExportsOfModule"
  | "getImmediateAliasedSymbol"
  | "getIndexInfosOfType"
  | "getNeverType"
  | "getNonNullableType"
  | "getNumberType"
  | "getPropertiesOfType"
  | "getPropertyOfType"
  | "getReturnTypeOfSignature"
  | "getShorthandAssignmentValueSymbol"
  | "getSignatureFromDeclaration"
  | "getSignaturesOfType"
  | "getStringType"
  | "getSymbolAtLocation"
  | "getTypeArguments"
  | "getTypeAtLocation"
  | "getTypeFromTypeNode"
  | "getUndefinedType"
  | "isTypeAssignableTo"
>;

/** The links between types, which are fields before version 7 and requests from then on. */
export interface Links {
  types: readonly ts.Type[];
  symbol: ts.Symbol | undefined;
  aliasSymbol: ts.Symbol | undefined;
  target: ts.Type;
  constraintType: ts.Type;
  /** The type inside `keyof` or `Uppercase`. */
  operand: ts.Type;
  objectType: ts.Type;
  checkType: ts.Type;
}

/** A declaration whose file may not have been fetched yet. */
export interface Declaration {
  file: string;
  kind: ts.SyntaxKind;
  /** Its rank among the declarations of its file. */
  order: number;
  node(): ts.Node;
}

/** The numbers behind these differ between versions, so they always come from the compiler in use. */
export type Enums = Pick<
  typeof ts,
  "SyntaxKind" | "TypeFlags" | "ObjectFlags" | "SymbolFlags" | "ElementFlags" | "NodeFlags" | "SignatureKind"
>;

export interface Checker {
  enums: Enums;
  run<T>(queries: Query<T>[]): T[];
  /** Asks several questions at once from inside a query. */
  all<T>(queries: Query<T>[]): Query<T[]>;
  ask<Name extends keyof Questions>(
    name: Name,
    ...args: Parameters<Questions[Name]>
  ): Query<ReturnType<Questions[Name]>>;
  follow<Name extends keyof Links>(type: ts.Type, link: Name): Query<Links[Name]>;
  /** What a type parameter is declared to extend. */
  constraintOf(parameter: ts.Type): Query<ts.Type | undefined>;
  /** The two branches of a conditional type that is not resolved. */
  branchesOf(conditional: ts.Type): Query<(ts.Type | undefined)[]>;
  /** The type that a mapped type gives each key. Unless `isGeneric`, it may be in terms of the alias's own parameters. */
  templateOf(mapped: ts.Type, isGeneric: boolean): Query<ts.Type | undefined>;
  /** The type whose keys a mapped type copies, where the compiler tells and `templateOf` does not. */
  mappedFrom(mapped: ts.Type): ts.Type | undefined;
  /** The type of the argument at an index; `any` if there is none. */
  parameterType(signature: ts.Signature, index: number): Query<ts.Type>;
  typesOfSymbols(symbols: ts.Symbol[]): Query<ts.Type[]>;
  symbolNamed(name: string, from: ts.Node): Query<ts.Symbol | undefined>;
  indexType(info: ts.IndexInfo): ts.Type;
  literalValue(type: ts.Type): string | number | bigint | boolean;
  declarations(of: ts.Symbol | ts.Signature): Declaration[];
  /** The type written on a parameter, or as a function's result; in JavaScript, that of its JSDoc. */
  writtenType(node: ts.Node & { type?: ts.TypeNode | undefined }): ts.TypeNode | undefined;
  files(): readonly string[];
  /** The offset of the first syntax error in a file, if it has one. */
  syntaxErrorIn(path: string): number | undefined;
  /** Whether the project has `emitDecoratorMetadata`. */
  emitsMetadata(): boolean;
  /** Whether it has `exactOptionalPropertyTypes`. */
  hasExactOptionals(): boolean;
  sourceFile(path: string): ts.SourceFile | undefined;
  isLibrary(path: string): boolean;
}

/** Runs one query by itself. */
export const answer = <T>(checker: Checker, query: Query<T>): T => checker.run([query])[0]!;
