// A function with untyped parameters takes its contract from a signature that the user wrote for it:
//
//   const Bar: FC<Props> = ({ p }) => …          memo<Props>(({ p }) => …)
//   const service: Service = { run(p) { … } }    ((n) => …) satisfies Handler
//
// A callback whose types are only inferred, as in `ps.map((p) => …)`, has no such signature.
import type ts from "typescript";
import type { Query } from "../../compiler/checker.js";
import { isInstalled } from "../../paths.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";

export interface WrittenSignature {
  /** The types that it was written with. */
  nodes: readonly ts.Node[];
  /** For each of the function's parameters, the type that the signature has in its place, if any. */
  parameters: (ts.Type | undefined)[];
  result: ts.Type | undefined;
}

/** What gives a function its type: written types, the target of an assignment, or a call with type arguments. */
type Origin = { nodes: readonly ts.Node[]; call?: ts.CallExpression | ts.NewExpression } | { target: ts.Node };

const hasTypeTag = (source: Source, node: ts.Node): boolean =>
  source.isJavaScript && source.tags(node).some(({ name, text }) => /^(type|satisfies)$/.test(name) && text[0] === "{");

/** The expression that passes its type on to this one, if there is one. */
function outerValue(source: Source, node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (source.is(parent, "PropertyAssignment")) return parent.initializer === node ? parent.parent : undefined;
  if (source.is(parent, "ConditionalExpression")) return parent.condition === node ? undefined : parent;
  if (source.is(parent, "BinaryExpression")) {
    const chooses = source.is(parent.operatorToken, "BarBarToken", "QuestionQuestionToken", "AmpersandAmpersandToken");
    return chooses ? parent : undefined;
  }
  const passes = source.is(parent, "ObjectLiteralExpression", "ArrayLiteralExpression", "SpreadAssignment");
  return passes || source.isWrapper(parent) ? parent : undefined;
}

/** The function that gives this expression as its result. */
function returnerOf(source: Source, node: ts.Node): ts.FunctionLikeDeclaration | undefined {
  if (source.is(node.parent, "ArrowFunction")) return node.parent.body === node ? node.parent : undefined;
  if (!source.is(node.parent, "ReturnStatement")) return undefined;
  let around: ts.Node | undefined = node.parent;
  while (around && !source.isFunction(around)) around = around.parent;
  return around;
}

function originOf({ checker }: Context, source: Source, start: ts.Node): Origin | undefined {
  for (let node: ts.Node | undefined = start; node;) {
    const parent: ts.Node = node.parent;
    if (source.is(parent, "SatisfiesExpression", "AsExpression", "TypeAssertionExpression")) {
      if (source.isJavaScript || source.textOf(parent.type) !== "const") return { nodes: [parent.type] };
    } else if (source.is(parent, "VariableDeclaration", "PropertyDeclaration", "Parameter")) {
      const statement = source.is(parent, "VariableDeclaration") ? parent.parent.parent : parent;
      return parent.type || hasTypeTag(source, statement) ? { nodes: [parent.type ?? parent] } : undefined;
    } else if (source.is(parent, "ParenthesizedExpression", "ExportAssignment") && hasTypeTag(source, parent)) {
      return { nodes: [parent] };
    } else if (source.is(parent, "CallExpression", "NewExpression")) {
      return parent.typeArguments && parent.expression !== node
        ? { nodes: parent.typeArguments, call: parent }
        : undefined;
    } else if (source.is(parent, "BinaryExpression") && source.is(parent.operatorToken, "EqualsToken")) {
      return hasTypeTag(source, parent.parent) ? { nodes: [parent] } : { target: parent.left };
    }
    const returner = returnerOf(source, node);
    const result = returner && checker.writtenType(returner);
    if (result) return { nodes: [result] };
    node = returner ?? outerValue(source, node);
  }
  return undefined;
}

/** The annotation of the variable or field that is assigned to, if the user wrote one. */
function* annotationOf({ checker }: Context, target: ts.Node): Query<ts.Node[]> {
  const symbol = yield* checker.ask("getSymbolAtLocation", target);
  const [declaration] = symbol ? checker.declarations(symbol) : [];
  if (!declaration || isInstalled(declaration.file) || checker.isLibrary(declaration.file)) return [];
  const node = declaration.node();
  return (node as ts.VariableDeclaration).type ? [node] : [];
}

/** The signatures that a value of this type can be called with. */
export function* signaturesIn({ checker }: Context, type: ts.Type | undefined): Query<ts.Signature[]> {
  if (!type) return [];
  const { TypeFlags, SignatureKind } = checker.enums;
  const members = type.flags & TypeFlags.Union ? yield* checker.follow(type, "types") : [type];
  return (yield* checker.all(members.map((one) => checker.ask("getSignaturesOfType", one, SignatureKind.Call)))).flat();
}

/** The type of the member of this name. */
export function* memberType({ checker }: Context, owner: ts.Type, name: string): Query<ts.Type | undefined> {
  const symbol = yield* checker.ask("getPropertyOfType", yield* checker.ask("getNonNullableType", owner), name);
  return symbol && (yield* checker.typesOfSymbols([symbol]))[0];
}

function* expectedType(context: Context, source: Source, node: ts.FunctionLikeDeclaration): Query<ts.Type | undefined> {
  const { ask } = context.checker;
  if (!source.is(node, "MethodDeclaration")) return yield* ask("getContextualType", node as ts.Expression);
  const owner = yield* ask("getContextualType", node.parent as ts.Expression);
  const name = source.nameOf(node);
  return owner && name !== undefined ? yield* memberType(context, owner, name) : undefined;
}

/**
 * In `ps.map<string>((p) => …)`, the type of `p` comes from the array. So of the standard library's calls, only
 * what has one of the type arguments for its type counts as written.
 */
function* writtenInCall(
  { checker }: Context,
  call: ts.CallExpression | ts.NewExpression,
): Query<ts.Type[] | undefined> {
  const callee = yield* checker.ask("getSymbolAtLocation", call.expression);
  if (!callee || !checker.declarations(callee).some(({ file }) => checker.isLibrary(file))) return undefined;
  return yield* checker.all(call.typeArguments!.map((node) => checker.ask("getTypeFromTypeNode", node)));
}

export function* writtenSignatureOf(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  declarations: ts.ParameterDeclaration[],
): Query<WrittenSignature | undefined> {
  const { checker } = context;
  const isValue =
    source.is(node, "ArrowFunction", "FunctionExpression") ||
    (source.is(node, "MethodDeclaration") && source.is(node.parent, "ObjectLiteralExpression"));
  const origin = isValue ? originOf(context, source, node) : undefined;
  if (!origin) return undefined;
  const nodes = "target" in origin ? yield* annotationOf(context, origin.target) : origin.nodes;
  if (nodes.length === 0) return undefined;

  const [signature, other] = yield* signaturesIn(context, yield* expectedType(context, source, node));
  const only = "call" in origin && origin.call ? yield* writtenInCall(context, origin.call) : undefined;
  const counts = (type: ts.Type): boolean =>
    !(type.flags & checker.enums.TypeFlags.Any) && (!only || only.includes(type));
  const known = signature && !other ? signature : undefined;
  function* parameter(declaration: ts.ParameterDeclaration, index: number): Query<ts.Type | undefined> {
    const isTyped = !!checker.writtenType(declaration);
    const fromSignature = known && (yield* checker.parameterType(known, index));
    if (isTyped)
      return fromSignature && !declaration.dotDotDotToken && counts(fromSignature) ? fromSignature : undefined;
    // With a default and nothing in the signature, the type is only that of the default.
    if (declaration.initializer && !(fromSignature && counts(fromSignature))) return undefined;
    const type = yield* checker.ask("getTypeAtLocation", declaration);
    return counts(type) ? type : undefined;
  }
  const result = known && (yield* checker.ask("getReturnTypeOfSignature", known));
  return {
    nodes,
    parameters: yield* checker.all(declarations.map(parameter)),
    result: result && counts(result) ? result : undefined,
  };
}
