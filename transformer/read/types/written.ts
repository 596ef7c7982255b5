// What an annotation was written with, for questions that its type cannot answer. The main one is
// which value a `Satisfies<typeof x>` means, since two values can share a type.
import type ts from "typescript";
import { cached } from "../../collections.js";
import { answer } from "../../compiler/checker.js";
import { isBrandFile } from "../../paths.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";

/** A declared value, and the properties that lead on from it. */
export interface Named {
  symbol: ts.Symbol;
  path: string[];
}

type Query = ts.TypeQueryNode | ts.ImportTypeNode;

const linkCache = new WeakMap<Context, Map<ts.Node, { queries: Query[]; next: ts.Node[] }>>();

const symbolAt = (context: Context, node: ts.Node): ts.Symbol | undefined =>
  answer(context.checker, context.original(context.ask("getSymbolAtLocation", node)));

const partsOf = (source: Source, name: ts.Node): ts.Identifier[] =>
  source.is(name, "QualifiedName") ? [...partsOf(source, name.left), name.right] : [name as ts.Identifier];

/** The `typeof`s in a node, and the declarations that its types name. */
function linksOf(context: Context, root: ts.Node): { queries: Query[]; next: ts.Node[] } {
  const source = context.sourceOf(root);
  const queries: Query[] = [];
  const names: ts.Node[] = [];
  source.walk(root, (node) => {
    if (source.is(node, "TypeQuery") || (source.is(node, "ImportType") && (node as ts.ImportTypeNode).isTypeOf))
      queries.push(node as Query);
    const { typeName, exprName, qualifier } = node as Partial<ts.TypeReferenceNode> & {
      exprName?: ts.Node;
      qualifier?: ts.Node;
    };
    const name =
      typeName ??
      exprName ??
      qualifier ??
      (source.is(node, "ExpressionWithTypeArguments") ? node.expression : undefined);
    if (name) names.push(partsOf(source, name).at(-1)!);
    return !source.is(node, "Block");
  });
  const declarations = names.flatMap((name) => {
    const symbol = symbolAt(context, name);
    return symbol ? context.checker.declarations(symbol) : [];
  });
  const { SourceFile } = source.enums.SyntaxKind;
  const own = declarations.filter(({ file, kind }) => kind !== SourceFile && !context.checker.isLibrary(file));
  return { queries, next: own.map((declaration) => declaration.node()) };
}

function namedBy(context: Context, query: Query): Named | undefined {
  const source = context.sourceOf(query);
  const name = (query as ts.TypeQueryNode).exprName ?? (query as ts.ImportTypeNode).qualifier;
  const parts = name ? partsOf(source, name) : [];
  for (const [index, part] of parts.entries()) {
    const symbol = symbolAt(context, part);
    const isModule = symbol && /^["']/.test(symbol.name);
    if (symbol && !isModule) return { symbol, path: parts.slice(index + 1).map(({ text }) => text) };
  }
  return undefined;
}

/** These nodes and every declaration that they lead to, each with its `typeof`s. */
function* writtenWith(context: Context, written: ts.Node[]): Generator<[ts.Node, Query[]]> {
  const links = cached(linkCache, context, () => new Map());
  const seen = new Set(written);
  for (const node of seen) {
    const { queries, next } = cached(links, node, () => linksOf(context, node));
    for (const declaration of next) seen.add(declaration);
    yield [node, queries];
  }
}

/** Whether a rule is written anywhere in these types. It is for types too large to be read whole. */
export function mentionsRule(context: Context, written: ts.Node[]): boolean {
  for (const [node] of writtenWith(context, written)) if (isBrandFile(node.getSourceFile().fileName)) return true;
  return false;
}

/** The distinct values whose `typeof` is this type, among all that the written types lead to. */
export function findPredicates(context: Context, type: ts.Type, written: ts.Node[]): Named[] {
  const found = new Map<string, Named>();
  for (const query of [...writtenWith(context, written)].flatMap(([, queries]) => queries)) {
    const named = context.ask("getTypeFromTypeNode", query) === type ? namedBy(context, query) : undefined;
    const [declaration] = named ? context.checker.declarations(named.symbol) : [];
    if (declaration) found.set([declaration.file, declaration.order, ...named!.path].join(), named!);
  }
  return [...found.values()];
}
