// How generated code reaches the predicates and classes that a shape needs.
import type ts from "typescript";
import type { Needs, Reference } from "../../contract/contract.js";
import { referencesIn } from "../../contract/holds.js";
import { list } from "../../contract/literals.js";
import type { Shape } from "../../contract/shape.js";
import type { Problem } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { interior } from "../functions/body.js";
import type { Source } from "../source.js";
import type { ObjectFacts } from "../types/facts.js";
import { findPredicates, type Named } from "../types/written.js";
import { findExport } from "./specifiers.js";

const unreachable = (message: string): Problem => ({ code: "unreachable-binding", message });

/** The nodes that stand between a name and the block, function or file that declares it. */
const DECLARING = [
  "VariableDeclaration",
  "VariableDeclarationList",
  "VariableStatement",
  "Parameter",
  "BindingElement",
  "ObjectBindingPattern",
  "ArrayBindingPattern",
] as const;

function containerOf(source: Source, declaration: ts.Node): ts.Node {
  let node = declaration.parent;
  while (source.is(node, ...DECLARING)) node = node.parent;
  return node;
}

/** A declaration, what holds it, and the names that lead from it to a value. */
interface Route {
  node: ts.Node;
  container: ts.Node;
  path: string[];
}

/** From outside a namespace, its members are reached through it. There is no route to one that it does not export. */
function throughNamespaces(
  declaringFile: Source,
  route: Route,
  isVisible: (container: ts.Node) => boolean,
): Route | undefined {
  const { node, container, path } = route;
  if (isVisible(container) || !declaringFile.is(container, "ModuleBlock", "ModuleDeclaration")) return route;
  const namespace = declaringFile.is(container, "ModuleBlock") ? container.parent : container;
  if (!declaringFile.is(namespace.name, "Identifier")) return route;
  const statement = declaringFile.is(node, "VariableDeclaration") ? node.parent.parent : node;
  const isExported =
    declaringFile.file.isDeclarationFile || container === namespace || declaringFile.has(statement, "ExportKeyword");
  if (!isExported) return undefined;
  const outer = { node: namespace, container: namespace.parent, path: [namespace.name.text, ...path] };
  return throughNamespaces(declaringFile, outer, isVisible);
}

function reach(context: Context, site: ts.Node, { symbol, path: keys }: Named): Reference | Problem {
  const { checker } = context;
  const { SymbolFlags } = checker.enums;
  const here = context.sourceOf(site);
  if (!(symbol.flags & SymbolFlags.Value))
    return unreachable(
      `\`${symbol.name}\` is only a type, so there is no class to test against. Use a class, or Checked<${symbol.name}>.`,
    );
  const atTopOfFile = context.answer(checker.symbolNamed(symbol.name, here.file));
  if (atTopOfFile === symbol && !(symbol.flags & SymbolFlags.Alias)) return { path: [symbol.name, ...keys] };

  const declared = checker.declarations(symbol)[0]!.node();
  const declaringFile = context.sourceOf(declared);
  const node = declaringFile.is(declared.parent, "VariableDeclaration") ? declared.parent : declared;
  const start = {
    node,
    container: containerOf(declaringFile, node),
    path: [declaringFile.nameOf(node) ?? symbol.name, ...keys],
  };
  const name = start.path.join(".");
  const isVisible = (container: ts.Node): boolean =>
    declaringFile === here && container.pos <= site.pos && site.end <= container.end;
  const route = throughNamespaces(declaringFile, start, isVisible);
  if (!route) return unreachable(`The guard needs \`${name}\`, which its namespace does not export. Export it.`);

  const { container, path } = route;
  if (!isVisible(container)) {
    const exported = findExport(context, here, route.node, path[0]!);
    if (exported) return { ...exported, path: [...exported.path, ...path.slice(1)] };
    const file = declaringFile.path.split("/").at(-1)!;
    return unreachable(
      `The guard needs \`${name}\`, which ${file} does not export in a way that this file can import. Export it.`,
    );
  }
  if (container === here.file) return { path };
  const block = declaringFile.isFunction(container) && container !== site ? container.body : container;
  if (declaringFile.is(block, "Block", "ModuleBlock")) return { path, scope: interior(declaringFile, block) };
  return unreachable(
    `The guard cannot reach \`${name}\` where it is declared. Declare it in a block around the function, or use @requires.`,
  );
}

function reachPredicate(context: Context, site: ts.Node, type: ts.Type, written: ts.Node[]): Reference | Problem {
  const found = findPredicates(context, type, written);
  if (found.length > 1) {
    const names = found.map(({ symbol, path }) => `\`${[symbol.name, ...path].join(".")}\``);
    return unreachable(
      `${list(names, "and")} have one and the same type, so Satisfies cannot tell them apart. Declare each as a function of its own.`,
    );
  }
  const { symbol } = context.facts.of(type) as Partial<ObjectFacts>;
  const isDeclared =
    symbol && context.checker.declarations(symbol)[0]?.kind === context.checker.enums.SyntaxKind.FunctionDeclaration;
  const named = found[0] ?? (isDeclared ? { symbol, path: [] } : undefined);
  return named
    ? reach(context, site, named)
    : unreachable("Satisfies needs a function to call. Name one with typeof, as in Satisfies<typeof isEven>.");
}

/** Gets a shape ready to be planned, and adds the user's values that it needs, as they are seen from `site`. */
export function prepare(context: Context, site: ts.Node, shape: Shape, written: ts.Node[], needs: Needs): Shape {
  context.shapes.finish(shape);
  for (const number of referencesIn(shape)) {
    const needed = context.shapes.needed[number]!;
    const found =
      "class" in needed
        ? reach(context, site, { symbol: needed.class, path: [] })
        : reachPredicate(context, site, needed.predicate, written);
    if ("code" in found) needs.unreachable.set(number, found);
    else needs.references.set(number, found);
  }
  return shape;
}

export const noNeeds = (): Needs => ({ references: new Map(), unreachable: new Map() });
