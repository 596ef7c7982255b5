// The last phase, for TypeScript's own emitter: each edit's code is parsed and grafted onto the
// tree, and the user's nodes stay as they are, so that the compiler treats them as it always does.
import type ts from "typescript";
import { groupBy } from "../collections.js";
import { keyOf, type Changes, type Edit } from "../generate/edits.js";
import { Grafter } from "./graft.js";

export function applyToTree(
  compiler: typeof ts,
  context: ts.TransformationContext,
  file: ts.SourceFile,
  { edits, mentions }: Changes,
): ts.SourceFile {
  const { factory } = context;
  const original = compiler.getOriginalNode(file) as ts.SourceFile;
  const grafter = new Grafter(compiler, context, mentions, original.text);
  const waiting = new Set(edits.filter(({ kind }) => kind !== "insert"));
  const byPlace = groupBy(waiting, ({ kind, span }) =>
    kind === "block" || kind === "member" ? `${span.start}` : keyOf(span),
  );
  const wanted = edits.flatMap(({ span, parts }) => [span, ...parts.filter((part) => typeof part === "object")]);
  const offsets = wanted.map(({ start }) => start).sort((a, b) => a - b);
  const wantedKeys = new Set(wanted.map(keyOf));
  const kept = new Map<string, ts.Node | readonly ts.Statement[]>();

  // Another plugin may have replaced nodes, so places are those of the nodes that were parsed.
  const startOf = (node: ts.Node): number =>
    compiler.getOriginalNode(node).pos < 0 ? -1 : compiler.getOriginalNode(node).getStart(original);
  const placeOf = (node: ts.Node): string => keyOf({ start: startOf(node), end: compiler.getOriginalNode(node).end });
  const take = (place: string, ...kinds: Edit["kind"][]): Edit[] =>
    (byPlace.get(place) ?? []).filter((edit) => kinds.includes(edit.kind) && waiting.delete(edit));
  const directivesOf = (statements: readonly ts.Statement[]): ts.Statement[] => {
    const count = statements.findIndex(
      (statement) => !(compiler.isExpressionStatement(statement) && compiler.isStringLiteral(statement.expression)),
    );
    return statements.slice(0, count < 0 ? undefined : count);
  };

  function holdsEdit({ pos, end }: ts.Node): boolean {
    let [low, high] = [0, offsets.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (offsets[middle]! < pos) low = middle + 1;
      else high = middle;
    }
    return pos < 0 || offsets[low]! <= end;
  }

  function editBlock(node: ts.Block | ts.ModuleBlock): ts.Node {
    const directives = directivesOf(node.statements);
    const last = directives.at(-1);
    const found = take(`${last ? compiler.getOriginalNode(last).end : startOf(node) + 1}`, "block");
    if (found.length === 0) return node;
    const rest = found.reduce<readonly ts.Statement[]>(
      (statements, edit) => grafter.statements(edit, node, kept.set(keyOf(edit.span), statements)),
      node.statements.slice(directives.length),
    );
    const statements = compiler.setTextRange(factory.createNodeArray([...directives, ...rest]), node.statements);
    if (compiler.isModuleBlock(node)) return factory.updateModuleBlock(node, statements);
    return compiler.setTextRange(compiler.setOriginalNode(factory.createBlock(statements, true), node), node);
  }

  function editClass(node: ts.ClassLikeDeclaration, given: ts.Node): ts.Node {
    const { pos } = (compiler.getOriginalNode(given) as ts.ClassLikeDeclaration).members;
    const added = take(`${pos}`, "member").flatMap((edit) => grafter.members(edit, given, kept));
    if (added.length === 0) return node;
    const members = compiler.setTextRange(factory.createNodeArray([...added, ...node.members]), node.members);
    const { modifiers, name, typeParameters, heritageClauses } = node;
    return compiler.isClassDeclaration(node)
      ? factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, members)
      : factory.updateClassExpression(node, modifiers, name, typeParameters, heritageClauses, members);
  }

  function visit(given: ts.Node): ts.VisitResult<ts.Node> {
    if (!holdsEdit(compiler.getOriginalNode(given))) return given;
    let node = compiler.visitEachChild(given, visit, context);
    if (compiler.isBlock(node) || compiler.isModuleBlock(node)) return editBlock(node);
    if (compiler.isClassLike(node)) node = editClass(node, given);
    if (compiler.isArrowFunction(node)) {
      const [edit] = take(placeOf((given as ts.ArrowFunction).body), "arrow");
      const { modifiers, typeParameters, parameters, type, equalsGreaterThanToken } = node;
      if (edit)
        node = factory.updateArrowFunction(
          node,
          modifiers,
          typeParameters,
          parameters,
          type,
          equalsGreaterThanToken,
          grafter.statements(edit, given, kept)[0] as ts.Block,
        );
    }
    const isPattern = compiler.isObjectBindingPattern(node) || compiler.isArrayBindingPattern(node);
    const kind = compiler.isReturnStatement(node)
      ? "return"
      : isPattern
        ? "pattern"
        : compiler.isExpression(node)
          ? "expression"
          : undefined;
    const place = kind && placeOf(given);
    if (!place || !wantedKeys.has(place)) return node;
    kept.set(place, node);
    for (const edit of take(place, kind)) {
      if (kind === "return") {
        const [first, ...rest] = grafter.statements(edit, given, kept);
        compiler.setCommentRange(first!, { pos: given.pos, end: -1 });
        return rest.length > 0 ? [first!, ...rest] : first!;
      }
      node = grafter.expression(edit, given, kept);
      if (!edit.moves) kept.set(place, compiler.setCommentRange(compiler.setSourceMapRange(node, given), given));
    }
    return node;
  }

  const visited = compiler.visitEachChild(file, visit, context);
  if (waiting.size > 0)
    throw new Error(`inguard could not place a guard in ${file.fileName}. List inguard first among the plugins.`);

  const statements = [...visited.statements];
  const places = file.statements.map(startOf);
  for (const edit of edits.filter(({ kind }) => kind === "insert").reverse()) {
    const found = places.findIndex((start) => start >= edit.span.start);
    const index = found < 0 ? places.length : found;
    const added = grafter.statements(edit, file, kept);
    // A licence or pragma that touches the first statement belongs to it, and must pass to the import that goes before.
    const next = file.statements[index];
    const above = next ? original.text.slice(next.pos, edit.span.start) : "";
    if (
      next &&
      next.pos < edit.span.start &&
      /\S/.test(above.replace(/^#!.*/, "")) &&
      !/\n\s*\n\s*$/.test(above) &&
      index === directivesOf(file.statements).length
    ) {
      compiler.setCommentRange(added[0]!, { pos: next.pos, end: edit.span.start });
      compiler.setEmitFlags(added[0]!, compiler.EmitFlags.NoTrailingComments);
      compiler.setEmitFlags(statements[index]!, compiler.EmitFlags.NoLeadingComments);
    }
    statements.splice(index, 0, ...added);
  }
  return factory.updateSourceFile(visited, compiler.setTextRange(factory.createNodeArray(statements), file.statements));
}
