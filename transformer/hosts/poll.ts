// A host's watcher knows nothing of node_modules, or of files whose folders do not exist yet. So the disk is polled too.

/** The least time between two looks at the disk, in milliseconds. */
const PAUSE = 500;
/** The share of the time that looking may take. */
const SHARE = 0.02;

/** Calls `look` now and then until `isOver`. It does not keep the process alive. */
export function poll(look: () => void, isOver = (): boolean => false): void {
  let lastCost = 0;
  function turn(): void {
    if (isOver()) return;
    const start = performance.now();
    try {
      look();
    } catch {
      // The host's next build or request meets the same error, and shows it.
    }
    // One slow look, as when the compiler is loaded, says nothing of the next.
    const cost = performance.now() - start;
    setTimeout(turn, Math.max(PAUSE, Math.min(cost, lastCost) / SHARE)).unref();
    lastCost = cost;
  }
  setTimeout(turn, PAUSE).unref();
}
