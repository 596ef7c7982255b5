// The parts of a function's code that a guard has to fit around.
import type ts from "typescript";
import type { Body, FunctionContract, Return, Signature, Value, Yield } from "../../contract/contract.js";
import type { Span } from "../../text.js";
import { isDirective } from "../scan.js";
import type { Source } from "../source.js";

function valueOf(source: Source, node: ts.Node): Value {
  const isComma = source.is(node, "BinaryExpression") && source.is(node.operatorToken, "CommaToken");
  const isAnonymous = source.is(source.bare(node), "ArrowFunction", "FunctionExpression", "ClassExpression");
  return { ...source.span(node), needsWrapping: isComma || isAnonymous };
}

/** A block's statements, from after its directives to before its closing brace. */
export function interior(source: Source, block: ts.Block | ts.ModuleBlock): Span {
  const { start, end } = source.span(block);
  const statements = source.statements(block);
  const first = statements.findIndex((statement) => !isDirective(source, statement));
  const directive = (first < 0 ? statements : statements.slice(0, first)).at(-1);
  return { start: directive ? source.span(directive).end : start + 1, end: end - 1 };
}

function boundNames(source: Source, name: ts.Node | undefined): string[] {
  if (source.is(name, "Identifier")) return [name.text];
  const elements: readonly ts.Node[] = source.is(name, "ObjectBindingPattern", "ArrayBindingPattern")
    ? name.elements
    : [];
  return elements.flatMap((element) => boundNames(source, (element as ts.BindingElement).name));
}

function readBody(source: Source, body: ts.ConciseBody): Body {
  const declares = new Map<string, boolean>();
  if (!source.is(body, "Block")) {
    return {
      span: source.span(body),
      expression: valueOf(source, body),
      returns: [],
      yields: [],
      returnsOnlyAtEnd: true,
      declares,
    };
  }
  const { NodeFlags } = source.enums;
  const returns: Return[] = [];
  const yields: Yield[] = [];
  let disposes = false;
  source.walk(body, (node) => {
    if (source.is(node, "ReturnStatement")) {
      returns.push({
        ...source.span(node),
        isAmongStatements: source.is(node.parent, "Block", "CaseClause", "DefaultClause"),
        ...(node.expression && { value: valueOf(source, node.expression) }),
      });
    } else if (source.is(node, "YieldExpression")) {
      if (node.expression) yields.push({ ...source.span(node.expression), delegates: !!node.asteriskToken });
    } else if (source.is(node, "VariableDeclarationList")) {
      const scoped = !!(node.flags & NodeFlags.BlockScoped);
      disposes ||= !!(node.flags & NodeFlags.Using);
      if (scoped && node.parent.parent !== body) return;
      for (const { name } of node.declarations)
        for (const bound of boundNames(source, name)) declares.set(bound, scoped);
    } else if (node.parent === body && source.is(node, "FunctionDeclaration", "ClassDeclaration", "EnumDeclaration")) {
      declares.set(source.nameOf(node)!, true);
    }
    return !source.isFunction(node);
  });
  const endsInReturn = source.is(source.statements(body).at(-1), "ReturnStatement");
  return {
    span: interior(source, body),
    returns,
    yields,
    returnsOnlyAtEnd: endsInReturn && returns.length === 1 && !disposes,
    declares,
  };
}

export const isDerivedConstructor = (source: Source, node: ts.Node): boolean =>
  source.is(node, "Constructor") &&
  !!(node.parent as ts.ClassLikeDeclaration).heritageClauses?.some(
    ({ token }) => token === source.enums.SyntaxKind.ExtendsKeyword,
  );

/** A signature, with what the generator must know about the function's code. */
export function withBody(
  source: Source,
  node: ts.FunctionLikeDeclaration,
  signature: Signature,
  isModule: boolean,
): FunctionContract {
  const isArrow = node.kind === source.enums.SyntaxKind.ArrowFunction;
  const isConstructor = node.kind === source.enums.SyntaxKind.Constructor;
  const members = isConstructor ? (node.parent as ts.ClassLikeDeclaration).members : [];
  const fields = members.flatMap((member) => {
    const value =
      source.is(member, "PropertyDeclaration") && !source.has(member, "StaticKeyword") && member.initializer;
    return value && !valueOf(source, value).needsWrapping ? source.span(value) : [];
  });
  return {
    ...signature,
    form: isArrow
      ? "arrow"
      : isDerivedConstructor(source, node)
        ? "derived constructor"
        : isConstructor
          ? "constructor"
          : "function",
    async: source.has(node, "AsyncKeyword"),
    // In sloppy mode, `arguments` would start to mirror the parameters if a pattern left the list.
    bindsEarly: !!node.asteriskToken || (!isArrow && !isModule && /\barguments\b/.test(source.textOf(node))),
    body: readBody(source, node.body!),
    fields,
  };
}
