// The function that a call to `testContract` is given, with the whole type of each of its parameters.
import type ts from "typescript";
import { answer } from "../../compiler/checker.js";
import type { Needs, TestContract } from "../../contract/contract.js";
import { optional, type Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import { isSource } from "../../paths.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { noNeeds, prepare } from "../values/references.js";
import { readAnnotations } from "./annotations.js";
import { choiceFor } from "./choice.js";
import { displayName } from "./naming.js";
import { readParameter, readParameters } from "./parameters.js";

type Tested = Omit<TestContract["parameters"][number], "isSupplied">;

function parametersOf(
  context: Context,
  signature: ts.Signature,
  node: ts.SignatureDeclaration,
  site: ts.Node,
  needs: Needs,
): Tested[] {
  const { checker, shapes } = context;
  const home = context.sourceOf(node);
  const annotations = home.isFunction(node) ? answer(checker, readAnnotations(context, home, node, true)) : undefined;
  // What is wrong with the function's tags is reported in its own file.
  const drafts = annotations && readParameters(context, home, annotations, () => {});
  const documented = [...(annotations?.documented.values() ?? [])].map((annotation) => annotation.node!);
  const declarations = node.parameters.filter((one) => home.nameOf(one) !== "this" && !home.isFromJsDoc(one));

  return declarations.map((declaration, index) => {
    const parameter = readParameter(home, declaration);
    const inferred = (): Shape => {
      const type = parameter.rest
        ? context.ask("getTypeAtLocation", declaration)
        : answer(checker, checker.parameterType(signature, index));
      return declaration.initializer || declaration.questionToken ? optional(shapes.read(type)) : shapes.read(type);
    };
    const shape = drafts?.[index]?.written ? drafts[index].shape : inferred();
    const written = [annotations?.parameters[index]?.node ?? declaration, ...documented];
    return { ...parameter, shape: prepare(context, site, shape, written, needs) };
  });
}

/** Why a wrong result would not fail the test, if it would not. */
function whyUnguarded(context: Context, node: ts.Node, options: Options): string | undefined {
  const home = context.sourceOf(node);
  if (!home.isFunction(node) || !isSource(home.path)) return undefined;
  if (!options.returns) return "the option `returns` is false";
  return choiceFor(context, home, node, [], options).guarded ? undefined : "it gets no guards";
}

export function readTest(
  context: Context,
  source: Source,
  call: ts.Node,
  options: Options,
  report: Report,
): TestContract | undefined {
  const { checker } = context;
  const [given, settings, extra] = source.is(call, "CallExpression") ? call.arguments : [];
  if (extra) return undefined;
  const isPlain = given && ![given, settings].some((one) => source.is(one, "SpreadElement"));
  const type = isPlain && context.ask("getTypeAtLocation", given);
  const [signature] = type ? context.ask("getSignaturesOfType", type, checker.enums.SignatureKind.Call) : [];
  const node = signature && (checker.declarations(signature)[0]?.node() as ts.SignatureDeclaration | undefined);
  if (!given || !signature || !node?.parameters) {
    const message =
      "testContract() needs a function whose parameters are known at build time, as in testContract(logit).";
    report(source.span(call), "missing-type-argument", message);
    return undefined;
  }

  const target = source.bare(given);
  const home = context.sourceOf(node);
  const isNamed = source.is(target, "Identifier", "PropertyAccessExpression");
  const ownName = home.isFunction(node) ? displayName(home, node) : undefined;
  const written = isNamed ? source.textOf(target).replace(/\s*\n\s*/g, "") : (ownName ?? "anonymous");
  const why = whyUnguarded(context, node, options);
  if (why)
    report(source.span(given), "unenforced-rule", `This test cannot see a wrong result of ${written}(), since ${why}.`);

  // Options that are not written out in the call may name any parameter.
  const isWrittenOut =
    source.is(settings, "ObjectLiteralExpression") &&
    !/\.\.\.|arbitraries\s*(?:[,}]|:\s*[^\s{])/.test(source.textOf(settings));
  const isSupplied = ({ name }: Tested): boolean =>
    !!settings && (!isWrittenOut || source.textOf(settings).includes(name));
  const needs = noNeeds();
  const parameters = parametersOf(context, signature, node, call, needs);
  const isMethod =
    source.is(target, "PropertyAccessExpression") &&
    source.is(target.name, "Identifier") &&
    !source.is(target.expression, "SuperKeyword");
  return {
    span: source.span(call),
    callee: source.span((call as ts.CallExpression).expression),
    target: source.span(isMethod ? target.expression : given),
    ...(isMethod && { method: target.name.text }),
    ...(settings && { options: source.span(settings) }),
    name: ownName ?? written,
    written,
    parameters: parameters.map((parameter) => ({ ...parameter, isSupplied: isSupplied(parameter) })),
    warns: options.mode === "warn",
    ...needs,
  };
}
