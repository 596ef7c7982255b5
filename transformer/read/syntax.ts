// Questions about syntax trees that need no checker, and that every compiler answers alike.
import type ts from "typescript";
import type { Enums } from "../compiler/checker.js";

type KindName = keyof typeof ts.SyntaxKind;

/** The node type for a kind's name, where the compiler has a test of that name. */
type NodeOf<Name> = Name extends string
  ? `is${Name}` extends keyof typeof ts
    ? Guarded<(typeof ts)[`is${Name}`]>
    : `is${Name}Node` extends keyof typeof ts
      ? Guarded<(typeof ts)[`is${Name}Node`]>
      : ts.Node & { kind: (typeof ts.SyntaxKind)[Name & KindName] }
  : never;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Guarded<Test> = Test extends (node: any) => node is infer Node ? Node & ts.Node : ts.Node;

const REPARSED = "Reparsed";

export class Syntax {
  private readonly functionKinds: Set<ts.SyntaxKind>;

  constructor(readonly enums: Enums) {
    const { SyntaxKind: Kind } = enums;
    this.functionKinds = new Set([
      Kind.FunctionDeclaration,
      Kind.FunctionExpression,
      Kind.ArrowFunction,
      Kind.MethodDeclaration,
      Kind.Constructor,
      Kind.GetAccessor,
      Kind.SetAccessor,
    ]);
  }

  is<Name extends KindName>(node: ts.Node | undefined, ...kinds: Name[]): node is NodeOf<Name> {
    if (node) for (const kind of kinds) if (node.kind === this.enums.SyntaxKind[kind]) return true;
    return false;
  }

  isFunction(node: ts.Node | undefined): node is ts.FunctionLikeDeclaration {
    return !!node && this.functionKinds.has(node.kind);
  }

  functionAround(node: ts.Node): ts.FunctionLikeDeclaration | undefined {
    let around: ts.Node | undefined = node.parent;
    while (around && !this.isFunction(around)) around = around.parent;
    return around;
  }

  /** Version 7 adds nodes for what JSDoc declares. They have no code of their own. */
  isFromJsDoc(node: ts.Node): boolean {
    return !!(node.flags & ((this.enums.NodeFlags as unknown as Record<string, number>)[REPARSED] ?? 0));
  }

  has(node: ts.Node, ...modifiers: KindName[]): boolean {
    const own = (node as { modifiers?: readonly ts.Node[] }).modifiers ?? [];
    return own.some((modifier) => this.is(modifier, ...modifiers) && !this.isFromJsDoc(modifier));
  }

  isClass(node: ts.Node | undefined): node is ts.ClassLikeDeclaration {
    return this.is(node, "ClassDeclaration", "ClassExpression");
  }

  isAssignment(node: ts.Node | undefined): node is ts.AssignmentExpression<ts.EqualsToken> {
    return this.is(node, "BinaryExpression") && this.is(node.operatorToken, "EqualsToken");
  }

  /** Visits the nodes from `root` down, in order and without recursion. Returning false skips a node's children. */
  walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
    const stack = [root];
    const children: ts.Node[] = [];
    // `forEachChild` stops at the first child for which this returns a value.
    const collect = (child: ts.Node): void => {
      children.push(child);
    };
    while (stack.length > 0) {
      const node = stack.pop()!;
      if (visit(node) === false) continue;
      node.forEachChild(collect);
      while (children.length > 0) stack.push(children.pop()!);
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
  textOfName(name: ts.Node | undefined): string | undefined {
    return this.is(name, "Identifier", "PrivateIdentifier", "StringLiteral", "NumericLiteral") ? name.text : undefined;
  }

  /** The same for the name of a declaration. */
  nameOf(node: ts.Node | undefined): string | undefined {
    return this.textOfName((node as ts.NamedDeclaration | undefined)?.name);
  }
}

export const isEquality = (operator: string): boolean => ["===", "!==", "==", "!="].includes(operator);
