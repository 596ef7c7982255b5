// Which of a file's functions are exported.
import type ts from "typescript";
import type { Source } from "../source.js";
import { exportedNames, targetOf } from "./exported-names.js";

const isPrivate = (source: Source, node: ts.Node): boolean =>
  source.has(node, "PrivateKeyword", "ProtectedKeyword") ||
  source.is((node as ts.NamedDeclaration).name, "PrivateIdentifier");

/** Whether a function, or a node around it, keeps it from the outside. */
export function isHidden(source: Source, node: ts.Node, start: ts.Node): boolean {
  const isLocal = node !== start && (source.isFunction(node) || source.is(node, "Block"));
  const isKeptInNamespace =
    source.is(node.parent, "ModuleBlock") &&
    source.is(node, "FunctionDeclaration", "ClassDeclaration", "VariableStatement") &&
    !source.has(node, "ExportKeyword");
  return isLocal || isKeptInNamespace || isPrivate(source, node);
}

/** Whether a node assigns to an export, or to a member of something that is exported. */
function assignsToExport(source: Source, node: ts.Node): boolean {
  const target = targetOf(source, node);
  return target ? exportedNames(source).has(target.name) : source.is(node, "ExportAssignment");
}

/** The statement that would carry `export` for a declaration. */
function statementOf(source: Source, node: ts.Node): ts.Node | undefined {
  if (source.is(node, "VariableDeclaration")) return node.parent.parent;
  return source.is(node, "FunctionDeclaration", "ClassDeclaration", "ModuleDeclaration") ? node : undefined;
}

/** Whether a function is exported, or is a public member of an exported class or object. */
export function isExported(source: Source, start: ts.Node): boolean {
  for (let node = start; !source.is(node, "SourceFile"); node = node.parent) {
    if (isHidden(source, node, start)) return false;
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
