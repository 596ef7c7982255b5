import type { BrokenRule, RuleParams } from "./rules.js";

/** The codes of inguard's own errors. */
export type IssueCode =
  | "missing"
  | "type"
  | "range"
  | "length"
  | "pattern"
  | "choice"
  | "unique"
  | "extra"
  | "coerce"
  | "custom"
  | "requires"
  | "ensures"
  | "assert"
  | "deprecated";

/** One thing that is wrong with a value. */
export interface Issue {
  /** The keys and indexes that lead to the wrong part, starting below the argument. */
  path: (string | number)[];
  code: IssueCode | (string & {});
  expected: string;
  received: string;
  /** The key of a destructured parameter that `path` starts below, if it is not the error's `argument`. */
  argument?: string;
  /** The rule that failed, such as "minLength". Every issue from a guard has one. */
  rule?: keyof RuleParams | undefined;
  /** Its arguments, such as `{ limit: 2 }`. */
  params?: Record<string, unknown> | undefined;
  /** The text of a `Message` that applies here. */
  message?: string;
}

/** An issue whose `params` are typed by its `rule`. One that you made yourself may have neither. */
export type RuleIssue = Issue & (BrokenRule | { rule?: undefined; params?: undefined });

/** What `new GuardError()` takes. */
export interface GuardErrorOptions {
  /** The first line. */
  message: string;
  /** Any code; "custom" if there is none. */
  code?: Issue["code"] | undefined;
  /** The `✖` lines. */
  details?: string | readonly string[] | undefined;
  /** The `ℹ` lines. */
  hint?: string | readonly string[] | undefined;
  /** Anything; it is kept on the error. */
  data?: unknown;
  cause?: unknown;
  functionName?: string | undefined;
  argument?: string | undefined;
  issues?: Issue[] | undefined;
}

const brand = Symbol.for("inguard.error");

/** An error tracker takes a later line of a stack that holds "at " for a frame. In the stack, that space becomes a no-break one. */
export function hideFromTrackers(error: Error): void {
  const later = error.message.replace(/.*/, "");
  if (later.includes("at ")) error.stack &&= error.stack.replace(later, () => later.replace(/at /g, "at\xa0"));
}

/** The error that guards throw, and the form that warnings take. */
export class GuardError extends TypeError {
  /** The guarded function, such as "Model.update". */
  declare functionName: string | undefined;
  /** The parameter's name, "return value" or "yielded value". */
  declare argument: string | undefined;
  /** The code of the first issue. */
  declare code: Issue["code"];
  /** The first 100 things that are wrong. */
  declare issues: RuleIssue[];
  /** What was passed as `data`. */
  declare data?: unknown;
  /** What was passed as `cause`, or what a getter or predicate threw. */
  declare cause?: unknown;

  constructor({ message, details = [], hint = [], code = "custom", issues = [], ...fields }: GuardErrorOptions) {
    super([[message].concat(details).join("\n✖ ")].concat(hint).join("\nℹ "));
    Object.assign(this, fields, { code, issues });
    hideFromTrackers(this);
  }

  /** Its fields, with the name and the message, which `JSON.stringify` would skip. */
  toJSON(): object {
    return { name: this.name, message: this.message, ...(this as object) };
  }
}
Object.assign(GuardError.prototype, { name: "GuardError", [brand]: true });

/** Whether this is a `GuardError`, from any copy of the package, and has the code if one is given. */
export const isGuardError = (error: unknown, code?: Issue["code"]): error is GuardError =>
  !!(error as Record<symbol, unknown> | undefined)?.[brand] &&
  (code === undefined || (error as GuardError).code === code);

/** The key under which an error says what was refused. It is not enumerable, and holds a function, so that no log shows the value. */
export const REFUSED = /* @__PURE__ */ Symbol.for("inguard.refused");

/** The value, its first fault and, if a call such as `fromJson` was given the value, the code of that argument. */
export type Refused = () => [value: unknown, fault: object, code?: string | false];

export const refusing = <E extends Error>(error: E, value: Refused): E =>
  Object.defineProperty(error, REFUSED, { value });

interface Engine {
  captureStackTrace?(error: Error, top: object): void;
  stackTraceLimit?: number;
}

/** An error whose stack starts at the caller of `top`. */
export function raise(options: GuardErrorOptions, top: object): GuardError {
  const { captureStackTrace, stackTraceLimit } = Error as Engine;
  // A stack is most of an error's cost, so the constructor is kept from taking one that would be thrown away.
  Reflect.set(Error, "stackTraceLimit", captureStackTrace ? 0 : stackTraceLimit);
  let error;
  try {
    error = new GuardError(options);
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
  captureStackTrace?.(error, top);
  hideFromTrackers(error);
  return error;
}
