// The name that a function has in messages.
import type ts from "typescript";
import type { Source } from "../source.js";

/** The declaration, property or assignment that an expression is the value of; otherwise the node itself. */
export function holderOf(source: Source, node: ts.Node): ts.Node {
  let value = node;
  while (source.isWrapper(value.parent)) value = value.parent;
  const { parent } = value;
  if (source.is(parent, "ExportAssignment")) return parent;
  const held = source.isAssignment(parent) ? parent.right : (parent as { initializer?: ts.Node }).initializer;
  return held === value ? parent : node;
}

/** The outermost of the calls that make a component of a function, as in `memo(forwardRef(…))`; otherwise the node itself. */
function componentOf(source: Source, node: ts.Node): ts.Node {
  let value = node;
  while (source.is(value.parent, "CallExpression") && value.parent.arguments[0] === value) value = value.parent;
  const isCapitalized = /^\p{Lu}\p{Ll}/u.test(source.nameOf(holderOf(source, value)) ?? "");
  return isCapitalized && !source.nameOf(node) ? value : node;
}

/** The class, object or namespace that a declaration is a member of. */
function ownerOf(source: Source, holder: ts.Node): ts.Node | undefined {
  const statement = source.is(holder, "VariableDeclaration") ? holder.parent.parent : holder;
  const owner = source.is(statement.parent, "ModuleBlock") ? statement.parent.parent : statement.parent;
  return source.isClass(owner) || source.is(owner, "ObjectLiteralExpression", "ModuleDeclaration") ? owner : undefined;
}

/** The name of a node with those of its owners, or "" if it has none. */
function qualifiedName(source: Source, node: ts.Node): string {
  const holder = holderOf(source, source.isFunction(node) ? componentOf(source, node) : node);
  if (source.isAssignment(holder)) {
    const target = source.textOf(holder.left).replace(/^(?:module\.exports|exports|this)\b\.?|\.prototype\b|\s+/g, "");
    return /^[\p{ID_Continue}$.#]+$/u.test(target) ? target : (source.nameOf(node) ?? "");
  }
  const owner = ownerOf(source, holder);
  const prefix = owner ? qualifiedName(source, owner) : "";
  if (source.is(node, "Constructor")) return `new ${prefix || "class"}`;

  const { name } = holder as ts.NamedDeclaration;
  if (source.is(name, "ComputedPropertyName")) return prefix + source.textOf(name).replace(/\s+/g, " ");
  const own = source.nameOf(holder) ?? source.nameOf(node);
  if (own === undefined) return "";
  return prefix ? `${prefix}.${own}` : own;
}

/** The name that errors give a function, such as `Model.update`. */
export function displayName(source: Source, node: ts.Node): string {
  const isDefault = source.has(node, "DefaultKeyword") || source.is(holderOf(source, node), "ExportAssignment");
  return qualifiedName(source, node) || (isDefault ? "default" : "anonymous");
}
