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
  script: string | undefined;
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
  complete(state: State, offset: number): string[];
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
}

/** The function that a script calls with the value of its last expression. */
export const SHOW_RESULT = "__showResult";
