// The description of a type whose data can be deep, shared or cyclic.
import type { Described, Description, Detail, Place } from "./description.js";
import { MAX_NODES } from "./limits.js";
import { enter, fail, visit } from "./search.js";
import { QuickWalk, tableOf, type Memo, type Step } from "./walk.js";
import { amend, amending } from "./wording.js";
import { explaining } from "./wrappers.js";

/** What lies deeper is explained later, so that the stack stays short. */
const MAX_DEPTH = 100;

/** To tell a cycle from a node that is only shared takes time that grows with the depth, so it is not tried without end. */
const MAX_CYCLE_CHECKS = 1000;

/** A node that passes is skipped only down to this depth, since each level goes through the data once more. */
const MAX_SKIP_DEPTH = 16;

/** The results that the tests and parsers of one search share. */
export function memoOf({ scope: { search } }: Place): Memo {
  search.memo ??= new Map();
  return search.memo;
}

/** What a search has noted for an owner. */
export function notesOf<T>({ scope: { search } }: Place, owner: object): Map<unknown, T> {
  search.notes ??= new Map();
  return tableOf(search.notes, owner);
}

function isBelow(start: Place, above: Place): boolean {
  for (let at = start.parent; at; at = at.parent) if (at.parent === above.parent && at.key === above.key) return true;
  return false;
}

function refuseAs(at: Place, received: string, expected: string): void {
  const detail: Detail = (_, { issue }) => {
    issue.received = received;
  };
  fail({ ...at, expected }, [() => false, "length", "other", {}, detail]);
}

/** Whether a node passes `step`. The nodes of one level share a walk, and none is tried once a walk has given up. */
function isSkipped({ value, scope: { search } }: Place, step: Step): unknown {
  const { depth, walks } = search.recursion!;
  if (!walks || depth === 0 || depth > MAX_SKIP_DEPTH) return false;
  try {
    walks[depth] ??= new QuickWalk();
    return step(value, walks[depth]);
  } catch {
    search.recursion!.walks = undefined;
    return false;
  }
}

/**
 * Each node is explained once, unless it passes `step`, which is its test or its parser. A type that converts gives
 * `passes` too, since a cycle that needs a conversion is refused.
 */
export function recursive(inner: Described, step?: Step, passes?: (value: unknown, at: Place) => unknown): Description {
  function explainNode(at: Place): void {
    const { search, faults } = at.scope;
    const state = search.recursion!;
    if (step && isSkipped(at, step)) return;
    const visits = notesOf<Place>(at, inner);
    const earlier = visits.get(at.value);
    // A node that has only given warnings may still have errors.
    if (earlier && (earlier.scope.faults === faults || faults === search.warnings)) {
      const mayCheck = passes && !state.cycle && state.cycleChecks < MAX_CYCLE_CHECKS;
      if (mayCheck) state.cycleChecks++;
      if (mayCheck && isBelow(at, earlier)) state.cycle = at;
      return;
    }
    if (visits.size > MAX_NODES) {
      state.isOver = true;
      return refuseAs(at, `past the limit of ${MAX_NODES} nodes`, "smaller");
    }
    if (Object(at.value) === at.value) visits.set(at.value, at);
    state.depth++;
    // The place is entered again so that what is thrown is caught here, even when this runs later.
    enter(
      explaining((again) => visit(Object.assign(again, at), inner)),
      at.scope,
      at.parent,
      at.key,
      [at.value],
    );
    state.depth--;
  }

  function explainAll(at: Place): void {
    const { search, faults } = at.scope;
    const { value } = at;
    const { total } = faults;
    const state: typeof search.recursion = { depth: 0, postponed: [], cycleChecks: 0, walks: [] };
    search.recursion = state;
    // A path may be very long.
    amending(at, (fault) => amend(fault));
    explainNode(at);
    // The faults near the top are enough for a trial to go by.
    if (!search.isTrial) for (const work of state.postponed) if (!state.isOver) work();
    delete search.recursion;
    if (state.cycle && faults.total === total && !passes?.(value, at))
      refuseAs(state.cycle, "an object that holds itself", "free of cycles, since it is converted");
  }

  return explaining((at) => {
    const state = at.scope.search.recursion;
    if (!state) explainAll(at);
    else if (state.depth > MAX_DEPTH) state.postponed.push(() => explainNode(at));
    else if (!state.isOver) explainNode(at);
  });
}
