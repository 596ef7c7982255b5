// A method that gives back its receiver does not check it again. A chain of calls would otherwise take quadratic time.
import type ts from "typescript";
import { isNullish, type Shape } from "../../contract/shape.js";
import type { Source } from "../source.js";
import type { Annotations } from "./annotations.js";

/** Whether a type is `this`, though perhaps in a promise or beside `null` and `undefined`. */
function isThisType(source: Source, type: ts.Node | undefined): boolean {
  if (source.is(type, "TypeReference"))
    return source.textOf(type.typeName) === "Promise" && isThisType(source, type.typeArguments?.[0]);
  if (!source.is(type, "UnionType")) return source.is(type, "ThisType");
  return type.types.every((one) => isThisType(source, one) || /^(?:null|undefined|void)$/.test(source.textOf(one)));
}

function returnsOnlyThis(source: Source, { body }: ts.FunctionLikeDeclaration): boolean {
  const values: (ts.Node | undefined)[] = body && !source.is(body, "Block") ? [body] : [];
  if (source.is(body, "Block")) {
    source.walk(body, (node) => {
      if (source.is(node, "ReturnStatement")) values.push(node.expression);
      return !source.isFunction(node);
    });
  }
  return values.length > 0 && values.every((value) => value && source.is(source.bare(value), "ThisKeyword"));
}

/** A rule or a wrapper that is written on the result itself still holds. */
const isBareObject = (shape: Shape): boolean =>
  shape.kind === "union" ? shape.members.every((one) => isNullish(one) || isBareObject(one)) : shape.kind === "object";

export const givesReceiver = (
  source: Source,
  node: ts.FunctionLikeDeclaration,
  { result }: Annotations,
  shape: Shape,
): boolean =>
  isBareObject(shape) && ((!result.contextual && isThisType(source, result.node)) || returnsOnlyThis(source, node));
