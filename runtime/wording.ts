// The message for a fault that a wrapper, a list or a table has added to.
import { quote } from "./describe.js";
import type { Fault, Faults, Place, Report } from "./description.js";
import { headline } from "./issue.js";
import { accessor, lineOf, prefix } from "./report.js";

/** Past this many faults in a list, no more are counted. */
export const MAX_COUNTED = 1e7;

/** A key of the data's own may be long, or hold anything. */
const safeAccessor = (key: string | number): string =>
  typeof key === "number" || (key.length <= 60 && accessor(key)[0] === ".") ? accessor(key) : `[${quote(key)}]`;

export function stepsOf(path: (string | number)[]): string {
  // A long path keeps six steps at each end.
  if (path.length > 12) return `${stepsOf(path.slice(0, 6))}…${stepsOf(path.slice(-6))}`;
  return path.map(safeAccessor).join("");
}

/** The name of a fault's place, or of the one that is `cut` keys above it. */
function nameOf({ name, label = "", issue: { path } }: Fault, argument: string, cut = 0): string {
  return `\`${name ?? argument}${stepsOf(path.slice(0, path.length - cut))}\`${cut ? "" : label}`;
}

export function detailOf(fault: Fault, first: Fault, argument: string, isSaid: boolean): string {
  const { issue, column, isRequired, name } = fault;
  const cut = column ? 2 : 0;
  const subject = issue.path.length > cut || isRequired || name !== first.name ? nameOf(fault, argument, cut) : "It";
  return column ? `${subject} ${column.finding}.` : lineOf(subject, fault, isSaid || fault.isSaid);
}

function headlineOf(fault: Fault, argument: string): string {
  const { issue, cut = 0, wanted = issue.expected, column, subject } = fault;
  if (issue.code === "deprecated") return `${nameOf(fault, argument)} is deprecated.`;
  if (column && !cut) return `${nameOf(fault, argument, 2)} ${column.must}.`;
  const isWhole = issue.path.length === cut;
  return headline(subject && isWhole ? subject : nameOf(fault, argument, cut), fault.isRequired && !cut, wanted);
}

function reword(made: Report, faults: Faults, index: number, argument: string): void {
  const [first, fault] = [faults[0]!, faults[index]!];
  const isAbsent = fault.isRequired && !fault.cut;
  if (index === 0) {
    made.message = prefix(made.functionName) + headlineOf(fault, argument);
    if (!isAbsent) made.hint = [];
    if (fault.name && !fault.subject) made.argument = fault.name;
    if (fault.hidesCause) delete made.cause;
    if (faults.total! > MAX_COUNTED) made.details.push(made.details.pop()!.replace("and", "and at least"));
  }
  if (index === 0 && fault.issue.code === "deprecated") made.details[0] = "";
  else if (!isAbsent || faults.total! > 1)
    made.details[index] = detailOf(fault, first, argument, !index && !fault.cut && !isAbsent);
  for (const hint of [fault.hint, ...(fault.hints ?? [])]) if (hint && !made.hint.includes(hint)) made.hint.push(hint);
}

/** Gives a fault the fields that only this module words. */
export function amend(fault: Fault, fields?: Partial<Fault>): Fault {
  fault.reword = reword;
  return fields ? Object.assign(fault, fields) : fault;
}

/** Adds a hint about the type. Those of outer types come first. */
export function addHint(fault: Fault, hint: string): void {
  amend(fault).hints = [hint, ...(fault.hints ?? [])];
}

/** Has `change` see each fault at this place or below it, before the wrappers around this one do. */
export function amending(at: Place, change: (fault: Fault) => void): void {
  const outer = at.amend;
  at.amend = outer
    ? (fault) => {
        change(fault);
        outer(fault);
      }
    : change;
}

/** Whether a fault that a place's `amend` is given is about the value there, and not a part of it. */
export const isOwn = ({ issue }: Fault): boolean => issue.path.length === 0;
