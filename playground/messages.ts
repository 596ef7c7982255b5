// What the page and its two workers say to each other.

/** All that a link holds. */
export interface State {
  code: string;
  language: "ts" | "js";
  options: Record<string, string | boolean>;
}

export interface Problem {
  from: number;
  to: number;
  severity: "error" | "warning";
  /** Its code, such as "inguard(bad-constant)" or "TS2345". */
  source: string;
  message: string;
}

export interface Built {
  problems: Problem[];
  /** The code with its guards, as `inguard show` prints it. */
  generated: string;
  /** The same as CommonJS. It is absent if an error would leave a guard out, or the code does not parse. */
  script: Script | undefined;
}

export interface Script {
  code: string;
  /** For each line of the code, that of the user's which it comes from, or 0 for none. Both count from 1. */
  lines: number[];
}

/** A name to offer, and the edit that imports it, if it is inguard's and needs one. */
export interface Completion {
  label: string;
  isOurs?: boolean;
  importing?: { from: number; insert: string } | undefined;
}

export interface Hover {
  from: number;
  to: number;
  text: string;
}

/** The questions that the compiler's worker answers. */
export interface Compiler {
  build(state: State): Built;
  hover(state: State, offset: number): Hover | undefined;
  complete(state: State, offset: number): Completion[];
}

export interface Question {
  id: number;
  method: keyof Compiler;
  state: State;
  offset?: number;
}

export type Answer = { id: number; result: unknown } | { id: number; error: string };

/** What the worker that runs the code reports. */
export interface Output {
  kind: "log" | "warning" | "error" | "done";
  text: string;
  /** A message takes the place of an earlier one that has its number, as when a promise turns out to be settled. */
  id?: number;
}

/** A run is stopped once it has printed this many messages or characters. */
export const MAX_MESSAGES = 1000;
export const MAX_CHARACTERS = 200_000;

/** The function that a script calls with the value of its last expression. */
export const SHOW_RESULT = "__showResult";
