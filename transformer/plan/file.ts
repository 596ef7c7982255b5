// The second phase: from what a file's types are to what its guards check.
import type { FileContract, Needs, Signature } from "../contract/contract.js";
import { referencesIn } from "../contract/holds.js";
import type { Shape } from "../contract/shape.js";
import { ignoredTag, isError, type Problem, type Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import type { Span } from "../text.js";
import { problemsOf } from "./problems.js";
import type { Reach } from "./reach.js";
import { planShape } from "./shapes.js";

type CheckedPlanner = (shape: Shape | undefined, at: Span, reach?: Reach) => Shape | undefined;

/** Makes the function that plans a shape and reports what is wrong with it. A shape with an error gets no guard. */
function checkedPlanner({ unreachable }: Needs, { mode }: Options, report: Report, sample?: number): CheckedPlanner {
  // With no guards to make, a tag that is wrong is no reason to fail the build.
  const isExcused = (problem: Problem): boolean =>
    mode === "off" && isError(problem) && (!!problem.fromTag || problem.code === "impossible-type");

  return (shape, at, reach) => {
    if (!shape) return undefined;
    const planned = planShape(shape, reach, sample);
    const found = [...problemsOf(planned), ...referencesIn(planned).flatMap((one) => unreachable.get(one) ?? [])];
    const problems = found.map((problem) => (isExcused(problem) ? ignoredTag(problem) : problem));
    for (const { code, message } of problems) report(at, code, message);
    return problems.some(isError) ? undefined : planned;
  };
}

export function planSignature<T extends Signature>(signature: T, options: Options, report: Report = () => {}): T {
  const plan = checkedPlanner(signature, options, report, options.sample);
  const { receiver } = signature;
  const result = plan(signature.result, signature.resultSpan);
  // A promise that a plain function returns is passed on untouched.
  const isPromise = result?.kind === "object" && result.opaque && /^Promise/.test(result.name ?? "");
  return {
    ...signature,
    parameters: signature.parameters.map((one) => ({ ...one, shape: plan(one.shape, one.typeSpan) })),
    receiver: receiver && { ...receiver, shape: plan(receiver.shape, receiver.typeSpan) },
    result: isPromise ? undefined : result,
    yields: plan(signature.yields, signature.resultSpan),
  };
}

export function planFile(contract: FileContract, options: Options, report: Report): FileContract {
  const forms = contract.forms.flatMap((form) => {
    const shape = checkedPlanner(form, options, report)(form.shape, form.span, "form");
    return shape ? { ...form, shape } : [];
  });
  const accessors = contract.accessors.flatMap((accessor) => {
    const shape = checkedPlanner(accessor, options, report)(accessor.shape, accessor.typeSpan);
    return shape ? { ...accessor, shape } : [];
  });
  const functions = contract.functions.map((one) => planSignature(one, options, report));
  // What is wrong with a tested function's types is reported where it is declared.
  const tests = contract.tests.map((test) => ({
    ...test,
    parameters: test.parameters.map((one) => ({ ...one, shape: planShape(one.shape, "form") })),
  }));
  return { ...contract, functions, forms, accessors, tests };
}
