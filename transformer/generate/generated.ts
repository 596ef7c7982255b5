// What the generator gives for a file.
import type { Layout } from "../contract/contract.js";
import type { Span } from "../text.js";
import type { Edit } from "./edits.js";
import type { StoredHelper } from "./helpers.js";
import type { Additions } from "./output.js";

/** Where a file takes imports, and what it calls them. */
export interface FileLayout extends Omit<Layout, "declared">, Pick<Additions, "runtime" | "runtimeExports" | "shared"> {
  modules: [from: string, name: string][];
  /** The output has the parts of the runtime that it uses, and does not import the package. */
  carriesRuntime: boolean;
  /** The globals whose names the file has taken. */
  hiddenGlobals: string[];
  /** Production needs nothing that is imported for the guards. */
  isOnlyForDevelopment: boolean;
}

/** Plain data, whose code has links. */
export interface Generated {
  /** Those at the sites of the guards. Inner edits come before those around them. */
  edits: Edit[];
  helpers: StoredHelper[];
  /** Where each guard stands, and the helpers that it calls. */
  guards: { span: Span; calls: string[] }[];
  /** The user's own names that new code mentions. */
  mentions: string[];
  /** Absent if the file has nothing to guard. */
  layout?: FileLayout;
}

export const NOTHING_GENERATED: Generated = { edits: [], helpers: [], guards: [], mentions: [] };
