import { MAX_NODES } from "./limits.js";
import type { Explain, Place } from "./place.js";
import { tableOf } from "./walk.js";

/** Whether `explain` has already been through the object at this place, for a fault at least as grave. */
export function wasSeen(at: Place, explain: Explain): boolean {
  const visits = tableOf<number>(at.search.notes, explain);
  if (visits.size > MAX_NODES) {
    at.fail("length", `, past the limit of ${MAX_NODES} nodes`);
    throw at.search.errors;
  }
  const severity = at.marks.warning ? 1 : 2;
  if ((visits.get(at.value) ?? 0) >= severity) return true;
  visits.set(at.value, severity);
  return false;
}
