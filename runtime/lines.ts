// The words for one fault: its issue, its `✖` line and its hints.
import { describe, quote } from "./describe.js";
import type { Issue } from "./error.js";
import { limitOf } from "./limits.js";
import { RESULT, withSafeInteger, YIELDED } from "./message.js";
import type { Fault, Place } from "./place.js";
import { brokenRule } from "./rules.js";

/** The places from the whole value down to this one. */
export function trail(at: Place | undefined): Place[] {
  const places: Place[] = [];
  for (; at; at = at.parent) places.push(at);
  return places.reverse();
}

export const isHidden = (at: Place): boolean | undefined => at.hidden || at.marks.secret;

/** What a getter or a predicate threw at this place, unless that could quote a secret. */
export function causeAt(at: Place): { cause: unknown } | undefined {
  // A getter throws before the type of its value is known, so the type of its owner decides.
  if (at.thrown && at.parent && isHidden(at.parent)) return undefined;
  for (let same: Place | undefined = at; same; same = same.marked) if (isHidden(same)) return undefined;
  return at.thrown ?? at.predicateThrew;
}

/** Whether the words for the place above these already say what the last of them must be. */
export const isImplied = (places: Place[]): boolean => places.length < 3 && places.every((place) => place.implied);

/** The number that a place holds or, under conversion, spells. Nothing is learnt of a secret. */
function numberAt(at: Place): unknown {
  if (isHidden(at)) return undefined;
  return at.marks.converted && typeof at.value === "string" ? +at.value : at.value;
}

/** What `place` must be, given that the fault is `at` it or below it. */
export function expectedOf(place: Place, at = place): string {
  const expected = withSafeInteger(place.expected ?? "readable", numberAt(at));
  return place.isCollection ? expected.replace("an object", "a plain object") : expected;
}

/** The issue, with a path that starts this far below the whole value. */
export function issueOf({ at, code, rule }: Fault, depth = 0): Issue {
  const absent = at.value === undefined && !at.thrown && code !== "extra";
  const limit = limitOf(at.value);
  let received;
  if (code === "extra") received = "not a known key";
  else if (limit) received = limit;
  else if (at.thrown) received = "something that threw";
  else if (isHidden(at) && !absent) received = "not shown, as it may be a secret";
  else received = describe(at.value);

  if (absent) code = "missing";
  else if (limit) code = "length";
  else if (code === "type" && at.marks.converted) code = "coerce";
  const path: Issue["path"] = [];
  for (let place = at; place.parent; place = place.parent) path.push(place.name!);
  path.length = Math.max(path.length - depth, 0);
  const broken = brokenRule(code, limit ? undefined : rule);
  const issue: Issue = {
    path: path.reverse(),
    code,
    expected: expectedOf(at),
    received,
    rule: broken.rule,
    params: broken.params,
  };
  if (at.message) issue.message = at.message;
  return issue;
}

export function accessor(key: string | number): string {
  if (typeof key === "number") return `[${key}]`;
  return /^[\p{L}_$][\p{L}\d_$]{0,59}$/u.test(key) ? "." + key : `[${quote(key)}]`;
}

/** The name of the last of these places, which lead down from the argument. */
export function nameOf(places: Place[], argument: string): string {
  const steps = places.map((place) => accessor(place.name!));
  // A long path keeps six steps at each end.
  if (steps.length > 12) steps.splice(6, steps.length - 12, "…");
  const row = places.findIndex((place) => place.parent?.layout);
  const label = places[row]?.parent!.layout!.label(places[row], places[row + 1]) ?? "";
  if (argument === RESULT) argument = "result";
  else if (argument === YIELDED) argument = "value";
  return "`" + argument + steps.join("") + "`" + label;
}

/** One `✖` line about `subject`. `isSaid` tells that what it must be has been said already. */
export function lineOf(fault: Fault, { expected, received }: Issue, subject: string, isSaid: boolean): string {
  const { at, code, note, column } = fault;
  if (column) return `${subject} ${column.finding}.`;
  if (received === "undefined" && typeof at.name === "string" && !at.closed) received = "required";
  const isUnsafe = !at.isCollection && expected !== (at.expected ?? expected);
  const remark = note || (isUnsafe ? ", an unsafe integer" : "");
  return `${subject} is ${received}${isHidden(at) ? "" : remark}.${isSaid || code === "extra" ? "" : ` It must be ${expected}.`}`;
}

/** The hints for a fault. */
export function hintsOf({ at, code, hint, column }: Fault): string[] {
  const text = code === "extra" ? at.name : at.value;
  const hasMark = typeof text === "string" && text.includes("\ufeff");
  const [aboutValue, aboutType] = at.marks.converted?.(at, code) ?? [];
  const mark =
    hasMark && "\\ufeff is a byte-order mark. Remove it from the start of the file, or have the parser do so.";
  const hints = isHidden(at) ? [aboutType] : [hint || aboutValue, column?.hint, mark, aboutType];
  for (const place of trail(at)) hints.push(place.hint);
  return hints.filter(Boolean) as string[];
}
