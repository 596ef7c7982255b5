// The function that a call to `testContract` is given, with the whole type of each of its parameters.
import type ts from "typescript";
import type { TestContract } from "../../contract/contract.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import { isSource } from "../../paths.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { noNeeds } from "../values/references.js";
import { choiceFor } from "./choice.js";
import { displayName } from "./naming.js";
import { passedFunction, targetOf, wholeParameters } from "./passed-functions.js";

/** Why a wrong result would not fail the test, if it would not. */
function whyUnguarded(context: Context, node: ts.Node, options: Options): string | undefined {
  const declaringFile = context.sourceOf(node);
  if (!declaringFile.isFunction(node) || !isSource(declaringFile.path)) return undefined;
  if (!options.returns) return "the option `returns` is false";
  return choiceFor(context, declaringFile, node, [], options).guarded ? undefined : "it gets no guards";
}

/** Whether the options of a call may give an arbitrary for a parameter. Those that are not written out may give any. */
function maySupply(source: Source, settings: ts.Node | undefined, name: string): boolean {
  if (!settings) return false;
  const text = source.textOf(settings);
  const hidesArbitraries = /\.\.\.|arbitraries\s*(?:[,}]|:\s*[^\s{])/.test(text);
  return !source.is(settings, "ObjectLiteralExpression") || hidesArbitraries || text.includes(name);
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
  const tested = subject && !given.some((one) => source.is(one, "SpreadElement")) && passedFunction(context, subject);
  if (!subject || !tested) {
    const message =
      "testContract() needs a function whose parameters are known at build time, as in testContract(logit).";
    report(source.span(call), "missing-type-argument", message);
    return undefined;
  }

  const { node } = tested;
  const declaringFile = context.sourceOf(node);
  const ownName = declaringFile.isFunction(node) ? displayName(declaringFile, node) : undefined;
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
  const parameters = wholeParameters(context, tested, call, needs);
  return {
    span: source.span(call),
    callee: source.span((call as ts.CallExpression).expression),
    ...targetOf(source, subject),
    ...(settings && { options: source.span(settings) }),
    name: ownName ?? written,
    written,
    parameters: parameters.map(({ parameter, shape }) => ({
      ...parameter,
      shape,
      isSupplied: maySupply(source, settings, parameter.name),
    })),
    warns: options.mode === "warn",
    ...needs,
  };
}
