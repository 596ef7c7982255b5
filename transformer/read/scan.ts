// One pass over a file's syntax, which asks the checker nothing.
import type ts from "typescript";
import type { Layout } from "../contract/contract.js";
import { wordsIn, type Span } from "../text.js";
import type { Source } from "./source.js";
import { commentsIn, isDoc, likelyDocs, tagsOf, typedPart } from "./tags/comments.js";

export interface Import {
  specifier: ts.StringLiteralLike;
  /** The names that it binds, or nothing if it passes names on or its use cannot be told. */
  names: string[] | undefined;
  typeOnly: boolean;
}

export interface Scan extends Layout {
  /** Functions, and the signatures of their overloads. */
  functions: ts.FunctionLikeDeclaration[];
  /** The fields that are declared with `accessor`. */
  accessors: ts.PropertyDeclaration[];
  calls: (ts.CallExpression | ts.NewExpression | ts.ExpressionWithTypeArguments)[];
  intersections: ts.IntersectionTypeNode[];
  references: ts.TypeReferenceNode[];
  dependencies: Import[];
  /** The names that types are written with. */
  typeNames: Set<string>;
  /** A type is taken from a value, so any import can bear on it. */
  queriesValues: boolean;
  /** The doc comments, if the file has tags. */
  docs: Map<number, Span>;
}

const HEADING =
  /^\/\*!|^\/\/\/|@(?:license|preserve|copyright|file|fileoverview|module|jsx\w*|ts-(?:no)?check|\w+-environment)\b|copyright|licen[cs]e|SPDX/i;

export const isDirective = (source: Source, node: ts.Node): boolean =>
  source.is(node, "ExpressionStatement") && source.is(node.expression, "StringLiteral");

/** Whether a comment is about the whole file, and not about the statement after it. */
export const isHeading = (text: string, { start, end }: Span): boolean =>
  HEADING.test(text.slice(start, end)) ||
  /^[ \t]*(\r\n?|\n)[ \t]*[\r\n]/.test(text.slice(end, end + 200).replaceAll("\r\n", "\n"));

function headerOf(source: Source, statements: ts.Statement[]): { header: number; imports: number } {
  const { text } = source;
  const first = statements.findIndex((statement) => !isDirective(source, statement));
  const rest = first < 0 ? [] : statements.slice(first);
  const [opening] = rest;
  if (!opening) return { header: text.length, imports: text.length };
  const comments = source.comments(opening);
  const attached =
    comments[comments.findLastIndex((comment) => text[comment.start] === "#" || isHeading(text, comment)) + 1];
  const header = attached?.start ?? source.span(opening).start;
  const after = rest.findIndex((statement) => !source.is(statement, "ImportDeclaration", "ImportEqualsDeclaration"));
  const last = (after < 0 ? rest : rest.slice(0, after)).at(-1);
  return { header, imports: last ? source.span(last).end : header };
}

function moduleKindOf(source: Source, statements: ts.Statement[], usesCommonJs: boolean): Layout["module"] {
  const assignsExports = statements.some(
    (statement) => source.is(statement, "ExportAssignment") && statement.isExportEquals,
  );
  const isModule = statements.some(
    (statement) =>
      source.is(statement, "ImportDeclaration", "ExportDeclaration", "ExportAssignment") ||
      source.has(statement, "ExportKeyword"),
  );
  if (assignsExports) return "commonjs";
  if (isModule || /\.m[jt]s$/.test(source.path) || /\bimport\.meta\b/.test(source.text)) return "esm";
  return usesCommonJs || /\.c[jt]s$/.test(source.path) ? "commonjs" : "script";
}

function importOf(source: Source, node: ts.ImportDeclaration): Import {
  const clause = node.importClause;
  const bindings = clause?.namedBindings;
  const named = source.is(bindings, "NamedImports") ? bindings.elements : [];
  const names = [clause, bindings, ...named].flatMap((owner) => source.nameOf(owner) ?? []);
  const typeOnly =
    /^import\s+type\b(?!\s+from\b)/.test(source.textOf(node)) ||
    (named.length > 0 && named.length === names.length && named.every((one) => one.isTypeOnly));
  return { specifier: node.moduleSpecifier as ts.StringLiteral, names, typeOnly };
}

export function scan(source: Source): Scan {
  const { SyntaxKind: Kind } = source.enums;
  const { text, file } = source;
  const found: Omit<Scan, "module" | "header" | "imports"> = {
    functions: [],
    accessors: [],
    calls: [],
    intersections: [],
    references: [],
    dependencies: [],
    typeNames: new Set(),
    queriesValues: text.includes("testContract"),
    docs: new Map(),
    declared: new Set(),
  };
  let usesCommonJs = false;
  const depend = (specifier: ts.Node | undefined, typeOnly = false): void => {
    if (source.is(specifier, "StringLiteral")) found.dependencies.push({ specifier, names: undefined, typeOnly });
  };
  const declare = (node: ts.Node): void => {
    const { name } = node as ts.NamedDeclaration;
    if (name?.kind === Kind.Identifier) found.declared.add((name as ts.Identifier).text);
  };
  const nameType = (name: ts.Node): void => {
    while (source.is(name, "QualifiedName", "PropertyAccessExpression"))
      name = source.is(name, "QualifiedName") ? name.left : name.expression;
    if (source.is(name, "Identifier")) found.typeNames.add(name.text);
  };

  const visit = (node: ts.Node): boolean | void => {
    if (source.hasTags && node.kind !== Kind.JsxText && node !== file && !source.isFromJsDoc(node)) {
      for (const comment of source.comments(node)) if (isDoc(text, comment)) found.docs.set(comment.start, comment);
    }
    switch (node.kind) {
      case Kind.Identifier:
        return false;
      case Kind.FunctionDeclaration:
      case Kind.FunctionExpression:
      case Kind.ArrowFunction:
      case Kind.MethodDeclaration:
      case Kind.Constructor:
      case Kind.GetAccessor:
      case Kind.SetAccessor:
        if (source.isFromJsDoc(node)) return false;
        if (node.kind === Kind.FunctionDeclaration || node.kind === Kind.FunctionExpression) declare(node);
        return void found.functions.push(node as ts.FunctionLikeDeclaration);
      case Kind.PropertyDeclaration:
        if (source.has(node, "AccessorKeyword")) found.accessors.push(node as ts.PropertyDeclaration);
        return;
      case Kind.CallExpression: {
        const call = node as ts.CallExpression;
        if (source.is(call.expression, "Identifier") && call.expression.text === "require") {
          usesCommonJs = true;
          if (source.isJavaScript) depend(call.arguments[0]);
        }
        return void found.calls.push(call);
      }
      case Kind.NewExpression:
        return void found.calls.push(node as ts.NewExpression);
      case Kind.ExpressionWithTypeArguments:
        if (node.parent.kind === Kind.HeritageClause)
          return nameType((node as ts.ExpressionWithTypeArguments).expression);
        return void found.calls.push(node as ts.ExpressionWithTypeArguments);
      case Kind.PropertyAccessExpression: {
        const { expression, name } = node as ts.PropertyAccessExpression;
        if (expression.kind !== Kind.Identifier) return;
        const owner = (expression as ts.Identifier).text;
        return void (usesCommonJs ||= owner === "exports" || (owner === "module" && name.text === "exports"));
      }
      case Kind.BinaryExpression: {
        // A function that is assigned to a member takes its contract from that member's type.
        const { left, right } = node as ts.BinaryExpression;
        return source.isFunction(right) ? nameType(left) : undefined;
      }
      case Kind.EnumMember: {
        const { initializer } = node as ts.EnumMember;
        for (const word of initializer ? wordsIn(source.textOf(initializer)) : []) found.typeNames.add(word);
        return;
      }
      case Kind.IntersectionType:
        return void found.intersections.push(node as ts.IntersectionTypeNode);
      case Kind.TypeReference:
        found.references.push(node as ts.TypeReferenceNode);
        return nameType((node as ts.TypeReferenceNode).typeName);
      case Kind.TypeQuery:
      case Kind.ComputedPropertyName:
        return void (found.queriesValues ||=
          node.kind === Kind.TypeQuery || node.parent.kind === Kind.PropertySignature);
      case Kind.ImportType:
        return depend(((node as ts.ImportTypeNode).argument as ts.LiteralTypeNode).literal, true);
      case Kind.ImportDeclaration:
        return void found.dependencies.push(importOf(source, node as ts.ImportDeclaration));
      case Kind.ExportDeclaration:
        return depend((node as ts.ExportDeclaration).moduleSpecifier, (node as ts.ExportDeclaration).isTypeOnly);
      case Kind.ExportSpecifier:
        return nameType((node as ts.ExportSpecifier).propertyName ?? (node as ts.ExportSpecifier).name);
      case Kind.ExportAssignment:
        return nameType((node as ts.ExportAssignment).expression);
      case Kind.ExternalModuleReference:
        usesCommonJs = true;
        return depend((node as ts.ExternalModuleReference).expression);
      case Kind.VariableDeclaration:
      case Kind.Parameter:
      case Kind.BindingElement:
      case Kind.ClassDeclaration:
      case Kind.ClassExpression:
      case Kind.EnumDeclaration:
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
      case Kind.TypeParameter:
      case Kind.ModuleDeclaration:
      case Kind.ImportClause:
      case Kind.ImportSpecifier:
      case Kind.NamespaceImport:
      case Kind.ImportEqualsDeclaration:
        return declare(node);
    }
  };
  source.walk(file, visit);

  // JSDoc names types and modules too, and a walk does not enter it.
  for (const comment of text.includes("@") ? likelyDocs(text) : []) {
    for (const tag of tagsOf(text, comment)) {
      const written = tag.name === "requires" || tag.name === "ensures" ? tag.text : (typedPart(tag)?.type ?? "");
      for (const word of wordsIn(written)) found.typeNames.add(word);
    }
  }
  if (source.hasTags) {
    for (const comment of commentsIn(text, source.shadow.origin(file.endOfFileToken.pos), text.length))
      found.docs.set(comment.start, comment);
  }
  const imported = new Set(found.dependencies.map(({ specifier }) => specifier));
  for (const specifier of (file as { imports?: readonly ts.Node[] }).imports ?? []) {
    const isDynamic = source.is(specifier.parent, "CallExpression");
    if (specifier.pos >= 0 && !isDynamic && !imported.has(specifier as ts.StringLiteral)) depend(specifier, true);
  }
  const statements = source.statements(file);
  return { ...found, ...headerOf(source, statements), module: moduleKindOf(source, statements, usesCommonJs) };
}
