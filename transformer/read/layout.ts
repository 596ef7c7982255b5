// Where in a file new imports can go, and where its own names hide `process`.
import type ts from "typescript";
import { leading } from "../collections.js";
import type { Layout } from "../contract/contract.js";
import type { Span } from "../text.js";
import type { Source } from "./source.js";

const HEADING =
  /^\/\*!|^\/\/\/|@(?:license|preserve|copyright|file|fileoverview|module|jsx\w*|ts-(?:no)?check|\w+-environment)\b|copyright|licen[cs]e|SPDX/i;

export const isDirective = (source: Source, node: ts.Node): boolean =>
  source.is(node, "ExpressionStatement") && source.is(node.expression, "StringLiteral");

/** Whether a comment is about the whole file, and not about the statement after it. */
export function isHeading(text: string, { start, end }: Span): boolean {
  const after = text.slice(end, end + 200).replaceAll("\r\n", "\n");
  const isBeforeBlankLine = /^[ \t]*[\r\n][ \t]*[\r\n]/.test(after);
  return isBeforeBlankLine || HEADING.test(text.slice(start, end));
}

export function headerOf(source: Source, statements: ts.Statement[]): Pick<Layout, "header" | "imports"> {
  const { text } = source;
  const code = statements.slice(leading(statements, (statement) => isDirective(source, statement)).length);
  const [opening] = code;
  if (!opening) return { header: text.length, imports: text.length };

  // The comments after the shebang and the headings belong to the first statement, and stay with it.
  const comments = source.comments(opening);
  const lastHeading = comments.findLastIndex((comment) => text[comment.start] === "#" || isHeading(text, comment));
  const header = (comments[lastHeading + 1] ?? source.span(opening)).start;
  const lastImport = leading(code, (statement) =>
    source.is(statement, "ImportDeclaration", "ImportEqualsDeclaration"),
  ).at(-1);
  return { header, imports: lastImport ? source.span(lastImport).end : header };
}

/** The functions in which `process` is a name of the user's own, or the whole file if it is one there. */
export function processScopesOf(source: Source): Span[] {
  const scopes: Span[] = [];
  source.walk(source.file, (node) => {
    const declares = source.is(
      node,
      "VariableDeclaration",
      "Parameter",
      "BindingElement",
      "FunctionDeclaration",
      "FunctionExpression",
      "ClassDeclaration",
      "ImportClause",
      "ImportSpecifier",
      "NamespaceImport",
    );
    const isAmbient = source.is(node, "VariableDeclaration") && source.has(node.parent.parent, "DeclareKeyword");
    if (!declares || isAmbient || source.nameOf(node) !== "process") return;
    const scope = source.is(node, "FunctionExpression") ? node : source.functionAround(node);
    scopes.push(scope ? source.span(scope) : { start: 0, end: source.text.length });
  });
  return scopes;
}
