// Generated code for a recursive type spends one unit of `fuel` on each node, and hands the node to
// `resume` when none is left. That is where cycles, shared nodes and great depth are dealt with.
import { MAX_NODES, pastLimit } from "./limits.js";

export interface Walk {
  fuel: number;
  memo?: Memo;
  resume(step: Step, value: unknown): unknown;
}
/** A generated test or conversion for one node. */
export type Step = (value: unknown, walk: Walk) => unknown;
/** What is known about each value, for each generated function. */
export type Memo = Map<object, Map<unknown, unknown>>;

/** That a value passes a test. `users` are the claims that rest on this one. */
interface Claim {
  test: Step;
  value: unknown;
  holds: boolean;
  users: Claim[];
}

const FUEL = 256;
const MAX_NESTING = 16;

export function tableOf<T>(memo: Memo, owner: object): Map<unknown, T> {
  if (!memo.has(owner)) memo.set(owner, new Map());
  return memo.get(owner) as Map<unknown, T>;
}

/** Plain recursion, which gives up once it is deep or meets one of its sampled nodes again. */
class QuickWalk implements Walk {
  fuel = FUEL;
  nesting = 0;
  samples: Set<unknown> | undefined;

  resume(test: Step, value: unknown): unknown {
    this.nesting++;
    this.samples ??= new Set();
    if (this.nesting > MAX_NESTING || this.samples.has(value)) throw this;
    this.samples.add(value);
    this.fuel = FUEL;
    const verdict = test(value, this);
    this.nesting--;
    return verdict;
  }
}

/** Runs the test of a recursive type. Calls that share a `memo` do not repeat each other's work. */
export function walk(test: Step, value: unknown, memo?: Memo): boolean {
  try {
    if (!memo) return test(value, new QuickWalk()) as boolean;
  } catch {
    // Recursion was not enough, or a getter threw.
  }
  return solve(test, value, memo ?? new Map());
}

/** Assumes that every node is valid, then withdraws each claim that fails and retests those that used it. */
function solve(test: Step, value: unknown, memo: Memo): boolean {
  const queue = new Set<Claim>();
  let current: Claim | undefined;
  const resume = (test: Step, value: unknown): boolean => {
    const claims = tableOf<Claim>(memo, test);
    let claim = claims.get(value);
    if (!claim) {
      if (claims.size > MAX_NODES) return false;
      claim = { test, value, holds: true, users: [] };
      claims.set(value, claim);
      queue.add(claim);
    }
    if (current) claim.users.push(current);
    return claim.holds;
  };
  resume(test, value);
  for (current of queue) {
    queue.delete(current);
    try {
      if (!current.holds || current.test(current.value, { fuel: 1, resume })) continue;
    } catch {
      // A node that cannot be read is not valid.
    }
    current.holds = false;
    for (const user of current.users) queue.add(user);
  }
  return resume(test, value);
}

/** A node that is to be converted. It is met twice: to learn of its children, and again once those are done. */
type Task = [convert: Step, node: unknown, isOpened?: boolean];

/** Runs the conversion of a recursive type, children first and without recursion. */
export function rebuild(convert: Step, value: unknown): unknown {
  const memo: Memo = new Map();
  let isTooLarge = false;

  function run(convert: Step, value: unknown): unknown {
    const stack: Task[] = [[convert, value]];
    let isRepeat: boolean | undefined;
    const resume = (convert: Step, value: unknown): unknown => {
      const done = tableOf(memo, convert);
      if (done.has(value)) return done.get(value);
      isTooLarge ||= done.size > MAX_NODES;
      // A node that is new the second time has been made by the conversion, and would be new again a third time.
      if (isRepeat) return run(convert, value);
      stack.push([convert, value]);
      return value;
    };
    while (stack.length > 0 && !isTooLarge) {
      const size = stack.length;
      const task = stack[size - 1]!;
      const [step, node] = task;
      const done = tableOf(memo, step);
      isRepeat = task[2];
      task[2] = true;
      try {
        if (isRepeat || !done.has(node)) {
          // Until its children are done, a node stands for itself, which is what ends a cycle.
          done.set(node, node);
          const result = step(node, { fuel: 1, memo, resume });
          if (stack.length > size) continue;
          done.set(node, result);
        }
      } catch {
        // The node stays as it is, and the check that follows reports it.
      }
      stack.length = size - 1;
    }
    return tableOf(memo, convert).get(value);
  }

  const result = run(convert, value);
  return isTooLarge ? pastLimit(`past the limit of ${MAX_NODES} nodes`) : result;
}
