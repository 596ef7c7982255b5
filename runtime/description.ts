// A description says what a type requires, part by part. Only a value that has failed its test or its parser reads it.
// Generated code makes one from small functions, so a bundle has only the kinds that its types use.
import type { GuardErrorOptions, Issue } from "./error.js";
import type { Memo, Walk } from "./walk.js";

/** One thing that a value must pass, and the fields of the issue if it does not. */
export type Check = [
  passes: (value: unknown, at?: Place) => unknown,
  code: string,
  rule: string,
  params?: object | undefined,
  detail?: Detail | undefined,
];

/** Adds to the fault of a check. It may give words to follow what was found, such as ", of length 3". */
export type Detail = (value: unknown, fault: Fault) => string | void;

/** Finds the faults at a place, or below it. */
export type Explain = (at: Place) => void;

export interface Description {
  /** What the value must be. The words of an outer description override those of an inner one. */
  expected?: string | undefined;
  /** The first tests the value's kind. The first that fails is its only fault, unless all rules are asked for. */
  checks: Check[];
  /** It runs if the checks pass. */
  explain?: Explain;
}

/** A description, or the generated function that makes one when it is first needed. */
export type Described = Description | ((() => Description) & { made?: Description });

/** A position in a value that has failed. */
export interface Place {
  value?: unknown;
  parent?: Place | undefined;
  key?: string | number | undefined;
  scope: Scope;
  expected?: string | undefined;
  /** It is given each fault at this place or below it. The fault's path then leads from the fault up to here. */
  amend?: ((fault: Fault) => void) | undefined;
  /** What a getter or the user's predicate threw here. */
  thrown?: { cause: unknown };
  /** The texts of the outermost `Message` and `Describe` on this place. */
  message?: string;
  hint?: string | undefined;
  /** The value is destructured, so errors name its keys as if they were arguments. */
  isPattern?: boolean;
  /** The kinds of scalar that text is converted to here. */
  targets?: string[] | undefined;
}

/** What holds for a place and for all below it. */
export interface Scope {
  search: Search;
  /** The list that faults go to. */
  faults: Faults;
  /** Keys that are part of the data are not shown. */
  isSecret?: boolean;
  /** All other text is. */
  showsText?: boolean;
  /** Whether a fault has been reported already, for another row of a table. */
  isRepeat?: (at: Place, check: Check) => boolean;
}

/** The state of one search for faults. Each member is made by the kind that needs it. */
export interface Search {
  allRules?: boolean | undefined;
  warnings?: Faults;
  /** The results of the tests and parsers of recursive types. */
  memo?: Memo;
  /** What the search has met and reported. */
  notes?: Memo;
  recursion?: {
    depth: number;
    postponed: (() => void)[];
    cycle?: Place;
    cycleChecks: number;
    walks: Walk[] | undefined;
    isOver?: boolean;
  };
  /** It only counts the faults that one member of a union would have. */
  isTrial?: boolean;
}

/** An issue, with what a message needs besides. */
export interface Fault {
  issue: Issue;
  at: Place;
  /** The value, unless it is a secret. */
  value: unknown;
  /** A message calls it required. */
  isRequired: boolean;
  /** The words that follow what was found. */
  note: string;
  /** Words the fault anew, where it has the line at `index`. The fields below count only with this, which `amend` sets. */
  reword?: (made: Report, faults: Faults, index: number, argument: string) => void;
  /** A hint about the value, which a secret does not get, and those about its type. */
  hint?: string | false | undefined;
  hints?: string[];
  hidesCause?: boolean;
  /** Some part of the value may be a secret. */
  holdsSecret?: boolean;
  /** The words of the rule itself, which replace those of the wrappers on its place. */
  own?: { expected?: string; hint?: string; message?: string | false };
  /** What a message calls the argument: as the start of a path, and by itself. */
  name?: string;
  subject?: string;
  /** The first line leaves this many keys off the end of the path, and says that the part there must be `wanted`. */
  cut?: number;
  wanted?: string | undefined;
  /** Its own line need not say what the value must be. */
  isSaid?: boolean;
  /** An unknown key, which the path may not show. */
  key?: string;
  /** In a table, its row and column, or else the words for a fault that is in every row and so in the header. */
  label?: string;
  column?: { must: string; finding: string };
}

/** The first faults of one severity, and how many there are in all. */
export type Faults = Fault[] & { total?: number };

/** What an error is made from. */
export interface Report extends GuardErrorOptions {
  functionName: string;
  details: string[];
  hint: string[];
}
