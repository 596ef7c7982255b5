// How much of one type is read. docs/limits.md states these limits.
import type { Problem } from "../../diagnostics.js";

const LIMITS = { depth: 1000, selfNesting: 50, instantiations: 500, containers: 50_000 };

/** Ordinary types nest a generic type inside itself this often, so only deeper uses count as expanding. */
const USUAL_NESTING = 2;

/** A place in a type, with the way that leads there. */
export interface Visit {
  parent?: Visit;
  /** How many containers are around it. */
  depth: number;
  /** The declaration that it instantiates, by which a type that expands without end is known. */
  origin?: object | undefined;
}

/** How many times the declaration of this container stands around it. */
function selfNestingOf({ origin, parent }: Visit): number {
  let nesting = 0;
  for (let above = origin && parent; above; above = above.parent) if (above.origin === origin) nesting++;
  return nesting;
}

const pastLimit = (what: string): Problem => ({
  code: "type-limit",
  message: `This type ${what}, which is inguard's limit, so what lies deeper is not checked. Mark that part Unchecked.`,
});

/** What has been read of one type. */
export class Budget {
  private instantiations = 0;
  private containers = 0;

  /** Counts a container, and gives the limit that it is past, if any. */
  spend(visit: Visit): Problem | undefined {
    const nesting = selfNestingOf(visit);
    if (visit.depth >= LIMITS.depth) return pastLimit(`is nested more than ${LIMITS.depth} levels deep`);
    if (nesting >= LIMITS.selfNesting)
      return pastLimit(`nests a generic type inside itself more than ${LIMITS.selfNesting} times`);
    if (nesting > USUAL_NESTING) {
      this.instantiations++;
      if (this.instantiations > LIMITS.instantiations)
        return pastLimit(`expands a generic type inside itself into more than ${LIMITS.instantiations} types`);
    }
    this.containers++;
    if (this.containers <= LIMITS.containers) return undefined;
    return pastLimit(`is made of more than ${LIMITS.containers} object and array types`);
  }
}
