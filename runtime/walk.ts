// Generated code for a recursive type counts down `fuel` by one for each node, and hands the node to
// `resume` when none is left. That is where cycles, shared nodes and great depth are dealt with.
import { MAX_NODES } from "./limits.js";

export interface Walk {
  fuel: number;
  memo?: Memo;
  resume(step: Step, value: unknown): unknown;
}
/** A generated test or parser for one node. */
export type Step = (value: unknown, walk: Walk) => unknown;
/** What is known about each value, for each generated function. */
export type Memo = Map<object, Map<unknown, unknown>>;

/** A list of the assumptions that rest on another. */
interface Use {
  user: Assumption;
  earlier: Use | undefined;
}

/** That a value passes a test. */
interface Assumption {
  test: Step;
  value: unknown;
  holds: boolean;
  uses: Use | undefined;
}

const FUEL = 256;
const MAX_NESTING = 16;

export function tableOf<T>(memo: Memo, owner: object): Map<unknown, T> {
  const table = memo.get(owner) ?? memo.set(owner, new Map()).get(owner);
  return table as Map<unknown, T>;
}

/** Plain recursion, which gives up once it is deep or meets one of its sampled nodes again. */
export class QuickWalk implements Walk {
  fuel = FUEL;
  nesting = 0;
  private samples: Memo | undefined;
  private known: Memo | undefined;

  get memo(): Memo {
    this.known ??= new Map();
    return this.known;
  }

  resume(test: Step, value: unknown): unknown {
    this.nesting++;
    this.samples ??= new Map();
    const met = tableOf(this.samples, test);
    if (this.nesting > MAX_NESTING || met.has(value)) throw this;
    if (typeof value === "object") met.set(value, true);
    this.fuel = FUEL;
    const outcome = test(value, this);
    this.nesting--;
    return outcome;
  }
}

/** Runs the test of a recursive type. Calls that share a `memo` do not repeat each other's work. */
export function walk(test: Step, value: unknown, memo?: Memo): boolean {
  try {
    if (!memo) return test(value, new QuickWalk()) as boolean;
  } catch {
    // Recursion was not enough, or a getter threw.
  }
  const known = memo?.get(test)?.get(value);
  return typeof known === "boolean" ? known : solve(test, value, memo ?? new Map());
}

/** Assumes that every node is valid, then withdraws each assumption that fails and retests those that used it. */
function solve(test: Step, value: unknown, memo: Memo): boolean {
  const made: Assumption[] = [];
  const queue = new Set<Assumption>();
  const walk = { fuel: 0, resume };
  let current: Assumption | undefined;
  let nesting = 0;

  function runTest(assumption: Assumption): void {
    const outer = current;
    current = assumption;
    nesting++;
    walk.fuel = 1;
    try {
      assumption.holds = assumption.test(assumption.value, walk) as boolean;
    } catch {
      // A node that cannot be read is not valid.
      assumption.holds = false;
    }
    nesting--;
    current = outer;
    if (!assumption.holds) for (let use = assumption.uses; use; use = use.earlier) queue.add(use.user);
  }

  function resume(test: Step, value: unknown): boolean {
    const assumptions = tableOf<Assumption | boolean>(memo, test);
    let assumption = assumptions.get(value);
    if (typeof assumption === "boolean") return assumption;
    if (!assumption) {
      if (assumptions.size > MAX_NODES) return false;
      assumption = { test, value, holds: true, uses: undefined };
      assumptions.set(value, assumption);
      made.push(assumption);
      if (nesting < MAX_NESTING) runTest(assumption);
      else queue.add(assumption);
    }
    if (current && assumption.holds) assumption.uses = { user: current, earlier: assumption.uses };
    return assumption.holds;
  }

  resume(test, value);
  for (const assumption of queue) {
    queue.delete(assumption);
    if (assumption.holds) runTest(assumption);
  }
  // These results are now final, and take less room than assumptions.
  for (const assumption of made) tableOf(memo, assumption.test).set(assumption.value, assumption.holds);
  return resume(test, value);
}
