// The descriptions of values that are converted before they are checked.
import { byteOrderHint } from "./choices.js";
import type { Described, Description, Fault } from "./description.js";
import { UNSAFE, withSafeInteger } from "./issue.js";
import { limitOf } from "./limits.js";
import { ambiguityOf } from "./numbers.js";
import { amending, isOwn, wrapper } from "./wrappers.js";

/** How to write the text that converts to each kind of scalar. */
const SPELLINGS = {
  number: "A number is written in decimal digits, as in 12, -0.5 or 1e6.",
  integer: "An integer is written in decimal digits, as in 12 or -3.",
  boolean: "A boolean is written as true, false, t, f, 1 or 0.",
  flag: "A flag is written as true, false, yes, no, on, off, y, n, t, f, 1 or 0.",
  Date: "A date is written as in 2024-01-31 or 2024-01-31T09:30:00Z.",
  URL: "A URL starts with its scheme, as in https://example.org.",
};

export type Spelling = keyof typeof SPELLINGS;

/** Says why a value was left as it came. */
function explainSpelling(fault: Fault, targets: Spelling[]): void {
  const { issue, value } = fault;
  if (!isOwn(fault) || (issue.rule !== "type" && issue.code !== "choice") || value === undefined) return;
  if (issue.params!.type === "number" && targets[0] === "integer") issue.params!.type = "integer";
  if (typeof fault.at.value === "object" || (fault.at.value === "" && typeof fault.at.key === "string")) return;
  fault.hints.unshift(targets.map((target) => SPELLINGS[target]).join(" "));
  if (typeof value !== "string" || !/^(?:number|integer)$/.test(targets[0]!)) return;
  const expected = withSafeInteger(issue.expected, +value);
  fault.hint ||= ambiguityOf(value, targets[0] === "integer");
  if (expected !== issue.expected) fault.note = UNSAFE;
  issue.expected = expected;
}

/** A value that goes through `convert`, which gives back what it cannot convert. `targets` are the scalars that text becomes. */
export const converting = (convert: (value: unknown) => unknown, inner: Described, ...targets: Spelling[]): Description =>
  wrapper(inner, (at) => {
    at.value = convert(at.value);
    if (targets.length > 0) amending(at, (fault) => explainSpelling(fault, targets));
  });

function asUnconverted(fault: Fault): void {
  const { issue, at } = fault;
  const limit = limitOf(at.value);
  if (limit) Object.assign(issue, { code: "length", received: limit, rule: "other", params: {} });
  if (issue.code === "type") issue.code = "coerce";
  // Empty text under a key counts as absent.
  if (at.value === "" && typeof at.key === "string") {
    Object.assign(issue, { code: "missing", received: "undefined", rule: "required", params: {} });
    Object.assign(fault, { value: undefined, isRequired: true, note: "", hint: false });
  }
  fault.hint ||= byteOrderHint(fault.value);
}

/** A `Coerce`. */
export const coerced = (inner: Described): Description => wrapper(inner, (at) => amending(at, asUnconverted));
