import { quote } from "./describe.js";
import { raise, type GuardError, type GuardErrorOptions, type Issue } from "./error.js";
import { causeAt, expectedOf, hintsOf, isImplied, issueOf, lineOf, nameOf, trail } from "./lines.js";
import { compose, prefix } from "./message.js";
import { MAX_COUNTED, search, type Explain, type Fault, type Faults, type Place } from "./place.js";

/** The options of `check` and `to`. */
export interface CheckOptions extends Pick<GuardErrorOptions, "details" | "hint" | "data"> {
  /** The name to use in place of the expression as written. */
  name?: string | undefined;
  /** The first line. */
  message?: string | undefined;
}

export interface FailOptions extends CheckOptions {
  /** Errors are warnings too. */
  warn?: boolean;
  /** The error's `argument`, where its message names a setter's key. */
  parameter?: string;
  /** Gives what to throw in place of an error. */
  replace?: ((error: GuardError) => unknown) | undefined;
  /** The parameter is an object pattern, so the error names the key with the fault. */
  destructured?: boolean;
  /** The parameter is an array pattern that has these names. In compiled output, an empty list may stand for `destructured`. */
  keys?: (string | null)[];
}

const SHOWN = 5;

/** An argument whose name is longer than this is named only in the first line. */
const MAX_REPEATED = 24;

/** A fault, under the argument that the error names for it. For a destructured parameter, that is one of its keys. */
interface ArgumentFault {
  fault: Fault;
  argument: string;
  /** The argument's own place, and those that lead from it to the fault. */
  top: Place;
  below: Place[];
  issue: Issue;
}

function byArgument(fault: Fault, whole: string, { destructured, keys, name }: FailOptions): ArgumentFault {
  const places = trail(fault.at);
  const part = places[1]?.name;
  const key = destructured || keys?.length === 0 ? part : keys?.[part as number];
  const depth = key ? 1 : 0;
  const [top, ...below] = places.slice(depth) as [Place, ...Place[]];
  const argument = name ?? (key ? quote(String(key)).slice(1, -1) : whole);
  return { fault, argument, top, below, issue: issueOf(fault, depth) };
}

/** How many places below the argument the first line goes: to the fault, unless words on the way cover it. */
function depthOf({ top, below }: ArgumentFault): number {
  if (isImplied(below)) return 0;
  const worded = [top, ...below].findIndex((place) => place.worded);
  return worded < 0 ? below.length : worded;
}

/** The `✖` line for a fault, under a first line that goes `depth` places below the argument of the `first`. */
function detailOf(one: ArgumentFault, first: ArgumentFault, depth: number, options: FailOptions): string {
  const { fault, argument, below, issue } = one;
  const places = fault.column ? below.slice(0, -2) : below;
  const isOwn = argument === first.argument;
  const start = isOwn && argument.length > MAX_REPEATED ? "…" : argument;
  const subject = places.length > 0 || !isOwn ? nameOf(places, start) : "It";
  const isFirstLine = one === first && depth === below.length && !(options.message && depth > 0);
  const isCovered = isOwn && depth === 0 && isImplied(below);
  return lineOf(fault, issue, subject, isFirstLine || isCovered);
}

function report(functionName: string, whole: string, faults: Faults, options: FailOptions): GuardErrorOptions {
  const all = faults.map((fault) => byArgument(fault, whole, options));
  const first = all[0]!;
  const { argument, below, fault } = first;
  const depth = depthOf(first);
  const named = below[depth - 1] ?? first.top;
  for (const other of all) if (other.argument !== argument) other.issue.argument = other.argument;

  const shown = all.slice(0, SHOWN);
  const lines = shown.map((one) => detailOf(one, first, depth, options));
  const total = faults.total!;
  if (total > SHOWN) lines.push(`… and ${total > MAX_COUNTED ? "at least " : ""}${total - SHOWN} more.`);

  const absent =
    first.issue.code === "missing" && named.value === undefined && !named.closed && typeof named.name !== "number";
  const part = depth > 0 ? nameOf(below.slice(0, depth), argument) : undefined;
  const issues = all.map(({ issue }) => issue);
  const made = compose(functionName, argument, expectedOf(named, fault.at), issues, lines, absent, part);
  if (fault.code === "deprecated") {
    made.message = `${prefix(functionName)}${nameOf(below, argument)} is deprecated.`;
    made.details = lines.slice(1);
  } else if (fault.column && depth === below.length) {
    made.message = `${prefix(functionName)}${nameOf(below.slice(0, -2), argument)} ${fault.column.must}.`;
    made.details = lines;
    made.hint = undefined;
  } else if (absent && total > 1) {
    // With other faults in between, a hint would not show what it is about.
    lines[0] = `${nameOf(below.slice(0, depth), argument)} is required. It must be ${expectedOf(named)}.`;
    made.details = lines;
    made.hint = undefined;
  }
  const hints = [made.hint, shown.map((one) => hintsOf(one.fault)), options.hint].flat(2);
  return {
    ...made,
    ...causeAt(fault.at),
    argument: options.parameter ?? argument,
    ...("data" in options && { data: options.data }),
    message: options.message ?? made.message,
    details: options.details ?? (options.message && depth > 0 ? lines : made.details),
    hint: [...new Set(hints.filter(Boolean))] as string[],
  };
}

export const errorFor = (
  functionName: string,
  argument: string,
  faults: Faults,
  options: FailOptions | undefined,
  top: object,
): GuardError => raise(report(functionName, argument, faults, Object(options) as FailOptions), top);

export const replaced = (error: GuardError, options: FailOptions | undefined): unknown =>
  options?.replace ? options.replace(error) : error;

/** Throws the error for a value that failed its test, and whose type gives no warnings. */
export function refuse(
  functionName: string,
  argument: string,
  value: unknown,
  explain: Explain,
  options?: FailOptions,
  top: object = refuse,
): never {
  throw replaced(errorFor(functionName, argument, search(value, explain).errors, options, top), options);
}

/** The errors of a value that failed its test. */
export const issuesIn = (value: unknown, explain: Explain): Issue[] =>
  search(value, explain).errors.map((fault) => issueOf(fault));
