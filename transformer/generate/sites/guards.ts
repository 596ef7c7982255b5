// The statements that convert and check one value.
import type { FailOptions } from "../../../runtime/report.js";
import type { Binding } from "../../contract/contract.js";
import { isAlways } from "../../contract/expressions.js";
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import { specOf } from "../../contract/rules.js";
import { unwrap, type Mark, type Shape } from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { typesAfterConversion } from "../../plan/after-conversion.js";
import { traitsOf } from "../../plan/traits.js";
import { test } from "../checks/tests.js";
import { block, dataCode, unless, Verbatim } from "../code.js";
import { convert } from "../conversions/conversions.js";
import { inOnePass } from "../conversions/one-pass.js";
import { ruleFinder } from "../explanations/broken.js";
import { explainer, reporterFor } from "../explanations/explanations.js";
import { presentMemberOf } from "../names.js";
import { onePassLines } from "../plain/finders.js";
import type { Writer } from "../writer.js";
import { inDevelopment } from "./development.js";
import { directStart, ownErrorHelper, plainRefusal, signal, type ErrorSite } from "./failures.js";

const changesMessage = (mark: Mark): boolean =>
  mark.kind === "describe" ? !!mark.hint : mark.kind !== "checked" && mark.kind !== "problem";

/**
 * The last arguments of `mismatch`, for a scalar that can be wrong in only one way besides its type. It needs no
 * explanation, which keeps small bundles small.
 */
function mismatchArguments(writer: Writer, shape: Shape): string[] | undefined {
  const { marks, inner } = unwrap(shape);
  const only = inner.kind === "union" ? presentMemberOf(inner) : inner;
  const base = only?.kind === "refined" ? only.base : only;
  if (base?.kind !== "primitive" || marks.some(changesMessage) || writer.output.style.hidesValues) return undefined;

  const specs = only?.kind === "refined" ? only.rules.map(specOf) : [];
  const codes = [...new Set(specs.map(({ code }) => code))];
  if (codes.length > 1 || specs.some(({ listsWords, takes }) => listsWords || takes === "predicate")) return undefined;
  const start = [words(shape), base.type, ...codes].map(quote);
  if (only?.kind !== "refined") return start;
  const hasOwnWords = only.rules.some(({ described, message }) => described || message !== undefined);
  return hasOwnWords ? undefined : [...start, ruleFinder(writer, only)];
}

/** The names that an array pattern gives its elements, by index. A hole or a nested pattern has `null`. */
function elementNames(bindings: Binding[]): (string | null)[] {
  const names: (string | null)[] = [null];
  for (const { name, path } of bindings) if (path?.length === 1) names[path[0] as number] = name;
  return Array.from(names, (name) => name ?? null);
}

/** The runtime's `FailOptions`, as an argument, if any is needed. */
function failOptions(writer: Writer, { warn, pattern, parameter }: ErrorSite): string[] {
  const replace = warn ? undefined : ownErrorHelper(writer);
  const options: Omit<FailOptions, "replace"> = {
    ...(warn && { warn }),
    ...(replace && { replace: new Verbatim(replace) }),
  };
  if (pattern?.array) options.keys = elementNames(pattern.bindings);
  else if (pattern) options.destructured = true;
  if (parameter) options.parameter = parameter;
  return Object.keys(options).length > 0 ? [dataCode(options)] : [];
}

export function conversionLines(writer: Writer, shape: Shape, value: string): string[] {
  const converted = convert({ ...writer, outermost: true }, shape, value);
  return converted === value ? [] : [`${value} = ${converted};`];
}

/** `refuse` gives the statement for a value that has an error. */
export function plainLines(
  writer: Writer,
  shape: Shape,
  value: string,
  errorSite: ErrorSite,
  refuse = plainRefusal,
): string[] {
  const linesFor = (inside: Writer, given: ErrorSite, onFault: typeof plainRefusal): string[] => {
    const condition = test({ ...inside, outermost: true }, shape, value);
    return isAlways(condition) ? [] : unless(condition, onFault(inside, shape, value, given));
  };
  const warnings = (): string[] => linesFor(writer, { ...errorSite, warn: true }, plainRefusal);
  if (!traitsOf(shape).warns) return linesFor(writer, errorSite, refuse);
  return [...(errorSite.warn ? [] : linesFor({ ...writer, lenient: true }, errorSite, refuse)), ...warnings()];
}

function checkLines(given: Writer, shape: Shape, value: string, errorSite: ErrorSite): string[] {
  // A getter can be lazy or count its reads. One is run only for a type that asks to be checked.
  const writer = { ...given, skipsGetters: given.skipsGetters && !holdsRule(shape) };
  const { output } = writer;
  if (output.style.isPlain) {
    const start = directStart(writer, errorSite);
    return (start && onePassLines(writer, shape, value, quote(start))) || plainLines(writer, shape, value, errorSite);
  }
  const condition = test({ ...writer, outermost: true }, shape, value);
  if (isAlways(condition)) return [];

  const subject = [errorSite.functionName, errorSite.argument, value];
  const simple = mismatchArguments(writer, shape);
  if (simple) {
    const about = `${output.runtime("mismatch")}(${[...subject, ...simple].join(", ")})`;
    const field = dataCode({ argument: errorSite.parameter });
    const error = output.error(errorSite.parameter ? `${output.global("Object")}.assign(${about}, ${field})` : about);
    return unless(condition, signal(writer, error, errorSite.warn));
  }
  const reporter = reporterFor(writer, shape, errorSite.warn);
  return unless(
    condition,
    `${reporter}(${[...subject, explainer(writer, shape), ...failOptions(writer, errorSite)].join(", ")});`,
  );
}

/** A value that could not be converted is refused whatever the mode, since the body relies on its type. */
function unconvertedLines(writer: Writer, shape: Shape, value: string, errorSite: ErrorSite): string[] {
  if (!traitsOf(shape).converts) return [];
  const condition = test({ ...writer, outermost: true, lenient: true }, typesAfterConversion(shape), value);
  if (isAlways(condition)) return [];
  const refusing = { ...errorSite, warn: false };
  if (writer.output.style.isPlain)
    return unless(condition, plainRefusal({ ...writer, lenient: true }, shape, value, refusing));
  const given = [
    errorSite.functionName,
    errorSite.argument,
    value,
    explainer(writer, shape),
    ...failOptions(writer, refusing),
  ];
  return unless(condition, `${writer.output.runtime("refuse")}(${given.join(", ")});`);
}

/** The statements that check a value, after any conversion. If it is not `guarded`, only that conversion is checked. */
export function guardLines(
  writer: Writer,
  shape: Shape,
  value: string,
  errorSite: ErrorSite,
  guarded = true,
): string[] {
  const mayGoOn = errorSite.warn || !guarded || writer.output.style.isForDevelopment;
  return [
    ...(mayGoOn ? unconvertedLines(writer, shape, value, errorSite) : []),
    ...(guarded ? inDevelopment(writer, checkLines(writer, shape, value, errorSite)) : []),
  ];
}

/** The same for a value that is not converted. */
export const unconvertedGuardLines = (writer: Writer, shape: Shape, value: string, errorSite: ErrorSite): string[] =>
  inDevelopment(writer, checkLines(writer, shape, value, errorSite));

/** The statements that convert a value and then run its `guard`, unless one pass does both. */
export function convertingLines(
  writer: Writer,
  shape: Shape,
  value: string,
  guard: string[],
  guarded = true,
): string[] {
  const general = [...conversionLines(writer, shape, value), ...guard];
  const quick = guarded && !writer.skipsGetters ? inOnePass(writer, shape, value) : undefined;
  if (!quick) return general;
  const made = writer.output.local("parsed");
  return [`var ${made} = ${quick};`, `if (${made}) ${value} = ${made};`, ...block("else", general)];
}
