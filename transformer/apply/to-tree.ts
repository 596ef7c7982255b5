// The last phase, for TypeScript's own emitter: each edit's code is parsed and put into the
// tree, and the user's nodes stay as they are, so that the compiler treats them as it always does.
import type ts from "typescript";
import { groupBy, leading, partitionPoint } from "../collections.js";
import { keyOf, type Changes, type Edit } from "../generate/edits.js";
import { NodeBuilder, type Kept } from "./node-builder.js";

/** The edits of a block or a class are found by where they start, and the others by their whole span. */
const placeOfEdit = ({ kind, span }: Edit): string =>
  kind === "block" || kind === "member" ? `${span.start}` : keyOf(span);

class TreeEditor {
  /** The file as it was parsed. Another plugin may have replaced nodes, so places are those of the parsed ones. */
  private readonly original: ts.SourceFile;
  private readonly nodeBuilder: NodeBuilder;
  private readonly insertions: Edit[];
  private readonly waiting: Set<Edit>;
  private readonly byPlace: Map<string, Edit[]>;
  /** The spans that an edit replaces or holds: their starts in rising order, and their keys. */
  private readonly starts: number[];
  private readonly spans: Set<string>;
  private readonly rebound: Set<string>;
  private readonly kept: Kept = new Map();

  constructor(
    private readonly compiler: typeof ts,
    private readonly context: ts.TransformationContext,
    private readonly file: ts.SourceFile,
    { edits, mentions }: Changes,
  ) {
    this.original = compiler.getOriginalNode(file) as ts.SourceFile;
    this.nodeBuilder = new NodeBuilder(compiler, context, mentions, this.original.text);
    this.rebound = new Set(edits.flatMap(({ rebinds = [] }) => rebinds));
    this.insertions = edits.filter(({ kind }) => kind === "insert");
    this.waiting = new Set(edits.filter(({ kind }) => kind !== "insert"));
    this.byPlace = groupBy(this.waiting, placeOfEdit);
    const spans = edits.flatMap(({ span, parts }) => [span, ...parts.filter((part) => typeof part === "object")]);
    this.starts = spans.map(({ start }) => start).sort((a, b) => a - b);
    this.spans = new Set(spans.map(keyOf));
  }

  edit(): ts.SourceFile {
    const { compiler, context, file } = this;
    const edited = compiler.visitEachChild(file, this.visit, context);
    const visited = this.rebound.size > 0 ? compiler.visitEachChild(edited, this.rebind, context) : edited;
    if (this.waiting.size > 0)
      throw new Error(`inguard could not place a guard in ${file.fileName}. List inguard first among the plugins.`);
    const statements = context.factory.createNodeArray(this.withInsertions(visited.statements));
    return context.factory.updateSourceFile(visited, compiler.setTextRange(statements, file.statements));
  }

  private readonly visit = (given: ts.Node): ts.VisitResult<ts.Node> => {
    const { compiler } = this;
    if (!this.mayHoldEdit(given)) return given;
    let node = compiler.visitEachChild(given, this.visit, this.context);
    if (compiler.isBlock(node) || compiler.isModuleBlock(node)) return this.editBlock(node);
    if (compiler.isReturnStatement(node)) return this.editReturn(node, given);
    if (this.byPlace.has(this.placeOf(given)) && compiler.isStatement(node)) {
      const [edit] = this.take(this.placeOf(given), "statement");
      if (edit) return this.replaceStatement(edit, given);
    }
    if (compiler.isClassLike(node)) node = this.editClass(node, given);
    if (compiler.isArrowFunction(node)) node = this.editArrow(node, given as ts.ArrowFunction);
    if (compiler.isObjectBindingPattern(node) || compiler.isArrayBindingPattern(node))
      return this.editOperand(node, given, "pattern");
    return compiler.isExpression(node) ? this.editOperand(node, given, "expression") : node;
  };

  private startOf(node: ts.Node): number {
    const parsed = this.compiler.getOriginalNode(node);
    return parsed.pos < 0 ? -1 : parsed.getStart(this.original);
  }

  private placeOf(node: ts.Node): string {
    return keyOf({ start: this.startOf(node), end: this.compiler.getOriginalNode(node).end });
  }

  /** A node that another plugin has made has no place, and may hold any. */
  private mayHoldEdit(node: ts.Node): boolean {
    const { pos, end } = this.compiler.getOriginalNode(node);
    const next = this.starts[partitionPoint(this.starts, (start) => start < pos)];
    return pos < 0 || (next !== undefined && next <= end);
  }

  /** The edits of a kind at a place. Each is given once. */
  private take(place: string, kind: Edit["kind"]): Edit[] {
    const edits = (this.byPlace.get(place) ?? []).filter((edit) => edit.kind === kind && this.waiting.has(edit));
    for (const edit of edits) this.waiting.delete(edit);
    return edits;
  }

  private directivesOf(statements: readonly ts.Statement[]): ts.Statement[] {
    const { isExpressionStatement, isStringLiteral } = this.compiler;
    return leading(
      statements,
      (statement) => isExpressionStatement(statement) && isStringLiteral(statement.expression),
    );
  }

  private editBlock(node: ts.Block | ts.ModuleBlock): ts.Node {
    const { compiler, kept } = this;
    const { factory } = this.context;
    const directives = this.directivesOf(node.statements);
    const last = directives.at(-1);
    const edits = this.take(`${last ? compiler.getOriginalNode(last).end : this.startOf(node) + 1}`, "block");
    if (edits.length === 0) return node;

    let rest: readonly ts.Statement[] = node.statements.slice(directives.length);
    for (const edit of edits) {
      kept.set(keyOf(edit.span), rest);
      rest = this.nodeBuilder.statements(edit, node, kept);
    }
    const statements = compiler.setTextRange(factory.createNodeArray([...directives, ...rest]), node.statements);
    if (compiler.isModuleBlock(node)) return factory.updateModuleBlock(node, statements);
    return compiler.setTextRange(compiler.setOriginalNode(factory.createBlock(statements, true), node), node);
  }

  private editClass(node: ts.ClassLikeDeclaration, given: ts.Node): ts.Node {
    const { compiler } = this;
    const { factory } = this.context;
    const { pos } = (compiler.getOriginalNode(given) as ts.ClassLikeDeclaration).members;
    const added = this.take(`${pos}`, "member").flatMap((edit) => this.nodeBuilder.members(edit, given, this.kept));
    if (added.length === 0) return node;
    const members = compiler.setTextRange(factory.createNodeArray([...added, ...node.members]), node.members);
    const { modifiers, name, typeParameters, heritageClauses } = node;
    return compiler.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members)
      : factory.updateClassExpression(node, modifiers, name, typeParameters, heritageClauses, members);
  }

  private editArrow(node: ts.ArrowFunction, given: ts.ArrowFunction): ts.Node {
    const [edit] = this.take(this.placeOf(given.body), "arrow");
    if (!edit) return node;
    const [body] = this.nodeBuilder.statements(edit, given, this.kept);
    const { modifiers, typeParameters, parameters, type, equalsGreaterThanToken: arrow } = node;
    return this.context.factory.updateArrowFunction(
      node,
      modifiers,
      typeParameters,
      parameters,
      type,
      arrow,
      body as ts.Block,
    );
  }

  private editReturn(node: ts.ReturnStatement, given: ts.Node): ts.VisitResult<ts.Node> {
    const [edit] = this.take(this.placeOf(given), "return");
    return edit ? this.replaceStatement(edit, given) : node;
  }

  private replaceStatement(edit: Edit, given: ts.Node): ts.VisitResult<ts.Node> {
    const { compiler } = this;
    // The emitter erases only what the user wrote.
    const isOfTypes = (node: ts.Node): boolean =>
      compiler.isImportDeclaration(node)
        ? compiler.isTypeOnlyImportDeclaration(node.importClause!)
        : compiler.isExportDeclaration(node) && node.isTypeOnly;
    const statements = this.nodeBuilder.statements(edit, given, this.kept).filter((one) => !isOfTypes(one));
    if (statements.length === 0) return this.context.factory.createNotEmittedStatement(given);
    compiler.setCommentRange(statements[0]!, { pos: given.pos, end: -1 });
    return statements.length > 1 ? statements : statements[0]!;
  }

  /** The emitter would write a name that it knows to be imported as a member of its module. It knows nothing of a new one. */
  private readonly rebind = (node: ts.Node): ts.Node => {
    const { compiler, context } = this;
    if (!compiler.isIdentifier(node)) return compiler.visitEachChild(node, this.rebind, context);
    const { parent } = compiler.getOriginalNode(node);
    const isDeclared =
      (parent as ts.NamedDeclaration | undefined)?.name === node && !compiler.isShorthandPropertyAssignment(parent);
    return this.rebound.has(node.text) && !isDeclared
      ? compiler.setSourceMapRange(context.factory.createIdentifier(node.text), node)
      : node;
  };

  /** Keeps an expression or a pattern for the edits that hold it, and makes those that replace it. */
  private editOperand(start: ts.Node, given: ts.Node, kind: "expression" | "pattern"): ts.Node {
    const { compiler, kept } = this;
    const place = this.placeOf(given);
    if (!this.spans.has(place)) return start;
    let node = start;
    kept.set(place, node);
    for (const edit of this.take(place, kind)) {
      node = this.nodeBuilder.expression(edit, given, kept);
      // What has moved is kept as it was, for the edit that takes it in.
      if (!edit.moves) kept.set(place, compiler.setCommentRange(compiler.setSourceMapRange(node, given), given));
    }
    return node;
  }

  /** Whether a licence or a pragma stands right above an offset, and so is a comment of the first statement. */
  private isUnderHeading(index: number, offset: number): boolean {
    const { statements } = this.file;
    const next = statements[index];
    if (!next || index !== this.directivesOf(statements).length) return false;
    const above = this.original.text.slice(next.pos, offset);
    return /\S/.test(above.replace(/^#!.*/, "")) && !/\n\s*\n\s*$/.test(above);
  }

  /** Where each statement started. One that has taken another's place starts where its comments say. */
  private startsOf(statements: readonly ts.Statement[]): number[] {
    const replaced = new Map(this.file.statements.map((statement) => [statement.pos, this.startOf(statement)]));
    const starts: number[] = [];
    for (const statement of statements) {
      const own = this.startOf(statement);
      starts.push(own >= 0 ? own : (replaced.get(this.compiler.getCommentRange(statement).pos) ?? starts.at(-1) ?? -1));
    }
    return starts;
  }

  private withInsertions(visited: readonly ts.Statement[]): ts.Statement[] {
    const { compiler, file } = this;
    const statements = [...visited];
    const starts = this.startsOf(visited);
    for (const edit of this.insertions.toReversed()) {
      const offset = edit.span.start;
      const index = leading(starts, (start) => start < offset).length;
      const added = this.nodeBuilder.statements(edit, file, this.kept);
      // The heading passes to the import that now goes first.
      if (this.isUnderHeading(index, offset)) {
        compiler.setCommentRange(added[0]!, { pos: file.statements[index]!.pos, end: offset });
        compiler.setEmitFlags(added[0]!, compiler.EmitFlags.NoTrailingComments);
        compiler.setEmitFlags(statements[index]!, compiler.EmitFlags.NoLeadingComments);
      }
      statements.splice(index, 0, ...added);
    }
    return statements;
  }
}

export const applyToTree = (
  compiler: typeof ts,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  changes: Changes,
): ts.SourceFile => new TreeEditor(compiler, context, file, changes).edit();
