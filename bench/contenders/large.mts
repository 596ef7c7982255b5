import type { Finite, Int, Sampled } from "inguard";

type Tree = { value: Int; children: Tree[] };
type Link = { value: Int; next: Link | null };

export function search(xs: number[], x: number) {
  let low = 0;
  let high = xs.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (xs[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const searchFinite = (xs: Finite[], x: number) => search(xs, x);
export const searchSampled = (xs: Sampled<Finite[]>, x: number) => search(xs, x);
export const tree = (x: Tree) => x.value;
export const list = (x: Link) => x.value;
