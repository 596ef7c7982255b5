// A file's syntax tree, with positions and text given as the user wrote them.
import type ts from "typescript";
import type { Checker, Enums } from "../compiler/checker.js";
import type { Span } from "../contract/contract.js";
import { isInstalled, isJavaScript } from "../paths.js";
import { commentsIn, isDoc, MAY_HOLD_TAG, tagsOf, type Tag } from "./comments.js";
import { type Shadow } from "./shadow.js";

type KindName = keyof typeof ts.SyntaxKind;

/** The node type for a kind's name, where the compiler has a test of that name. */
type NodeOf<Name> = Name extends string
  ? `is${Name}` extends keyof typeof ts
    ? Guarded<(typeof ts)[`is${Name}`]>
    : ts.Node & { kind: (typeof ts.SyntaxKind)[Name & KindName] }
  : never;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Guarded<Test> = Test extends (node: any) => node is infer Node ? Node & ts.Node : ts.Node;

const REPARSED = "Reparsed";

export class Source {
  readonly path: string;
  readonly text: string;
  readonly isJavaScript: boolean;
  /** It is the user's own and may hold one of inguard's tags. */
  readonly hasTags: boolean;
  readonly enums: Enums;

  constructor(
    readonly file: ts.SourceFile,
    readonly shadow: Shadow,
    checker: Checker,
  ) {
    this.enums = checker.enums;
    this.path = file.fileName;
    this.text = shadow.original;
    this.isJavaScript = isJavaScript(this.path);
    this.hasTags = !isInstalled(this.path) && MAY_HOLD_TAG.test(this.text);
  }

  is<Name extends KindName>(node: ts.Node | undefined, ...kinds: Name[]): node is NodeOf<Name> {
    if (node) for (const kind of kinds) if (node.kind === this.enums.SyntaxKind[kind]) return true;
    return false;
  }

  isFunction(node: ts.Node | undefined): node is ts.FunctionLikeDeclaration {
    return this.is(
      node,
      "FunctionDeclaration",
      "FunctionExpression",
      "ArrowFunction",
      "MethodDeclaration",
      "Constructor",
      "GetAccessor",
      "SetAccessor",
    );
  }

  /** Version 7 adds nodes for what JSDoc declares. They have no code of their own. */
  isFromJsDoc(node: ts.Node): boolean {
    return !!(node.flags & ((this.enums.NodeFlags as unknown as Record<string, number>)[REPARSED] ?? 0));
  }

  has(node: ts.Node, ...modifiers: KindName[]): boolean {
    const own = (node as { modifiers?: readonly ts.Node[] }).modifiers ?? [];
    return own.some((modifier) => this.is(modifier, ...modifiers) && !this.isFromJsDoc(modifier));
  }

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

  /** The comments just before a node. */
  comments(node: ts.Node): Span[] {
    return commentsIn(this.text, this.shadow.origin(node.pos), this.span(node).start);
  }

  /** The tags of the doc comments just before a node, less those of typedefs, which stand alone. */
  tags(node: ts.Node): Tag[] {
    const lists = this.comments(node).map((comment) => (isDoc(this.text, comment) ? tagsOf(this.text, comment) : []));
    return lists
      .filter((tags) => !tags.some(({ name }) => name === "typedef" || name === "callback" || name === "overload"))
      .flat();
  }

  /** Visits the nodes from `root` down, in order and without recursion. Returning false skips a node's children. */
  walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
    const stack = [root];
    const children: ts.Node[] = [];
    const collect = (child: ts.Node): void => void children.push(child);
    for (let node; (node = stack.pop());) {
      if (visit(node) === false) continue;
      node.forEachChild(collect);
      while (children[0]) stack.push(children.pop()!);
    }
  }

  /** The expression inside any parentheses and type assertions. */
  bare(node: ts.Node): ts.Node {
    while (this.isWrapper(node)) node = node.expression;
    return node;
  }

  isWrapper(node: ts.Node | undefined): node is ts.ParenthesizedExpression | ts.AsExpression {
    return this.is(
      node,
      "ParenthesizedExpression",
      "AsExpression",
      "SatisfiesExpression",
      "NonNullExpression",
      "TypeAssertionExpression",
    );
  }

  /** The text of a name that is an identifier or a literal. */
  nameOf(node: ts.Node | undefined): string | undefined {
    const name = (node as ts.NamedDeclaration | undefined)?.name;
    return this.is(name, "Identifier", "PrivateIdentifier", "StringLiteral", "NumericLiteral") ? name.text : undefined;
  }
}
