import type { Span } from "./text.js";

/** Every diagnostic, with the number that `tsc` prints. docs/diagnostics.md explains each. */
export const CATALOGUE = {
  "wrong-base": { number: 91001, severity: "error" },
  "non-literal-argument": { number: 91002, severity: "error" },
  "bad-argument": { number: 91003, severity: "error" },
  "bad-pattern": { number: 91004, severity: "error" },
  "impossible-type": { number: 91005, severity: "error" },
  "malformed-tag": { number: 91006, severity: "error" },
  "unknown-name": { number: 91007, severity: "error" },
  "shadowed-name": { number: 91008, severity: "error" },
  "unreachable-binding": { number: 91009, severity: "error" },
  "missing-type-argument": { number: 91010, severity: "error" },
  "bad-constant": { number: 91011, severity: "error" },
  "bad-option": { number: 91012, severity: "error" },
  "missing-package": { number: 91013, severity: "error" },
  "cannot-generate": { number: 91014, severity: "error" },
  "bad-tool": { number: 91015, severity: "error" },
  "overload-rule": { number: 92001, severity: "warning" },
  "unenforced-rule": { number: 92002, severity: "warning" },
  "unknown-format": { number: 92003, severity: "warning" },
  "misplaced-tag": { number: 92004, severity: "warning" },
  "type-limit": { number: 92005, severity: "warning" },
  "recursive-guard": { number: 92006, severity: "warning" },
  "no-json-schema": { number: 92007, severity: "warning" },
  "unknown-type": { number: 92008, severity: "warning" },
  "not-utf8": { number: 92009, severity: "warning" },
  "ignored-tag": { number: 92010, severity: "warning" },
  "not-emitted": { number: 92011, severity: "warning" },
  "decorator-metadata": { number: 92012, severity: "warning" },
  "repeated-walk": { number: 92013, severity: "warning" },
  "plain-object": { number: 92014, severity: "warning" },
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
