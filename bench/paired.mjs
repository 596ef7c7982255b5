// Times functions against each other on a machine whose speed drifts. They take turns in short batches within one
// process, so a change of speed meets them all, and each ratio is taken between batches of the same turn.
import { median } from "./shared.mjs";

const BATCH_NANOSECONDS = 1e5;

/** A loop that is compiled for this function alone, so that the engine inlines it as it would in a user's code. */
function loopFor(f, inputs, throws, number) {
  const call = `f(first[i & ${inputs.length - 1}], second[i & ${inputs.length - 1}])`;
  const step = throws ? `try { ${call}; } catch (error) { sum += error.message.length; }` : `sum += ${call};`;
  const code = `return function loop${number}(calls) { let sum = 0; for (let i = 0; i < calls; i++) ${step} return sum; }`;
  const [first, second] = [0, 1].map((side) => inputs.map((input) => input[side]));
  return new Function("f", "first", "second", code)(f, first, second);
}

function timeBatch({ loop, calls }) {
  const start = process.hrtime.bigint();
  const sum = loop(calls);
  const elapsed = Number(process.hrtime.bigint() - start);
  if (!(sum > 0)) throw new Error("The results were lost.");
  return elapsed;
}

/**
 * `inputs` is a list of argument pairs whose length is a power of two. For each function, this gives the nanoseconds of
 * a call, and the time of the first function over its own.
 */
export function paired(functions, inputs, { throws = false, milliseconds = 1500 } = {}) {
  const entrants = Object.entries(functions).map(([name, f], number) => ({
    name,
    loop: loopFor(f, inputs, throws, number),
    calls: 1,
    samples: [],
  }));
  for (const entrant of entrants) {
    const end = performance.now() + milliseconds / 5;
    while (performance.now() < end) if (timeBatch(entrant) < BATCH_NANOSECONDS) entrant.calls *= 2;
  }
  const end = performance.now() + milliseconds;
  // The order shifts with each turn, so that no function always follows the one that fills the cache or the heap.
  for (let turn = 0; performance.now() < end; turn++) {
    const order = turn % 2 ? entrants.toReversed() : entrants;
    for (const entrant of order) entrant.samples.push(timeBatch(entrant) / entrant.calls);
  }
  const [{ samples: base }] = entrants;
  return Object.fromEntries(
    entrants.map(({ name, samples }) => [
      name,
      { nanoseconds: median(samples), ratio: median(samples.map((sample, turn) => base[turn] / sample)) },
    ]),
  );
}
