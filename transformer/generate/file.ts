// The third phase: from a file's plan to the edits that put its guards in, and the helpers that those call.
import { groupBy } from "../collections.js";
import type { FileContract, Needs } from "../contract/contract.js";
import type { Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import { traitsOf } from "../plan/traits.js";
import type { Span } from "../text.js";
import { newWriter } from "./checks/tests.js";
import { codeIn, keyOf, type Edit } from "./edits.js";
import { NOTHING_GENERATED, type Generated } from "./generated.js";
import { mergeHelpers, type StoredHelper } from "./helpers.js";
import { layoutOf, onLines } from "./layout.js";
import { linksIn, redirect } from "./links.js";
import { Output } from "./output.js";
import { replaceAssertion } from "./sites/assertions.js";
import { replaceRouteArgument, restoreMetadata } from "./sites/decorators.js";
import { replaceForm } from "./sites/forms.js";
import { guardFunction } from "./sites/functions.js";
import { replaceImport } from "./sites/own-imports.js";
import { guardAccessor, guardValue, guardYields } from "./sites/passing.js";
import { describeFunction, describeType } from "./sites/testing.js";
import { replaceTool } from "./sites/tools.js";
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

const isWithin = (inner: Span, outer: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The contract without what stands inside an assertion that is left out. */
function withoutUnused(contract: FileContract): FileContract {
  const removed = contract.assertions.filter(({ guarded }) => !guarded).map(({ span }) => span);
  const kept = <T extends { span: Span }>(all: T[]): T[] =>
    all.filter(({ span }) => !removed.some((outer) => outer !== span && isWithin(span, outer)));
  return {
    ...contract,
    functions: kept(contract.functions),
    values: kept(contract.values),
    forms: kept(contract.forms),
    tools: kept(contract.tools),
    assertions: kept(contract.assertions),
  };
}

/** Whether a file has nothing but checks, which production does without. */
function hasOnlyChecks(contract: FileContract): boolean {
  const { functions, accessors, forms, tools, assertions, ownImports, processScopes } = contract;
  const shapes = functions.flatMap(({ parameters, result, yields }) => [
    ...parameters.map(({ shape }) => shape),
    result,
    yields,
  ]);
  const spans = [
    ...[...functions, ...assertions, ...contract.values].map(({ span }) => span),
    ...accessors.map(({ typeSpan }) => typeSpan),
  ];
  const hidesProcess = spans.some((span) => processScopes.some((scope) => isWithin(span, scope)));
  const converts = [...shapes, ...[...accessors, ...contract.values].map(({ shape }) => shape)].some(
    (shape) => shape && traitsOf(shape).converts,
  );
  return (
    !converts &&
    !hidesProcess &&
    forms.length + tools.length + contract.routeArguments.length + contract.metadata.length === 0 &&
    ownImports.every(({ bindings }) => bindings.length === 0)
  );
}

export function generate(given: FileContract, options: Options, report: Report): Generated {
  const contract = withoutUnused(given);
  const { text, functions, accessors, forms, tests, tools, assertions, ownImports, module, header, imports } = contract;
  const { values, routeArguments, metadata } = contract;
  const all = [functions, accessors, values, forms, tests, tools, routeArguments, metadata, assertions, ownImports];
  if (all.every(({ length }) => length === 0)) return NOTHING_GENERATED;
  const isPlain = options.errors === "plain";
  const isForDevelopment = options.mode === "development";
  // A script can import nothing without ceasing to be one.
  const carriesRuntime = isPlain || options.standalone || module === "script";
  const output = new Output(contract, text, {
    isPlain,
    isForDevelopment,
    showValues: options.showValues,
    carriesRuntime,
    errorMaker: contract.errorMaker,
  });
  const writerFor = ({ references }: Partial<Needs>): Writer => newWriter(output, references);
  const guardWriterFor = (needs: Partial<Needs>, span: Span): Writer => ({
    ...writerFor(needs),
    skipsGetters: options.types === "all",
    hidesProcess: contract.processScopes.some((scope) => isWithin(span, scope)),
  });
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
  const toolEdits = tools.flatMap((tool) => at(tool.span, [replaceTool(writerFor(tool), tool, report)]));
  const decoratorEdits = [
    ...routeArguments.flatMap((one) => at(one.typeSpan, [replaceRouteArgument(writerFor(one), one)])),
    ...metadata.flatMap((one) => at(one.span, [restoreMetadata(writerFor({}), one)])),
  ];
  const functionEdits = functions.flatMap((one) =>
    at((one.parameters.find(({ shape }) => shape) ?? one.body).span, [
      ...guardYields(guardWriterFor(one, one.span), one, text, options),
      ...guardFunction(guardWriterFor(one, one.span), one, text, options, report),
    ]),
  );
  const accessorEdits = accessors.flatMap((one) =>
    at(one.typeSpan, guardAccessor(guardWriterFor(one, one.typeSpan), one, options)),
  );
  const valueEdits = values.flatMap((one) =>
    at(one.typeSpan, [guardValue(guardWriterFor(one, one.span), one, text, options)]),
  );
  const statementEdits = [
    ...assertions.map((one) => replaceAssertion(guardWriterFor({}, one.span), one, options.mode === "warn")),
    ...ownImports.map((one) => replaceImport(output, one)),
  ];

  const { helpers: written, runtime, runtimeExports, modules, shared } = output.finish();
  const { helpers, renamed } = mergeHelpers(written);
  const edits = [
    ...formEdits,
    ...testEdits,
    ...toolEdits,
    ...decoratorEdits,
    ...statementEdits,
    ...valueEdits,
    ...scopedHelperEdits(text, helpers),
    ...functionEdits,
    ...accessorEdits,
  ]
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
    layout: {
      module,
      header,
      imports,
      runtime,
      runtimeExports,
      shared,
      modules: [...modules],
      carriesRuntime,
      hiddenGlobals: carriesRuntime
        ? [...contract.declared].filter((name) => name in globalThis && name !== "globalThis")
        : [],
      isOnlyForDevelopment: isForDevelopment && hasOnlyChecks(contract),
    },
  };
}
