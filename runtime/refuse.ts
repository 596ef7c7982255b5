// Throwing or warning for a value that has failed, where the guard does not construct the error itself.
import type { Described, Faults, Report, Scope } from "./description.js";
import { raise, refusing, type GuardError, type GuardErrorOptions, type Issue } from "./error.js";
import { report } from "./report.js";
import { enter, errorsIn } from "./search.js";
import { namesSecret, secret } from "./secrets.js";
import { warn } from "./warnings.js";
import { detailOf } from "./wording.js";

/** The options of `check` and `to`. */
export interface CheckOptions extends Pick<GuardErrorOptions, "details" | "hint" | "data"> {
  /** The name to use in place of the expression as written. */
  name?: string | undefined;
  /** The first line. */
  message?: string | undefined;
}

/** A call to `check` or `to`: the generated function that stands for it, and the user's options. */
type Call = [top: object, options: CheckOptions | undefined];

/** The options where a guard fails, and no such call. */
const OF_GUARD = {};

/** Gives what to throw in place of an error. */
type Replace = (error: GuardError) => unknown;

/** An expression that is longer than this is named only in the first line. */
const MAX_REPEATED = 24;

function withOptions(made: Report, faults: Faults, options: CheckOptions): GuardErrorOptions {
  const { message = made.message, hint = [] } = options;
  const first = faults[0]!;
  const name = "`" + made.argument!;
  // The user's first line does not say what the part must be.
  if (options.message && first.issue.path.length > (first.cut ?? 0))
    made.details[0] = detailOf(first, first, made.argument!, false);
  const shortened = (line: string): string =>
    made.argument!.length > MAX_REPEATED && line.startsWith(name) ? "`…" + line.slice(name.length) : line;
  return {
    ...made,
    ...("data" in options && { data: options.data }),
    message,
    details: options.details ?? made.details.filter(Boolean).map(shortened),
    hint: made.hint.concat(hint),
  };
}

function errorFor(
  functionName: string,
  argument: string,
  value: unknown,
  faults: Faults,
  [top, given]: Call,
): GuardError {
  const options = Object(given) as CheckOptions;
  const error = raise(withOptions(report(functionName, options.name ?? argument, faults), faults, options), top);
  return refusing(error, () => [value, faults[0]!, given !== OF_GUARD && argument]);
}

/** The name of a value that `check` or `to` is given may say that it is a secret. */
const asNamed = (described: Described, argument: string, [, options]: Call): Described =>
  namesSecret(`${argument} ${options?.name}`) ? secret(described) : described;

/** Throws the error for a value that has failed. */
export function refuse(
  functionName: string,
  argument: string,
  value: unknown,
  described: Described,
  replace?: Replace,
  call: Call = [refuse, OF_GUARD],
): never {
  const error = errorFor(functionName, argument, value, errorsIn(value, asNamed(described, argument, call)), call);
  throw replace ? replace(error) : error;
}

/** The same for a type that can warn. A value that has no error gives its warnings. `signal` takes over both. */
export function refuseOrWarn(
  functionName: string,
  argument: string,
  value: unknown,
  given: Described,
  signal?: (error: GuardError, isWarning: boolean) => void,
  call: Call = [refuseOrWarn, OF_GUARD],
): void {
  const described = asNamed(given, argument, call);
  const scope: Scope = { search: {}, faults: [] };
  enter(described, scope, undefined, undefined, [value]);
  const warnings = scope.faults.total ? undefined : scope.search.warnings;
  const isWarning = !!warnings?.total;
  const errors = (): Faults => (scope.faults.total ? scope.faults : errorsIn(value, described));
  const error = errorFor(functionName, argument, value, isWarning ? warnings : errors(), call);
  if (signal) signal(error, isWarning);
  else if (isWarning) warn(error);
  else throw error;
}

/** The errors of a value that has failed. */
export const issuesIn = (value: unknown, described: Described): Issue[] =>
  errorsIn(value, described).map(({ issue }) => issue);
