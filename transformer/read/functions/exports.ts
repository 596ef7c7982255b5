// Which of a file's functions are exported.
import type ts from "typescript";
import { memoized } from "../../collections.js";
import type { Source } from "../source.js";

const isCommonJsExport = (source: Source, node: ts.Node): node is ts.BinaryExpression =>
  source.isAssignment(node) && /^(?:module\.exports|exports)\b/.test(source.textOf(node.left));

/** The expressions that a statement exports without declaring them. */
function exportedBy(source: Source, statement: ts.Statement): ts.Node[] {
  if (source.is(statement, "ExportAssignment")) return [statement.expression];
  if (source.is(statement, "ExpressionStatement"))
    return isCommonJsExport(source, statement.expression) ? [statement.expression.right] : [];
  if (!source.is(statement, "ExportDeclaration") || statement.moduleSpecifier) return [];
  const elements = source.is(statement.exportClause, "NamedExports") ? statement.exportClause.elements : [];
  return elements.map((element) => element.propertyName ?? element.name);
}

/** The name that an expression is, or the names that it holds if it is an object. */
function namesIn(source: Source, given: ts.Node): string[] {
  const node = source.bare(given);
  if (source.is(node, "Identifier")) return [node.text];
  if (source.is(node, "ShorthandPropertyAssignment")) return [node.name.text];
  if (source.is(node, "PropertyAssignment")) return namesIn(source, node.initializer);
  return source.is(node, "ObjectLiteralExpression") ? node.properties.flatMap((one) => namesIn(source, one)) : [];
}

/** The top-level names that are exported apart from their declarations, alone or as members of an exported object. */
export const exportedNames = memoized((source: Source): Set<string> => {
  const statements = source.statements(source.file);
  const exported = statements.flatMap((statement) => exportedBy(source, statement));
  const names = new Set(exported.flatMap((node) => namesIn(source, node)));
  // A variable holds only what was declared before it, so one pass from the end finds them all.
  for (const statement of statements.toReversed()) {
    if (!source.is(statement, "VariableStatement")) continue;
    for (const declaration of statement.declarationList.declarations) {
      const isExportedVariable = source.has(statement, "ExportKeyword") || names.has(source.nameOf(declaration)!);
      if (!isExportedVariable || !declaration.initializer) continue;
      for (const name of namesIn(source, declaration.initializer)) names.add(name);
    }
  }
  return names;
});

const isPrivate = (source: Source, node: ts.Node): boolean =>
  source.has(node, "PrivateKeyword", "ProtectedKeyword") ||
  source.is((node as ts.NamedDeclaration).name, "PrivateIdentifier");

/** Whether a node assigns to an export, or to a member of something that is exported. */
function assignsToExport(source: Source, node: ts.Node): boolean {
  if (source.is(node, "ExportAssignment") || isCommonJsExport(source, node)) return true;
  return source.isAssignment(node) && exportedNames(source).has(source.textOf(node.left).split(/[.[]/)[0]!);
}

/** The statement that would carry `export` for a declaration. */
function statementOf(source: Source, node: ts.Node): ts.Node | undefined {
  if (source.is(node, "VariableDeclaration")) return node.parent.parent;
  return source.is(node, "FunctionDeclaration", "ClassDeclaration", "ModuleDeclaration") ? node : undefined;
}

/** Whether a function is exported, or is a public member of an exported class or object. */
export function isExported(source: Source, start: ts.Node): boolean {
  for (let node = start; !source.is(node, "SourceFile"); node = node.parent) {
    const isLocal = node !== start && (source.isFunction(node) || source.is(node, "Block"));
    if (isLocal || isPrivate(source, node)) return false;
    if (assignsToExport(source, node)) return true;
    const statement = statementOf(source, node);
    if (!statement) continue;
    const hasKeyword = source.has(statement, "ExportKeyword");
    if (source.is(statement.parent, "SourceFile")) return hasKeyword || exportedNames(source).has(source.nameOf(node)!);
    // In `namespace A.B`, the inner one is exported without the keyword.
    if (!hasKeyword && !source.is(statement.parent, "ModuleDeclaration")) return false;
  }
  return false;
}
