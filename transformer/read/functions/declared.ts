// A JavaScript file takes its contracts from the hand-written declaration file beside it. A function and its declaration are
// matched by the keys that lead to them from the module's exports.
import type ts from "typescript";
import { cached, memoized, sole } from "../../collections.js";
import { holdsRule } from "../../contract/holds.js";
import { list } from "../../contract/literals.js";
import type { Report } from "../../diagnostics.js";
import { handWrittenFor } from "../../disk/packages.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { FUNCTION_TAGS, type Tag } from "../tags/comments.js";
import { isKeyword } from "../tags/keywords.js";
import { realParameters, type Annotations } from "./annotations.js";
import { tagsAbout } from "./docs.js";
import { keysTo } from "./exported-names.js";

/** As deep as `exports.Model.prototype.update` and one namespace more. */
const MAX_KEYS = 4;
const MAX_LISTED = 4;

interface Declared {
  source: Source;
  /** The type of each export and of each of its members, by the keys that lead to it. */
  types: Map<string, ts.Type>;
}

const pathOf = (keys: (string | undefined)[]): string => keys.join(".");

function signaturesOf(context: Context, type: ts.Type): ts.Signature[] {
  const { Call, Construct } = context.checker.enums.SignatureKind;
  return [Call, Construct].flatMap((kind) => context.ask("getSignaturesOfType", type, kind));
}

function typesIn(context: Context, source: Source): Declared["types"] {
  const types: Declared["types"] = new Map();
  const typeOf = (symbol: ts.Symbol): ts.Type =>
    context.answer(context.checker.typesOfSymbols([context.answer(context.original(symbol))!]))[0]!;
  const isOwn = (symbol: ts.Symbol): boolean => !context.isLibrarys(context.fileOf(symbol) ?? "/node_modules/");
  function visit(type: ts.Type, keys: string[]): void {
    types.set(pathOf(keys), type);
    if (
      keys.length >= MAX_KEYS ||
      !(type.flags & (source.enums.TypeFlags.Object | source.enums.TypeFlags.Intersection))
    )
      return;
    const [construct] = context.ask("getSignaturesOfType", type, source.enums.SignatureKind.Construct);
    if (construct) visit(context.ask("getReturnTypeOfSignature", construct), [...keys, "prototype"]);
    for (const member of context.ask("getPropertiesOfType", type).filter(isOwn))
      visit(typeOf(member), [...keys, member.name]);
  }

  const whole = source.file.statements.find((one) => source.is(one, "ExportAssignment") && one.isExportEquals);
  const symbol = context.ask(
    "getSymbolAtLocation",
    (whole as ts.ExportAssignment | undefined)?.expression ?? source.file,
  );
  if (symbol && whole) visit(typeOf(symbol), []);
  for (const member of symbol && !whole ? context.ask("getExportsOfModule", symbol) : []) {
    const target = context.answer(context.original(member));
    if (target && target.flags & source.enums.SymbolFlags.Value && isOwn(target)) visit(typeOf(member), [member.name]);
  }
  return types;
}

const declaredIn = memoized<Context, Map<Source, Declared | undefined>>(() => new Map());

function declaredFor(context: Context, source: Source): Declared | undefined {
  if (!source.isJavaScript) return undefined;
  return cached(declaredIn(context), source, () => {
    const path = handWrittenFor(source.path, context.folders);
    const declarations = path && context.source(path);
    return declarations ? { source: declarations, types: typesIn(context, declarations) } : undefined;
  });
}

/** The type that is declared for a function. CommonJS and declarations often disagree on what the default export is. */
function typeFor({ types }: Declared, source: Source, node: ts.Node): ts.Type | undefined {
  const keys = keysTo(source, node);
  if (!keys) return undefined;
  const others = keys[0] === "default" ? keys.slice(1) : ["default", ...keys];
  return types.get(pathOf(keys)) ?? types.get(pathOf(others));
}

const nodeOf = ({ checker }: Context, signature: ts.Signature): ts.SignatureDeclaration | undefined =>
  checker.declarations(signature)[0]?.node() as ts.SignatureDeclaration | undefined;

/** The tags of a declaration, as if they were on the function. The two may name their parameters differently. */
function tagsFor(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  declaration: ts.SignatureDeclaration,
): Tag[] {
  const declaringFile = context.sourceOf(declaration);
  if (!declaringFile.hasTags) return [];
  const [declared, own] = [realParameters(declaringFile, declaration), realParameters(source, node)];
  const ownName = (name: string): string =>
    source.nameOf(own[declared.findIndex((one) => declaringFile.nameOf(one) === name)]) ?? name;
  const onParameters = declared.flatMap((one) =>
    declaringFile.tags(one).map((tag) => ({ ...tag, text: `${declaringFile.nameOf(one)} ${tag.text}`.trim() })),
  );
  const renamed = (tag: Tag): string =>
    tag.name === "sameLength" ? tag.text.replace(/[^\s.[]+/g, ownName) : tag.text.replace(/^[^\s.[]+/, ownName);
  return [...tagsAbout(declaringFile, declaration), ...onParameters]
    .filter((tag) => isKeyword(tag) || FUNCTION_TAGS.includes(tag.name))
    .map((tag) => ({ ...tag, ...source.span(node.name ?? node), text: isKeyword(tag) ? renamed(tag) : tag.text }));
}

/** The type that every one of these signatures has in the place of a parameter. */
function typeAt(context: Context, signatures: ts.Signature[], index: number, isRest: boolean): ts.Type | undefined {
  const { checker } = context;
  const types = signatures.map((signature) => {
    if (!isRest) return context.answer(checker.parameterType(signature, index));
    const declaration = nodeOf(context, signature)?.parameters[index];
    return declaration?.dotDotDotToken && context.ask("getTypeAtLocation", declaration);
  });
  const type = sole([...new Set(types)]);
  return type && !(type.flags & checker.enums.TypeFlags.Any) ? type : undefined;
}

/** A function's annotations, with the declared type wherever its own has no rule. */
export function withDeclared(
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  own: Annotations,
): Annotations {
  const declared = declaredFor(context, source);
  const type = declared && typeFor(declared, source, node);
  if (!type || source.is(node, "GetAccessor")) return own;
  const isSetter = source.is(node, "SetAccessor");
  const signatures = isSetter ? [] : signaturesOf(context, type);
  const nodes = signatures.flatMap((signature) => nodeOf(context, signature) ?? []);
  const hasRule = (written: ts.Type | undefined): boolean => !!written && holdsRule(context.shapes.read(written));

  const parameters = own.parameters.map((parameter, index) => {
    const { declaration } = parameter;
    const found = isSetter ? type : typeAt(context, signatures, index, !!declaration.dotDotDotToken);
    return found && !hasRule(parameter.type)
      ? { declaration, node: declaration.name, type: found, contextual: true }
      : parameter;
  });
  const signature = sole(signatures);
  const givesResult =
    signature && !context.ask("getSignaturesOfType", type, source.enums.SignatureKind.Construct).length;
  const isReceiver = nodes.some((one) => source.is(one.type, "ThisType", "TypePredicate"));
  const returned = givesResult && !isReceiver ? context.ask("getReturnTypeOfSignature", signature) : undefined;
  const awaited =
    returned && source.has(node, "AsyncKeyword") && !node.asteriskToken
      ? context.ask("getAwaitedType", returned)
      : returned;
  const tags = nodes.length === 1 ? tagsFor(context, source, node, nodes[0]!) : [];
  return {
    ...own,
    tags: [...own.tags, ...tags],
    hasTags: own.hasTags || tags.length > 0,
    parameters,
    result: awaited && !hasRule(own.result.type) ? { node, type: awaited, contextual: true } : own.result,
    signature: own.signature ?? {
      nodes: nodes.length > 0 ? nodes : [declared.source.file],
      parameters: [],
      result: undefined,
    },
  };
}

/** The indexes of a signature's parameters that have rules. */
function indexesWithRules(context: Context, signature: ts.Signature): number[] {
  const types = context.checker.run(
    signature.parameters.map((_, index) => context.checker.parameterType(signature, index)),
  );
  return types.flatMap((type, index) => (holdsRule(context.shapes.read(type)) ? index : []));
}

/** Reports the declared rules that no function of the file has taken. */
export function findUntakenRules(context: Context, source: Source, report: Report): void {
  const declared = declaredFor(context, source);
  if (!declared) return;
  const file = declared.source.path.split("/").at(-1)!;
  const taken = new Set<ts.Node | undefined>();
  for (const node of context.scan(source).functions) {
    const type = typeFor(declared, source, node);
    const signatures = type ? signaturesOf(context, type) : [];
    for (const signature of signatures) taken.add(nodeOf(context, signature));
    const own = realParameters(source, node);
    const isTaken = (index: number): boolean => {
      const position = own.at(-1)?.dotDotDotToken ? Math.min(index, own.length - 1) : index;
      return position < own.length && !!typeAt(context, signatures, position, !!own[position]!.dotDotDotToken);
    };
    if (signatures.every((signature) => indexesWithRules(context, signature).every(isTaken))) continue;
    const message =
      `A rule that ${file} declares for this function is not checked. It must have a parameter in that place, and the ` +
      "overloads must agree on its type. Match the two, or put the rule in the function's own JSDoc.";
    report(source.span(node.name ?? node), "unenforced-rule", message);
  }

  const losesRule = (signature: ts.Signature): boolean => {
    const node = nodeOf(context, signature);
    // A declaration that another file has is matched with the JavaScript beside that.
    if (!node || taken.has(node) || context.sourceOf(node) !== declared.source) return false;
    taken.add(node);
    return (
      indexesWithRules(context, signature).length > 0 ||
      (declared.source.hasTags && tagsAbout(declared.source, node).some(isKeyword))
    );
  };
  const lost = [...declared.types].filter(([, type]) => signaturesOf(context, type).some(losesRule));
  if (lost.length === 0) return;
  const names = list(
    lost.map(([path]) => `${path.replace(".prototype", "") || "the exported function"}()`),
    "and",
    MAX_LISTED,
  );
  const message =
    `The rules that ${file} declares for ${names} are not checked, since this file does not export a function that it ` +
    "declares there. Put the declaration beside the file that has the function, or the rule in its JSDoc.";
  report({ start: 0, end: 0 }, "unenforced-rule", message);
}
