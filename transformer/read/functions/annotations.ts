// The types that are written on a function, in its code or in its doc comment.
import type ts from "typescript";
import { memoized } from "../../collections.js";
import type { Query } from "../../compiler/checker.js";
import { wordsIn } from "../../text.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { isParamTag, isReturnsTag, type Tag } from "../tags/comments.js";
import { tagsAbout } from "./docs.js";
import { writtenSignatureOf, type WrittenSignature } from "./written-signatures.js";

export interface Annotation {
  /** Where the type is written, if it is. */
  node: ts.Node | undefined;
  type: ts.Type | undefined;
  /** It is not written on the function, but comes from a signature or a getter. */
  contextual?: boolean;
}

export interface Annotations {
  tags: Tag[];
  /** inguard's own tags count here, and there may be some. */
  hasTags: boolean;
  /** The parameters, less `this`. */
  parameters: (Annotation & { declaration: ts.ParameterDeclaration })[];
  /** The type that is written for `this`. */
  receiver: Annotation;
  result: Annotation;
  /** The types of the `@param` and `@returns` tags that may hold a rule. */
  documented: Map<Tag, Annotation>;
  /** The signature that the user wrote for it, if any. */
  signature: WrittenSignature | undefined;
}

const topLevelVariables = memoized((source: Source) => {
  const declarations = source.file.statements.flatMap((statement) =>
    source.is(statement, "VariableStatement") ? [...statement.declarationList.declarations] : [],
  );
  return new Map(declarations.map((declaration) => [source.nameOf(declaration), declaration]));
});

/** The variable that a shadow declares with a tag's type, if it does. */
function probeFor(source: Source, tag: Tag): ts.VariableDeclaration | undefined {
  const name = isParamTag(tag) || isReturnsTag(tag) ? source.shadow.probes.get(tag.start) : undefined;
  return name ? topLevelVariables(source).get(name) : undefined;
}

const PLAIN_WORDS = new Set(
  "string number boolean bigint symbol object void any unknown never null undefined readonly Array ReadonlyArray Promise Record Map Set Date".split(
    " ",
  ),
);

/** Whether a type is written with nothing but keywords and standard types, so that the checker need not be asked. */
const isPlainlyWritten = (source: Source, node: ts.Node, declared: Set<string>): boolean =>
  !source.isJavaScript && wordsIn(source.textOf(node)).every((word) => PLAIN_WORDS.has(word) && !declared.has(word));

/** A `SameLength` may name a parameter of any type, which must then have a length. */
const comparesLengths = memoized(({ text }: Source): boolean => text.includes("SameLength"));

/** The getter that goes with a setter. */
function getterFor(source: Source, setter: ts.FunctionLikeDeclaration): ts.GetAccessorDeclaration | undefined {
  if (!source.is(setter, "SetAccessor")) return undefined;
  const { members, properties } = setter.parent as { members?: readonly ts.Node[]; properties?: readonly ts.Node[] };
  const keyOf = (node: ts.AccessorDeclaration): string =>
    `${source.has(node, "StaticKeyword")} ${source.nameOf(node) ?? source.textOf(node.name)}`;
  return (members ?? properties ?? []).find(
    (member): member is ts.GetAccessorDeclaration =>
      source.is(member, "GetAccessor") && keyOf(member) === keyOf(setter),
  );
}

/** In JavaScript, `@type` can give a function its whole signature. */
function hasSignatureTag(source: Source, node: ts.Node, tags: Tag[]): boolean {
  const isSignature = (text: string): boolean =>
    source.is(node, "FunctionDeclaration") || /=>|function\s*\(/.test(text);
  return source.isJavaScript && tags.some(({ name, text }) => name === "type" && isSignature(text));
}

/** The parameters that a call fills: not `this`, and none that only JSDoc declares. */
export const realParameters = (source: Source, node: ts.SignatureDeclaration): ts.ParameterDeclaration[] =>
  node.parameters.filter((one) => source.nameOf(one) !== "this" && !source.isFromJsDoc(one));

/** `plainToo` asks for the types of annotations that cannot hold a rule, such as `string`. */
export function* readAnnotations(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  plainToo: boolean,
): Query<Annotations> {
  const { ask, all, writtenType } = context.checker;
  const tags = tagsAbout(source, node);
  const wantsEveryType = plainToo || source.hasTags || source.shadow.probes.size > 0 || comparesLengths(source);
  const matters = (written: ts.Node): boolean =>
    wantsEveryType || !isPlainlyWritten(source, written, context.scan(source).declared);
  const isTypedByTag = hasSignatureTag(source, node, tags);

  const declarations = realParameters(source, node);
  const getter = getterFor(source, node);
  const getterType = getter && writtenType(getter);
  const signature: WrittenSignature | undefined = getterType
    ? { nodes: [getterType], parameters: [], result: undefined }
    : yield* writtenSignatureOf(context, source, node, declarations);

  function* awaited(type: ts.Type | undefined): Query<ts.Type | undefined> {
    return type && source.has(node, "AsyncKeyword") && !node.asteriskToken ? yield* ask("getAwaitedType", type) : type;
  }
  function* parameter(declaration: ts.ParameterDeclaration, index: number): Query<Annotations["parameters"][number]> {
    const ownType = (): Query<ts.Type> => ask("getTypeAtLocation", declaration);
    const written = writtenType(declaration);
    if (isTypedByTag) return { declaration, node: written ?? declaration, type: yield* ownType() };
    if (written) return { declaration, node: written, type: matters(written) ? yield* ownType() : undefined };
    const contextual = getterType ? yield* ownType() : signature?.parameters[index];
    if (contextual) return { declaration, node: declaration.name, type: contextual, contextual: true };
    // A tag may put a rule on the type that is inferred.
    return { declaration, node: undefined, type: source.hasTags ? yield* ownType() : undefined };
  }
  function* receiver(): Query<Annotation> {
    const written = node.parameters.find((one) => source.nameOf(one) === "this")?.type;
    return {
      node: written,
      type: written && matters(written) ? yield* ask("getTypeFromTypeNode", written) : undefined,
    };
  }
  function* result(): Query<Annotation> {
    const written = writtenType(node);
    if (!written && !isTypedByTag && signature?.result)
      return { node: signature.nodes[0], type: yield* awaited(signature.result), contextual: true };
    const isWanted = isTypedByTag || (written && matters(written));
    const hasNoValueType =
      source.is(written, "TypePredicate", "ThisType") || source.is(node, "Constructor", "SetAccessor");
    if (!isWanted || hasNoValueType) return { node: undefined, type: undefined };
    const own = source.isJavaScript ? yield* ask("getSignatureFromDeclaration", node) : undefined;
    const type = yield* own ? ask("getReturnTypeOfSignature", own) : ask("getTypeFromTypeNode", written!);
    return { node: written ?? node, type: yield* awaited(type) };
  }
  function* documented(tag: Tag, probe: ts.VariableDeclaration): Query<[Tag, Annotation]> {
    const type = yield* ask("getTypeAtLocation", probe.name);
    return [tag, { node: probe, type: isReturnsTag(tag) ? yield* awaited(type) : type }];
  }

  const probed = tags.flatMap((tag) => {
    const probe = probeFor(source, tag);
    return probe ? [documented(tag, probe)] : [];
  });
  return {
    tags,
    hasTags: source.hasTags,
    parameters: yield* all(declarations.map(parameter)),
    receiver: yield* receiver(),
    result: yield* result(),
    documented: new Map(yield* all(probed)),
    signature,
  };
}

export const typesIn = ({ parameters, receiver, result, documented }: Annotations): ts.Type[] =>
  [...parameters, receiver, result, ...documented.values()].flatMap(({ type }) => type ?? []);

/** The type nodes of a function's JSDoc tags. */
export const documentedNodes = (annotations: Annotations | undefined): ts.Node[] =>
  [...(annotations?.documented.values() ?? [])].map(({ node }) => node!);
