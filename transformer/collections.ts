/** The value under `key`, made and stored on first use. */
export function cached<K, V>(
  store: { get(key: K): V | undefined; has(key: K): boolean; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const value = make();
  store.set(key, value);
  return value;
}

/** Makes a function of one object work out its answer once. The object must not change, and the answer goes when it does. */
export function memoized<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const answers = new WeakMap<K, V>();
  return (key) => cached(answers, key, () => compute(key));
}

/** Makes a function with no arguments work out its answer once. */
export function once<V>(compute: () => V): () => V {
  let answer: { value: V } | undefined;
  return () => {
    answer ??= { value: compute() };
    return answer.value;
  };
}

/** The items under each key, in order of first appearance. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) cached(groups, keyOf(item), (): T[] => []).push(item);
  return groups;
}

/** One item for each key, in order of first appearance. */
export const distinctBy = <T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] =>
  [...groupBy(items, keyOf).values()].map((group) => group[0]!);

/** The only item of a list, or nothing if it has none or several. */
export const sole = <T>(items: readonly T[]): T | undefined => (items.length === 1 ? items[0] : undefined);

/** The items before the first for which `holds` is false. */
export function leading<T>(items: readonly T[], holds: (item: T) => boolean): T[] {
  const end = items.findIndex((item) => !holds(item));
  return items.slice(0, end < 0 ? items.length : end);
}

/** The index of the first item for which `holds` is false, in a list where it is true only for those at the start. */
export function partitionPoint<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
