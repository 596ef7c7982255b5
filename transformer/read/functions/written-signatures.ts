// A function with untyped parameters takes its contract from a signature that the user wrote for it:
//
//   const Bar: FC<Props> = ({ p }) => …          memo<Props>(({ p }) => …)
//   const service: Service = { run(p) { … } }    ((n) => …) satisfies Handler
//
// A callback whose types are only inferred, as in `ps.map((p) => …)`, has no such signature.
import type ts from "typescript";
import { sole } from "../../collections.js";
import type { Query } from "../../compiler/checker.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { opensType } from "../tags/comments.js";

export interface WrittenSignature {
  /** The types that it was written with. */
  nodes: readonly ts.Node[];
  /** For each of the function's parameters, the type that the signature has in its place, if any. */
  parameters: (ts.Type | undefined)[];
  result: ts.Type | undefined;
  /** Its signatures, if it has several. None of them is known to be the one that is meant, so none gives a type. */
  overloads?: ts.Signature[];
}

/** What gives a function its type: written types, the target of an assignment, or a call with type arguments. */
type Origin = { nodes: readonly ts.Node[]; call?: ts.CallExpression | ts.NewExpression } | { target: ts.Node };

const hasTypeTag = (source: Source, node: ts.Node): boolean =>
  source.isJavaScript && source.tags(node).some((tag) => /^(type|satisfies)$/.test(tag.name) && opensType(tag));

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
  return source.is(node.parent, "ReturnStatement") ? source.functionAround(node) : undefined;
}

/** What the parent of a node says of its type: an origin, "inferred", or nothing if the search goes on outwards. */
function originInParent(source: Source, node: ts.Node): Origin | "inferred" | undefined {
  const { parent } = node;
  if (source.is(parent, "SatisfiesExpression", "AsExpression", "TypeAssertionExpression"))
    return source.isJavaScript || source.textOf(parent.type) !== "const" ? { nodes: [parent.type] } : undefined;
  if (source.is(parent, "VariableDeclaration", "PropertyDeclaration", "Parameter")) {
    const statement = source.is(parent, "VariableDeclaration") ? parent.parent.parent : parent;
    return parent.type || hasTypeTag(source, statement) ? { nodes: [parent.type ?? parent] } : "inferred";
  }
  if (source.is(parent, "ParenthesizedExpression", "ExportAssignment"))
    return hasTypeTag(source, parent) ? { nodes: [parent] } : undefined;
  if (source.is(parent, "CallExpression", "NewExpression"))
    return parent.typeArguments && parent.expression !== node
      ? { nodes: parent.typeArguments, call: parent }
      : "inferred";
  if (source.isAssignment(parent))
    return hasTypeTag(source, parent.parent) ? { nodes: [parent] } : { target: parent.left };
  return undefined;
}

function originOf({ checker }: Context, source: Source, start: ts.Node): Origin | undefined {
  let node: ts.Node | undefined = start;
  while (node) {
    const origin = originInParent(source, node);
    if (origin) return origin === "inferred" ? undefined : origin;
    const returner = returnerOf(source, node);
    const result = returner && checker.writtenType(returner);
    if (result) return { nodes: [result] };
    node = returner ?? outerValue(source, node);
  }
  return undefined;
}

/** The annotation of the variable or field that is assigned to, if the user wrote one. */
function* annotationOf(context: Context, target: ts.Node): Query<ts.Node[]> {
  const symbol = yield* context.checker.ask("getSymbolAtLocation", target);
  const [declaration] = symbol ? context.checker.declarations(symbol) : [];
  if (!declaration || context.isLibrarys(declaration.file)) return [];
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

  const signatures = yield* signaturesIn(context, yield* expectedType(context, source, node));
  const signature = sole(signatures);
  const only = "call" in origin && origin.call ? yield* writtenInCall(context, origin.call) : undefined;
  const ifWritten = (type: ts.Type | undefined): ts.Type | undefined =>
    type && !(type.flags & checker.enums.TypeFlags.Any) && (!only || only.includes(type)) ? type : undefined;

  function* parameter(declaration: ts.ParameterDeclaration, index: number): Query<ts.Type | undefined> {
    const inSignature = ifWritten(signature && (yield* checker.parameterType(signature, index)));
    if (checker.writtenType(declaration)) return inSignature;
    // With a default and nothing in the signature, the type is only that of the default.
    if (declaration.initializer && !inSignature) return undefined;
    return ifWritten(yield* checker.ask("getTypeAtLocation", declaration));
  }
  const result = signature && (yield* checker.ask("getReturnTypeOfSignature", signature));
  return {
    nodes,
    parameters: yield* checker.all(declarations.map(parameter)),
    result: ifWritten(result),
    ...(signatures.length > 1 && !only && { overloads: signatures }),
  };
}
