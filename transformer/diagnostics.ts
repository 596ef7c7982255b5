import type { Span } from "./text.js";

/** Every diagnostic, with the number that `tsc` prints. docs/diagnostics.md explains each. */
export const CATALOGUE = {
  "wrong-base": [91001, "error"],
  "non-literal-argument": [91002, "error"],
  "bad-argument": [91003, "error"],
  "bad-pattern": [91004, "error"],
  "impossible-type": [91005, "error"],
  "malformed-tag": [91006, "error"],
  "unknown-name": [91007, "error"],
  "shadowed-name": [91008, "error"],
  "unreachable-binding": [91009, "error"],
  "missing-type-argument": [91010, "error"],
  "bad-constant": [91011, "error"],
  "bad-option": [91012, "error"],
  "missing-package": [91013, "error"],
  "cannot-generate": [91014, "error"],
  "overload-rule": [92001, "warning"],
  "unenforced-rule": [92002, "warning"],
  "unknown-format": [92003, "warning"],
  "misplaced-tag": [92004, "warning"],
  "type-limit": [92005, "warning"],
  "recursive-guard": [92006, "warning"],
  "no-json-schema": [92007, "warning"],
  "unknown-type": [92008, "warning"],
  "not-utf8": [92009, "warning"],
  "ignored-tag": [92010, "warning"],
  "not-emitted": [92011, "warning"],
  "decorator-metadata": [92012, "warning"],
  "repeated-walk": [92013, "warning"],
} as const satisfies Record<string, readonly [number, "error" | "warning"]>;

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

export const isError = (problem: Problem): boolean => CATALOGUE[problem.code][1] === "error";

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
