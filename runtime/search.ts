// Going through a value that has failed, by its description.
import type { Check, Described, Detail, Faults, Place, Scope, Search } from "./description.js";
import { faultAt } from "./issue.js";

const MAX_KEPT = 100;

export const THREW = "something that threw";

/** The check for a value that is wrong in no way that a rule names. */
export const wrongType = (detail?: Detail): Check => [Boolean, "type", "type", {}, detail];

export function fail(at: Place, check: Check): void {
  const { faults, isRepeat } = at.scope;
  if (isRepeat?.(at, check)) return;
  faults.total = (faults.total ?? 0) + 1;
  if (faults.total > MAX_KEPT) return;
  const fault = faultAt(at, check);
  for (let place: Place | undefined = at; place; place = place.parent) {
    place.amend?.(fault);
    if (place.parent) fault.issue.path.push(place.key!);
  }
  fault.issue.path.reverse();
  faults.push(fault);
}

/** Explains the value at a place. */
export function visit(at: Place, described: Described): void {
  if (typeof described === "function") {
    described.made ??= described();
    described = described.made;
  }
  at.expected ??= described.expected;
  for (const check of described.checks) {
    if (check[0](at.value, at)) continue;
    fail(at, check);
    if (!at.scope.search.allRules || check === described.checks[0]) return;
  }
  described.explain?.(at);
}

/** Explains a new place, where whatever is thrown is a fault. With no `value`, that is read from the parent's. */
export function enter(
  described: Described,
  scope: Scope,
  parent?: Place,
  key?: string | number,
  value?: [unknown],
): Place {
  const at: Place = { value: null, parent, key, scope, expected: undefined, amend: undefined, targets: undefined };
  try {
    at.value = value ? value[0] : (parent!.value as Record<string, unknown>)[key!];
    visit(at, described);
  } catch (cause) {
    const detail: Detail = (_, { issue }) => {
      issue.received = THREW;
    };
    fail({ ...at, value: null, expected: at.expected ?? "readable", thrown: { cause } }, wrongType(detail));
  }
  return at;
}

/** Explains a declared property or an element. */
export const visitKey = (parent: Place, key: string | number, described: Described): Place =>
  enter(described, parent.scope, parent, key);

/** The errors of a value that has failed. */
export function errorsIn(value: unknown, described: Described, search: Search = {}): Faults {
  const scope: Scope = { search, faults: [] };
  const root = enter(described, scope, undefined, undefined, [value]);
  // A getter may answer differently the second time, and the first answer stands.
  if (!scope.faults.total) fail({ ...root, scope }, wrongType());
  return scope.faults;
}
