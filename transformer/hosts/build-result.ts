import type { Diagnostic } from "../diagnostics.js";

/** What one project's build comes to. */
export interface BuildResult {
  /** The compiler's own errors, formatted as it prints them. */
  typeErrors: string[];
  diagnostics: Diagnostic[];
  /** `noEmitOnError` kept the output back. */
  withheld: boolean;
  /** The files that it read. */
  inputs: readonly string[];
}
