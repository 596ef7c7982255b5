// A `Default` whose own type would refuse it.
import type { FileContract } from "../contract/contract.js";
import { show } from "../contract/literals.js";
import { reachable, underCoerce, type Shape } from "../contract/shape.js";
import { words } from "../contract/words.js";
import type { Report } from "../diagnostics.js";
import { refuses } from "../generate/evaluate.js";
import { traitsOf } from "../plan/traits.js";
import type { Span } from "../text.js";

function checkDefaults(root: Shape | undefined, at: Span, report: Report): void {
  if (!root || !traitsOf(root).converts) return;
  for (const shape of reachable(root)) {
    if (shape.kind !== "wrap" || shape.mark.kind !== "default") continue;
    const { inner, mark } = shape;
    if (!refuses(underCoerce(inner), mark.value)) continue;
    const shown = Array.isArray(mark.value) ? `[${mark.value.map(show).join(", ")}]` : show(mark.value);
    report(at, "bad-argument", `A Default must be ${words(inner)}, but this one is ${shown}.`);
  }
}

export function findBadDefaults({ functions, forms, accessors }: FileContract, report: Report): void {
  for (const { shape, span } of forms) checkDefaults(shape, span, report);
  for (const { shape, typeSpan } of [...functions.flatMap(({ parameters }) => parameters), ...accessors])
    checkDefaults(shape, typeSpan, report);
  for (const { result, resultSpan } of functions) checkDefaults(result, resultSpan, report);
}
