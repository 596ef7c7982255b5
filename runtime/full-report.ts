// `fail` gives warnings as well as errors. It and `issues` also serve compiled output that calls methods of a place for
// what is now in functions of their own. A bundle that uses neither leaves all of this out.
import type { Issue } from "./error.js";
import { explainNearest, suggest, type Candidate } from "./guesses.js";
import { issueOf } from "./lines.js";
import { under } from "./marks.js";
import { Place, search, type Explain, type Marks } from "./place.js";
import { errorFor, replaced, type FailOptions } from "./report.js";
import { asTable } from "./tables.js";
import { wasSeen } from "./visits.js";
import { warn } from "./warnings.js";

class FullPlace extends Place {
  as(mark: keyof Marks): Place {
    return under(this, mark);
  }

  set table(_: boolean) {
    asTable(this);
  }

  suggest(code: string, word: unknown, choices: string[]): void {
    suggest(this, code, word, choices);
  }

  nearest(candidates: Candidate[], namesKeys?: boolean): void {
    explainNearest(this, candidates, namesKeys);
  }

  seen(explain: Explain): boolean {
    return wasSeen(this, explain);
  }
}

/** Explains a value that failed its test: throws its errors or, if it has none, gives its warnings. */
export function fail(
  functionName: string,
  argument: string,
  value: unknown,
  explain: Explain,
  options?: FailOptions,
  top: object = fail,
): void {
  const { errors, warnings } = search(value, explain, FullPlace);
  const error = errorFor(functionName, argument, errors.length > 0 ? errors : warnings, options, top);
  if (errors.length > 0 && !options?.warn) throw replaced(error, options);
  warn(error);
}

/** Only output from before issues had a `rule` calls this. */
export const issues = (value: unknown, explain: Explain): Issue[] =>
  search(value, explain, FullPlace).errors.map((fault) => {
    const { path, code, expected, received } = issueOf(fault);
    return { path, code, expected, received };
  });
