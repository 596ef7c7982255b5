// The second phase: from what a file's types are to what its guards check.
import type {
  AccessorContract,
  ValueContract,
  FileContract,
  FormContract,
  Needs,
  Parameter,
  Signature,
  ToolContract,
} from "../contract/contract.js";
import { holdsRule, referencesIn } from "../contract/holds.js";
import { markOn, withoutMark, type Shape } from "../contract/shape.js";
import { ignoredTag, isError, type Problem, type Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import type { Span } from "../text.js";
import { problemOfBody, problemsOfToolInput } from "./json.js";
import { lengthProblems } from "./lengths.js";
import { problemsOf } from "./problems.js";
import type { Reach } from "./reach.js";
import { planJsonShape, planShape } from "./shapes.js";

type CheckedPlanner = (
  shape: Shape | undefined,
  at: Span,
  reach: Reach | "json",
  others?: Parameter[],
) => Shape | undefined;

/** The errors for the user's values that a shape needs, and that its guard cannot name. */
const unreachableIn = (planned: Shape, { unreachable }: Needs): Problem[] =>
  referencesIn(planned).flatMap((one) => unreachable.get(one) ?? []);

const problemsIn = (planned: Shape, needs: Needs, others: Parameter[] = []): Problem[] => [
  ...problemsOf(planned),
  ...lengthProblems(planned, others),
  ...unreachableIn(planned, needs),
];

/** Makes the function that plans a shape and reports what is wrong with it. A shape with an error gets no guard. */
function checkedPlanner(needs: Needs, { mode }: Options, report: Report, sample?: number): CheckedPlanner {
  // With no guards to make, a tag that is wrong is no reason to fail the build.
  const isDowngraded = (problem: Problem): boolean =>
    mode === "off" && isError(problem) && (!!problem.fromTag || problem.code === "impossible-type");

  return (shape, at, reach, others) => {
    if (!shape) return undefined;
    const planned = reach === "json" ? planJsonShape(shape) : planShape(shape, reach, sample);
    const found = problemsIn(planned, needs, others);
    const problems = found.map((problem) => (isDowngraded(problem) ? ignoredTag(problem) : problem));
    for (const { code, message } of problems) report(at, code, message);
    return problems.some(isError) ? undefined : planned;
  };
}

/** A tool with an error is not made. A `SameLength` on its result names a parameter, and is left to the function's guard. */
function planTool(tool: ToolContract, report: Report): ToolContract | undefined {
  const input = planJsonShape(tool.input, "input");
  const output = tool.output && planJsonShape(tool.output, "result");
  const uncarried = problemsOfToolInput({ ...tool, input });
  const problems = [
    ...(uncarried.length > 0 ? uncarried : problemsIn(input, tool)),
    ...(output ? [...problemsOf(output), ...unreachableIn(output, tool)] : []),
  ];
  for (const { code, message } of problems) report(tool.span, code, message);
  return problems.some(isError) ? undefined : { ...tool, input, output };
}

/** A type that has no rule is guarded only because all of it is asked for. */
const reachFor = (shape: Shape | undefined, { types }: Options, isChecked?: boolean): Reach =>
  types === "rules" && !isChecked && shape && holdsRule(shape) ? "paths" : "rules";

/** A parameter's guard comes after its default, so whether the parameter was given is asked apart. */
function withDeprecation(parameter: Parameter): Parameter {
  const { shape, pattern, rest } = parameter;
  const deprecated = shape && !pattern && !rest ? markOn(shape, "deprecated") : undefined;
  return deprecated ? { ...parameter, deprecated, shape: withoutMark(shape!, "deprecated") } : parameter;
}

export function planSignature<T extends Signature>(signature: T, options: Options, report: Report = () => {}): T {
  const { receiver, parameters, isChecked } = signature;
  const planChecked = checkedPlanner(signature, options, report, options.sample);
  const plan = (shape: Shape | undefined, at: Span, others?: Parameter[]): Shape | undefined =>
    planChecked(shape, at, reachFor(shape, options, isChecked), others);
  function planParameter(own: Parameter): Parameter {
    const others = parameters.filter((one) => one !== own);
    const shape = planChecked(own.shape, own.typeSpan, reachFor(own.shape, options, own.isChecked), others);
    return withDeprecation({ ...own, shape });
  }
  const result = plan(signature.result, signature.resultSpan, parameters);
  // A promise that a plain function returns is passed on untouched.
  const isPromise = result?.kind === "object" && result.opaque && /^Promise/.test(result.name ?? "");
  return {
    ...signature,
    parameters: parameters.map(planParameter),
    receiver: receiver && { ...receiver, shape: plan(receiver.shape, receiver.typeSpan) },
    result: isPromise ? undefined : result,
    yields: plan(signature.yields, signature.resultSpan),
  };
}

const readsJson = ({ form }: FormContract): boolean => form === "fromJson" || form === "schema";

export function planFile(contract: FileContract, options: Options, report: Report): FileContract {
  const forms = contract.forms.flatMap((form) => {
    const shape = checkedPlanner(form, options, report)(form.shape, form.span, readsJson(form) ? "json" : "form");
    return shape ? { ...form, shape } : [];
  });
  function planValue<T extends AccessorContract | ValueContract>(value: T): T[] {
    const shape = checkedPlanner(value, options, report)(value.shape, value.typeSpan, reachFor(value.shape, options));
    return shape ? [{ ...value, shape }] : [];
  }
  const [accessors, values] = [contract.accessors.flatMap(planValue), contract.values.flatMap(planValue)];
  const functions = contract.functions.map((one) => planSignature(one, options, report));
  // What is wrong with a tested function's types is reported where it is declared.
  const tests = contract.tests.map((test) => ({
    ...test,
    parameters: test.parameters.map((one) => ({ ...one, shape: planShape(one.shape, "form") })),
  }));
  const tools = contract.tools.flatMap((tool) => planTool(tool, report) ?? []);
  const routeArguments = contract.routeArguments.flatMap((argument) => {
    const shape = checkedPlanner(argument, options, report)(argument.shape, argument.typeSpan, "json");
    const problem = shape && argument.part === "body" && problemOfBody(shape);
    if (problem) report(argument.typeSpan, problem.code, problem.message);
    return shape && !problem ? { ...argument, shape } : [];
  });
  return { ...contract, functions, forms, accessors, values, tests, tools, routeArguments };
}
