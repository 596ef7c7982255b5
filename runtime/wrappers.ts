// The descriptions of wrappers, such as `Secret` and `Warn`. Each explains its value by another, and changes the faults.
import type { Described, Description, Detail, Explain, Fault, Place } from "./description.js";
import { fail, THREW, visit } from "./search.js";
import { nameOf, prefix } from "./report.js";

/** Has `amend` see each fault at this place or below it, before the wrappers around this one do. */
export function amending(at: Place, amend: (fault: Fault) => void): void {
  const outer = at.amend;
  at.amend = outer
    ? (fault) => {
        amend(fault);
        outer(fault);
      }
    : amend;
}

/** Adds to the ways in which a fault changes its message. */
export function rewording(fault: Fault, reword: NonNullable<Fault["reword"]>): void {
  const inner = fault.reword;
  fault.reword = (made, index) => {
    inner?.(made, index);
    reword(made, index);
  };
}

/** Explains a value by `inner`, once `prepare` has changed its place. */
export const wrapper = (inner: Described, prepare: Explain, expected?: string): Description => ({
  expected,
  explain(at) {
    prepare(at);
    visit(at, inner);
  },
});

/** Whether a fault that `amend` is given is about the value itself, and not a part of it. */
export const isOwn = ({ issue }: Fault): boolean => issue.path.length === 0;

/** A value that may also be one of these. */
export const allowing = (absences: unknown[], inner: Described, expected?: string): Description => ({
  expected,
  explain: (at) => absences.includes(at.value) || visit(at, inner),
});

export const optional = (inner: Described): Description => allowing([undefined], inner);

/** A `Describe`. With `coversParts`, the first line of a message stops at this place. */
export const described = (expected: string, inner: Described, hint?: string, coversParts?: boolean): Description =>
  wrapper(
    inner,
    (at) => {
      at.hint ??= hint;
      amending(at, (fault) => {
        if (at.hint && !(isOwn(fault) && fault.own?.hint !== undefined)) fault.hints.unshift(at.hint);
        if (coversParts && !isOwn(fault)) Object.assign(fault, { cut: fault.issue.path.length, wanted: at.expected });
      });
    },
    expected,
  );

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
    if (own.hint) fault.hints.push(own.hint);
    return detail?.(value, fault);
  };

/** Takes all that is known of the value out of its fault. */
function hide(fault: Fault): void {
  const { issue, at, own } = fault;
  if (fault.value !== undefined && issue.code !== "extra" && issue.received !== THREW) {
    issue.received = "not shown, as it may be a secret";
    issue.expected = own?.expected ?? at.expected!;
    fault.value = null;
  }
  Object.assign(fault, { note: "", hint: false, thrown: undefined });
}

/** A `Secret`. */
export const secret = (inner: Described): Description =>
  wrapper(inner, (at) => {
    at.scope = { ...at.scope, isSecret: true };
    amending(at, hide);
  });

/** A value that has a secret somewhere in it. A getter of it throws before the type of what it gives is known. */
export const holdingSecret = (inner: Described): Description =>
  wrapper(inner, (at) =>
    amending(at, (fault) => {
      if (isOwn(fault) || (fault.issue.path.length === 1 && fault.issue.received === THREW)) hide(fault);
    }),
  );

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
export const deprecated = (inner: Described, hint?: string): Description =>
  wrapper(inner, (at) => {
    const detail: Detail = (_, fault) => {
      if (hint) fault.hints.push(hint);
      rewording(fault, (made, index) => {
        if (index > 0) return;
        made.message = `${prefix(made.functionName)}${nameOf(fault)} is deprecated.`;
        // Its own line would say no more, and is left out last, since other faults go by the index of theirs.
        made.details[0] = "";
      });
    };
    if (at.value !== undefined) fail(warningAt(at, "left out"), [() => false, "deprecated", "deprecated", {}, detail]);
  });

/** The detail of a place where no value can stand, so that none is required. */
export const closed: Detail = (_, fault) => {
  fault.isRequired = false;
};

/** An intersection. A member is explained only if those before it pass, which `passes` says of each. */
export const all = (expected: string, members: [Described, passes?: (value: unknown, at: Place) => unknown][]): Description => ({
  expected,
  explain(at) {
    members.every(([member, passes]) => {
      visit({ ...at }, member);
      return !passes || passes(at.value, at);
    });
  },
});
