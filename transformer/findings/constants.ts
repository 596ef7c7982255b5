// Constant arguments, defaults and results that their guard would refuse.
import type ts from "typescript";
import { RESULT } from "../../runtime/arguments.js";
import { leading, sole } from "../collections.js";
import type { Parameter, Signature } from "../contract/contract.js";
import { partAt, shapeAt } from "../contract/paths.js";
import {
  alternatives,
  isList,
  presentAlternatives,
  unwrap,
  type ArrayShape,
  type Shape,
  type TupleShape,
} from "../contract/shape.js";
import type { Report } from "../diagnostics.js";
import { refusal } from "../generate/evaluate.js";
import { traitsOf } from "../plan/traits.js";
import type { Context } from "../read/context.js";
import type { FileReading, Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import { constantOf, keyOf, uncast } from "../read/values/constants.js";
import type { Span } from "../text.js";
import { guardedSignatureOf, isIgnoredCall, type Call, type Targets } from "./calls.js";

/** A place for a value: a parameter, a result, or a part of one. */
interface Slot {
  shape: Shape;
  /** What an error calls it. */
  name: string;
  /** The parameter, if the slot is all of it. */
  parameter?: Parameter;
}

/** Tries the constants that one function is given, or gives, against its guards. */
class ConstantCheck {
  constructor(
    private readonly context: Context,
    private readonly source: Source,
    private readonly signature: Signature,
    private readonly report: Report,
  ) {}

  /** Past a spread, it is not known which parameter an argument goes to. */
  arguments(all: readonly ts.Node[]): void {
    const given = leading(all, (argument) => !this.source.is(argument, "SpreadElement"));
    for (const [index, parameter] of this.signature.parameters.entries()) {
      const { shape, name, rest } = parameter;
      if (!shape || index >= given.length) continue;
      if (rest) this.rest(given.slice(index), { shape, name, parameter }, given.length === all.length);
      else this.expression(given[index]!, { shape, name, parameter });
    }
  }

  defaults(declarations: readonly ts.ParameterDeclaration[]): void {
    for (const parameter of this.signature.parameters) {
      const { shape, name, span, pattern } = parameter;
      if (!shape) continue;
      const declaration = declarations.find((one) => this.source.span(one.name).start === span.start)!;
      if (declaration.initializer) this.expression(declaration.initializer, { shape, name, parameter });
      if (pattern) this.defaultsInPattern(declaration.name, pattern, shape);
    }
  }

  results(body: ts.Node): void {
    const { source } = this;
    const { result } = this.signature;
    if (!result || unwrap(result).inner.kind === "any") return;
    const slot = { shape: result, name: RESULT };
    if (!source.is(body, "Block")) this.expression(body, slot);
    source.walk(body, (node) => {
      // A `finally` can replace what its `try` returns.
      const finallyBlock = source.is(node, "TryStatement") ? node.finallyBlock : undefined;
      if (finallyBlock && /\breturn\b/.test(source.textOf(finallyBlock))) return false;
      if (source.is(node, "ReturnStatement") && node.expression) this.expression(node.expression, slot);
      return !source.isFunction(node);
    });
  }

  private defaultsInPattern(root: ts.Node, { array, bindings }: NonNullable<Parameter["pattern"]>, whole: Shape): void {
    const { source } = this;
    source.walk(root, (node) => {
      if (!source.is(node, "BindingElement")) return source.is(node, "ObjectBindingPattern", "ArrayBindingPattern");
      const { name, path } = bindings.find((binding) => binding.name === source.nameOf(node)) ?? {};
      const shape = path && shapeAt(whole, path);
      if (shape && node.initializer) this.expression(node.initializer, { shape, name: array ? name! : path.join(".") });
      return true;
    });
  }

  private rest(given: ts.Node[], slot: Slot, isComplete: boolean): void {
    const constants = given.map((argument) => constantOf(this.context, this.source, argument));
    if (isComplete && constants.every((constant) => constant !== undefined)) {
      const span = { start: this.source.span(given[0]!).start, end: this.source.span(given.at(-1)!).end };
      this.value(
        constants.map(({ value }) => value),
        slot,
        span,
      );
      return;
    }
    const list = sole(alternatives(slot.shape));
    if (!list || (list.kind === "array" && list.na)) return;
    for (const [index, argument] of given.entries()) this.part(argument, slot, index, `${slot.name}[${index}]`);
  }

  private value(value: unknown, { shape, name, parameter }: Slot, at: Span): void {
    if (value === undefined && parameter?.initializer) return;
    const message = refusal(shape, value, this.signature.name, name, parameter?.pattern);
    if (message !== undefined) this.report(at, "bad-constant", message);
  }

  /** Checks an expression whole if it is constant, and otherwise the constant parts of an array or object. */
  private expression(node: ts.Node, slot: Slot): void {
    const { source } = this;
    const constant = constantOf(this.context, source, node);
    if (constant) return this.value(constant.value, slot, source.span(node));
    const literal = uncast(source, source.is(node, "PropertyAssignment") ? node.initializer : node);
    const container = sole(presentAlternatives(slot.shape));
    if (container && isList(container) && source.is(literal, "ArrayLiteralExpression"))
      this.elements(literal, container, slot);
    if (container?.kind === "object" && source.is(literal, "ObjectLiteralExpression")) this.properties(literal, slot);
  }

  private part(node: ts.Node, whole: Slot, key: string | number, name: string): void {
    const shape = partAt(whole.shape, key);
    if (shape) this.expression(node, { shape, name });
  }

  private elements({ elements }: ts.ArrayLiteralExpression, list: ArrayShape | TupleShape, slot: Slot): void {
    const isSpread = (element: ts.Node): boolean => this.source.is(element, "SpreadElement");
    // A spread can move an element, which matters only in a tuple.
    if (list.kind === "tuple" && elements.some(isSpread)) return;
    const mayBeMissing = (element: ts.Node): boolean => {
      const constant = list.kind === "array" && list.na && constantOf(this.context, this.source, element);
      return !!constant && (constant.value == null || Number.isNaN(constant.value) || traitsOf(slot.shape).converts);
    };
    for (const [index, element] of elements.entries())
      if (!isSpread(element) && !mayBeMissing(element)) this.part(element, slot, index, `${slot.name}[${index}]`);
  }

  private properties({ properties }: ts.ObjectLiteralExpression, slot: Slot): void {
    const keys = properties.map((property) => keyOf(this.source, property));
    for (const [index, key] of keys.entries()) {
      // A later spread, computed key or repeat of the key can replace the property.
      const mayBeReplaced = keys.slice(index + 1).some((later) => later === undefined || later === key);
      if (key === undefined || mayBeReplaced) continue;
      this.part(properties[index]!, slot, key, slot.parameter?.pattern ? key : `${slot.name}.${key}`);
    }
  }
}

export function findConstants(
  reader: Reader,
  { source, signatures }: Pick<FileReading, "source" | "signatures">,
  targets: Targets,
  report: Report,
): void {
  const { context } = reader;
  for (const call of context.scan(source).calls) {
    const signature = guardedSignatureOf(reader, targets.get(call));
    if (signature && !isIgnoredCall(source, call))
      new ConstantCheck(context, source, signature, report).arguments((call as Call).arguments!);
  }
  for (const [node, signature] of signatures) {
    if (!signature.guarded || !node.body) continue;
    const check = new ConstantCheck(context, source, signature, report);
    check.defaults(node.parameters);
    check.results(node.body);
  }
}
