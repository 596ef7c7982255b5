// The descriptions of values that are converted before they are checked.
import { unsafeInteger } from "./checks.js";
import { quotedInFull } from "./choices.js";
import { isRounded, NOT_JSON } from "./convert.js";
import type { Described, Description, Detail, Fault } from "./description.js";
import { limitOf } from "./limits.js";
import { ambiguityOf } from "./numbers.js";
import { fail, visit } from "./search.js";
import { addHint, amend, amending } from "./wording.js";
import { explaining, wrapper } from "./wrappers.js";

/** How to write the text that converts to each kind of scalar. */
const SPELLINGS: Record<string, string> = {
  number: "A number is written in decimal digits, as in 12, -0.5 or 1e6.",
  integer: "An integer is written in decimal digits, as in 12 or -3.",
  boolean: "A boolean is written as true, false, t, f, 1 or 0.",
  flag: "A flag is written as true, false, yes, no, on, off, y, n, t, f, 1 or 0.",
  Date: "A date is written as in 2024-01-31 or 2024-01-31T09:30:00Z.",
  URL: "A URL starts with its scheme, as in https://example.org.",
};

/** A value that goes through `convert`, which gives back what it cannot convert. `targets` are the scalars that text becomes. */
export const converting = (convert: (value: unknown) => unknown, inner: Described, ...targets: string[]): Description =>
  explaining((at) => {
    at.value = convert(at.value);
    if (targets.length > 0) at.targets ??= targets;
    visit(at, inner);
  });

/** Says why a scalar was left as it came. */
function explainSpelling(fault: Fault, targets: string[]): void {
  const { issue, value, at } = fault;
  const isInteger = targets[0] === "integer";
  if (isInteger && issue.params!.type === "number") issue.params!.type = "integer";
  if (typeof at.value === "object") return;
  for (let i = targets.length - 1; i >= 0; i--) addHint(fault, SPELLINGS[targets[i]!]!);
  if (typeof value !== "string" || targets.includes("URL")) return;
  if (!issue.received.endsWith('"')) quotedInFull(value, fault);
  if (!(isInteger || targets[0] === "number") || !/\d/.test(value)) return;
  fault.hint ||= ambiguityOf(value, isInteger);
  if (isInteger && !Number.isSafeInteger(+value)) fault.note = unsafeInteger(+value, fault) as string;
}

function asUnconverted(fault: Fault): void {
  const { issue, at } = fault;
  const limit = limitOf(at.value);
  if (limit) Object.assign(issue, { code: "length", received: limit, rule: "other", params: {} });
  else if (at.value === "" && typeof at.key === "string") {
    // Empty text under a key counts as absent.
    Object.assign(issue, { code: "missing", received: "undefined", rule: "required", params: {} });
    amend(fault, { value: undefined, isRequired: true, note: "", hint: false });
  } else if (issue.code === "type" && isRounded(at.value)) {
    amend(fault).hint = "A number this large may have lost digits, so send it as text.";
  } else if (at.targets?.length && !fault.hints && (issue.code === "type" || issue.code === "choice"))
    explainSpelling(fault, at.targets);
  if (issue.code === "type") issue.code = "coerce";
}

const asText: Detail = (_, { issue }) => {
  issue.expected += ", written as JSON";
  issue.received = "text that is not valid JSON";
};

/** A `JsonText`, once its text is parsed. The parser's own message would quote the text. */
export const jsonText = (inner: Described, expected: string): Description =>
  explaining(
    (at) =>
      at.value === NOT_JSON ? fail(at, [Boolean, "coerce", "format", { format: "json" }, asText]) : visit(at, inner),
    expected,
  );

/** A `Coerce`. */
export const coerced = (inner: Described): Description => wrapper(inner, (at) => amending(at, asUnconverted));
