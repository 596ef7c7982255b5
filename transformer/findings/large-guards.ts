// Guards whose code is so large that their owner should hear of it.
import type { Report } from "../diagnostics.js";
import type { Generated } from "../generate/generated.js";
import { byName, reachedFrom, type StoredHelper } from "../generate/helpers.js";
import { unlinked } from "../generate/links.js";

/** In characters, before any minifier. */
const LARGE = 20_000;

const sizeOf = (helpers: StoredHelper[]): number => helpers.reduce((sum, { code }) => sum + unlinked(code).length, 0);

/** Reports the first guard in the file for each large type. */
export function findLargeGuards({ guards, helpers: all }: Generated, report: Report): void {
  if (sizeOf(all) <= LARGE) return;
  const helpers = byName(all);
  const seen = new Set<string>();
  for (const { span, calls } of guards) {
    const typed = calls.flatMap((name) => helpers.get(name) ?? []).filter(({ type }) => type);
    if (typed.every(({ name }) => seen.has(name))) continue;
    for (const { name } of typed) seen.add(name);
    const size = sizeOf(reachedFrom(calls, helpers));
    if (size <= LARGE) continue;
    const sized = typed.map(({ name, type }) => ({ type, size: sizeOf(reachedFrom([name], helpers)) }));
    const { type } = sized.reduce((a, b) => (b.size > a.size ? b : a));
    report(
      span,
      "large-guard",
      `The guard for ${type} takes ${Math.round(size / 1000)} kB of code. Take only the fields that are used, with Pick, ` +
        "wrap the large parts in Unchecked, or check the value once where it comes in and mark the other functions @unchecked.",
    );
  }
}
