// The variables and casts that get a guard: those that give parsed JSON a type, and those whose type asks for a check.
import type ts from "typescript";
import type { ValueContract } from "../contract/contract.js";
import { holdsRule } from "../contract/holds.js";
import type { Options } from "../options.js";
import { isOwnRuntime } from "../paths.js";
import type { Context } from "./context.js";
import { functionNameAround, nameOfValue } from "./forms.js";
import { choiceFor } from "./functions/choice.js";
import type { Source } from "./source.js";
import { opensType } from "./tags/comments.js";
import { noNeeds, prepare } from "./values/references.js";

const ASKING = /^(?:Checked|Coerce|Strip|Trim|ToLowerCase|ToUpperCase|JsonText|Default)$/;

const isCast = (source: Source, node: ts.Node | undefined): node is ts.AsExpression =>
  source.isJavaScript
    ? source.is(node, "ParenthesizedExpression") && hasTypeTag(source, node)
    : source.is(node, "AsExpression", "TypeAssertionExpression");

/** Parentheses, a `!` and a `satisfies` change nothing. */
const passesOn = (source: Source, node: ts.Node | undefined): node is ts.ParenthesizedExpression =>
  source.isWrapper(node) && !isCast(source, node);

const inside = (source: Source, node: ts.Node): ts.Node =>
  passesOn(source, node) ? inside(source, node.expression) : node;

const outside = (source: Source, node: ts.Node): ts.Node =>
  passesOn(source, node.parent) ? outside(source, node.parent) : node;

function isParsedJson(context: Context, source: Source, value: ts.Node): boolean {
  const isAwaited = source.is(value, "AwaitExpression");
  const call = isAwaited ? inside(source, value.expression) : value;
  const callee = source.is(call, "CallExpression") ? call.expression : undefined;
  if (!source.is(callee, "PropertyAccessExpression")) return false;
  if (callee.name.text === "json") return isAwaited;
  return source.textOf(callee) === "JSON.parse" && !context.scan(source).declared.has("JSON");
}

/** Whether a type is written directly as `Checked`, or as a wrapper that converts. */
function asksForGuard(context: Context, source: Source, type: ts.Node | undefined): boolean {
  const { typeName, qualifier, typeArguments } = (type ?? {}) as Partial<
    Record<"typeName" | "qualifier" | "typeArguments", ts.Node>
  >;
  const name = typeName ?? qualifier;
  if (!name || !typeArguments) return false;
  const last = source.is(name, "QualifiedName") ? name.right : name;
  const symbol = context.answer(context.original(context.ask("getSymbolAtLocation", last)));
  return !!symbol && ASKING.test(symbol.name) && isOwnRuntime(context.fileOf(symbol) ?? "");
}

/** Whether a cast is assigned to or called, so that a call cannot take its place. */
function isReference(source: Source, cast: ts.Node): boolean {
  const node = outside(source, cast);
  const { parent } = node;
  if (source.is(parent, "BinaryExpression"))
    return parent.left === node && /^(?![=!]==?$|[<>]=$).*=$/.test(source.textOf(parent.operatorToken));
  if (source.is(parent, "CallExpression")) return parent.expression === node;
  const isUpdate = source.is(parent, "PrefixUnaryExpression") && /^(?:\+\+|--)/.test(source.textOf(parent));
  return isUpdate || source.is(parent, "PostfixUnaryExpression", "DeleteExpression");
}

/** Whether a JavaScript file's `@type` gives a type to a variable or a cast. */
function hasTypeTag(source: Source, node: ts.Node): boolean {
  const owner = source.is(node, "VariableDeclaration") ? node.parent.parent : node;
  return source.isJavaScript && source.tags(owner).some((tag) => tag.name === "type" && opensType(tag));
}

/** `node` is a variable's declaration, a cast, or in JavaScript an expression in parentheses. */
export function readTypedValue(context: Context, source: Source, node: ts.Node, options: Options): ValueContract[] {
  const isVariable = source.is(node, "VariableDeclaration");
  if (source.isJavaScript && !hasTypeTag(source, node)) return [];
  const given = isVariable ? node.initializer! : (node as ts.AsExpression).expression;
  const value = inside(source, given);
  // TypeScript 7 reads a cast in JSDoc as an `as` inside the parentheses.
  const written = context.checker.writtenType(node) ?? (given as Partial<ts.AsExpression>).type;
  const isDoubleCast = isVariable
    ? isCast(source, value) && isCast(source, inside(source, value.expression))
    : isCast(source, value) || isCast(source, outside(source, node).parent);
  // A function or a class would lose its name.
  if (isDoubleCast || source.isFunction(value) || source.isClass(value) || (!isVariable && isReference(source, node)))
    return [];
  if (!isParsedJson(context, source, value) && !asksForGuard(context, source, written)) return [];

  const type = source.isJavaScript
    ? context.ask("getTypeAtLocation", isVariable ? node.name : node)
    : context.ask("getTypeFromTypeNode", written as ts.TypeNode);
  const shape = context.shapes.read(type);
  // The guard was asked for in this very place, so it stands whichever functions get guards.
  const { guarded, wants } = choiceFor(context, source, node, [], { ...options, functions: "all" });
  if (!holdsRule(shape) || !wants(shape, [])) return [];
  const holder = isVariable ? node : outside(source, node).parent;
  const text = nameOfValue(source, value, shape);
  const code = source.is(value, "AwaitExpression") ? `(${text})` : text;
  const needs = noNeeds();
  return [
    {
      span: source.span(value),
      typeSpan: source.span(written && !source.isJavaScript ? written : value),
      name: (source.is(holder, "VariableDeclaration") && source.nameOf(holder)) || code,
      functionName: functionNameAround(source, node),
      shape: prepare(context, node, shape, [written ?? node], needs),
      guarded,
      ...needs,
    },
  ];
}
