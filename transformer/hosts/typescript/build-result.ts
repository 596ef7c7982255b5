import type { Diagnostic } from "../../diagnostics.js";

/** What one project's build comes to. */
export interface BuildResult {
  /** The compiler's own errors, formatted as it prints them. */
  typeErrors: string[];
  diagnostics: Diagnostic[];
  /** Some or all of the output was kept back, as by `noEmitOnError`. */
  withheld: boolean;
  /** The files that it read. */
  inputs: readonly string[];
}
