// A file's syntax tree, with positions and text given as the user wrote them.
import type ts from "typescript";
import type { Checker } from "../compiler/checker.js";
import { isJavaScript } from "../paths.js";
import type { Span } from "../text.js";
import type { Shadow } from "./shadow/types.js";
import { Syntax } from "./syntax.js";
import { commentsIn, isDoc, standsAlone, tagsOf, type Tag } from "./tags/comments.js";

export class Source extends Syntax {
  readonly path: string;
  readonly text: string;
  readonly isJavaScript: boolean;
  readonly hasTags: boolean;

  constructor(
    readonly file: ts.SourceFile,
    readonly shadow: Shadow,
    checker: Checker,
  ) {
    super(checker.enums);
    this.path = file.fileName;
    this.text = shadow.original;
    this.isJavaScript = isJavaScript(this.path);
    this.hasTags = shadow.hasTags;
  }

  /** The statements that the user wrote. One that a shadow adds has no length in the original. */
  statements(owner: { statements: readonly ts.Statement[] }): ts.Statement[] {
    return owner.statements.filter(
      (statement) => !this.isFromJsDoc(statement) && this.shadow.origin(statement.pos) < this.span(statement).end,
    );
  }

  span(node: ts.Node): Span {
    const { origin } = this.shadow;
    return { start: origin(node.getStart(this.file)), end: origin(node.end) };
  }

  textOf(node: ts.Node): string {
    const { start, end } = this.span(node);
    return this.text.slice(start, end);
  }

  /** A specifier as it is written. In a sliced program, the node's own text may be hidden. */
  specifierOf(node: ts.Node): string {
    return this.textOf(node).slice(1, -1);
  }

  /** The comments just before a node or, for a mapped type, before its member. */
  comments(node: ts.Node): Span[] {
    if (this.is(node, "MappedType"))
      return commentsIn(this.text, this.shadow.origin(node.pos), this.shadow.origin(node.typeParameter.pos));
    return commentsIn(this.text, this.shadow.origin(node.pos), this.span(node).start);
  }

  /** The comments that directly follow a node. */
  commentsAfter(node: ts.Node): Span[] {
    const { end } = this.span(node);
    const trivia = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
    trivia.lastIndex = end;
    return commentsIn(this.text, end, end + trivia.exec(this.text)![0].length);
  }

  /** The tags of the doc comments just before a node, less those of typedefs, which stand alone. */
  tags(node: ts.Node): Tag[] {
    const lists = this.comments(node).map((comment) => (isDoc(this.text, comment) ? tagsOf(this.text, comment) : []));
    return lists.filter((tags) => !standsAlone(tags)).flat();
  }
}
