// A function is guarded where it is declared. Where a type gives it a rule somewhere else, that rule has no code to stand in:
//
//   const typed: (n: PositiveInt) => number = plain;      class Counts extends Store<PositiveInt> {}
import type ts from "typescript";
import type { Query } from "../compiler/checker.js";
import { list } from "../contract/literals.js";
import type { Report } from "../diagnostics.js";
import type { Context } from "../read/context.js";
import { memberType, signaturesIn } from "../read/functions/written-signatures.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { rulesIn } from "./widened.js";

const MAX_LISTED = 4;

/** The function that is declared for a signature, if it is in the user's own code. */
function declarationOf(context: Context, signature: ts.Signature): ts.FunctionLikeDeclaration | undefined {
  const [declaration] = context.checker.declarations(signature);
  const node = declaration && !context.isLibrarys(declaration.file) ? declaration.node() : undefined;
  return node && context.sourceOf(node).isFunction(node) && node.body ? node : undefined;
}

/** For each parameter of a signature, the rules that it has. */
function rulesOnParameters(context: Context, signature: ts.Signature): string[][] {
  const { checker, shapes } = context;
  const types = checker.run(signature.parameters.map((_, index) => checker.parameterType(signature, index)));
  return types.map((type) => rulesIn(shapes.read(type)));
}

/** The rules that a function's own guards have. Its code may have tags, and knows nothing of type arguments. */
function guardedRules(reader: Reader, signature: ts.Signature): string[][] {
  const { context } = reader;
  const node = declarationOf(context, signature);
  if (!node) return rulesOnParameters(context, signature);
  const source = context.sourceOf(node);
  reader.prefetch([source]);
  const { parameters } = reader.signature(source, node);
  // A parameter that the function does not have is one that it does not use.
  const rest = parameters.find((parameter) => parameter.rest);
  return [...parameters, ...(rest ? signature.parameters.map(() => rest) : [])].map(({ declared }) =>
    rulesIn(declared),
  );
}

/** The name of a parameter on which one of the `declared` signatures has a rule that none of the `actual` ones enforces. */
function unenforced(reader: Reader, declared: ts.Signature[], actual: () => ts.Signature[]): string | undefined {
  for (const signature of declared) {
    const required = rulesOnParameters(reader.context, signature);
    if (required.flat().length === 0) continue;
    const kept = actual().map((one) => guardedRules(reader, one));
    const isLost = (rules: string[], index: number): boolean =>
      kept.length > 0 && kept.every((one) => one[index] && rules.some((rule) => !one[index]!.includes(rule)));
    const index = required.findIndex(isLost);
    if (index >= 0) return signature.getParameters()[index]!.name;
  }
  return undefined;
}

/** The names of functions that an expression gives as its value, or as a member of it. */
function namesIn(source: Source, given: ts.Node | undefined): ts.Node[] {
  const node = source.is(given, "ParenthesizedExpression") ? given.expression : given;
  const below = (parts: readonly (ts.Node | undefined)[]): ts.Node[] => parts.flatMap((part) => namesIn(source, part));
  if (source.is(node, "Identifier", "PropertyAccessExpression")) return [node];
  const callee = source.is(node, "CallExpression") && node.arguments.length === 1 ? node.expression : undefined;
  if (source.is(callee, "PropertyAccessExpression") && callee.name.text === "bind") return [node!];
  if (source.is(node, "ShorthandPropertyAssignment")) return [node.name];
  if (source.is(node, "PropertyAssignment")) return below([node.initializer]);
  if (source.is(node, "ConditionalExpression")) return below([node.whenTrue, node.whenFalse]);
  if (source.is(node, "ObjectLiteralExpression")) return below(node.properties);
  return source.is(node, "ArrayLiteralExpression") ? below(node.elements) : [];
}

/** The function that a name stands for, or that `bind` is called on. */
const unbound = (source: Source, name: ts.Node): ts.Node =>
  source.is(name, "CallExpression") ? (name.expression as ts.PropertyAccessExpression).expression : name;

function findPlainValues(reader: Reader, source: Source, report: Report): void {
  const { context } = reader;
  const { checker } = context;
  const names = context.scan(source).typedValues.flatMap((value) => namesIn(source, value));
  function* expectedOf(name: ts.Node): Query<ts.Signature[]> {
    return yield* signaturesIn(context, yield* checker.ask("getContextualType", name as ts.Expression));
  }
  for (const [index, declared] of checker.run(names.map(expectedOf)).entries()) {
    const name = names[index]!;
    const actual = (): ts.Signature[] =>
      context.answer(signaturesIn(context, context.ask("getTypeAtLocation", unbound(source, name))));
    const parameter = unenforced(reader, declared, actual);
    if (!parameter) continue;
    const written = source.textOf(unbound(source, name));
    const message =
      `The rule on \`${parameter}\` is not checked: \`${written}\` is guarded by its own types, which lack it. ` +
      `Put the rule there too, or write (${parameter}) => ${written}(${parameter}) here.`;
    report(source.span(name), "unenforced-rule", message);
  }
}

/** Whether a class inherits a constructor, and its type arguments give that a rule. */
function losesOnConstructor(reader: Reader, source: Source, owner: ts.ClassLikeDeclaration): boolean {
  const { context } = reader;
  const symbol = owner.name && context.ask("getSymbolAtLocation", owner.name);
  if (!symbol || owner.members.some((member) => source.is(member, "Constructor"))) return false;
  const [type] = context.answer(context.checker.typesOfSymbols([symbol]));
  const signatures = context.ask("getSignaturesOfType", type!, source.enums.SignatureKind.Construct);
  return signatures.some((one) => declarationOf(context, one) && unenforced(reader, [one], () => [one]));
}

/** Looks at the methods that a class inherits from the user's own code, as one of its heritage clauses types them. */
function findInheritedMethods(
  reader: Reader,
  source: Source,
  written: ts.ExpressionWithTypeArguments,
  report: Report,
): void {
  const { context } = reader;
  const owner = written.parent.parent as ts.ClassLikeDeclaration;
  const base = owner.heritageClauses!.find(({ token }) => token === source.enums.SyntaxKind.ExtendsKeyword)?.types[0];
  if (!base || (base === written && !written.typeArguments)) return;
  const [declaredType, baseType] = [written, base].map((node) => context.ask("getTypeAtLocation", node)) as [
    ts.Type,
    ts.Type,
  ];
  const own = new Set(owner.members.map((member) => source.nameOf(member)));
  const signaturesOf = (type: ts.Type, name: string): ts.Signature[] =>
    context.answer(signaturesIn(context, context.answer(memberType(context, type, name))));
  const isUsers = (symbol: ts.Symbol): boolean => !context.isLibrarys(context.fileOf(symbol) ?? source.path);

  const lost = context.ask("getPropertiesOfType", declaredType).filter((symbol) => {
    const { name } = symbol;
    const actual = (): ts.Signature[] => signaturesOf(baseType, name).filter((one) => declarationOf(context, one));
    return !own.has(name) && isUsers(symbol) && unenforced(reader, signaturesOf(declaredType, name), actual);
  });
  const names = [
    ...lost.map(({ name }) => `${name}()`),
    ...(base === written && losesOnConstructor(reader, source, owner) ? ["the constructor"] : []),
  ];
  if (names.length === 0) return;
  const methods = list(names, "and", MAX_LISTED);
  const message =
    `The rules that this type gives to ${methods} are not checked: an inherited method is guarded by the types on its ` +
    "own code. Override it, with the rule on its parameter, and call super.";
  report(source.span(written), "unenforced-rule", message);
}

/** `typeof f`, and so `Parameters<typeof f>`, has the types of a function's parameters, but not what its doc comment says. */
function findLostTags(reader: Reader, source: Source, written: ts.TypeNode, report: Report): void {
  const { context } = reader;
  const { SignatureKind } = source.enums;
  const callee = context.ask("getTypeFromTypeNode", written);
  const signatures = [SignatureKind.Call, SignatureKind.Construct].flatMap((kind) =>
    context.ask("getSignaturesOfType", callee, kind),
  );
  for (const signature of signatures.filter((one) => declarationOf(context, one))) {
    const inTypes = rulesOnParameters(context, signature);
    const hasLostRule = (rules: string[], index: number): boolean =>
      rules.some((rule) => inTypes[index]?.includes(rule) === false);
    const index = guardedRules(reader, signature).findIndex(hasLostRule);
    if (index < 0) continue;
    const message =
      `The rule on \`${signature.getParameters()[index]!.name}\` is in a doc comment, so this type does not carry it. ` +
      "Put it on a type alias, and give the parameter that type.";
    report(source.span(written), "unenforced-rule", message);
  }
}

export function findRulesFromElsewhere(reader: Reader, source: Source, report: Report): void {
  if (source.shadow.isExcluded || reader.options.mode === "off") return;
  const { heritage, references, typedValues } = reader.context.scan(source);
  findPlainValues(reader, source, report);
  for (const written of heritage) findInheritedMethods(reader, source, written, report);
  for (const reference of references) {
    const takesParameters = /^(?:Constructor)?Parameters$/.test(source.textOf(reference.typeName));
    if (takesParameters && reference.typeArguments) findLostTags(reader, source, reference.typeArguments[0]!, report);
  }
  for (const value of typedValues.filter((one) => source.isFunction(one))) {
    const { type } = value.parent as ts.VariableDeclaration;
    if (source.is(type, "TypeQuery")) findLostTags(reader, source, type, report);
  }
}
