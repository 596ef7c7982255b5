// The third phase: from a file's plan to the edits that put its guards in.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../collections.js";
import type { FileContract, Needs } from "../contract/contract.js";
import type { Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import { block } from "./code.js";
import { keyOf, type Changes, type Edit } from "./edits.js";
import { layoutOf, onLines } from "./layout.js";
import { Output, type Additions } from "./output.js";
import { replaceForm } from "./sites/forms.js";
import { guardFunction } from "./sites/functions.js";
import { guardAccessor, guardYields } from "./sites/passing.js";
import { describeFunction, describeType } from "./sites/testing.js";
import type { Writer } from "./writer.js";

/** A script can import nothing without ceasing to be one, so it carries the runtime itself. */
function embeddedRuntime(name: string): string[] {
  const bundle = readFileSync(join(__dirname, "../../runtime/embedded.txt"), "utf8").trim();
  return block(`function ${name}()`, [
    `if (${name}.runtime) return ${name}.runtime;`,
    bundle,
    `return (${name}.runtime = runtime);`,
  ]);
}

/** The edit that puts code between the statements of the file, unless it is only white space. */
const insertion = (offset: number, ...parts: string[]): Edit[] =>
  parts.some((code) => code.trim()) ? [{ kind: "insert", span: { start: offset, end: offset }, parts }] : [];

/** The runtime is imported first, so that it is loaded before any import cycle can call back into this file. */
function importEdits({ module, header, imports }: FileContract, { runtime, modules }: Additions): Edit[] {
  const load = (name: string, from: string): string =>
    module === "esm" ? `import * as ${name} from ${from};` : `const ${name} = require(${from});`;
  const first = runtime && module !== "script" ? `${load(runtime, '"inguard/runtime"')}\n` : "";
  const others = [...modules].map(([from, name]) => load(name, from)).join("\n");
  if (imports === header) return insertion(header, others ? `${first}${others}\n` : first);
  return [...insertion(header, first), ...insertion(imports, `\n${others}`)];
}

/** A helper that needs a name from inside a block goes at the end of that block. */
function scopedHelperEdits({ text }: FileContract, { helpers }: Additions): Edit[] {
  const scoped = helpers.filter(({ scope }) => scope);
  return [...groupBy(scoped, ({ scope }) => keyOf(scope!)).values()].map((group) => {
    const { span, margin, closing } = layoutOf(text, group[0]!.scope!);
    const lines = group.flatMap((helper) => helper.lines);
    return { kind: "block", span, parts: [span, ...onLines(lines, margin), closing] };
  });
}

function footerEdits({ text, module }: FileContract, { helpers, runtime }: Additions): Edit[] {
  const declarations = helpers.filter(({ scope }) => !scope).map(({ lines }) => lines);
  if (runtime && module === "script") declarations.push(embeddedRuntime(runtime));
  const texts = declarations.map((lines) => `\n${lines.join("\n")}\n`);
  return insertion(text.length, text.endsWith("\n") ? "" : "\n", ...texts);
}

const innerFirst = (a: Edit, b: Edit): number => a.span.end - b.span.end || b.span.start - a.span.start;

export function generate(contract: FileContract, options: Options, report: Report): Changes {
  const { text, functions, accessors, forms, tests } = contract;
  if (functions.length + accessors.length + forms.length + tests.length === 0)
    return { edits: [], mentions: new Set() };
  const output = new Output(contract, text);
  const writerFor = ({ references }: Needs): Writer => ({ output, references, place: "" });
  const guardWriterFor = (needs: Needs): Writer => ({ ...writerFor(needs), sparesGetters: options.types === "all" });

  const formEdits = forms.flatMap((form) =>
    form.form === "arbitrary"
      ? describeType(writerFor(form), form, report)
      : replaceForm(writerFor(form), form, report),
  );
  const testEdits = tests.map((test) => describeFunction(writerFor(test), test, report));
  const functionEdits = functions.flatMap((one) => [
    ...guardYields(guardWriterFor(one), one, text, options),
    ...guardFunction(guardWriterFor(one), one, text, options, report),
  ]);
  const accessorEdits = accessors.flatMap((one) => guardAccessor(guardWriterFor(one), one, options));

  const additions = output.finish();
  const scopeEdits = scopedHelperEdits(contract, additions);
  const siteEdits = [...formEdits, ...testEdits, ...scopeEdits, ...functionEdits, ...accessorEdits].sort(innerFirst);
  const edits = [...siteEdits, ...importEdits(contract, additions), ...footerEdits(contract, additions)];
  return { edits, mentions: output.mentions };
}
