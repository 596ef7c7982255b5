// The last phase, for hosts that work on text.
import {
  encodedMappings,
  presortedDecodedMap,
  type EncodedSourceMap,
  type SourceMapSegment,
} from "@jridgewell/trace-mapping";
import type * as MagicStringModule from "magic-string" with { "resolution-mode": "import" };
import type { Analysis } from "../analyze.js";
import { keyOf, type Edit } from "../generate/edits.js";
import type { Span } from "../text.js";
import { isCoverageOn } from "./coverage.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports
const { default: MagicString } = require("magic-string") as typeof MagicStringModule;
type Text = InstanceType<typeof MagicString>;

export interface Rewritten {
  code: string;
  /** `isMeasured` says that a coverage tool will read the map. */
  map(
    isMeasured?: boolean,
  ): EncodedSourceMap & { version: 3; sources: string[]; sourcesContent: string[]; names: string[] };
}

function apply(text: Text, { span, parts, moves }: Edit, moved: Map<string, string>): void {
  if (moves) {
    moved.set(keyOf(span), text.slice(span.start, span.end));
    return void text.overwrite(span.start, span.end, parts.join(""));
  }
  let offset = span.start;
  let code = "";
  /** Puts the pending code in the place of what stands before `end`. */
  const flush = (end: number, isLast: boolean): void => {
    if (end > offset) text[code ? "update" : "remove"](offset, end, code);
    else if (isLast) text.appendLeft(end, code);
    else text.prependRight(end, code);
    code = "";
  };
  for (const part of parts) {
    const isInside = (one: Span): boolean => span.start <= one.start && one.end <= span.end;
    if (typeof part === "string") code += part;
    else if (!isInside(part)) code += moved.get(keyOf(part));
    else if (part.end > part.start) {
      flush(part.start, false);
      offset = part.end;
    }
  }
  flush(span.end, true);
}

/** Whether code has its guards already, as it has if two of a build's steps run inguard. */
export const isGuarded = (code: string): boolean =>
  /\b_inguard\d* (?:from |= require\()"inguard\/runtime"|\bfunction _inguard_[\da-f]{6}\(\)/.test(code);

export function applyToText({ path, text: original, edits }: Analysis): Rewritten {
  const text = new MagicString(original);
  const moved = new Map<string, string>();
  for (const edit of edits) apply(text, edit, moved);
  return {
    code: text.toString(),
    map(isMeasured = isCoverageOn()) {
      const decoded = text.generateDecodedMap({ hires: "boundary" }).mappings as SourceMapSegment[][];
      // A guard's lines have no mappings of their own, and take the last one before them: the function's brace.
      const end = decoded.findLastIndex((line) => line.length > 0);
      let last: SourceMapSegment | undefined;
      const mappings = decoded.map((line, index): SourceMapSegment[] => {
        const borrowed: SourceMapSegment[] =
          last && index < end && line[0]?.[0] !== 0 ? [[0, 0, last[2]!, last[3]!]] : [];
        last = line.at(-1) ?? last;
        if (line.length === 0) return isMeasured ? [] : borrowed;
        return [...borrowed.map((): SourceMapSegment => [0, 0, line[0]![2]!, line[0]![3]!]), ...line];
      });
      const base = { version: 3 as const, sources: [path], sourcesContent: [original], names: [] };
      return { ...base, mappings: encodedMappings(presortedDecodedMap({ ...base, mappings })) };
    },
  };
}
