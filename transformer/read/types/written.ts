// What an annotation was written with, for questions that its type cannot answer. The main one is
// which value a `Satisfies<typeof x>` means, since two values can share a type.
import type ts from "typescript";
import { cached, memoized } from "../../collections.js";
import { isBrandFile } from "../../paths.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";

/** A declared value, and the properties that lead on from it. */
export interface Named {
  symbol: ts.Symbol;
  path: string[];
}

type TypeOf = ts.TypeQueryNode | ts.ImportTypeNode;

/** The `typeof`s in a node, and the declarations that its types name. */
interface Links {
  queries: TypeOf[];
  next: ts.Node[];
}

const linksByNode = memoized<Context, Map<ts.Node, Links>>(() => new Map());

const symbolAt = (context: Context, node: ts.Node): ts.Symbol | undefined =>
  context.answer(context.original(context.ask("getSymbolAtLocation", node)));

const partsOf = (source: Source, name: ts.Node): ts.Identifier[] =>
  source.is(name, "QualifiedName") ? [...partsOf(source, name.left), name.right] : [name as ts.Identifier];

/** The name that a type is written with, if it is written with one. */
function nameIn(source: Source, node: ts.Node): ts.Node | undefined {
  if (source.is(node, "ExpressionWithTypeArguments")) return node.expression;
  const { typeName, exprName, qualifier } = node as { typeName?: ts.Node; exprName?: ts.Node; qualifier?: ts.Node };
  return typeName ?? exprName ?? qualifier;
}

function linksOf(context: Context, root: ts.Node): Links {
  const source = context.sourceOf(root);
  const queries: TypeOf[] = [];
  const names: ts.Node[] = [];
  source.walk(root, (node) => {
    if (source.is(node, "TypeQuery") || (source.is(node, "ImportType") && (node as ts.ImportTypeNode).isTypeOf))
      queries.push(node as TypeOf);
    const name = nameIn(source, node);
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

/** The value that a `typeof` starts from, past any modules that lead to it. */
function namedBy(context: Context, query: TypeOf): Named | undefined {
  const source = context.sourceOf(query);
  const name = nameIn(source, query);
  const parts = name ? partsOf(source, name) : [];
  for (const [index, part] of parts.entries()) {
    const symbol = symbolAt(context, part);
    const isModule = symbol && /^["']/.test(symbol.name);
    if (symbol && !isModule) return { symbol, path: parts.slice(index + 1).map(({ text }) => text) };
  }
  return undefined;
}

/** These nodes and every declaration that they lead to, each with its `typeof`s. */
function* writtenWith(context: Context, written: ts.Node[]): Generator<[ts.Node, TypeOf[]]> {
  const seen = new Set(written);
  for (const node of seen) {
    const { queries, next } = cached(linksByNode(context), node, () => linksOf(context, node));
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
