// The message for the faults of a value. wording.ts adds what only some kinds of description need.
import type { Fault, Faults, Report } from "./description.js";
import { headline } from "./issue.js";

export const SHOWN = 5;

export const prefix = (functionName: string): string => functionName && functionName + "(): ";

export const accessor = (key: string | number): string =>
  /^[\p{L}_$][\p{L}\d_$]*$/u.test(key as string) ? "." + key : `[${JSON.stringify(key)}]`;

/** The `✖` line of a fault. `isSaid` tells that the first line has said what it must be. */
export const lineOf = (subject: string, { issue, isRequired, note }: Fault, isSaid: boolean | undefined): string =>
  `${subject} is ${isRequired ? "required" : issue.received}${note}.${isSaid ? "" : headline(" It", false, issue.expected)}`;

export function report(functionName: string, argument: string, faults: Faults): Report {
  const nameOf = ({ issue }: Fault): string => `\`${argument}${issue.path.map(accessor).join("")}\``;
  const shown = faults.slice(0, SHOWN);
  const first = faults[0]!;
  const { issue, isRequired } = first;
  const total = faults.total!;
  // With other faults in between, a hint would not show what it is about.
  const isAlone = isRequired && total < 2;
  const details = isAlone
    ? []
    : shown.map((fault, index) => lineOf(fault.at.parent ? nameOf(fault) : "It", fault, !index && !isRequired));
  if (total > SHOWN) details.push(`… and ${total - SHOWN} more.`);
  const made = {
    message: prefix(functionName) + headline(nameOf(first), isRequired, issue.expected),
    details,
    hint: isAlone ? [headline("It", false, issue.expected)] : [],
    code: issue.code,
    issues: faults.map((fault) => fault.issue),
    functionName,
    argument,
    ...first.at.thrown,
  };
  shown.forEach((fault, index) => fault.reword?.(made, faults, index, argument));
  return made;
}
