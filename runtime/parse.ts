// Running the parser of a recursive type, on data that may be deep, shared or cyclic.
import { MAX_NODES } from "./limits.js";
import { QuickWalk, tableOf, type Memo, type Step } from "./walk.js";

/** A node that is to be parsed, and how often that has been tried. */
type Task = [parse: Step, node: unknown, tries: number];

/** A node that has only new children at its second try, or still has some after so many, is making them itself. They are then parsed at once. */
const MAX_TRIES = 8;

/** What stands for a node's result until its children are done, and once one of them has led back to it. */
const OPEN = {};
const IN_CYCLE = {};

/**
 * Parses children first, with a work list. A child that is not done stands for itself, so that the parser goes on to the
 * others; that result is thrown away. A node in a cycle stands for itself too, which is right only if it does not change.
 */
function parseInOrder(root: Step, value: unknown, memo: Memo): unknown {
  let isRefused = false;

  function run(first: Step, start: unknown): unknown {
    const stack: Task[] = [[first, start, 0]];
    let tries = 0;
    let isFirstChild = true;
    function resume(parse: Step, node: unknown): unknown {
      const results = tableOf(memo, parse);
      const known = results.get(node);
      if (isFirstChild && tries > 1 && !results.has(node)) tries = Infinity;
      isFirstChild = false;
      if (known === OPEN || known === IN_CYCLE) results.set(node, IN_CYCLE);
      else if (results.has(node)) return known;
      else if (tries > MAX_TRIES) return run(parse, node);
      else stack.push([parse, node, 0]);
      isRefused ||= results.size > MAX_NODES;
      return node;
    }
    while (stack.length > 0 && !isRefused) {
      const size = stack.length;
      const task = stack[size - 1]!;
      const [parse, node] = task;
      const results = tableOf(memo, parse);
      if (task[2] > 0 || !results.has(node)) {
        if (task[2] === 0) results.set(node, OPEN);
        task[2]++;
        tries = task[2];
        isFirstChild = true;
        let result;
        try {
          result = parse(node, { fuel: 1, memo, resume });
        } catch {
          // A node that cannot be read is not valid.
        }
        if (stack.length > size) continue;
        isRefused ||= results.get(node) === IN_CYCLE && result !== node;
        results.set(node, result);
      }
      stack.pop();
    }
    // The nodes that are still open fail too, for any later call that shares the memo.
    if (isRefused) for (const [parse, node] of stack) tableOf(memo, parse).set(node, undefined);
    return isRefused ? undefined : tableOf(memo, first).get(start);
  }
  return run(root, value);
}

/** Runs the parser of a recursive type. Calls that share a `memo` do not repeat each other's work. */
export function parseAll(parse: Step, value: unknown, memo?: Memo): unknown {
  try {
    if (!memo) return parse(value, new QuickWalk());
  } catch {
    // Recursion was not enough, or a getter threw.
  }
  return parseInOrder(parse, value, memo ?? new Map());
}
