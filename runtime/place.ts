import { quote } from "./describe.js";
import { nearest } from "./nearest.js";
import { MAX_NODES, tableOf, type Memo } from "./walk.js";

/** A generated function that says what is wrong with a value. */
export type Explain = (value: unknown, at: Place) => void;
type Mark = "warning" | "secret" | "converted";

/** A fault, and the place where it was found. */
export interface Fault {
  at: Place;
  code: string;
  note?: string | undefined;
  hint?: string | false | undefined;
}
/** The first faults of one severity, and how many there are in all. */
export type Faults = Fault[] & { total?: number };

interface Search {
  errors: Faults;
  warnings: Faults;
  memo: Memo;
  postponed: [Place, Explain][];
  depth: number;
}

const MAX_KEPT = 100;
const MAX_DEPTH = 200;
export const MAX_COUNTED = 1e7;

/** A position in a failing value. Generated explanations move from place to place and record faults. */
export class Place {
  declare expected?: string;
  declare hint?: string | undefined;
  /** The value may hold a secret, so it is not shown. */
  declare hidden?: boolean;
  /** The value is a table, so the places below it are rows and then cells. */
  declare table?: boolean;
  /** The parent's wording already says what this place must be. */
  declare implied?: boolean | undefined;
  /** What a getter or predicate threw here. */
  declare thrown?: { cause: unknown };

  constructor(
    readonly search: Search,
    public value: unknown,
    readonly marks: Partial<Record<Mark, boolean>>,
    readonly parent?: Place,
    readonly name?: string | number,
  ) {}

  /** The same place, with a mark that holds for all below it. A warning has words of its own. */
  as(mark: Mark): Place {
    return Object.assign(
      Object.create(this) as Place,
      { marks: { ...this.marks, [mark]: true } },
      mark === "warning" && { expected: "" },
    );
  }

  /** Says what the value must be. The outermost type has the say. */
  expect(expected: string, hint?: string): void {
    this.expected ||= expected;
    this.hint ??= hint;
  }

  fail(code: string, note?: string, hint?: string | false): void {
    const faults = this.marks.warning ? this.search.warnings : this.search.errors;
    if ((faults.total = (faults.total ?? 0) + 1) <= MAX_KEPT) faults.push({ at: this, code, note, hint });
    if (faults.total > MAX_COUNTED) throw faults;
  }

  /** Fails, and suggests the choice that `word` was probably meant to be. */
  suggest(code: string, word: unknown, choices: string[]): void {
    const meant = typeof word === "string" && this.search.errors.length < 5 && nearest(word, choices);
    this.fail(code, "", meant && `Did you mean ${quote(meant)}?`);
  }

  /** Explains a declared property or an element. */
  key(name: string | number, explain: Explain, implied?: boolean): void {
    const at = new Place(this.search, undefined, this.marks, this, name);
    at.implied = implied;
    try {
      at.value = (this.value as Record<string, unknown>)[name];
    } catch (cause) {
      at.thrown = { cause };
      return at.fail("type");
    }
    at.visit(explain);
  }

  /** Explains a value under a key that is itself part of the data. */
  entry(name: string | number, value: unknown, explain: Explain): void {
    new Place(this.search, value, this.marks, this, this.marks.secret ? "…" : name).visit(explain);
  }

  /** Whether `explain` has already been through this object, for a fault at least as grave. */
  seen(explain: Explain): boolean {
    const visits = tableOf<number>(this.search.memo, explain);
    if (visits.size > MAX_NODES) {
      this.fail("length", `, past the limit of ${MAX_NODES} nodes`);
      throw this.search.errors;
    }
    const gravity = this.marks.warning ? 1 : 2;
    return visits.get(this.value)! >= gravity || !visits.set(this.value, gravity);
  }

  visit(explain: Explain): void {
    const { search } = this;
    if (search.depth > MAX_DEPTH) return void search.postponed.push([this, explain]);
    search.depth++;
    try {
      explain(this.value, this);
    } catch (cause) {
      if (cause === search.errors) throw cause;
      if (cause !== search.warnings) {
        this.thrown = { cause };
        this.fail("custom");
      }
    }
    search.depth--;
  }
}

/** Finds the faults of a value that has failed its test. */
export function search(value: unknown, explain: Explain): Search {
  const found: Search = { errors: [], warnings: [], memo: new Map(), postponed: [], depth: 0 };
  const root = new Place(found, value, {});
  found.postponed.push([root, explain]);
  try {
    for (const [at, explain] of found.postponed) at.visit(explain);
  } catch {
    // There were more errors than are worth counting.
  }
  // A getter may answer differently the second time; the test's verdict stands.
  if (!found.errors[0] && !found.warnings[0]) root.fail("type");
  return found;
}
