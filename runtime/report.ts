import { describe, quote } from "./describe.js";
import { raise, type GuardErrorOptions, type Issue } from "./error.js";
import { compose, RESULT, YIELDED } from "./message.js";
import { MAX_COUNTED, search, type Explain, type Fault, type Faults, type Place } from "./place.js";
import { warn } from "./warnings.js";

/** The options of `check` and `to`. */
export interface CheckOptions extends Pick<GuardErrorOptions, "details" | "hint" | "data"> {
  /** The name to use in place of the expression as written. */
  name?: string | undefined;
  /** The first line. */
  message?: string | undefined;
}

interface FailOptions extends CheckOptions {
  /** Errors are warnings too. */
  warn?: boolean;
  /** The parameter is destructured: blame its key or, for an array pattern, the name at the same index. */
  keys?: (string | null)[];
}

const SHOWN = 5;

/** The places from the whole value down to this one. */
function trail(at: Place | undefined): Place[] {
  const places: Place[] = [];
  for (; at; at = at.parent) places.push(at);
  return places.reverse();
}

const isHidden = (at: Place): boolean | undefined => at.hidden || at.marks.secret;

function issueOf({ at, code }: Fault, depth = 0): Issue {
  const absent = at.value === undefined && !at.thrown && code !== "extra";
  return {
    path: trail(at)
      .slice(depth + 1)
      .map((place) => place.name!),
    code: absent ? "missing" : code === "type" && at.marks.converted ? "coerce" : code,
    expected: at.expected ?? "readable",
    received:
      code === "extra"
        ? "not a known key"
        : at.thrown
          ? "something that threw"
          : isHidden(at) && !absent
            ? "not shown, as it may be a secret"
            : describe(at.value),
  };
}

const accessor = (key: string | number): string =>
  typeof key === "number" ? `[${key}]` : /^[\p{L}_$][\p{L}\d_$]{0,59}$/u.test(key) ? "." + key : `[${quote(key)}]`;

/** One `✖` line. */
function lineOf({ at, code, note }: Fault, { path, expected, received }: Issue, argument: string): string {
  const places = trail(at).slice(-path.length);
  const steps = path.map(accessor);
  if (steps.length > 12) steps.splice(6, steps.length - 12, "…");
  const row = places.findIndex((place) => place.parent?.table);
  const cell = path[row + 1] ? `, column ${quote(path[row + 1] + "")}` : "";
  const subject = steps[0]
    ? "`" +
      (argument === RESULT ? "result" : argument === YIELDED ? "value" : argument) +
      steps.join("") +
      "`" +
      (row < 0 ? "" : ` (row ${+path[row]! + 1}${cell})`)
    : "It";
  const unsaid = steps[0] && code !== "extra" && !(places.length < 3 && places.every((place) => place.implied));
  if (received === "undefined" && typeof at.name === "string") received = "required";
  return `${subject} is ${received}${(!isHidden(at) && note) || ""}.${unsaid ? ` It must be ${expected}.` : ""}`;
}

function hintsOf({ at, hint }: Fault): unknown[] {
  const { value, marks } = at;
  const hasComma = marks.converted && typeof value === "string" && /^[\s+-]*[\d.]+,[\d,. ]+$/.test(value);
  return [
    !isHidden(at) && (hint || (hasComma && "A number cannot hold a comma.")),
    trail(at).map((place) => place.hint),
  ];
}

function report(functionName: string, argument: string, faults: Faults, options: FailOptions): GuardErrorOptions {
  const [root, child] = trail(faults[0]!.at) as [Place, Place?];
  let total = faults.total!;
  const key = child && options.keys && (options.keys[0] === undefined ? child.name : options.keys[child.name as 0]);
  const top = key ? child : root;
  if (key) {
    argument = quote(key + "").slice(1, -1);
    const own = faults.filter((fault) => trail(fault.at)[1]?.name === top.name);
    if (own.length < faults.length) total = own.length;
    faults = own;
  }
  argument = options.name ?? argument;
  const issues = faults.map((fault) => issueOf(fault, key ? 1 : 0));
  const shown = faults.slice(0, SHOWN);
  const lines = shown.map((fault, index) => lineOf(fault, issues[index]!, argument));
  if (total > SHOWN) lines.push(`… and ${total > MAX_COUNTED ? "at least " : ""}${total - SHOWN} more.`);
  const absent = issues[0]!.code === "missing" && top.value === undefined;
  const made = compose(functionName, argument, top.expected ?? "readable", issues, lines, absent);
  const hints = [made.hint, shown.map(hintsOf), options.hint].flat(3);
  const { at } = faults[0]!;
  return {
    ...made,
    ...(!isHidden(at) && at.thrown),
    ...("data" in options && { data: options.data }),
    message: options.message ?? made.message,
    details: options.details ?? made.details,
    hint: [...new Set(hints.filter(Boolean))] as string[],
  };
}

/** Explains a value that failed its test: throws its errors or, if it has none, gives its warnings. */
export function fail(
  functionName: string,
  argument: string,
  value: unknown,
  explain: Explain,
  options?: FailOptions,
  top: object = fail,
): void {
  const { errors, warnings } = search(value, explain);
  const error = raise(
    report(functionName, argument, errors[0] ? errors : warnings, Object(options) as FailOptions),
    top,
  );
  if (errors[0] && !options?.warn) throw error;
  warn(error);
}

/** The errors of a value that failed its test. */
export const issues = (value: unknown, explain: Explain): Issue[] =>
  search(value, explain).errors.map((fault) => issueOf(fault));
