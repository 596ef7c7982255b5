// The third phase: from a file's plan to the edits that put its guards in, and the helpers that those call.
import { groupBy } from "../collections.js";
import type { FileContract, Needs } from "../contract/contract.js";
import type { Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import type { Span } from "../text.js";
import { codeIn, keyOf, type Edit } from "./edits.js";
import { NOTHING_GENERATED, type Generated } from "./generated.js";
import { mergeHelpers, type StoredHelper } from "./helpers.js";
import { layoutOf, onLines } from "./layout.js";
import { linksIn, redirect } from "./links.js";
import { Output } from "./output.js";
import { replaceForm } from "./sites/forms.js";
import { guardFunction } from "./sites/functions.js";
import { guardAccessor, guardYields } from "./sites/passing.js";
import { describeFunction, describeType } from "./sites/testing.js";
import type { Writer } from "./writer.js";

/** A helper that needs a name from inside a block goes at the end of that block. */
function scopedHelperEdits(text: string, helpers: StoredHelper[]): Edit[] {
  const scoped = helpers.filter(({ scope }) => scope);
  return [...groupBy(scoped, ({ scope }) => keyOf(scope!)).values()].map((group) => {
    const { span, margin, closing } = layoutOf(text, group[0]!.scope!);
    const lines = group.flatMap(({ code }) => code.split("\n"));
    return { kind: "block", span, parts: [span, ...onLines(lines, margin), closing] };
  });
}

const innerFirst = (a: Edit, b: Edit): number => a.span.end - b.span.end || b.span.start - a.span.start;

export function generate(contract: FileContract, options: Options, report: Report): Generated {
  const { text, functions, accessors, forms, tests, module, header, imports } = contract;
  if (functions.length + accessors.length + forms.length + tests.length === 0) return NOTHING_GENERATED;
  const output = new Output(contract, text);
  const writerFor = ({ references }: Needs): Writer => ({ output, references, place: "" });
  const guardWriterFor = (needs: Needs): Writer => ({ ...writerFor(needs), sparesGetters: options.types === "all" });
  const sites: { span: Span; edits: Edit[] }[] = [];
  const at = (span: Span, edits: Edit[]): Edit[] => {
    sites.push({ span, edits });
    return edits;
  };

  const formEdits = forms.flatMap((form) =>
    form.form === "arbitrary"
      ? describeType(writerFor(form), form, report)
      : at(form.span, [replaceForm(writerFor(form), form, report)]),
  );
  const testEdits = tests.map((test) => describeFunction(writerFor(test), test, report));
  const functionEdits = functions.flatMap((one) =>
    at((one.parameters.find(({ shape }) => shape) ?? one.body).span, [
      ...guardYields(guardWriterFor(one), one, text, options),
      ...guardFunction(guardWriterFor(one), one, text, options, report),
    ]),
  );
  const accessorEdits = accessors.flatMap((one) => at(one.typeSpan, guardAccessor(guardWriterFor(one), one, options)));

  const { helpers: written, runtime, modules, shared } = output.finish();
  const { helpers, renamed } = mergeHelpers(written);
  const edits = [...formEdits, ...testEdits, ...scopedHelperEdits(text, helpers), ...functionEdits, ...accessorEdits]
    .sort(innerFirst)
    .map((edit) => ({
      ...edit,
      parts: edit.parts.map((part) => (typeof part === "string" ? redirect(part, renamed) : part)),
    }));
  return {
    edits,
    helpers,
    guards: sites.map(({ span, edits: own }) => ({
      span,
      calls: linksIn(codeIn(own).join("")).flatMap((name) => renamed.get(name) ?? []),
    })),
    mentions: [...output.mentions],
    layout: { module, header, imports, runtime, shared, modules: [...modules] },
  };
}
