// The phases in order: read a file's types, plan what to check, look for mistakes, generate its edits.
import { ignoredTag, isError, type Diagnostic } from "./diagnostics.js";
import { findRulesFromElsewhere } from "./findings/rules-from-elsewhere.js";
import { resolveCalls, type Targets } from "./findings/calls.js";
import { findConstants } from "./findings/constants.js";
import { findBadDefaults } from "./findings/defaults.js";
import { findUnreadTypes } from "./findings/doc-types.js";
import { findLostText } from "./findings/encoding.js";
import { isIgnored } from "./findings/ignore.js";
import { findRulesOnAny } from "./findings/intersections.js";
import { findLargeGuards } from "./findings/large-guards.js";
import { findLinkedTags } from "./findings/linked-tags.js";
import { findRepeatedWalks } from "./findings/loops.js";
import { findOverloadRules } from "./findings/overloads.js";
import { findOnlyHiddenRules } from "./findings/public-rules.js";
import { findRecursion } from "./findings/recursion.js";
import { findBadTags } from "./findings/tags.js";
import { findUnreadImports } from "./findings/unread-imports.js";
import { findWidened } from "./findings/widened.js";
import { generate } from "./generate/file.js";
import { NOTHING_GENERATED, type Generated } from "./generate/generated.js";
import type { Options } from "./options.js";
import { planFile, planSignature } from "./plan/file.js";
import { findUntakenRules } from "./read/functions/declared.js";
import { reporter, type Reader } from "./read/reader.js";
import type { Source } from "./read/source.js";

/** All that inguard has to say of a file, as plain data. */
export interface FileResult extends Generated {
  path: string;
  text: string;
  diagnostics: Diagnostic[];
}

/** With no guards to make, a tag that is wrong is no reason to fail the build. */
const downgradedWhenOff = (diagnostic: Diagnostic, { mode }: Options): Diagnostic =>
  mode === "off" && isError(diagnostic) && diagnostic.source[diagnostic.start] === "@"
    ? { ...diagnostic, ...ignoredTag(diagnostic) }
    : diagnostic;

/** Makes a file's guards, and adds what is wrong with it to `found`. */
function guard(
  reader: Reader,
  source: Source,
  checksCalls: boolean,
  calls: Targets | undefined,
  found: Diagnostic[],
): Generated {
  const { context, options } = reader;
  const reading = reader.read(source);
  for (const diagnostic of reading.diagnostics) found.push(diagnostic);
  const report = reporter(source, found);
  const plan = planFile(reading.contract, options, report);
  const signatures = new Map([...reading.signatures].map(([node, one]) => [node, planSignature(one, options)]));
  const planned = { ...reading, signatures };

  findOverloadRules(reading, report);
  findRulesOnAny(context, source, report);
  findBadTags(context, reading, report);
  findUnreadImports(context, source, checksCalls, report);
  findWidened(reader, source, report);
  findRulesFromElsewhere(reader, source, report);
  findUnreadTypes(reader, reading, report);
  if (options.mode !== "off" && !source.shadow.isExcluded) findUntakenRules(context, source, report);
  findOnlyHiddenRules(reader, source, report);
  findBadDefaults(plan, report);
  findRecursion(context, planned, report);
  if (options.mode !== "off") findRepeatedWalks(reader, source, report);
  if (calls) findConstants(reader, planned, calls, report);
  const changes = generate(plan, options, report);
  findLostText(source.text, changes, report);
  if (changes.edits.length > 0) findLinkedTags(reader, source, report);
  // A type that has met a limit is large for that reason, which has been reported.
  if (!found.some(({ code }) => code === "type-limit")) findLargeGuards(changes, report);
  return changes;
}

/** `checksCalls` is for hosts that report type errors: they report constants that a guard would refuse, too. */
export function analyze(reader: Reader, sources: Source[], checksCalls: boolean): FileResult[] {
  const { context, options } = reader;
  if (sources.length === 0) return [];
  context.loadModules(sources);
  reader.prefetch(sources.filter(({ path }) => !reader.isUnguarded(path)));
  const calls =
    checksCalls && ["throw", "development"].includes(options.mode) ? resolveCalls(context, sources) : undefined;

  return sources.map((source) => {
    const found: Diagnostic[] = [];
    const isUnguarded = reader.isUnguarded(source.path);
    if (isUnguarded && calls) findConstants(reader, { source, signatures: new Map() }, calls, reporter(source, found));
    const changes = isUnguarded ? NOTHING_GENERATED : guard(reader, source, checksCalls, calls, found);

    // An error other than a bad constant means a missing guard, so it cannot be waved through.
    const kept = found
      .map((one) => downgradedWhenOff(one, options))
      .filter((one) => (isError(one) && one.code !== "bad-constant") || !isIgnored(source.text, one.start));
    const distinct = new Map(kept.map((one) => [`${one.start} ${one.message}`, one]));
    return {
      path: source.path,
      text: source.text,
      ...changes,
      diagnostics: [...distinct.values()].sort((a, b) => a.start - b.start),
    };
  });
}
