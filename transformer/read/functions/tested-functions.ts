// The function that a call to `testContract` is given, with the whole type of each of its parameters.
import type ts from "typescript";
import type { Needs, TestContract } from "../../contract/contract.js";
import { optional, type Shape } from "../../contract/shape.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import { isSource } from "../../paths.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { noNeeds, prepare } from "../values/references.js";
import { readAnnotations, realParameters } from "./annotations.js";
import { choiceFor } from "./choice.js";
import { callsOf } from "./functions.js";
import { displayName } from "./naming.js";
import { readParameters } from "./parameters.js";
import { readParameter } from "./patterns.js";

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
  const annotations = home.isFunction(node) ? context.answer(readAnnotations(context, home, node, true)) : undefined;
  // What is wrong with the function's tags is reported in its own file.
  const drafts = annotations && readParameters(context, home, annotations, () => {});
  const documented = [...(annotations?.documented.values() ?? [])].map((annotation) => annotation.node!);
  return realParameters(home, node).map((declaration, index) => {
    const parameter = readParameter(home, declaration);
    const inferred = (): Shape => {
      const type = parameter.rest
        ? context.ask("getTypeAtLocation", declaration)
        : context.answer(checker.parameterType(signature, index));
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

/** The signature of the function that an expression gives, and the node that declares it. */
function testedBy(
  context: Context,
  given: ts.Node,
): { signature: ts.Signature; node: ts.SignatureDeclaration } | undefined {
  const [signature] = callsOf(context, context.ask("getTypeAtLocation", given));
  const node = signature && (context.checker.declarations(signature)[0]?.node() as ts.SignatureDeclaration | undefined);
  return signature && node?.parameters ? { signature, node } : undefined;
}

/** Whether the options of a call may give an arbitrary for a parameter. Those that are not written out may give any. */
function maySupply(source: Source, settings: ts.Node | undefined, name: string): boolean {
  if (!settings) return false;
  const text = source.textOf(settings);
  const hidesArbitraries = /\.\.\.|arbitraries\s*(?:[,}]|:\s*[^\s{])/.test(text);
  return !source.is(settings, "ObjectLiteralExpression") || hidesArbitraries || text.includes(name);
}

/** A method is called on its object, so the test is given the object and the key. */
function targetOf(source: Source, given: ts.Node): Pick<TestContract, "target" | "method"> {
  const node = source.bare(given);
  const isMethod =
    source.is(node, "PropertyAccessExpression") &&
    source.is(node.name, "Identifier") &&
    !source.is(node.expression, "SuperKeyword");
  return isMethod ? { target: source.span(node.expression), method: node.name.text } : { target: source.span(given) };
}

export function readTest(
  context: Context,
  source: Source,
  call: ts.Node,
  options: Options,
  report: Report,
): TestContract | undefined {
  const given = source.is(call, "CallExpression") ? call.arguments : [];
  // A third argument is the description that an earlier build has added.
  if (given.length > 2) return undefined;
  const [subject, settings] = given;
  const tested = subject && !given.some((one) => source.is(one, "SpreadElement")) && testedBy(context, subject);
  if (!subject || !tested) {
    const message =
      "testContract() needs a function whose parameters are known at build time, as in testContract(logit).";
    report(source.span(call), "missing-type-argument", message);
    return undefined;
  }

  const { signature, node } = tested;
  const home = context.sourceOf(node);
  const ownName = home.isFunction(node) ? displayName(home, node) : undefined;
  const bare = source.bare(subject);
  const isNamed = source.is(bare, "Identifier", "PropertyAccessExpression");
  const written = isNamed ? source.textOf(bare).replace(/\s*\n\s*/g, "") : (ownName ?? "anonymous");
  const why = whyUnguarded(context, node, options);
  if (why)
    report(
      source.span(subject),
      "unenforced-rule",
      `This test cannot see a wrong result of ${written}(), since ${why}.`,
    );

  const needs = noNeeds();
  const parameters = parametersOf(context, signature, node, call, needs);
  return {
    span: source.span(call),
    callee: source.span((call as ts.CallExpression).expression),
    ...targetOf(source, subject),
    ...(settings && { options: source.span(settings) }),
    name: ownName ?? written,
    written,
    parameters: parameters.map((one) => ({ ...one, isSupplied: maySupply(source, settings, one.name) })),
    warns: options.mode === "warn",
    ...needs,
  };
}
