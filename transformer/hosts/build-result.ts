import type { Diagnostic } from "../diagnostics.js";

/** What one project's build comes to. */
export interface BuildResult {
  /** The compiler's own errors, formatted as it prints them. */
  typeErrors: string[];
  diagnostics: Diagnostic[];
  emitted: boolean;
  /** The files that it read. */
  inputs: readonly string[];
}
