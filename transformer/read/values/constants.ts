// The values of expressions, where they are certain without running anything.
import type ts from "typescript";
import type { Context } from "../context.js";
import type { Source } from "../source.js";

export type Constant = { value: unknown } | undefined;

const GLOBALS: Record<string, unknown> = { undefined, NaN, Infinity };
const MAX_DEPTH = 100;
const ARITHMETIC: [keyof typeof ts.SyntaxKind, (a: number, b: number) => number][] = [
  ["PlusToken", (a, b) => a + b],
  ["MinusToken", (a, b) => a - b],
  ["AsteriskToken", (a, b) => a * b],
  ["SlashToken", (a, b) => a / b],
];

/** The value of a literal, perhaps with a sign. */
export function literalValue(source: Source, node: ts.Node): Constant {
  if (source.is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) return { value: node.text };
  if (source.is(node, "NumericLiteral")) return { value: Number(node.text) };
  if (source.is(node, "BigIntLiteral")) return { value: BigInt(node.text.slice(0, -1)) };
  if (source.is(node, "NullKeyword")) return { value: null };
  if (source.is(node, "TrueKeyword", "FalseKeyword"))
    return { value: node.kind === source.enums.SyntaxKind.TrueKeyword };
  return source.is(node, "PrefixUnaryExpression")
    ? signed(source, node, literalValue(source, node.operand))
    : undefined;
}

function signed(
  { enums: { SyntaxKind } }: Source,
  { operator }: ts.PrefixUnaryExpression,
  operand: Constant,
): Constant {
  const value = operand?.value;
  if (operator === SyntaxKind.PlusToken && typeof value === "number") return operand;
  return operator === SyntaxKind.MinusToken && (typeof value === "number" || typeof value === "bigint")
    ? { value: -value }
    : undefined;
}

const isConstAssertion = (source: Source, node: ts.Node): boolean =>
  source.is(node, "AsExpression", "TypeAssertionExpression") && source.textOf(node.type) === "const";

/** The expression inside what does not change its meaning. A cast is the way to say that a value is meant, so it ends the search. */
export function uncast(source: Source, node: ts.Node): ts.Node | undefined {
  for (; source.isWrapper(node); node = node.expression) {
    const isCast =
      source.is(node as ts.Node, "AsExpression", "TypeAssertionExpression") && !isConstAssertion(source, node);
    if (isCast || (source.isJavaScript && source.tags(node).some(({ name }) => name === "type"))) return undefined;
  }
  return node;
}

/** The key of a plain `key: value` or shorthand property. */
export function keyOf(source: Source, property: ts.Node): string | undefined {
  const key = source.is(property, "PropertyAssignment", "ShorthandPropertyAssignment")
    ? source.nameOf(property)
    : undefined;
  return key === "__proto__" ? undefined : key;
}

function variableValue(context: Context, user: Source, declaration: ts.VariableDeclaration, depth: number): Constant {
  const { NodeFlags } = user.enums;
  const { initializer, parent } = declaration;
  if (!initializer || (parent.flags & NodeFlags.BlockScoped) !== NodeFlags.Const) return undefined;
  const source = context.sourceOf(declaration);
  const constant = constantOf(context, source, initializer, depth);
  if (typeof constant?.value !== "object" || constant.value === null) return constant;

  // An array or object may have changed since it was made, unless it is read-only or nothing else can get at it.
  const isReadOnly = isConstAssertion(source, initializer) && !declaration.type;
  const mentions = source.text.split(source.nameOf(declaration)!).length - 1;
  const isOnlyUse = source === user && mentions === 2 && !source.has(parent.parent, "ExportKeyword");
  return isReadOnly || isOnlyUse ? constant : undefined;
}

/** The value of a name in `user`. */
function namedValue(context: Context, user: Source, node: ts.Node, depth: number): Constant {
  const found = user.is(node, "ShorthandPropertyAssignment")
    ? context.ask("getShorthandAssignmentValueSymbol", node)
    : context.ask("getSymbolAtLocation", node);
  const symbol = context.answer(context.original(found));
  const [declared] = symbol ? context.checker.declarations(symbol) : [];
  if (!declared || context.checker.isLibrary(declared.file)) {
    const name = user.textOf(node);
    return Object.hasOwn(GLOBALS, name) ? { value: GLOBALS[name] } : undefined;
  }
  const { SyntaxKind } = user.enums;
  if (declared.kind === SyntaxKind.VariableDeclaration)
    return variableValue(context, user, declared.node() as ts.VariableDeclaration, depth);
  if (declared.kind !== SyntaxKind.EnumMember) return undefined;
  const value = context.ask("getConstantValue", declared.node() as ts.EnumMember);
  return value == null ? undefined : { value };
}

type Evaluate = (node: ts.Node) => Constant;

function arithmeticValue(source: Source, node: ts.BinaryExpression, valueOf: Evaluate): Constant {
  const [, operate] = ARITHMETIC.find(([kind]) => source.is(node.operatorToken, kind)) ?? [];
  if (!operate) return undefined;
  const left = valueOf(node.left)?.value;
  if (typeof left !== "number") return undefined;
  const right = valueOf(node.right)?.value;
  return typeof right === "number" ? { value: operate(left, right) } : undefined;
}

function arrayValue({ elements }: ts.ArrayLiteralExpression, valueOf: Evaluate): Constant {
  const value: unknown[] = [];
  for (const element of elements) {
    const constant = valueOf(element);
    if (!constant) return undefined;
    value.push(constant.value);
  }
  return { value };
}

function objectValue(source: Source, { properties }: ts.ObjectLiteralExpression, valueOf: Evaluate): Constant {
  const value: Record<string, unknown> = {};
  for (const property of properties) {
    const key = keyOf(source, property);
    const constant = key === undefined ? undefined : valueOf(property);
    if (!constant) return undefined;
    value[key!] = constant.value;
  }
  return { value };
}

export function constantOf(context: Context, source: Source, given: ts.Node, depth = 0): Constant {
  const node = depth < MAX_DEPTH ? uncast(source, given) : undefined;
  if (!node) return undefined;
  const valueOf: Evaluate = (part) => constantOf(context, source, part, depth + 1);
  if (source.is(node, "Identifier", "PropertyAccessExpression", "ShorthandPropertyAssignment"))
    return namedValue(context, source, node, depth + 1);
  if (source.is(node, "PropertyAssignment")) return valueOf(node.initializer);
  if (source.is(node, "PrefixUnaryExpression")) return signed(source, node, valueOf(node.operand));
  if (source.is(node, "BinaryExpression")) return arithmeticValue(source, node, valueOf);
  if (source.is(node, "ArrayLiteralExpression")) return arrayValue(node, valueOf);
  if (source.is(node, "ObjectLiteralExpression")) return objectValue(source, node, valueOf);
  return literalValue(source, node);
}
