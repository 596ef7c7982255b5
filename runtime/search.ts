// Going through a value that has failed, by its description.
import type { Check, Described, Fault, Faults, Place, Search } from "./description.js";
import { issueOf, UNSAFE } from "./issue.js";

const MAX_KEPT = 100;
export const MAX_COUNTED = 1e7;

export const THREW = "something that threw";

/** The check for a value that is wrong in no way that a rule names. */
export const WRONG_TYPE: Check = [() => false, "type", "type"];

export function fail(at: Place, check: Check): void {
  const { value, expected, thrown, scope } = at;
  const { faults } = scope;
  if (scope.isRepeat?.(at, check[1])) return;
  faults.total = (faults.total ?? 0) + 1;
  if (faults.total > MAX_KEPT) return;

  const issue = issueOf(value, expected!, check);
  const isRequired = value === undefined && typeof at.key !== "number";
  const fault: Fault = { issue, at, value, thrown, isRequired, hints: [], note: issue.expected === expected ? "" : UNSAFE };
  fault.note = check[4]?.(value, fault) ?? fault.note;
  for (let place: Place | undefined = at; place; place = place.parent) {
    place.amend?.(fault);
    if (place.parent) issue.path.push(place.key!);
  }
  issue.path.reverse();
  faults.push(fault);
}

/** Explains the value at a place. */
export function visit(at: Place, described: Described): void {
  if (typeof described === "function") {
    described.made ??= described();
    return visit(at, described.made);
  }
  at.expected ??= described.expected;
  const broken = described.checks?.find(([passes]) => !passes(at.value, at));
  if (broken) fail(at, broken);
  else described.explain?.(at);
}

/** The same for a new place, where whatever is thrown is a fault. With `owner`, its value is read from that. */
export function enter(at: Place, described: Described, owner?: unknown): void {
  try {
    if (owner !== undefined) at.value = (owner as Record<string, unknown>)[at.key!];
    visit(at, described);
  } catch (cause) {
    const threw = (_: unknown, { issue }: Fault): void => {
      issue.received = THREW;
    };
    fail({ expected: "readable", ...at, value: null, thrown: { cause } }, [threw as never, "type", "type", {}, threw]);
  }
}

/** Explains a declared property or an element. */
export const visitKey = (parent: Place, key: string | number, described: Described): void =>
  enter({ parent, key, scope: parent.scope }, described, parent.value);

/** Explains a value under a key that is itself part of the data. */
export const visitEntry = (parent: Place, key: string | number, value: unknown, described: Described): void =>
  enter({ parent, key: parent.scope.isSecret ? "…" : key, scope: parent.scope, value }, described);

/** The errors of a value that has failed. Its warnings go to `search`, and with `mayOnlyWarn` they can be all that it has. */
export function errorsIn(value: unknown, described: Described, search: Search = {}, mayOnlyWarn = false): Faults {
  const faults: Faults = [];
  const scope = { search, faults };
  const root = { value, scope };
  enter(root, described);
  // A getter may answer differently the second time, and the first answer stands.
  if (!faults.total && !(mayOnlyWarn && search.warnings?.total)) fail({ ...root, scope }, WRONG_TYPE);
  return faults;
}
