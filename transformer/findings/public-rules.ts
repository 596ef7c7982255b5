// Under `functions: "public"`, a wrong entry point would leave a package with no guards at all.
import { memoized } from "../collections.js";
import type { Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import { publicApiOf } from "../read/functions/public-api.js";
import { hasWork, readSignature } from "../read/functions/signatures.js";
import type { Reader } from "../read/reader.js";
import type { Source } from "../read/source.js";
import type { Span } from "../text.js";

/** The first function of a file that these options give a guard. */
function firstGuardedIn(reader: Reader, source: Source, options: Options): Span | undefined {
  const { context, annotations } = reader;
  reader.prefetch([source]);
  const node = context.scan(source).functions.find((one) => {
    const signature = one.body && readSignature(context, source, one, annotations.get(one)!, options, () => {});
    return signature?.guarded && hasWork(signature);
  });
  return node && source.span(node.name ?? node);
}

const hasPublicGuard = memoized((reader: Reader): boolean => {
  const { nodes, lacking } = publicApiOf(reader.context);
  return (
    lacking.length > 0 ||
    [...nodes.keys()].some((path) => firstGuardedIn(reader, reader.context.source(path)!, reader.options))
  );
});

export function findOnlyHiddenRules(reader: Reader, source: Source, report: Report): void {
  const { options } = reader;
  if (options.functions !== "public" || firstGuardedIn(reader, source, options)) return;
  const span = firstGuardedIn(reader, source, { ...options, functions: "exported" });
  if (!span || hasPublicGuard(reader)) return;
  const message =
    '"functions" is "public", but the entry points in package.json lead to no function that has a rule, so none is enforced. ' +
    'Name the source under a "source" condition of "exports", or use "exported".';
  report(span, "bad-option", message);
}
