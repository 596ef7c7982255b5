// Comparing values by what they hold, as JSON Schema does, in time that grows with their size.

type Holder = Record<string, unknown>;

/** Arrays, plain objects and dates are compared by content. Any other object is equal only to itself. */
function partsOf(value: unknown): [kind: string, parts: unknown[]] | undefined {
  if (typeof value !== "object" || !value) return undefined;
  if (Array.isArray(value)) return ["array", Array.from(value)];
  if (Object.prototype.toString.call(value) === "[object Date]") return ["date", [+value]];
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype && Object.getPrototypeOf(prototype)) return undefined;
  const keys = Object.keys(value).filter((key) => (value as Holder)[key] !== undefined);
  return ["object", keys.sort().flatMap((key) => [key, (value as Holder)[key]])];
}

/**
 * The item that has more parts than any other, and so is like none, if that is certain. It is found without going through
 * all of it. In a tree with a list at every level, going through the largest item at each would take quadratic time.
 */
function largestOf(items: unknown[]): unknown {
  const seen = new Set<unknown>();
  let open = items.map((item) => ({ item, waiting: [item] }));
  while (open.length > 1) {
    for (const { waiting } of open) {
      const value = waiting.pop();
      const found = partsOf(value);
      // A part that is shared may be a cycle, which has no end.
      if (found && seen.has(value)) return undefined;
      if (found) seen.add(value);
      for (const part of found?.[1] ?? []) waiting.push(part);
    }
    open = open.filter(({ waiting }) => waiting.length > 0);
  }
  return open[0]?.item;
}

/** A number for each item, which is the same for items with the same contents. A cycle is equal only to itself. */
export function contents(items: ArrayLike<unknown>): number[] {
  const numbers = new Map<unknown, number>();
  const byContent = new Map<string, number>();
  let count = 0;
  function numberOf<K>(table: Map<K, number>, key: K): number {
    if (!table.has(key)) table.set(key, count++);
    return table.get(key)!;
  }

  const list = Array.from(items);
  const largest = largestOf(list.filter((item) => typeof item === "object"));
  if (largest) numberOf(numbers, largest);
  // A value is on the stack alone before its parts are numbered, and with them afterwards.
  const stack = list.map((item): [unknown, ReturnType<typeof partsOf>?] => [item]);
  while (stack.length > 0) {
    const [value, opened] = stack.pop()!;
    if (opened) {
      const [kind, parts] = opened;
      numbers.set(value, numberOf(byContent, kind + parts.map((part) => numbers.get(part)).join()));
    } else if (!numbers.has(value)) {
      numberOf(numbers, value);
      const found = partsOf(value);
      if (found) stack.push([value, found]);
      for (const part of found?.[1] ?? []) stack.push([part]);
    }
  }
  return list.map((item) => numbers.get(item)!);
}
