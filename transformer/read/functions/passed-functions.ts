// A function that is passed to `testContract` or `toolOf`, with the whole type of each of its parameters.
import type ts from "typescript";
import type { Needs, Parameter, Target } from "../../contract/contract.js";
import { optional, type Shape } from "../../contract/shape.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { unboundIn } from "../types/unbound.js";
import { prepare } from "../values/references.js";
import { documentedNodes, readAnnotations, realParameters, type Annotations } from "./annotations.js";
import { callsOf } from "./functions.js";
import { readParameters } from "./parameters.js";
import { readParameter } from "./patterns.js";

export interface PassedFunction {
  /** Its first signature, and the node that declares that. */
  signature: ts.Signature;
  node: ts.SignatureDeclaration;
  isOverloaded: boolean;
  /** A signature that is only a type has none. */
  annotations: Annotations | undefined;
}

export interface WholeParameter {
  parameter: Parameter;
  declaration: ts.ParameterDeclaration;
  shape: Shape;
}

/** The function that an expression gives, if its parameters are known. */
export function passedFunction(context: Context, given: ts.Node): PassedFunction | undefined {
  const [signature, other] = callsOf(context, context.ask("getTypeAtLocation", given));
  const node = signature && (context.checker.declarations(signature)[0]?.node() as ts.SignatureDeclaration | undefined);
  if (!signature || !node?.parameters) return undefined;
  const declaringFile = context.sourceOf(node);
  const annotations = declaringFile.isFunction(node)
    ? context.answer(readAnnotations(context, declaringFile, node, true))
    : undefined;
  return { signature, node, isOverloaded: !!other, annotations };
}

/** The parameters, with the user's values that their types need added to `needs`, as they are seen from `site`. */
export function wholeParameters(
  context: Context,
  { signature, node, annotations }: PassedFunction,
  site: ts.Node,
  needs: Needs,
): WholeParameter[] {
  const { checker, shapes } = context;
  const declaringFile = context.sourceOf(node);
  // What is wrong with the function's tags is reported in its own file.
  const drafts = annotations && readParameters(context, declaringFile, annotations, () => {});
  const documented = documentedNodes(annotations);
  return realParameters(declaringFile, node).map((declaration, index) => {
    const parameter = readParameter(declaringFile, declaration);
    const [draft, annotation] = [drafts?.[index], annotations?.parameters[index]];
    const fromSignature = (): Shape => {
      const type = parameter.rest
        ? context.answer(checker.typesOfSymbols([signature.parameters.at(-1)!]))[0]!
        : context.answer(checker.parameterType(signature, index));
      return declaration.initializer || declaration.questionToken ? optional(shapes.read(type)) : shapes.read(type);
    };
    // The method of a `Store<User>` is written with `T`. Only its signature says what that is here.
    const type = annotation?.type;
    const isGeneric = !!type && draft?.shape === shapes.read(type) && unboundIn(context, type).length > 0;
    const shape = draft?.written && !isGeneric ? draft.shape : fromSignature();
    const written = [annotation?.node ?? declaration, ...documented];
    return { parameter, declaration, shape: prepare(context, site, shape, written, needs) };
  });
}

/** A method is called on its object, so generated code is given the object and the key. */
export function targetOf(source: Source, given: ts.Node): Target {
  const node = source.bare(given);
  const isMethod =
    source.is(node, "PropertyAccessExpression") &&
    source.is(node.name, "Identifier") &&
    !source.is(node.expression, "SuperKeyword");
  return isMethod ? { target: source.span(node.expression), method: node.name.text } : { target: source.span(given) };
}
