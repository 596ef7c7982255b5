import type ts from "typescript";
import { keyOf, type Edit } from "../generate/edits.js";
import { wordsIn, type Span } from "../text.js";
import { isCoverageOn } from "./coverage.js";

/** The user's nodes, by their places. */
type Kept = Map<string, ts.Node | readonly ts.Statement[]>;
type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Not in TypeScript's public API, so each is used only where it is there. */
interface Internals {
  addInternalEmitFlags?(node: ts.Node, flags: number): void;
  InternalEmitFlags?: { NeverApplyImportHelper: number };
}

const HOLE = "__inguard_hole_";

/** Turns an edit's code into nodes for TypeScript's emitter. */
export class Grafter {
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
    if (edit.kind === "insert") {
      const verbatim = (edit.parts as string[]).filter((code) => this.needsNoCompiling(code));
      const rest = { ...edit, parts: edit.parts.filter((code) => !this.needsNoCompiling(code as string)) };
      return [
        ...(rest.parts.some(Boolean) ? this.build(rest, "", "", site, kept) : []),
        ...(verbatim.length > 0 ? [this.verbatim(verbatim)] : []),
      ];
    }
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

  /** Helpers are most of what is generated. They are ES2021, and most use no name that the emitter might rewrite. */
  private needsNoCompiling(code: string): boolean {
    const { target = this.compiler.ScriptTarget.ES5 } = this.context.getCompilerOptions();
    return (
      target >= this.compiler.ScriptTarget.ES2021 &&
      /^\n(?:function|var) /.test(code) &&
      !(this.mentions.size > 0 && wordsIn(code).some((word) => this.mentions.has(word)))
    );
  }

  /** The emitter prints a name as it is, so this saves parsing, transforming and printing the code. */
  private verbatim(pieces: string[]): ts.Statement {
    const { factory, NewLineKind } = this.compiler;
    const lineEnd = this.context.getCompilerOptions().newLine === NewLineKind.CarriageReturnLineFeed ? "\r\n" : "\n";
    const code = pieces
      .join("")
      .trimEnd()
      .replace(/\n( *)/g, `${lineEnd}$1$1`);
    return factory.createExpressionStatement(factory.createIdentifier(code));
  }

  private build(edit: Edit, before: string, after: string, site: ts.Node, kept: Kept): readonly ts.Statement[] {
    const { compiler, context } = this;
    const holes: Span[] = [];
    const isRun = (part: Span): boolean => edit.kind === "block" && keyOf(part) === keyOf(edit.span);
    const code = edit.parts.map((part) =>
      typeof part === "string"
        ? part
        : `${isRun(part) ? "\n" : ""}${HOLE}${holes.push(part) - 1}${isRun(part) ? ";" : ""}`,
    );
    const parsed = compiler.createSourceFile(
      "edit.ts",
      before + code.join("") + after,
      compiler.ScriptTarget.Latest,
      false,
    );
    const filling = (node: ts.Node): ts.Node | readonly ts.Statement[] | undefined =>
      compiler.isIdentifier(node) && node.text.startsWith(HOLE)
        ? kept.get(keyOf(holes[Number(node.text.slice(HOLE.length))]!))
        : undefined;

    // Guards map to the start of the function's body, and the checks on its result to the end.
    let anchor = edit.span.start - (edit.kind === "block" ? 1 : 0);
    const visit = (node: ts.Node): ts.VisitResult<ts.Node> => {
      const filled = filling(node) ?? (compiler.isExpressionStatement(node) ? filling(node.expression) : undefined);
      if (Array.isArray(filled)) anchor = Math.max(anchor, edit.span.end - 1);
      if (filled)
        return edit.kind === "arrow" && this.followsComment(filled as ts.Node)
          ? compiler.factory.createParenthesizedExpression(filled as ts.Expression)
          : filled;
      if (edit.kind !== "insert" && compiler.isStatement(node) && !this.isMeasured)
        compiler.setSourceMapRange(node, { pos: anchor, end: anchor });
      return compiler.visitEachChild(node, visit, context);
    };
    for (const statement of parsed.statements) this.detach(statement, site);
    return parsed.statements.map((statement) => visit(statement) as ts.Statement);
  }

  /** The emitter would put such a comment, and its line break, between `return` and the value. */
  private followsComment(node: ts.Node): boolean {
    const { pos } = this.compiler.getCommentRange(node);
    return pos >= 0 && this.compiler.isExpression(node) && /^\s*\/[/*]/.test(this.text.slice(pos, pos + 500));
  }

  /** Makes parsed nodes look synthesized, so that the emitter does not look for their text in the user's file. */
  private detach(root: ts.Node, site: ts.Node): void {
    const { compiler } = this;
    const clear = (range: ts.ReadonlyTextRange): void => void Object.assign(range, { pos: -1, end: -1 });
    /** For each function around the node in hand, the names that it has declared so far. These hide the user's. */
    const scopes: Set<string>[] = [];
    const visit = (node: ts.Node): void => {
      const isFunction = compiler.isFunctionLike(node);
      if (isFunction) scopes.push(new Set());
      const declares =
        compiler.isParameter(node) || compiler.isVariableDeclaration(node) || compiler.isBindingElement(node);
      if (declares && compiler.isIdentifier(node.name)) scopes.at(-1)?.add(node.name.text);
      compiler.forEachChild(node, visit, (nodes) => void (nodes.forEach(visit), clear(nodes)));
      if (isFunction) scopes.pop();
      clear(node);
      (node as Mutable<ts.Node>).flags =
        (node.flags & compiler.NodeFlags.BlockScoped) |
        (node.flags & compiler.NodeFlags.OptionalChain) |
        compiler.NodeFlags.Synthesized;
      if (compiler.isStringLiteral(node) && !/\p{Cs}/u.test(node.text))
        compiler.setEmitFlags(node, compiler.EmitFlags.NoAsciiEscaping);
      if (
        compiler.isIfStatement(node) &&
        !compiler.isBlock(node.thenStatement) &&
        !compiler.isThrowStatement(node.thenStatement) &&
        !compiler.isExpressionStatement(node.thenStatement)
      ) {
        compiler.setEmitFlags(node, compiler.EmitFlags.SingleLine);
      }
      if (compiler.isIdentifier(node) && this.mentions.has(node.text) && !scopes.some((names) => names.has(node.text)))
        this.bind(node, site);
    };
    visit(root);
    // The runtime is an ES module or marked as one, so its import needs no interop helper.
    const { addInternalEmitFlags, InternalEmitFlags } = compiler as Internals;
    const isRuntime =
      compiler.isImportDeclaration(root) && (root.moduleSpecifier as ts.StringLiteral).text === "inguard/runtime";
    if (isRuntime && InternalEmitFlags) addInternalEmitFlags?.(root, InternalEmitFlags.NeverApplyImportHelper);
  }

  /** The emitter rewrites `limit` to `exports.limit` only for a name that it can look up, which takes a parsed node with a parent. */
  private bind(name: ts.Identifier, site: ts.Node): void {
    const parsed = this.compiler.factory.createIdentifier(name.text) as Mutable<ts.Identifier>;
    const place = this.compiler.getOriginalNode(site);
    parsed.flags &= ~this.compiler.NodeFlags.Synthesized;
    parsed.parent = this.compiler.isBlock(place) && this.compiler.isFunctionLike(place.parent) ? place.parent : place;
    this.compiler.setOriginalNode(name, parsed);
  }
}
