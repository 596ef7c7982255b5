// What a file's syntax says of its module format.
import type ts from "typescript";
import type { Layout } from "../contract/contract.js";
import type { Syntax } from "./syntax.js";

export interface ModuleSyntax {
  /** It has an `import` or an `export`. */
  importsOrExports?: true;
  /** Not each of those is an `import type`. */
  keepsModuleSyntax?: true;
  /** It has `import.meta` or a top-level `await`, which only an ES module can. */
  needsModule?: true;
  /** It has `export =`. */
  assignsExports?: true;
  /** It has that, or uses `exports` or `require.main`, which only CommonJS can. */
  needsCommonJs?: true;
  /** It has one of those, or uses `require`, `__dirname` or `__filename`. */
  usesCommonJs?: true;
}

const MODULE = { importsOrExports: true, keepsModuleSyntax: true } as const;
const COMMON_JS = { needsCommonJs: true, usesCommonJs: true } as const;

const isAtTop = (syntax: Syntax, node: ts.Node): boolean => syntax.is(node.parent, "SourceFile");

/** TypeScript 7 has only the newer of the two fields, and 5.4 only the older. */
function isTypeImport(syntax: Syntax, node: ts.Node): boolean {
  const clause = (node as ts.ImportDeclaration).importClause;
  return !!clause && (clause.isTypeOnly || clause.phaseModifier === syntax.enums.SyntaxKind.TypeKeyword);
}

/** Adds what one node says. Call it for every node of a file. */
export function noteModuleSyntax(syntax: Syntax, node: ts.Node, found: ModuleSyntax): void {
  const { SyntaxKind: Kind } = syntax.enums;
  switch (node.kind) {
    case Kind.ImportDeclaration:
    case Kind.ExportDeclaration:
      if (!isAtTop(syntax, node) || syntax.isFromJsDoc(node)) break;
      Object.assign(found, isTypeImport(syntax, node) ? { importsOrExports: true } : MODULE);
      break;
    case Kind.ExportKeyword:
      if (isAtTop(syntax, node.parent) && syntax.has(node.parent, "ExportKeyword") && !syntax.isFromJsDoc(node.parent))
        Object.assign(found, MODULE);
      break;
    case Kind.ExportAssignment:
      if (!isAtTop(syntax, node) || syntax.isFromJsDoc(node)) break;
      if ((node as ts.ExportAssignment).isExportEquals) Object.assign(found, COMMON_JS, { assignsExports: true });
      else Object.assign(found, MODULE);
      break;
    case Kind.MetaProperty:
      if ((node as ts.MetaProperty).name.text === "meta") found.needsModule = true;
      break;
    case Kind.AwaitExpression:
    case Kind.AwaitKeyword:
      if (!syntax.functionAround(node)) found.needsModule = true;
      break;
    case Kind.VariableDeclarationList: {
      const { BlockScoped, AwaitUsing } = syntax.enums.NodeFlags;
      if ((node.flags & BlockScoped) === AwaitUsing && !syntax.functionAround(node)) found.needsModule = true;
      break;
    }
    case Kind.ExternalModuleReference:
      found.usesCommonJs = true;
      break;
    case Kind.Identifier:
      noteName(syntax, node as ts.Identifier, found);
  }
}

function noteName(syntax: Syntax, node: ts.Identifier, found: ModuleSyntax): void {
  const { text, parent } = node;
  if (!/^(?:require|module|exports|__dirname|__filename)$/.test(text) || (parent as ts.NamedDeclaration).name === node)
    return;
  const member = syntax.is(parent, "PropertyAccessExpression") ? `${text}.${parent.name.text}` : "";
  if (/^exports\.|^module\.exports$|^require\.main$/.test(member)) Object.assign(found, COMMON_JS);
  const isCalled = syntax.is(parent, "CallExpression") && parent.expression === node;
  if (text.startsWith("__") || (text === "require" && isCalled)) found.usesCommonJs = true;
}

export function moduleSyntaxOf(syntax: Syntax, file: ts.SourceFile): ModuleSyntax {
  const found: ModuleSyntax = {};
  syntax.walk(file, (node) => noteModuleSyntax(syntax, node, found));
  return found;
}

/** The kind of imports that can be added to a file. */
export function moduleKindOf(path: string, found: ModuleSyntax): Layout["module"] {
  if (found.assignsExports) return "commonjs";
  if (found.importsOrExports || found.needsModule || /\.m[jt]s$/.test(path)) return "esm";
  return found.usesCommonJs || /\.c[jt]s$/.test(path) ? "commonjs" : "script";
}
