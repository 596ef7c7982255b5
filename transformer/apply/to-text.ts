// The last phase, for hosts that work on text.
import {
  encodedMappings,
  presortedDecodedMap,
  type EncodedSourceMap,
  type SourceMapSegment,
} from "@jridgewell/trace-mapping";
import MagicString from "magic-string";
import { keyOf, type Edit } from "../generate/edits.js";
import type { Analysis } from "../generate/placement.js";
import { isCoverageOn } from "./coverage.js";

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
    text.overwrite(span.start, span.end, parts.join(""));
    return;
  }
  let offset = span.start;
  let pending = "";
  /** Puts the pending code in the place of what stands before `end`. */
  const flush = (end: number, isLast: boolean): void => {
    if (end > offset && pending) text.update(offset, end, pending);
    else if (end > offset) text.remove(offset, end);
    else if (isLast) text.appendLeft(end, pending);
    else text.prependRight(end, pending);
    pending = "";
  };
  for (const part of parts) {
    if (typeof part === "string") {
      pending += part;
    } else if (part.start < span.start || part.end > span.end) {
      pending += moved.get(keyOf(part));
    } else if (part.end > part.start) {
      flush(part.start, false);
      offset = part.end;
    }
  }
  flush(span.end, true);
}

/** A mapping from the start of a generated line to where this one points. */
const atLineStart = ([, , line, column]: SourceMapSegment): SourceMapSegment => [0, 0, line!, column!];

/**
 * The mappings, with one at the start of each line up to the last of the user's. A guard's lines have none of their own,
 * and take the last one before them, which is the function's brace. For a coverage tool they stay without.
 */
function withEveryLine(lines: SourceMapSegment[][], isMeasured: boolean): SourceMapSegment[][] {
  const end = lines.findLastIndex((line) => line.length > 0);
  let last: SourceMapSegment | undefined;
  return lines.map((line, index) => {
    const before = last;
    last = line.at(-1) ?? last;
    if (!before || index >= end) return line;
    const [first] = line;
    if (!first) return isMeasured ? [] : [atLineStart(before)];
    const [column] = first;
    return column === 0 ? line : [atLineStart(first), ...line];
  });
}

export function applyToText({ path, text: original, edits }: Analysis): Rewritten {
  const text = new MagicString(original);
  const moved = new Map<string, string>();
  for (const edit of edits) apply(text, edit, moved);
  return {
    code: text.toString(),
    map(isMeasured = isCoverageOn()) {
      const decoded = text.generateDecodedMap({ hires: "boundary" }).mappings as SourceMapSegment[][];
      const mappings = withEveryLine(decoded, isMeasured);
      const base = { version: 3 as const, sources: [path], sourcesContent: [original], names: [] };
      return { ...base, mappings: encodedMappings(presortedDecodedMap({ ...base, mappings })) };
    },
  };
}
