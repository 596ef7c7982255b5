// The top-level names that a file exports apart from their declarations, alone or inside an exported object.
import type ts from "typescript";
import { groupBy, memoized } from "../../collections.js";
import type { Source } from "../source.js";

/** The name that stands for all that a file exports. */
export const EXPORTS = "exports";

/** A name, and keys below it. A key that is not written out is `undefined`. */
interface Place {
  name: string;
  keys: (string | undefined)[];
}

/** That the value of `name` is found under `keys` of `holder`. */
interface Holding extends Place {
  holder: string;
}

const isCallOf = (source: Source, node: ts.Node, pattern: RegExp): node is ts.CallExpression =>
  source.is(node, "CallExpression") && pattern.test(source.textOf(node.expression));

/** The place that an expression such as `module.exports.parse` names. */
function placeOf(source: Source, given: ts.Node): Place | undefined {
  const node = source.bare(given);
  if (source.is(node, "Identifier")) return { name: node.text, keys: [] };
  if (!source.is(node, "PropertyAccessExpression", "ElementAccessExpression")) return undefined;
  const owner = placeOf(source, node.expression);
  const written = source.is(node, "PropertyAccessExpression") ? node.name : node.argumentExpression;
  const isComputed = source.is(node, "ElementAccessExpression") && source.is(written, "Identifier");
  const key = isComputed ? undefined : source.textOfName(written);
  if (owner?.name === "module" && key === EXPORTS) return { name: EXPORTS, keys: [] };
  return owner && { name: owner.name, keys: [...owner.keys, key] };
}

/** The place that an assignment or an `Object.assign` writes to. */
export function targetOf(source: Source, node: ts.Node): Place | undefined {
  if (source.isAssignment(node)) return placeOf(source, node.left);
  const first = isCallOf(source, node, /^Object\.assign$/) ? node.arguments[0] : undefined;
  return first && placeOf(source, first);
}

/** The names whose values an expression is or holds, each with the keys that lead to it. */
function contentsOf(source: Source, given: ts.Node): Place[] {
  const node = source.bare(given);
  const inside = (part: ts.Node): Place[] => contentsOf(source, part);
  const under = (key: string | undefined, part: ts.Node): Place[] =>
    inside(part).map(({ name, keys }) => ({ name, keys: [key, ...keys] }));

  if (source.is(node, "Identifier")) return [{ name: node.text, keys: [] }];
  if (source.is(node, "ShorthandPropertyAssignment")) return under(node.name.text, node.name);
  if (source.is(node, "PropertyAssignment")) return under(source.nameOf(node), node.initializer);
  if (source.is(node, "SpreadAssignment", "SpreadElement")) return inside(node.expression);
  if (source.is(node, "ObjectLiteralExpression")) return node.properties.flatMap(inside);
  if (source.is(node, "ArrayLiteralExpression")) return node.elements.flatMap((element) => under(undefined, element));
  if (source.isAssignment(node)) return inside(node.right);
  return isCallOf(source, node, /^Object\.(?:assign|freeze|seal)$/) ? node.arguments.flatMap(inside) : [];
}

const heldBy = (holder: Place, contents: Place[]): Holding[] =>
  contents.map(({ name, keys }) => ({ holder: holder.name, name, keys: [...holder.keys, ...keys] }));

/** Every place that an expression writes to, as `exports = module.exports = app` does to two. */
export function targetsOf(source: Source, given: ts.Node): Place[] {
  const node = source.bare(given);
  const further = source.isAssignment(node) ? targetsOf(source, node.right) : [];
  return [targetOf(source, node) ?? [], further].flat();
}

function holdingsOfVariable(source: Source, declaration: ts.VariableDeclaration): Holding[] {
  const { initializer } = declaration;
  const name = source.nameOf(declaration);
  if (name === undefined || !initializer) return [];
  const variable = { name, keys: [] };
  const isExported = source.has(declaration.parent.parent, "ExportKeyword");
  const holders = [...targetsOf(source, initializer), ...(isExported ? [{ name: EXPORTS, keys: [name] }] : [])];
  return [...heldBy(variable, contentsOf(source, initializer)), ...holders.flatMap((one) => heldBy(one, [variable]))];
}

function holdingsOf(source: Source, statement: ts.Statement): Holding[] {
  const exportedAs = (key: string | undefined, node: ts.Node): Holding[] =>
    heldBy({ name: EXPORTS, keys: [key] }, contentsOf(source, node));

  if (source.is(statement, "VariableStatement"))
    return statement.declarationList.declarations.flatMap((one) => holdingsOfVariable(source, one));
  if (source.is(statement, "ExpressionStatement")) {
    const { expression } = statement;
    return targetsOf(source, expression).flatMap((target) => heldBy(target, contentsOf(source, expression)));
  }
  if (source.is(statement, "ExportAssignment")) return exportedAs(undefined, statement.expression);
  if (!source.is(statement, "ExportDeclaration") || statement.moduleSpecifier) return [];
  const elements = source.is(statement.exportClause, "NamedExports") ? statement.exportClause.elements : [];
  return elements.flatMap((element) => exportedAs(source.nameOf(element), element.propertyName ?? element.name));
}

/** Each such name, with the keys that lead to it from the file's exports. */
export const exportedNames = memoized((source: Source): Map<string, Place["keys"]> => {
  const holdings = source.statements(source.file).flatMap((statement) => holdingsOf(source, statement));
  const byHolder = groupBy(holdings, ({ holder }) => holder);
  const found = new Map<string, Place["keys"]>([[EXPORTS, []]]);
  // The loop also visits the names that it adds.
  for (const [holder, above] of found) {
    for (const { name, keys } of byHolder.get(holder) ?? []) if (!found.has(name)) found.set(name, [...above, ...keys]);
  }
  return found;
});

/** The keys that lead to a member from what holds it. A constructor is called by the name of its class. */
function keysWithin(source: Source, member: ts.Node): Place["keys"] {
  if (source.is(member, "Constructor")) return [];
  const isOnInstances = source.isClass(member.parent) && !source.has(member, "StaticKeyword");
  return [...(isOnInstances ? ["prototype"] : []), source.nameOf(member)];
}

function keysOfName(source: Source, name: string | undefined): Place["keys"] | undefined {
  const keys = name === undefined ? undefined : exportedNames(source).get(name);
  // Only `export default` gives a first key that is not written out.
  return keys?.map((key, index) => (index === 0 ? (key ?? "default") : key));
}

/** The keys that lead from the file's exports to a function, a class or an object, if any do. */
export function keysTo(source: Source, node: ts.Node): Place["keys"] | undefined {
  const below = (keys: Place["keys"] | undefined, more: Place["keys"]): Place["keys"] | undefined =>
    keys && [...keys, ...more];
  const { parent } = node;
  if (source.is(node, "FunctionDeclaration", "ClassDeclaration")) {
    if (source.has(node, "DefaultKeyword")) return ["default"];
    if (parent !== source.file) return undefined;
    return source.has(node, "ExportKeyword") ? [source.nameOf(node)] : keysOfName(source, source.nameOf(node));
  }
  if (source.isClass(parent) || source.is(parent, "ObjectLiteralExpression"))
    return below(keysTo(source, parent), keysWithin(source, node));
  if (source.is(parent, "ExportAssignment")) return ["default"];
  if (source.is(parent, "VariableDeclaration"))
    return parent.parent.parent.parent === source.file ? keysOfName(source, source.nameOf(parent)) : undefined;
  if (source.isWrapper(parent) || source.is(parent, "PropertyAssignment", "PropertyDeclaration"))
    return keysTo(source, parent);
  const target = source.functionAround(node) ? undefined : targetOf(source, parent);
  const isFrozen = isCallOf(source, parent, /^Object\.(?:freeze|seal)$/);
  const assigned = target && below(keysOfName(source, target.name), target.keys);
  return assigned ?? (target || isFrozen ? keysTo(source, parent) : undefined);
}
