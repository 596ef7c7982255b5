import { quote } from "./describe.js";
import { nearest } from "./nearest.js";
import { isCollection, isObject } from "./values.js";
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
  /** The fault is in every row of a table, and so in its header. */
  column?: boolean;
}
/** A member of a union: how to explain it, and its required and its optional keys. */
type Candidate = [explain: Explain, required: string[], optional: string[]];
/** The first faults of one severity, and how many there are in all. */
export type Faults = Fault[] & { total?: number };

interface Search {
  errors: Faults;
  warnings: Faults;
  memo: Memo;
  postponed: [Place, Explain][];
  depth: number;
  /** It only counts the faults that one member of a union would have. */
  isTrial?: boolean;
}

const MAX_KEPT = 100;
const MAX_DEPTH = 200;
/** A trial goes through the value once more, so none is made deeper than this. */
const MAX_TRIAL_DEPTH = 8;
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
  /** The user has worded this place, so those words stand for all below it. */
  declare worded?: boolean;
  /** It holds a Map or the like where an object is wanted. */
  declare isCollection?: boolean;
  /** No value can stand here, so none is missing. */
  declare closed?: boolean;
  /** The text that converts to what is expected. */
  declare spellings?: string;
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
    if (code === "type" && !this.thrown) this.isCollection = isCollection(this.value);
    const column = this.isInHeader(code);
    if (column) {
      const reported = tableOf<Set<unknown>>(this.search.memo, faults);
      const names = reported.get(this.parent!.parent) ?? new Set();
      if (names.has(this.name)) return;
      reported.set(this.parent!.parent, names.add(this.name));
    }
    if ((faults.total = (faults.total ?? 0) + 1) <= MAX_KEPT) faults.push({ at: this, code, note, hint, column });
    if (faults.total > MAX_COUNTED) throw faults;
  }

  /** Whether this is a cell that is unknown in every row of its table, or missing from every row. */
  private isInHeader(code: string): boolean {
    const table = this.parent?.parent;
    const isExtra = code === "extra";
    if (!table?.table || this.marks.secret || this.thrown || !(isExtra || this.value === undefined)) return false;
    const rows = table.value as unknown[];
    const known = tableOf<boolean>(this.search.memo, rows);
    if (!known.has(this.name))
      known.set(
        this.name,
        rows.every((row) => isObject(row) && this.name! in row === isExtra),
      );
    return known.get(this.name)!;
  }

  /** Fails, and suggests the choice that `word` was probably meant to be. A key is renamed only to one that is free. */
  suggest(code: string, word: unknown, choices: string[]): void {
    const among = (list: string[]): string | false | undefined =>
      typeof word === "string" && this.search.errors.length < 5 && nearest(word, list);
    const renamed = code === "extra" && among(choices.filter((key) => !(key in (this.parent!.value as object))));
    if (renamed) this.expected = `renamed to ${quote(renamed)}`;
    const meant = renamed || among(choices);
    this.fail(code, "", meant && `Did you mean ${quote(meant)}?`);
  }

  /**
   * Explains a value by the member of a union that has most of its keys or, of several such, fewest faults.
   * `isListed` says that the union's own words name each member's keys, which is best if the object has none of them.
   */
  nearest(candidates: Candidate[], isListed = false): void {
    const { value } = this;
    const count = (keys: string[]): number => keys.filter((key) => key in Object(value)).length;
    const isForeign = ([, required, optional]: Candidate): boolean =>
      !!required[0] && !count([...required, ...optional]);
    if (isListed && candidates.every(isForeign)) return this.fail("type", ", with none of those keys");
    const scores = candidates.map(
      ([, required, optional]) => 3 * count(required) + 2 * count(optional) - required.length,
    );
    const highest = Math.max(...scores);
    const best = candidates.filter((_, index) => scores[index] === highest).map(([explain]) => explain);
    const mayTry = best.length > 1 && !this.search.isTrial && this.search.depth <= MAX_TRIAL_DEPTH;
    // A value of the wrong type is further off than one that only breaks a rule.
    const weigh = (errors: Faults): number => (errors.total ?? 0) + errors.filter(({ code }) => code === "type").length;
    const faults = mayTry ? best.map((explain) => weigh(search(value, explain, true).errors)) : [0];
    best[faults.indexOf(Math.min(...faults))]!(value, this);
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
export function search(value: unknown, explain: Explain, isTrial = false): Search {
  const found: Search = { errors: [], warnings: [], memo: new Map(), postponed: [], depth: 0, isTrial };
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
