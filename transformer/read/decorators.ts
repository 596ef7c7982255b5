// The arguments of a NestJS route, and the decorated types whose metadata the compiler would record as `Object`.
import type ts from "typescript";
import type { MetadataContract, Parameter, RouteArgument, Signature } from "../contract/contract.js";
import {
  admits,
  alternatives,
  ANY,
  emptyObject,
  isList,
  optional,
  presentAlternatives,
  scalarTypeOf,
  underCoerce,
  type Shape,
} from "../contract/shape.js";
import type { Context } from "./context.js";
import { writtenTypesAt } from "./docs/written-types.js";
import type { Source } from "./source.js";
import { flatMembersOf, membersOf } from "./types/brand-list.js";
import type { ObjectFacts } from "./types/facts.js";
import { noNeeds, prepare } from "./values/references.js";

const PARTS: Record<string, RouteArgument["part"]> = { Body: "body", Query: "query", Param: "path" };

const decoratorsOf = (source: Source, node: ts.Node): ts.Expression[] =>
  ((node as ts.HasModifiers).modifiers ?? []).flatMap((one) => (source.is(one, "Decorator") ? one.expression : []));

function partReadBy(context: Context, source: Source, callee: ts.Node): RouteArgument["part"] | undefined {
  const name = source.is(callee, "PropertyAccessExpression") ? callee.name : callee;
  const symbol = context.answer(context.original(context.ask("getSymbolAtLocation", name)));
  const isNests = symbol && Object.hasOwn(PARTS, symbol.name) && context.fileOf(symbol)?.includes("/@nestjs/common/");
  return isNests ? PARTS[symbol.name] : undefined;
}

function isFromClassValidator(context: Context, source: Source, decorator: ts.Node): boolean {
  let root = decorator;
  while (source.is(root, "CallExpression", "PropertyAccessExpression")) root = root.expression;
  return context
    .scan(source)
    .dependencies.some(
      ({ specifier, names }) =>
        source.specifierOf(specifier) === "class-validator" && names?.includes(source.textOf(root)),
    );
}

/** The members of a class that `PartialType` or the like has made keep their declarations. */
function usesClassValidator(context: Context, type: ts.Type): boolean {
  const members = membersOf(context, type, "union").flatMap((one) => context.ask("getPropertiesOfType", one));
  return members
    .flatMap((member) => context.checker.declarations(member).filter(({ file }) => !context.isLibrarys(file)))
    .some((declared) => {
      const node = declared.node();
      const owner = context.sourceOf(node);
      return decoratorsOf(owner, node).some((one) => isFromClassValidator(context, owner, one));
    });
}

/** The key that a decorator is given, if it is given a constant one and nothing else. Anything else is a pipe or a schema. */
function keyOf(context: Context, [given, ...others]: readonly ts.Expression[]): { name?: string } | undefined {
  if (!given) return {};
  const shape = others.length === 0 ? context.shapes.read(context.ask("getTypeAtLocation", given)) : undefined;
  return shape?.kind === "literal" && typeof shape.value === "string" ? { name: shape.value } : undefined;
}

function readRouteArgument(
  context: Context,
  source: Source,
  node: ts.ParameterDeclaration,
  parameter: Parameter,
): RouteArgument[] {
  const { type, initializer, questionToken } = node;
  const { typeSpan } = parameter;
  if (!type) return [];
  // A signature has a parameter's tags, but leaves out a type that can hold no rule.
  const declared =
    parameter.declared === ANY ? context.shapes.read(context.ask("getTypeFromTypeNode", type)) : parameter.declared;
  if (declared.kind === "any") return [];
  return decoratorsOf(source, node).flatMap((decorator) => {
    if (!source.is(decorator, "CallExpression")) return [];
    const part = partReadBy(context, source, decorator.expression);
    const key = part && keyOf(context, decorator.arguments);
    if (!part || !key || usesClassValidator(context, context.ask("getTypeFromTypeNode", type))) return [];

    const own = initializer || questionToken ? optional(declared) : declared;
    const docs = () => ({ notes: {}, types: writtenTypesAt(context, type) });
    const { name } = key;
    const properties = [{ key: name!, shape: own, optional: admits(own, undefined), docs }];
    const whole: Shape = name === undefined ? own : { ...emptyObject(false), properties };
    const needs = noNeeds();
    const shape = prepare(context, node.parent.parent, part === "body" ? whole : underCoerce(whole), [type], needs);
    const written = () => (name === undefined ? docs().types : []);
    const spans = { span: source.span(decorator), callee: source.span(decorator.expression), typeSpan };
    return { ...spans, part, name, shape, written, ...needs };
  });
}

export const readRouteArguments = (
  context: Context,
  source: Source,
  node: ts.FunctionLikeDeclaration,
  { parameters }: Signature,
): RouteArgument[] =>
  node.parameters.flatMap((own) => {
    const parameter = parameters.find(({ span }) => span.start === source.span(own.name).start);
    return parameter ? readRouteArgument(context, source, own, parameter) : [];
  });

const GLOBALS: Record<string, string> = { string: "String", number: "Number", boolean: "Boolean", Date: "Date" };

type PlainType = MetadataContract["types"][number]["type"];

/** What the compiler would record for a type without its rules and wrappers, if it has some and that is not `Object`. */
function plainTypeOf(
  context: Context,
  source: Source,
  site: ts.Node,
  node: ts.TypeNode | undefined,
): PlainType | undefined {
  if (!source.is(node, "TypeReference", "IntersectionType")) return undefined;
  const type = context.ask("getTypeFromTypeNode", node);
  const shape = context.shapes.read(type);
  if (shape.kind !== "wrap" && shape.kind !== "refined" && shape.kind !== "all") return undefined;
  if (admits(shape, null)) return undefined;
  const names = new Set(presentAlternatives(shape).map((one) => (isList(one) ? "Array" : GLOBALS[scalarTypeOf(one)])));
  const [name] = names;
  if (name && names.size === 1) return name;

  const isClass = (facts: Partial<ObjectFacts>): boolean =>
    !!(facts.symbol && facts.symbol.flags & source.enums.SymbolFlags.Class);
  const facts = flatMembersOf(context, type).map((one) => context.facts.of(one) as Partial<ObjectFacts>);
  const symbol = alternatives(shape).length === 1 ? facts.find(isClass)?.symbol : undefined;
  if (!symbol) return undefined;
  const needs = noNeeds();
  const reference = context.shapes.need({ class: symbol });
  prepare(context, site, { kind: "instance", className: symbol.name, reference }, [], needs);
  return needs.references.get(reference);
}

/** `node` is a field, a method or a constructor. The change goes on the decorator that runs first, which is the last. */
export function readMetadata(context: Context, source: Source, node: ts.Node): MetadataContract[] {
  const { parameters, type } = node as Partial<ts.MethodDeclaration>;
  const owner = source.is(node, "Constructor") ? node.parent : node;
  const decorator = [owner, ...(parameters ?? [])].flatMap((one) => decoratorsOf(source, one)).at(-1);
  if (!decorator) return [];
  const written = parameters ? parameters.map((one) => one.type) : [type];
  const types = written.flatMap((one, index) => {
    const plain = plainTypeOf(context, source, node.parent, one);
    return plain ? { index: parameters && index, type: plain } : [];
  });
  return types.length > 0 ? [{ span: source.span(decorator), types }] : [];
}
