// Lists that must be as long as each other. They are made apart, and then cut or filled up.
import type { Path } from "./recipe.js";

type List = string | unknown[] | Float64Array;

const isList = (value: unknown): value is List =>
  typeof value === "string" || Array.isArray(value) || ArrayBuffer.isView(value);

/** A list of this size, whose elements repeat if they must. An empty one has none to repeat. */
function resized(list: List, size: number): List {
  if (list.length === 0 || list.length === size) return list;
  const items = Array.from({ length: size }, (_, index) => list[index % list.length]);
  if (typeof list === "string") return items.join("");
  return Array.isArray(list) ? items : new (list.constructor as new (items: unknown[]) => List)(items);
}

/** The rows, each as long as the shortest. */
export function withEvenRows(rows: unknown[]): unknown[] {
  const size = Math.min(...rows.filter(isList).map(({ length }) => length));
  return rows.map((row) => (isList(row) ? resized(row, size) : row));
}

const valueAt = (whole: unknown, path: Path): unknown =>
  path.reduce((owner, key) => (owner as Record<string, unknown> | undefined)?.[key], whole);

function withValueAt(whole: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const part = withValueAt(valueAt(whole, [key]), rest, value);
  return Object.assign(Array.isArray(whole) ? [...whole] : { ...(whole as object) }, { [key]: part });
}

export const haveSameLengths = (whole: unknown, pairs: [Path, Path][]): boolean =>
  pairs.every((pair) => {
    const [first, second] = pair.map((path) => valueAt(whole, path));
    return !isList(first) || !isList(second) || first.length === second.length;
  });

/** The sets of places that the pairs tie together, each with the place that the others name first. */
function groupsOf(pairs: [Path, Path][]): Path[][] {
  let groups: Path[][] = [];
  for (const [own, other] of pairs) {
    const isTied = (group: Path[]): boolean => group.some((path) => [own.join(), other.join()].includes(path.join()));
    groups = [...groups.filter((group) => !isTied(group)), [...groups.filter(isTied).flat(), other, own]];
  }
  return groups;
}

/** The value with each set of lists at the length of one of them: the first that `accepts` takes, if it takes any. */
export function withSameLengths<T>(whole: T, pairs: [Path, Path][], accepts: (value: T) => boolean): T {
  const groups = groupsOf(pairs).map((group) => group.filter((path) => isList(valueAt(whole, path))));
  const listAt = (path: Path): List => valueAt(whole, path) as List;
  for (let choice = 0; groups.some((group) => choice < group.length); choice++) {
    let next: unknown = whole;
    for (const group of groups)
      for (const path of group)
        next = withValueAt(next, path, resized(listAt(path), listAt(group[choice % group.length]!).length));
    if (accepts(next as T)) return next as T;
  }
  return whole;
}
