// What an error may show of a value and of the keys in it.
import { describe } from "./describe.js";
import type { Described, Description, Fault, Place } from "./description.js";
import { enter, THREW } from "./search.js";
import { amend, amending, isOwn } from "./wording.js";
import { wrapper } from "./wrappers.js";

const SECRET_WORDS =
  /\b(?!tokens\b)(?:pass(?:word|wd|phrase|code)|pwd|secret|token|jwt|bearer|credential|pin(?:code)?|t?otp|cv[vc]|ssn|authorization|cookie|(?:api|access|private|secret|signing|encryption|license) ?key|card ?n(?:umber|um|o)|credit ?card|session ?id)s?\b/i;

/** Whether a name says that it holds a secret, by whole words in any case style. A count of tokens is none. */
export function namesSecret(name: string): boolean {
  const words = name.replace(/([a-z])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, "$1$2 ").replace(/[^a-z]+/gi, " ");
  return SECRET_WORDS.test(words);
}

/** Takes all that is known of the value out of its fault. */
function hide(fault: Fault): void {
  const { issue, at, own } = fault;
  if (fault.value !== undefined && issue.code !== "extra" && issue.received !== THREW) {
    issue.received = "not shown, as it may be a secret";
    issue.expected = own?.expected ?? at.expected!;
    fault.value = null;
  }
  amend(fault, { note: "", hint: false, hidesCause: true });
}

/** A `Secret`. */
export const secret = (inner: Described): Description =>
  wrapper(inner, (at) => {
    at.scope = { ...at.scope, isSecret: true };
    amending(at, hide);
  });

/**
 * A value that has a secret somewhere in it. A getter of it throws before the type of what it gives is known.
 * With `showsItself`, the secret is only under some key, so a value of the wrong kind is shown.
 */
export const holdingSecret = (inner: Described, showsItself?: boolean): Description =>
  wrapper(inner, (at) => {
    amending(at, (fault) => {
      fault.holdsSecret ||= isOwn(fault);
      if (isOwn(fault) ? !showsItself : fault.issue.path.length === 1 && fault.issue.received === THREW) hide(fault);
    });
  });

/** Under `showValues: true`, all text but secrets is quoted. */
export const revealed = (inner: Described): Description =>
  wrapper(inner, (at) => {
    at.scope = { ...at.scope, showsText: true };
    amending(at, ({ issue, value }) => {
      if (typeof value === "string") issue.received = describe(value);
    });
  });

/** What stands in a path for a key that is not shown. */
export const HIDDEN_KEY = "…";

/** The key of a record or a Map may be an address, or a body that was parsed in the wrong way. This is neither. */
export const HARMLESS_KEY = /^(?!.*:\/\/)[^@"'{}=&\n]{0,64}$/;

const mayShowKey = (key: string, { scope }: Place): boolean =>
  !scope.isSecret && (!!scope.showsText || HARMLESS_KEY.test(key));

/** Explains a value under a key that is itself part of the data. */
export function visitEntry(
  parent: Place,
  key: string | number,
  value: unknown,
  described: Described,
  hidesKey?: boolean,
): void {
  const isText = typeof key === "string";
  const isHidden = hidesKey || (isText ? !mayShowKey(key, parent) : parent.scope.isSecret);
  // The name is looked at only once there is a fault.
  const watched = wrapper(described, (at) =>
    amending(at, (fault) => (isText && namesSecret(key) ? hide(fault) : amend(fault))),
  );
  enter(watched, parent.scope, parent, isHidden ? HIDDEN_KEY : key, [value]);
}
