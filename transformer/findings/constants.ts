// Constant arguments, defaults and results that their guard would refuse.
import type ts from "typescript";
import { RESULT } from "../../runtime/message.js";
import type { Parameter, Signature } from "../contract/contract.js";
import { partAt, shapeAt } from "../contract/paths.js";
import { alternatives, isNullish, unwrap, type Shape } from "../contract/shape.js";
import type { Report } from "../diagnostics.js";
import { refusal } from "../generate/evaluate.js";
import { traitsOf } from "../plan/traits.js";
import type { FileReading, Reader } from "../read/reader.js";
import { constantOf, keyOf, uncast } from "../read/values/constants.js";
import { guardedSignatureOf, isExcused, type Call, type Targets } from "./calls.js";

export function findConstants(
  reader: Reader,
  { source, signatures }: FileReading,
  targets: Targets,
  report: Report,
): void {
  const { context } = reader;

  /** `name` is the argument's, or the path to a part of it if the whole is not constant. */
  const judge = (
    node: ts.Node,
    shape: Shape,
    { name: functionName }: Signature,
    name: string,
    parameter?: Parameter,
  ): void => {
    const constant = constantOf(context, source, node);
    if (constant) {
      const defaulted = constant.value === undefined && parameter?.initializer;
      const message = defaulted ? undefined : refusal(shape, constant.value, functionName, name, parameter);
      return message === undefined ? undefined : report(source.span(node), "bad-constant", message);
    }
    const literal = uncast(source, source.is(node, "PropertyAssignment") ? node.initializer : node);
    const [only, other] = alternatives(shape).filter((one) => !isNullish(one));
    const isArray = source.is(literal, "ArrayLiteralExpression");
    if (
      !only ||
      other ||
      !(isArray
        ? only.kind === "array" || only.kind === "tuple"
        : source.is(literal, "ObjectLiteralExpression") && only.kind === "object")
    )
      return;
    const parts: readonly ts.Node[] = isArray ? literal.elements : (literal as ts.ObjectLiteralExpression).properties;
    const keys = parts.map((part, index) =>
      isArray ? (source.is(part, "SpreadElement") ? undefined : index) : keyOf(source, part),
    );
    parts.forEach((part, index) => {
      const key = keys[index];
      // A spread or computed key can move an element or replace a property.
      const certain = isArray
        ? only.kind === "array" || !keys.includes(undefined)
        : !keys.slice(index + 1).some((later) => later === undefined || later === key);
      const inner = key !== undefined && certain && partAt(shape, key);
      const value = only.kind === "array" && only.na ? constantOf(context, source, part) : undefined;
      const mayBeMissing = value && (value.value == null || Number.isNaN(value.value) || traitsOf(shape).converts);
      if (!inner || mayBeMissing) return;
      judge(
        part,
        inner,
        { name: functionName } as Signature,
        parameter?.pattern && !isArray ? String(key) : isArray ? `${name}[${key}]` : `${name}.${key}`,
      );
    });
  };

  for (const call of context.scan(source).calls) {
    const signature = guardedSignatureOf(reader, targets.get(call));
    if (!signature || isExcused(source, call)) continue;
    const given = [...(call as Call).arguments!];
    const spread = given.findIndex((argument) => source.is(argument, "SpreadElement"));
    const certain = spread < 0 ? given : given.slice(0, spread);
    signature.parameters.forEach((parameter, index) => {
      const { shape, name, rest } = parameter;
      if (!shape || !certain[index]) return;
      if (!rest) return judge(certain[index], shape, signature, name, parameter);
      const values = certain.slice(index).map((argument) => constantOf(context, source, argument));
      if (spread < 0 && values.every(Boolean)) {
        const message = refusal(
          shape,
          values.map((constant) => constant!.value),
          signature.name,
          name,
          parameter,
        );
        return message === undefined
          ? undefined
          : report({ ...source.span(certain[index]), end: source.span(certain.at(-1)!).end }, "bad-constant", message);
      }
      const [only, other] = alternatives(shape);
      certain.slice(index).forEach((argument, position) => {
        const part = !other && !(only as { na?: string }).na && partAt(shape, position);
        if (part) judge(argument, part, signature, `${name}[${position}]`);
      });
    });
  }

  for (const [node, signature] of signatures) {
    if (!signature.guarded || !node.body) continue;
    for (const parameter of signature.parameters) {
      const declaration = node.parameters.find(({ name }) => source.span(name).start === parameter.span.start)!;
      const { shape, name, pattern } = parameter;
      if (shape && declaration.initializer) judge(declaration.initializer, shape, signature, name, parameter);
      if (!shape || !pattern) continue;
      source.walk(declaration.name, (element) => {
        const path =
          source.is(element, "BindingElement") &&
          element.initializer &&
          pattern.bindings.find((binding) => binding.name === source.nameOf(element))?.path;
        const part = path && shapeAt(shape, path);
        if (part)
          judge(element.initializer!, part, signature, pattern.array ? source.nameOf(element)! : path.join("."));
        return source.is(element, "BindingElement", "ObjectBindingPattern", "ArrayBindingPattern");
      });
    }
    const { result } = signature;
    if (!result || unwrap(result).inner.kind === "any") continue;
    if (!source.is(node.body, "Block")) judge(node.body, result, signature, RESULT);
    source.walk(node.body, (statement) => {
      // A `finally` can replace what its `try` returns.
      if (
        source.is(statement, "TryStatement") &&
        statement.finallyBlock &&
        /\breturn\b/.test(source.textOf(statement.finallyBlock))
      )
        return false;
      if (source.is(statement, "ReturnStatement") && statement.expression)
        judge(statement.expression, result, signature, RESULT);
      return !source.isFunction(statement);
    });
  }
}
