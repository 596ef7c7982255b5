import type { Span } from "./text.js";

/** Every diagnostic, with the number that `tsc` prints. The comments are copied into docs/api.md. */
export const CATALOGUE = {
  /** A rule or a wrapper stands on a type that it cannot work on, or a rule is joined to `any`, which erases it. */
  "wrong-base": { number: 91001, severity: "error" },
  /** A rule's argument is not a literal. */
  "non-literal-argument": { number: 91002, severity: "error" },
  /** A rule's argument makes no sense, a `Default` fails its own type, or the function of a `Satisfies` is async. */
  "bad-argument": { number: 91003, severity: "error" },
  /** A regular expression does not compile, or has the flag `g` or `y`. */
  "bad-pattern": { number: 91004, severity: "error" },
  /** No value can pass the type. */
  "impossible-type": { number: 91005, severity: "error" },
  /** A tag's value, type or condition cannot be read, or a condition calls an async function. */
  "malformed-tag": { number: 91006, severity: "error" },
  /** A tag, a `SameLength`, a `Satisfies` or a dichotomous type names something that is not there. */
  "unknown-name": { number: 91007, severity: "error" },
  /** A guard or a default needs a name that the function's body declares again with `var`, so rename one. */
  "shadowed-name": { number: 91008, severity: "error" },
  /** The function of a `Satisfies` or the class of an `Instance` is neither in scope nor exported. */
  "unreachable-binding": { number: 91009, severity: "error" },
  /** A call such as `check` has no type to check, or `testContract` has no known function. */
  "missing-type-argument": { number: 91010, severity: "error" },
  /** A constant argument, default or result would fail its guard. */
  "bad-constant": { number: 91011, severity: "error" },
  /** An option or its value is unknown, or what `makeError` names is not found. */
  "bad-option": { number: 91012, severity: "error" },
  /** The compiler cannot resolve `inguard`, so it would see no rules. */
  "missing-package": { number: 91013, severity: "error" },
  /** `arbitrary` or `testContract` meets a type whose values it cannot make, such as a function. */
  "cannot-generate": { number: 91014, severity: "error" },
  /** The function of a `toolOf` has a parameter that JSON cannot carry, has overloads or no name, or is not known at build time. */
  "bad-tool": { number: 91015, severity: "error" },
  /** A rule is on an overload, an interface, a base class's method or a written signature, but not on the implementation. */
  "overload-rule": { number: 92001, severity: "warning" },
  /** A rule is where no guard can test it: in a promise, on a function that is declared elsewhere, or behind a type parameter. */
  "unenforced-rule": { number: 92002, severity: "warning" },
  /** `@format` names a format that inguard does not have. */
  "unknown-format": { number: 92003, severity: "warning" },
  /** A tag is where it has no effect. */
  "misplaced-tag": { number: 92004, severity: "warning" },
  /** A type is past one of the size limits, so a part of it is not checked. */
  "type-limit": { number: 92005, severity: "warning" },
  /** A function calls itself on a recursive type, so each node is checked at every level. Recurse in an inner `@unchecked` function. */
  "recursive-guard": { number: 92006, severity: "warning" },
  /** A `schema` or a tool has a rule that JSON Schema cannot state. */
  "no-json-schema": { number: 92007, severity: "warning" },
  /** A type was not found: its name is misspelt, its import does not resolve, or its file has a syntax error. */
  "unknown-type": { number: 92008, severity: "warning" },
  /** A guard's literal, pattern or message comes from a file in a legacy code page, so save that file as UTF-8. */
  "not-utf8": { number: 92009, severity: "warning" },
  /** A tag is not enforced, because it reads as prose, or is wrong while `mode` is "off". */
  "ignored-tag": { number: 92010, severity: "warning" },
  /** A linked package's source has rules, and this build does not emit it, so build that package with inguard too. */
  "not-emitted": { number: 92011, severity: "warning" },
  /** A guard checks a whole collection, and its function is called on the same one in a loop or by itself. */
  "repeated-walk": { number: 92013, severity: "warning" },
  /** A conversion's type is a class with methods or `#private` fields. Data is never made into an instance of it. */
  "plain-object": { number: 92014, severity: "warning" },
  /** One guard takes more than 20 kB of code. */
  "large-guard": { number: 92015, severity: "warning" },
} as const satisfies Record<string, { number: number; severity: "error" | "warning" }>;

export type Code = keyof typeof CATALOGUE;

/** Something wrong, before it is known where to report it. */
export interface Problem {
  code: Code;
  message: string;
  /** A tag is at fault, and not a type. */
  fromTag?: boolean;
}

export interface Diagnostic extends Problem, Span {
  file: string;
  /** The text that `start` and `end` count into. */
  source: string;
}

/** Reports a problem at a span of the file in hand. */
export type Report = (span: Span, code: Code, message: string) => void;

export const isError = (problem: Problem): boolean => CATALOGUE[problem.code].severity === "error";

/** The warning for a tag that may have been written for people or for another tool, and so must not fail a build. */
export const ignoredTag = ({ message }: Pick<Problem, "message">): Problem => ({ code: "ignored-tag", message });

/** The sentence that ends a message with a guess, or nothing if there is none. */
export const didYouMean = (meant: string | undefined): string => (meant ? ` Did you mean \`${meant}\`?` : "");

export const MISPLACED_LEVELS: Problem = {
  code: "wrong-base",
  message: "A dichotomous type reads another parameter, so it must be the whole type of a parameter.",
};

/** A fault in the user's set-up or code, as opposed to one in inguard. */
export class BuildError extends Error {
  override name = "InguardError";
}

/** A value from outside the compiler's public API. Without it guards would be wrong, so its absence stops the build. */
export function internal<T>(value: T | undefined, name: string): T {
  if (value !== undefined) return value;
  throw new BuildError(
    `inguard relies on \`${name}\` inside TypeScript, and this version of the compiler does not have it. ` +
      "Update inguard, or install a version of TypeScript that its README lists.",
  );
}
