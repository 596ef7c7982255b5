// The descriptions of wrappers, such as `Describe` and `Warn`. Each explains its value by another, and changes the faults.
import type { Described, Description, Detail, Explain, Fault, Place } from "./description.js";
import { fail, visit } from "./search.js";
import { addHint, amend, amending, isOwn } from "./wording.js";

/** A description with no checks of its own. */
export const explaining = (explain: Explain, expected?: string): Description => ({ expected, checks: [], explain });

/** Explains a value by `inner`, once `prepare` has changed its place. */
export const wrapper = (inner: Described, prepare: Explain, expected?: string): Description =>
  explaining((at) => {
    prepare(at);
    visit(at, inner);
  }, expected);

/** A value that may also be one of these. */
export const allowing = (absences: unknown[], inner: Described, expected?: string): Description =>
  explaining((at) => absences.includes(at.value) || visit(at, inner), expected);

export const optional = (inner: Described): Description => allowing([undefined], inner);

/** A `Describe`. With `coversParts`, the first line of a message stops at this place. */
export function described(expected: string, inner: Described, hint?: string, coversParts?: boolean): Description {
  function prepare(at: Place): void {
    at.hint ??= hint;
    amending(at, (fault) => {
      if (at.hint && !(isOwn(fault) && fault.own?.hint !== undefined)) addHint(fault, at.hint);
      if (coversParts && !isOwn(fault)) amend(fault, { cut: fault.issue.path.length, wanted: at.expected });
    });
  }
  return wrapper(inner, prepare, expected);
}

/** A `Message`. */
export const withMessage = (text: string, inner: Described): Description =>
  wrapper(inner, (at) => {
    at.message ??= text;
    amending(at, (fault) => {
      if (isOwn(fault) && fault.own?.message === undefined) fault.issue.message = at.message!;
    });
  });

/** The detail of a rule that has words of its own. */
export const saying =
  (own: NonNullable<Fault["own"]>, detail?: Detail): Detail =>
  (value, fault) => {
    fault.own = own;
    if (own.expected) fault.issue.expected = own.expected;
    if (own.message) fault.issue.message = own.message;
    if (own.hint) addHint(fault, own.hint);
    return detail?.(value, fault);
  };

/** The same place, whose faults are warnings. A warning has words of its own. */
export function warningAt(at: Place, expected: string): Place {
  const { search } = at.scope;
  search.warnings ??= [];
  return { ...at, expected, scope: { ...at.scope, faults: search.warnings } };
}

/** A `Warn`. */
export const warning = (inner: Described, expected: string): Description =>
  wrapper(inner, (at) => Object.assign(at, warningAt(at, expected)));

/** A `Deprecated`. */
export function deprecated(inner: Described, hint?: string): Description {
  const detail: Detail = (_, fault) => addHint(fault, hint ?? "");
  return wrapper(inner, (at) => {
    if (at.value !== undefined) fail(warningAt(at, "left out"), [Boolean, "deprecated", "deprecated", {}, detail]);
  });
}

/** The detail of a place where no value can stand, so that none is required. */
export const closed: Detail = (_, fault) => {
  fault.isRequired = false;
};

type Member = [described: Described, passes?: (value: unknown, at: Place) => unknown];

/** An intersection. A member is explained only if those before it pass. */
export function all(expected: string, members: Member[]): Description {
  function explainMember(at: Place, [member, passes]: Member): unknown {
    visit({ ...at }, member);
    return !passes || passes(at.value, at);
  }
  return explaining((at) => members.every((member) => explainMember(at, member)), expected);
}
