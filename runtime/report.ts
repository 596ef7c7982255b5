// The message for the faults of a value.
import { quote } from "./describe.js";
import type { Fault, Faults, Report } from "./description.js";
import { MAX_COUNTED } from "./search.js";

const SHOWN = 5;

export const prefix = (functionName: string): string => functionName && functionName + "(): ";

export function accessor(key: string | number): string {
  if (typeof key === "number") return `[${key}]`;
  return /^[\p{L}_$][\p{L}\d_$]{0,59}$/u.test(key) ? "." + key : `[${quote(key)}]`;
}

/** The name of a fault's place, or of the one that is `cut` keys above it. */
export function nameOf({ name, issue: { path } }: Fault, cut = 0): string {
  const steps = path.slice(0, path.length - cut).map(accessor);
  // A long path keeps six steps at each end.
  if (steps.length > 12) steps.splice(6, steps.length - 12, "…");
  return `\`${name}${steps.join("")}\``;
}

/** The `✖` line of a fault. `isSaid` tells that the first line has said what it must be. */
export function lineOf(fault: Fault, first: Fault, isSaid: boolean): string {
  const { issue, isRequired } = fault;
  const subject = issue.path.length || isRequired || fault.name !== first.name ? nameOf(fault) : "It";
  const requirement = isSaid || fault.isSaid ? "" : ` It must be ${issue.expected}.`;
  return `${subject} is ${isRequired ? "required" : issue.received}${fault.note}.${requirement}`;
}

export function report(functionName: string, argument: string, faults: Faults): Report {
  const shown = faults.slice(0, SHOWN);
  for (const fault of shown) fault.name ??= argument;
  const first = shown[0]!;
  const { issue, isRequired, cut, wanted = issue.expected } = first;
  const total = faults.total!;
  const must = ` must be ${wanted}.`;
  const isAbsent = isRequired && !cut;
  // With other faults in between, a hint would not show what it is about.
  const isAlone = isAbsent && total < 2;
  const details = isAlone ? [] : shown.map((fault, index) => lineOf(fault, first, !index && !cut && !isAbsent));
  if (total > SHOWN) details.push(`… and ${total > MAX_COUNTED ? "at least " : ""}${total - SHOWN} more.`);
  const hints = [isAlone && "It" + must, ...shown.flatMap(({ hint, hints }) => [hint, ...hints])];
  const made = {
    message: prefix(functionName) + nameOf(first, cut) + (isAbsent ? " is required." : must),
    details,
    hint: [...new Set(hints)].filter(Boolean) as string[],
    code: issue.code,
    issues: faults.map((fault) => fault.issue),
    functionName,
    argument,
    ...first.thrown,
  };
  shown.forEach((fault, index) => fault.reword?.(made, index));
  return made;
}
