import type ts from "typescript";
import { keyOf, type Edit } from "../generate/edits.js";
import type { Span } from "../text.js";
import { isCoverageOn } from "./coverage.js";

/** The user's nodes, by their places. */
export type Kept = Map<string, ts.Node | readonly ts.Statement[]>;
type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Not in TypeScript's public API, so each is used only where it is there. */
interface Internals {
  addInternalEmitFlags?(node: ts.Node, flags: number): void;
  InternalEmitFlags?: { NeverApplyImportHelper: number };
}

const HOLE = "__inguard_hole_";

/** The parsed code of an edit. A name that starts with `HOLE` stands for each piece of the user's code. */
interface Template {
  statements: readonly ts.Statement[];
  /** The spans of those pieces, by the number in each name. */
  holes: Span[];
}

const clearRange = (range: ts.ReadonlyTextRange): void => {
  Object.assign(range, { pos: -1, end: -1 });
};

/** Turns an edit's code into nodes for TypeScript's emitter. */
export class NodeBuilder {
  private readonly isMeasured = isCoverageOn();

  constructor(
    private readonly compiler: typeof ts,
    private readonly context: ts.TransformationContext,
    private readonly mentions: Set<string>,
    /** The text of the user's file. */
    private readonly text: string,
  ) {}

  /** `site` is the user's node where the code goes, and whose scope its names are in. */
  statements(edit: Edit, site: ts.Node, kept: Kept): readonly ts.Statement[] {
    if (edit.kind === "insert") return this.build(edit, "", "", site, kept);
    const [wrapper] = this.build(edit, "async function wrapper() {", "\n}", site, kept);
    return (wrapper as ts.FunctionDeclaration).body!.statements;
  }

  members(edit: Edit, site: ts.Node, kept: Kept): readonly ts.ClassElement[] {
    const [wrapper] = this.build(edit, "class Wrapper {", "\n}", site, kept);
    return (wrapper as ts.ClassDeclaration).members;
  }

  expression(edit: Edit, site: ts.Node, kept: Kept): ts.Expression {
    const [statement] = this.build(edit, "(", ")", site, kept);
    return ((statement as ts.ExpressionStatement).expression as ts.ParenthesizedExpression).expression;
  }

  private parse({ kind, span, parts }: Edit, before: string, after: string): Template {
    const holes = parts.filter((part) => typeof part !== "string");
    const code = parts.map((part) => {
      if (typeof part === "string") return part;
      const name = HOLE + holes.indexOf(part);
      // The statements of a block take the place of one statement.
      return kind === "block" && keyOf(part) === keyOf(span) ? `\n${name};` : name;
    });
    const { createSourceFile, ScriptTarget } = this.compiler;
    const { statements } = createSourceFile("edit.ts", before + code.join("") + after, ScriptTarget.Latest, false);
    return { statements, holes };
  }

  private build(edit: Edit, before: string, after: string, site: ts.Node, kept: Kept): readonly ts.Statement[] {
    const { compiler, context } = this;
    const { statements, holes } = this.parse(edit, before, after);
    const fillingFor = (node: ts.Node): ts.Node | readonly ts.Statement[] | undefined => {
      const name = compiler.isExpressionStatement(node) ? node.expression : node;
      if (!compiler.isIdentifier(name) || !name.text.startsWith(HOLE)) return undefined;
      return kept.get(keyOf(holes[Number(name.text.slice(HOLE.length))]!));
    };

    // Guards map to the start of the function's body, and the checks on its result to the end.
    let anchor = edit.span.start - (edit.kind === "block" ? 1 : 0);
    const visit = (node: ts.Node): ts.VisitResult<ts.Node> => {
      const filling = fillingFor(node);
      if (Array.isArray(filling)) anchor = Math.max(anchor, edit.span.end - 1);
      if (filling) {
        const needsParentheses = edit.kind === "arrow" && this.followsComment(filling as ts.Node);
        return needsParentheses ? compiler.factory.createParenthesizedExpression(filling as ts.Expression) : filling;
      }
      if (edit.kind !== "insert" && compiler.isStatement(node) && !this.isMeasured)
        compiler.setSourceMapRange(node, { pos: anchor, end: anchor });
      return compiler.visitEachChild(node, visit, context);
    };
    for (const statement of statements) this.detach(statement, site);
    return statements.map((statement) => visit(statement) as ts.Statement);
  }

  /** The emitter would put such a comment, and its line break, between `return` and the value. */
  private followsComment(node: ts.Node): boolean {
    const { pos } = this.compiler.getCommentRange(node);
    return pos >= 0 && this.compiler.isExpression(node) && /^\s*\/[/*]/.test(this.text.slice(pos, pos + 500));
  }

  /** Makes a parsed node look synthesized, so that the emitter does not look for its text in the user's file. */
  private synthesize(node: ts.Node): void {
    const { compiler } = this;
    const { NodeFlags, EmitFlags } = compiler;
    clearRange(node);
    const meaningful = node.flags & (NodeFlags.BlockScoped | NodeFlags.OptionalChain);
    (node as Mutable<ts.Node>).flags = meaningful | NodeFlags.Synthesized;

    // Only half of a surrogate pair needs an escape.
    if (compiler.isStringLiteral(node) && !/\p{Cs}/u.test(node.text))
      compiler.setEmitFlags(node, EmitFlags.NoAsciiEscaping);
    if (!compiler.isIfStatement(node)) return;
    const { thenStatement: then } = node;
    const isLong = compiler.isBlock(then) || compiler.isThrowStatement(then) || compiler.isExpressionStatement(then);
    if (!isLong) compiler.setEmitFlags(node, EmitFlags.SingleLine);
  }

  /** The function whose guards stand at a site, or else the site itself. */
  private holderOf(site: ts.Node): ts.Node {
    const place = this.compiler.getOriginalNode(site);
    return this.compiler.isBlock(place) && this.compiler.isFunctionLike(place.parent) ? place.parent : place;
  }

  /** A name is looked up from outside that function, and so would not be found among its parameters. */
  private parametersAt(site: ts.Node): Set<string> {
    const { compiler } = this;
    const holder = this.holderOf(site);
    const namesIn = ({ name }: ts.ParameterDeclaration | ts.BindingElement): string[] =>
      compiler.isIdentifier(name) ? [name.text] : [...name.elements].filter(compiler.isBindingElement).flatMap(namesIn);
    return new Set(compiler.isFunctionLike(holder) ? holder.parameters.flatMap(namesIn) : []);
  }

  /** Synthesizes a whole statement, and ties the user's names in it to their scope. */
  private detach(root: ts.Node, site: ts.Node): void {
    const { compiler } = this;
    /** For each function around the node in hand, the names that it has declared so far. These hide the user's. */
    const scopes = [this.parametersAt(site)];
    const isUsers = (name: string): boolean => this.mentions.has(name) && !scopes.some((names) => names.has(name));
    const visitAll = (nodes: ts.NodeArray<ts.Node>): void => {
      nodes.forEach(visit);
      clearRange(nodes);
    };
    const visit = (node: ts.Node): void => {
      const isFunction = compiler.isFunctionLike(node);
      if (isFunction) scopes.push(new Set());
      const declares =
        compiler.isParameter(node) || compiler.isVariableDeclaration(node) || compiler.isBindingElement(node);
      if (declares && compiler.isIdentifier(node.name)) scopes.slice(1).at(-1)?.add(node.name.text);
      compiler.forEachChild(node, visit, visitAll);
      if (isFunction) scopes.pop();
      this.synthesize(node);
      if (compiler.isIdentifier(node) && isUsers(node.text)) this.bind(node, site);
    };
    visit(root);
    // The runtime is an ES module or marked as one, so its import needs no interop helper.
    const { addInternalEmitFlags, InternalEmitFlags } = compiler as Internals;
    const isRuntime =
      compiler.isImportDeclaration(root) &&
      /^inguard\/runtime\/|\/_inguard-runtime[^/]*$/.test((root.moduleSpecifier as ts.StringLiteral).text);
    if (isRuntime && InternalEmitFlags) addInternalEmitFlags?.(root, InternalEmitFlags.NeverApplyImportHelper);
  }

  /** The emitter rewrites `limit` to `exports.limit` only for a name that it can look up, which takes a parsed node with a parent. */
  private bind(name: ts.Identifier, site: ts.Node): void {
    const parsed = this.compiler.factory.createIdentifier(name.text) as Mutable<ts.Identifier>;
    parsed.flags &= ~this.compiler.NodeFlags.Synthesized;
    parsed.parent = this.holderOf(site);
    this.compiler.setOriginalNode(name, parsed);
  }
}
