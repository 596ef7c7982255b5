// Which doc comments are about a function or a class, and which about its whole file.
import type ts from "typescript";
import { distinctBy, memoized } from "../../collections.js";
import type { Span } from "../../text.js";
import { isDirective, isHeading } from "../layout.js";
import type { Source } from "../source.js";
import { isDoc, isSwitch, tagsOf, type Tag } from "../tags/comments.js";
import { holderOf } from "./naming.js";

function declaresFunctionOrClass(source: Source, statement: ts.Statement): boolean {
  const value = source.is(statement, "VariableStatement")
    ? statement.declarationList.declarations[0]?.initializer
    : statement;
  return !!value && (source.isFunction(source.bare(value)) || source.isClass(value));
}

/** The comments before a statement, less the doc comment of the function or class that it declares. */
function commentsAbove(source: Source, statement: ts.Statement): Span[] {
  const comments = source.comments(statement);
  const last = comments.at(-1);
  const isAttached = !!last && isDoc(source.text, last) && !isHeading(source.text, last);
  return isAttached && declaresFunctionOrClass(source, statement) ? comments.slice(0, -1) : comments;
}

/** The `@checked` or `@unchecked` that opens a file, before or after its directives. */
export const fileTags = memoized((source: Source): Tag[] => {
  const statements = source.hasTags ? source.statements(source.file) : [];
  const afterDirectives = statements.find((statement) => !isDirective(source, statement));
  return [...new Set([statements[0], afterDirectives])]
    .flatMap((statement) => (statement ? commentsAbove(source, statement) : []))
    .flatMap((comment) => tagsOf(source.text, comment))
    .filter(isSwitch);
});

/** The nodes before which a function's doc comment may stand. */
export function hostsOf(source: Source, node: ts.Node): Set<ts.Node> {
  const holder = holderOf(source, node);
  const hosts = new Set([node]);
  // The comment of a parameter is not about the function that is its default.
  if (!source.is(holder, "Parameter", "BindingElement")) hosts.add(holder);
  const { parent } = holder;
  if (source.is(parent, "VariableDeclarationList") && parent.declarations[0] === holder) hosts.add(parent.parent);
  if (source.is(parent, "ExpressionStatement", "ReturnStatement")) hosts.add(parent);
  return hosts;
}

/** The tags that document a function or class, wherever its comment stands. */
export function tagsAbout(source: Source, node: ts.Node): Tag[] {
  if (!source.text.includes("@")) return [];
  const ofFile = new Set(fileTags(source).map(({ start }) => start));
  const tags = [...hostsOf(source, node)].flatMap((host) => source.tags(host));
  return distinctBy(tags, ({ start }) => start).filter(({ start }) => !ofFile.has(start));
}
