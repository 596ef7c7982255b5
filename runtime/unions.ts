// The description of a union, which explains a value by the member that it was most likely meant to be.
import type { Described, Description, Faults, Place } from "./description.js";
import { memoOf } from "./recursion.js";
import { enter, fail, visit, visitKey, wrongType } from "./search.js";
import { addHint, amending } from "./wording.js";
import { explaining } from "./wrappers.js";

/** Gives `true` for a value that passes, the description to explain it by, or else nothing. */
type Case = (value: unknown, at: Place) => Described | boolean | undefined;

export const union = (expected: string, ...cases: Case[]): Description =>
  explaining((at) => {
    for (const choose of cases) {
      const chosen = choose(at.value, at);
      if (chosen) return chosen === true || visit(at, chosen);
    }
    return fail(at, wrongType());
  }, expected);

export const when =
  (applies: (value: unknown, at: Place) => unknown, described: Described): Case =>
  (value, at) =>
    !!applies(value, at) && described;

/** An object whose tag is none of the members'. */
export const wrongPart = (key: string, described: Described): Description =>
  explaining((at) => visitKey(at, key, described));

/** The case for the members that have a tag. `tagOf` reads it from a value of which `mayHaveTag` holds. */
export function byTag(
  mayHaveTag: (value: unknown) => unknown,
  tagOf: (value: unknown) => unknown,
  members: [unknown, Described][],
): Case {
  const byValue = new Map(members);
  return (value) => !!mayHaveTag(value) && byValue.get(tagOf(value));
}

/** A member of a union, with its required and its optional keys. */
type Candidate = [member: Described, required?: string[], optional?: string[]];

/** A trial goes through the value once more, so none is made deeper than this. */
const MAX_TRIAL_DEPTH = 8;

function isNearTop(start: Place): boolean {
  let at: Place | undefined = start;
  for (let depth = 0; at && depth < MAX_TRIAL_DEPTH; depth++) at = at.parent;
  return !at;
}

/** How far a value is from a member. One that is missing or of the wrong type is further off than one that only breaks a rule. */
function distanceTo(member: Described, at: Place): number {
  const faults: Faults = [];
  enter(member, { faults, search: { isTrial: true, memo: memoOf(at) } }, undefined, undefined, [at.value]);
  return (faults.total ?? 0) + faults.filter(({ issue }) => issue.rule === "type" || issue.rule === "required").length;
}

/**
 * Explains a value by the member that has most of its keys or, of several such, fewest faults. `namesKeys` says that the
 * union's own words name each member's keys, which is best if the object has none of them. `read` gives the keys of a form.
 */
export const nearestOf = (candidates: Candidate[], namesKeys = false, read = (value: unknown) => value): Description =>
  explaining((at) => {
    const given = Object(read(at.value)) as object;
    const members = candidates.map(([member, required = [], optional = []]) => {
      const [present, further] = [required, optional].map((keys) => keys.filter((key) => key in given).length) as [
        number,
        number,
      ];
      // Each key that the value has counts for a member, and each required key that it lacks counts half as much against.
      return { member, required, present, further, score: 3 * present + 2 * further - required.length };
    });
    if (namesKeys && members.every(({ required, present, further }) => required.length > 0 && present + further === 0))
      return fail(
        at,
        wrongType(() => ", with none of those keys"),
      );
    // An object that has the keys of no member, or of several, has yet to choose between them.
    const complete = members.filter(({ required, present }) => present === required.length);
    const haveOwnKeys = new Set(members.map(({ required }) => required.join())).size > 1;
    if (namesKeys && haveOwnKeys && complete.length !== 1 && !at.hint)
      amending(at, (fault) => addHint(fault, `Give ${at.expected}.`));

    const highest = Math.max(...members.map(({ score }) => score));
    const best = members.filter(({ score }) => score === highest).map(({ member }) => member);
    const mayTry = best.length > 1 && !at.scope.search.isTrial && isNearTop(at);
    const distances = mayTry ? best.map((member) => distanceTo(member, at)) : [0];
    return visit(at, best[distances.indexOf(Math.min(...distances))]!);
  });
