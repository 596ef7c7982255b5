import type { RuleData } from "./rules.js";
import { isCollection } from "./values.js";
import type { Memo } from "./walk.js";

/** A generated function that says what is wrong with a value. */
export type Explain = (value: unknown, at: Place) => void;

/** What holds for a place and for all below it. */
export interface Marks {
  warning?: boolean;
  secret?: boolean;
  /** The value has been through a conversion. This gives the hints for one that was left as it came. */
  converted?: (at: Place, code: string) => unknown[];
}

/** The words for a fault that is in every row of a table, and so in its header. */
export interface Column {
  /** What the table must do, and what it does. */
  must: string;
  finding: string;
  hint: string | false | undefined;
  /** An earlier row has had it. */
  isRepeat?: boolean;
}

/** What a table adds to the handling of the faults in it. */
export interface Layout {
  columnOf(cell: Place, code: string, faults: Faults): Column | undefined;
  /** The words that follow the name of a row, or of a place in it. */
  label(row: Place, cell: Place | undefined): string;
}

/** A fault, and the place where it was found. */
export interface Fault {
  at: Place;
  code: string;
  note: string | undefined;
  hint: string | false | undefined;
  column: Column | undefined;
  rule: RuleData | undefined;
}
/** The first faults of one severity, and how many there are in all. */
export type Faults = Fault[] & { total?: number };

class Search {
  readonly errors: Faults = [];
  readonly warnings: Faults = [];
  readonly postponed: [Place, Explain][] = [];
  depth = 0;
  private known: Memo | undefined;
  private noted: Memo | undefined;

  /** A trial only counts the faults that one member of a union would have. It is given the search that it is a part of. */
  constructor(readonly trialOf: Search | undefined) {}

  /** The results of recursive types' tests. */
  get memo(): Memo {
    this.known ??= this.trialOf?.memo ?? new Map();
    return this.known;
  }

  /** What this search has met and reported. */
  get notes(): Memo {
    this.noted ??= new Map();
    return this.noted;
  }
}

const MAX_KEPT = 100;
const MAX_DEPTH = 200;
export const MAX_COUNTED = 1e7;

/** A position in a failing value. Generated explanations move from place to place and record faults. */
export class Place {
  declare expected?: string;
  declare hint?: string | undefined;
  /** The user's text for any issue here. It is false for a rule that stands outside the `Message`. */
  declare message?: string | false;
  /** The rule that the next fault here is about. */
  declare rule?: RuleData | undefined;
  /** The value may hold a secret, so it is not shown. */
  declare hidden?: boolean;
  /** The value is a table, so the places below it are rows and then cells. */
  declare layout?: Layout;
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
  /** The same place under one more mark. What is thrown there is caught here. */
  declare marked?: Place | undefined;
  /** What was thrown when the value was read. In output of 0.2.2 or earlier, a predicate may have thrown it. */
  declare thrown?: { cause: unknown };
  /** What the user's predicate threw when it was given the value. Generated code sets this. */
  declare predicateThrew?: { cause: unknown };

  constructor(
    readonly search: Search,
    public value: unknown,
    readonly marks: Marks,
    readonly parent?: Place,
    readonly name?: string | number,
  ) {}

  /** Says what the value must be. The words of an outer type override those of an inner one. */
  expect(expected: string, hint?: string): void {
    this.expected ||= expected;
    this.hint ??= hint;
  }

  breaks(...rule: RuleData): this {
    this.rule = rule;
    return this;
  }

  /** Fails for not being of this type. */
  failType(type: string): void {
    this.breaks("type", { type }).fail("type");
  }

  /** The same place, with the words that one of its rules has of its own. */
  saying(words: Pick<Place, "expected" | "hint" | "message">): Place {
    return Object.assign(Object.create(this) as Place, words);
  }

  fail(code: string, note?: string, hint?: string | false): void {
    const { rule } = this;
    this.rule = undefined;
    const faults = this.marks.warning ? this.search.warnings : this.search.errors;
    if (code === "type" && !this.thrown) this.isCollection = isCollection(this.value);
    const column = this.parent?.parent?.layout?.columnOf(this, code, faults);
    if (column?.isRepeat) return;
    faults.total = (faults.total ?? 0) + 1;
    if (faults.total <= MAX_KEPT) faults.push({ at: this, code, note, hint, column, rule });
    // Throwing the list ends the search for faults of its severity.
    if (faults.total > MAX_COUNTED) throw faults;
  }

  /** Explains a declared property or an element. */
  key(name: string | number, explain: Explain, implied?: boolean): void {
    const at = new (classOf(this))(this.search, undefined, this.marks, this, name);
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
    new (classOf(this))(this.search, value, this.marks, this, this.marks.secret ? "…" : name).visit(explain);
  }

  visit(explain: Explain): void {
    const { search } = this;
    if (search.depth > MAX_DEPTH) {
      search.postponed.push([this, explain]);
      return;
    }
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

export const classOf = (at: Place): typeof Place => at.constructor as typeof Place;

/** Finds the faults of a value that has failed its test. */
export function search(value: unknown, explain: Explain, Root = Place, trialOf?: Search): Search {
  const found = new Search(trialOf);
  const root = new Root(found, value, {});
  try {
    root.visit(explain);
    // The faults near the top are enough for a trial to go by.
    if (!trialOf) for (const [at, explain] of found.postponed) at.visit(explain);
  } catch {
    // There were more errors than are worth counting.
  }
  // A getter may answer differently the second time; the test's result stands.
  if (found.errors.length === 0 && found.warnings.length === 0) root.fail("type");
  return found;
}
