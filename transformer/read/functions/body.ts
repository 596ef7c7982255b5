// The parts of a function's code that a guard has to fit around.
import type ts from "typescript";
import { leading } from "../../collections.js";
import type { Body, Closure, FunctionContract, Return, Signature, Value, Yield } from "../../contract/contract.js";
import { wordsIn, type Span } from "../../text.js";
import { isDirective } from "../layout.js";
import type { Source } from "../source.js";

function valueOf(source: Source, node: ts.Node): Value {
  const isComma = source.is(node, "BinaryExpression") && source.is(node.operatorToken, "CommaToken");
  const isAnonymous = source.is(source.bare(node), "ArrowFunction", "FunctionExpression", "ClassExpression");
  return { ...source.span(node), needsWrapping: isComma || isAnonymous };
}

/** A block's statements, from after its directives to before its closing brace. */
export function interior(source: Source, block: ts.Block | ts.ModuleBlock): Span {
  const { start, end } = source.span(block);
  const directive = leading(source.statements(block), (statement) => isDirective(source, statement)).at(-1);
  return { start: directive ? source.span(directive).end : start + 1, end: end - 1 };
}

function boundNames(source: Source, name: ts.Node | undefined): string[] {
  if (source.is(name, "Identifier")) return [name.text];
  const elements: readonly ts.Node[] = source.is(name, "ObjectBindingPattern", "ArrayBindingPattern")
    ? name.elements
    : [];
  return elements.flatMap((element) => boundNames(source, (element as ts.BindingElement).name));
}

function readBlock(source: Source, body: ts.Block): Body {
  const { NodeFlags } = source.enums;
  const returns: Return[] = [];
  const yields: Yield[] = [];
  const declares: Body["declares"] = new Map();
  // What `using` declares is disposed of after the last `return`.
  let disposes = false;
  const tries: ts.TryStatement[] = [];

  const noteVariables = (list: ts.VariableDeclarationList): void => {
    if (list.flags & NodeFlags.Using) disposes = true;
    const scope = list.flags & NodeFlags.BlockScoped ? "block-scoped" : "var";
    if (scope === "block-scoped" && list.parent.parent !== body) return;
    for (const name of list.declarations.flatMap((one) => boundNames(source, one.name))) declares.set(name, scope);
  };
  source.walk(body, (node) => {
    if (source.is(node, "ReturnStatement")) {
      returns.push({
        ...source.span(node),
        isAmongStatements: source.is(node.parent, "Block", "CaseClause", "DefaultClause"),
        ...(node.expression && { value: valueOf(source, node.expression) }),
      });
    } else if (source.is(node, "YieldExpression")) {
      if (node.expression) yields.push({ ...source.span(node.expression), delegates: !!node.asteriskToken });
    } else if (source.is(node, "TryStatement")) {
      tries.push(node);
    } else if (source.is(node, "VariableDeclarationList")) {
      noteVariables(node);
    } else if (node.parent === body && source.is(node, "FunctionDeclaration", "ClassDeclaration", "EnumDeclaration")) {
      declares.set(source.nameOf(node)!, "block-scoped");
    }
    return !source.isFunction(node);
  });
  const endsInReturn = source.is(source.statements(body).at(-1), "ReturnStatement");
  const returnsOnlyAtEnd = endsInReturn && returns.length === 1 && !disposes;
  const holdsReturn = ({ start, end }: Span): boolean => returns.some((one) => start <= one.start && one.end <= end);
  const finalizers = tries
    .flatMap(({ finallyBlock }) => (finallyBlock ? interior(source, finallyBlock) : []))
    .filter(holdsReturn);
  const mayCancelReturn = !endsInReturn && tries.some((one) => holdsReturn(source.span(one)));
  return { span: interior(source, body), returns, yields, returnsOnlyAtEnd, mayCancelReturn, finalizers, declares };
}

function readBody(source: Source, body: ts.ConciseBody): Body {
  if (source.is(body, "Block")) return readBlock(source, body);
  const expression = valueOf(source, body);
  return {
    span: source.span(body),
    expression,
    returns: [],
    yields: [],
    returnsOnlyAtEnd: true,
    mayCancelReturn: false,
    finalizers: [],
    declares: new Map(),
  };
}

export const isDerivedConstructor = (source: Source, node: ts.Node): boolean =>
  source.is(node, "Constructor") &&
  !!(node.parent as ts.ClassLikeDeclaration).heritageClauses?.some(
    ({ token }) => token === source.enums.SyntaxKind.ExtendsKeyword,
  );

function formOf(source: Source, node: ts.Node): FunctionContract["form"] {
  if (source.is(node, "ArrowFunction")) return "arrow";
  if (isDerivedConstructor(source, node)) return "derived constructor";
  return source.is(node, "Constructor") ? "constructor" : "function";
}

/** The initializers that run before a constructor's body. A function or a class among them reads nothing until it is used. */
function fieldsBefore(source: Source, node: ts.Node): Span[] {
  if (!source.is(node, "Constructor")) return [];
  return (node.parent as ts.ClassLikeDeclaration).members.flatMap((member) => {
    const isField = source.is(member, "PropertyDeclaration") && !source.has(member, "StaticKeyword");
    const value = isField ? member.initializer : undefined;
    return value && !valueOf(source, value).needsWrapping ? source.span(value) : [];
  });
}

/** A function that a default makes reads the parameter itself, even if the body has a `var` of the same name. */
function closuresIn(source: Source, node: ts.FunctionLikeDeclaration, { declares }: Body): Closure[] {
  const bindings: ts.Identifier[] = [];
  const defaults: ts.Node[] = [];
  const note = ({ name, initializer }: ts.ParameterDeclaration | ts.BindingElement): void => {
    if (initializer) defaults.push(initializer);
    if (source.is(name, "Identifier")) bindings.push(name);
    else for (const element of name?.elements ?? []) note(element as ts.BindingElement);
  };
  node.parameters.forEach(note);
  const shared = bindings.filter(({ text }) => declares.get(text) === "var");
  return (shared.length > 0 ? defaults : []).flatMap((value) => {
    const words = new Set<string>();
    source.walk(value, (inner) => {
      if (!source.isFunction(inner) && !source.isClass(inner)) return true;
      for (const word of wordsIn(source.textOf(inner))) words.add(word);
      return false;
    });
    const redeclared = shared
      .filter(({ text }) => words.has(text))
      .map(({ text, end }) => ({ name: text, isBoundLater: end > value.pos }));
    return redeclared.length > 0 ? { ...source.span(value), redeclared } : [];
  });
}

/** A signature, with what the generator must know about the function's code. */
export function withBody(
  source: Source,
  node: ts.FunctionLikeDeclaration,
  signature: Signature,
  isModule: boolean,
): FunctionContract {
  const form = formOf(source, node);
  const body = readBody(source, node.body!);
  // In sloppy mode, `arguments` would start to alias the parameters if a pattern left the list.
  const mayAliasArguments = form !== "arrow" && !isModule && /\barguments\b/.test(source.textOf(node));
  return {
    ...signature,
    form,
    async: source.has(node, "AsyncKeyword"),
    bindsEarly: !!node.asteriskToken || mayAliasArguments,
    body,
    closures: closuresIn(source, node, body),
    fields: fieldsBefore(source, node),
  };
}
