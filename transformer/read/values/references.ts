// How generated code reaches the predicates and classes that a shape needs.
import type ts from "typescript";
import { answer } from "../../compiler/checker.js";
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

function containerOf(source: Source, declaration: ts.Node): ts.Node {
  let node = declaration.parent;
  while (
    source.is(
      node,
      "VariableDeclaration",
      "VariableDeclarationList",
      "VariableStatement",
      "Parameter",
      "BindingElement",
      "ObjectBindingPattern",
      "ArrayBindingPattern",
    )
  ) {
    node = node.parent;
  }
  return node;
}

function reach(context: Context, site: ts.Node, { symbol, path: rest }: Named): Reference | Problem {
  const { checker } = context;
  const here = context.sourceOf(site);
  const declarations = checker.declarations(symbol);
  if (!(symbol.flags & checker.enums.SymbolFlags.Value)) {
    return unreachable(
      `\`${symbol.name}\` is only a type, so there is no class to test against. Use a class, or Checked<${symbol.name}>.`,
    );
  }
  const global = answer(checker, checker.symbolNamed(symbol.name, here.file));
  if (global === symbol && !(symbol.flags & checker.enums.SymbolFlags.Alias)) return { path: [symbol.name, ...rest] };

  let node = declarations[0]!.node();
  const home = context.sourceOf(node);
  if (home.is(node.parent, "VariableDeclaration")) node = node.parent;
  const path = [home.nameOf(node) ?? symbol.name, ...rest];
  const name = path.join(".");
  const encloses = (container: ts.Node): boolean =>
    home === here && container.pos <= site.pos && site.end <= container.end;
  let container = containerOf(home, node);
  // From outside a namespace, its members are reached through it.
  while (!encloses(container) && home.is(container, "ModuleBlock", "ModuleDeclaration")) {
    const namespace = home.is(container, "ModuleBlock") ? container.parent : container;
    if (!home.is(namespace.name, "Identifier")) break;
    const statement = home.is(node, "VariableDeclaration") ? node.parent.parent : node;
    if (!home.file.isDeclarationFile && container !== namespace && !home.has(statement, "ExportKeyword")) {
      return unreachable(`The guard needs \`${name}\`, which its namespace does not export. Export it.`);
    }
    path.unshift(namespace.name.text);
    container = (node = namespace).parent;
  }

  if (!encloses(container)) {
    const exported = findExport(context, here, node, path[0]!);
    if (exported) return { module: { specifier: exported.specifier }, path: [...exported.path, ...path.slice(1)] };
    return unreachable(
      `The guard needs \`${name}\`, which ${home.path.split("/").at(-1)!} does not export in a way that this file can import. Export it.`,
    );
  }
  if (container === here.file) return { path };
  const block = home.isFunction(container) && container !== site ? container.body : container;
  if (home.is(block, "Block", "ModuleBlock")) return { path, scope: interior(home, block) };
  return unreachable(
    `The guard cannot reach \`${name}\` where it is declared. Declare it in a block around the function, or use @requires.`,
  );
}

function reachPredicate(context: Context, site: ts.Node, type: ts.Type, written: ts.Node[]): Reference | Problem {
  const found = findPredicates(context, type, written);
  if (found.length > 1) {
    const names = list(
      found.map(({ symbol, path }) => `\`${[symbol.name, ...path].join(".")}\``),
      "and",
    );
    return unreachable(
      `${names} have one and the same type, so Satisfies cannot tell them apart. Declare each as a function of its own.`,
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
    const needed = context.shapes.needed[number - 1]!;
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
