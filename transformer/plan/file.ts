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

type Settle = (shape: Shape | undefined, at: Span, reach?: Reach) => Shape | undefined;

/** Makes the function that plans a shape and reports what is wrong with it. A shape with an error gets no guard. */
function settler({ unreachable }: Needs, { mode }: Options, report: Report, sample?: number): Settle {
  const mayBeTag = ({ fromTag, code }: Problem): boolean => !!fromTag || code === "impossible-type";
  return (shape, at, reach) => {
    if (!shape) return undefined;
    const planned = planShape(shape, reach, sample);
    const problems = [
      ...problemsOf(planned),
      ...referencesIn(planned).flatMap((one) => unreachable.get(one) ?? []),
    ].map((problem) => (mode === "off" && isError(problem) && mayBeTag(problem) ? ignoredTag(problem) : problem));
    for (const { code, message } of problems) report(at, code, message);
    return problems.some(isError) ? undefined : planned;
  };
}

export function planSignature<T extends Signature>(signature: T, options: Options, report: Report = () => {}): T {
  const settle = settler(signature, options, report, options.sample);
  const result = settle(signature.result, signature.resultSpan);
  // A promise that a plain function returns is passed on untouched.
  const isHandedOn = result?.kind === "object" && result.opaque && /^Promise/.test(result.name ?? "");
  return {
    ...signature,
    parameters: signature.parameters.map((one) => ({ ...one, shape: settle(one.shape, one.typeSpan) })),
    result: isHandedOn ? undefined : result,
    yields: settle(signature.yields, signature.resultSpan),
  };
}

export function planFile(contract: FileContract, options: Options, report: Report): FileContract {
  const forms = contract.forms.flatMap((form) => {
    const shape = settler(form, options, report)(form.shape, form.span, "form");
    return shape ? { ...form, shape } : [];
  });
  const accessors = contract.accessors.flatMap((accessor) => {
    const shape = settler(accessor, options, report)(accessor.shape, accessor.typeSpan);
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
