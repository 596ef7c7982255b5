// What the thinnest hosts share: a file's text in, and out come its guarded text, a source map and what to watch.
import { onSameLines } from "../apply/same-lines.js";
import { applyToText, type Rewritten } from "../apply/to-text.js";
import type { Watched } from "../disk/disk.js";
import type { HostOptions } from "../options.js";
import { normalize, toNative } from "../paths.js";
import { sharedWorkspace } from "./shared-workspaces.js";

export interface GuardedText extends Watched {
  /** Absent if the file has nothing to guard. */
  guarded?: { code: string; map: ReturnType<Rewritten["map"]> };
  warnings: string[];
}

/** The user's code keeps its lines, since the next tool may not follow a source map. It throws a `BuildError` for a mistake. */
export function guardText(given: string, text: string, options: HostOptions = {}): GuardedText {
  const path = normalize(given);
  const { analysis, ...rest } = sharedWorkspace(options).transform(path, text);
  if (!analysis) return rest;
  const { code, map } = applyToText({ ...analysis, edits: onSameLines(analysis) });
  return { ...rest, guarded: { code, map: { ...map(), sources: [toNative(path)] } } };
}
