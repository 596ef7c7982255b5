// Where a function stands: its name in messages, its doc comment, and whether it is exported.
import type ts from "typescript";
import { cached } from "../../collections.js";
import { isDirective, isHeading } from "../scan.js";
import type { Source } from "../source.js";
import { isDoc, tagsOf, type Tag } from "../tags/comments.js";

const isAssignment = (source: Source, node: ts.Node): node is ts.BinaryExpression =>
  source.is(node, "BinaryExpression") && source.is(node.operatorToken, "EqualsToken");

/** The declaration, property or assignment that an expression is the value of; otherwise the node itself. */
function holderOf(source: Source, node: ts.Node): ts.Node {
  let value = node;
  while (source.isWrapper(value.parent)) value = value.parent;
  const { parent } = value;
  const holds = isAssignment(source, parent)
    ? parent.right === value
    : source.is(parent, "ExportAssignment") || (parent as { initializer?: ts.Node }).initializer === value;
  return holds ? parent : node;
}

/** The outermost of the calls that make a component of a function, as in `memo(forwardRef(…))`; otherwise the node itself. */
function componentOf(source: Source, node: ts.Node): ts.Node {
  let value = node;
  while (source.is(value.parent, "CallExpression") && value.parent.arguments[0] === value) value = value.parent;
  const isCapitalized = /^\p{Lu}\p{Ll}/u.test(source.nameOf(holderOf(source, value)) ?? "");
  return isCapitalized && !source.nameOf(node) ? value : node;
}

function qualifiedName(source: Source, node: ts.Node): string {
  const holder = holderOf(source, source.isFunction(node) ? componentOf(source, node) : node);
  if (isAssignment(source, holder)) {
    const target = source.textOf(holder.left).replace(/^(?:module\.exports|exports|this)\b\.?|\.prototype\b|\s+/g, "");
    return /^[\p{ID_Continue}$.#]+$/u.test(target) ? target : (source.nameOf(node) ?? "");
  }
  const isVariable = source.is(holder, "VariableDeclaration");
  const { name } = holder as ts.NamedDeclaration;
  const computed = source.is(name, "ComputedPropertyName") ? source.textOf(name).replace(/\s+/g, " ") : undefined;
  const own = source.nameOf(holder) ?? computed ?? source.nameOf(node);
  const container = (isVariable ? holder.parent.parent : holder).parent as ts.Node | undefined;
  const owner = source.is(container, "ModuleBlock") ? container.parent : container;
  const isOwned = source.is(
    owner,
    "ClassDeclaration",
    "ClassExpression",
    "ObjectLiteralExpression",
    "ModuleDeclaration",
  );
  const prefix = isOwned ? qualifiedName(source, owner) : "";
  if (source.is(node, "Constructor")) return `new ${prefix || "class"}`;
  return own === undefined ? "" : prefix + (prefix && !computed ? "." : "") + own;
}

/** The name that errors give a function, such as `Model.update`. */
export function displayName(source: Source, node: ts.Node): string {
  const isDefault = source.has(node, "DefaultKeyword") || source.is(holderOf(source, node), "ExportAssignment");
  return qualifiedName(source, node) || (isDefault ? "default" : "anonymous");
}

/** The tags that document a function or class, wherever its comment stands. */
export function tagsAbout(source: Source, node: ts.Node): Tag[] {
  if (!source.text.includes("@")) return [];
  const holder = holderOf(source, node);
  const hosts = new Set([node, source.is(holder, "Parameter", "BindingElement") ? node : holder]);
  if (
    source.is(holder, "VariableDeclaration") &&
    (holder.parent as ts.VariableDeclarationList).declarations?.[0] === holder
  )
    hosts.add(holder.parent.parent);
  if (source.is(holder.parent, "ExpressionStatement", "ReturnStatement")) hosts.add(holder.parent);
  const heading = new Set(fileTags(source).map(({ start }) => start));
  const tags = [...hosts].flatMap((host) => source.tags(host)).filter(({ start }) => !heading.has(start));
  return [...new Map(tags.map((tag) => [tag.start, tag])).values()];
}

const fileTagCache = new WeakMap<Source, Tag[]>();

/** The `@checked` or `@unchecked` that opens a file, unless it is in the doc comment of the first function or class. */
export const fileTags = (source: Source): Tag[] =>
  cached(fileTagCache, source, () => {
    const statements = source.hasTags ? source.statements(source.file) : [];
    const first = statements.find((statement) => !isDirective(source, statement));
    return [...new Set([statements[0], first])].flatMap((statement) => {
      const comments = statement ? source.comments(statement) : [];
      const value = source.is(statement, "VariableStatement")
        ? statement.declarationList.declarations[0]?.initializer
        : statement;
      const declares =
        value && (source.isFunction(source.bare(value)) || source.is(value, "ClassDeclaration", "ClassExpression"));
      return comments
        .filter(
          (comment) =>
            !(
              declares &&
              comment === comments.at(-1) &&
              isDoc(source.text, comment) &&
              !isHeading(source.text, comment)
            ),
        )
        .flatMap((comment) => tagsOf(source.text, comment))
        .filter(({ name }) => name === "checked" || name === "unchecked");
    });
  });

const isCommonJsExport = (source: Source, node: ts.Node): node is ts.BinaryExpression =>
  isAssignment(source, node) && /^(?:module\.exports|exports)\b/.test(source.textOf(node.left));

const exportCache = new WeakMap<Source, Set<string>>();

/** The top-level names that are exported apart from their declarations, alone or as members of an exported object. */
export const exportedNames = (source: Source): Set<string> =>
  cached(exportCache, source, () => {
    const names = new Set<string>();
    const offer = (given: ts.Node | undefined): void => {
      const node = given && source.bare(given);
      if (source.is(node, "Identifier")) names.add(node.text);
      else if (source.is(node, "ShorthandPropertyAssignment")) names.add(node.name.text);
      else if (source.is(node, "PropertyAssignment")) offer(node.initializer);
      else if (source.is(node, "ObjectLiteralExpression")) node.properties.forEach(offer);
    };
    const statements = source.statements(source.file);
    for (const statement of statements) {
      if (source.is(statement, "ExportAssignment")) offer(statement.expression);
      if (source.is(statement, "ExpressionStatement") && isCommonJsExport(source, statement.expression))
        offer(statement.expression.right);
      if (
        source.is(statement, "ExportDeclaration") &&
        !statement.moduleSpecifier &&
        source.is(statement.exportClause, "NamedExports")
      ) {
        for (const element of statement.exportClause.elements) offer(element.propertyName ?? element.name);
      }
    }
    for (const statement of statements.toReversed()) {
      for (const declaration of source.is(statement, "VariableStatement")
        ? statement.declarationList.declarations
        : []) {
        if (source.has(statement, "ExportKeyword") || names.has(source.nameOf(declaration)!))
          offer(declaration.initializer);
      }
    }
    return names;
  });

/** Whether a function is exported, or is a public member of an exported class or object. */
export function isExported(source: Source, start: ts.Node): boolean {
  for (let node = start; !source.is(node, "SourceFile"); node = node.parent) {
    const { name } = node as ts.NamedDeclaration;
    if (node !== start && (source.isFunction(node) || source.is(node, "Block"))) return false;
    if (source.has(node, "PrivateKeyword", "ProtectedKeyword") || source.is(name, "PrivateIdentifier")) return false;
    if (source.is(node, "ExportAssignment") || isCommonJsExport(source, node)) return true;
    if (isAssignment(source, node) && exportedNames(source).has(/^[^.[]*/.exec(source.textOf(node.left))![0]))
      return true;
    const statement = source.is(node, "VariableDeclaration") ? node.parent.parent : node;
    if (statement === node && !source.is(node, "FunctionDeclaration", "ClassDeclaration", "ModuleDeclaration"))
      continue;
    const marked = source.has(statement, "ExportKeyword");
    if (source.is(statement.parent, "SourceFile")) return marked || exportedNames(source).has(source.nameOf(node)!);
    if (!marked && !source.is(statement.parent, "ModuleDeclaration")) return false;
  }
  return false;
}
