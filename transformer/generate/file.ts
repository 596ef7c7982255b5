// The third phase: from a file's plan to the edits that put its guards in.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../collections.js";
import type { FileContract, Needs } from "../contract/contract.js";
import type { Report } from "../diagnostics.js";
import type { Options } from "../options.js";
import { block } from "./code.js";
import { keyOf, type Changes, type Edit } from "./edits.js";
import { Output } from "./output.js";
import { replaceForm } from "./sites/forms.js";
import { guardFunction, layoutOf, onLines } from "./sites/functions.js";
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

export function generate(contract: FileContract, options: Options, report: Report): Changes {
  const { text, module, header, imports, functions, accessors, forms, tests } = contract;
  if (functions.length + accessors.length + forms.length + tests.length === 0)
    return { edits: [], mentions: new Set() };
  const output = new Output(contract, text);
  const writerFor = ({ references }: Needs): Writer => ({
    output,
    references,
    hint: "",
    sparesGetters: options.types === "all",
  });
  const formEdits = forms.flatMap((form) => {
    const writer = { output, references: form.references, hint: "" };
    return form.form === "arbitrary" ? describeType(writer, form, report) : replaceForm(writer, form, report);
  });
  const testEdits = tests.map((test) => describeFunction({ output, references: undefined, hint: "" }, test, report));
  const functionEdits = functions.flatMap((one) => [
    ...guardYields(writerFor(one), one, text, options),
    ...guardFunction(writerFor(one), one, text, options, report),
  ]);
  const accessorEdits = accessors.flatMap((one) => guardAccessor(writerFor(one), one, options));
  const { helpers, runtime, modules } = output.finish();

  const insert = (offset: number, ...parts: string[]): Edit[] =>
    parts.some((code) => code.trim()) ? [{ kind: "insert", span: { start: offset, end: offset }, parts }] : [];
  const load = (name: string, from: string): string =>
    module === "esm" ? `import * as ${name} from ${from};` : `const ${name} = require(${from});`;
  const scoped = groupBy(
    helpers.filter(({ scope }) => scope),
    ({ scope }) => keyOf(scope!),
  );
  const scopeEdits = [...scoped.values()].map((group): Edit => {
    const { span, margin, closing } = layoutOf(text, group[0]!.scope!);
    return {
      kind: "block",
      span,
      parts: [
        span,
        ...onLines(
          group.flatMap(({ lines }) => lines),
          margin,
        ),
        closing,
      ],
    };
  });
  const footer = [
    ...helpers.filter(({ scope }) => !scope).map(({ lines }) => lines),
    ...(runtime && module === "script" ? [embeddedRuntime(runtime)] : []),
  ];

  // The runtime comes first, so that it is loaded before any import cycle can call back into this file.
  const first = runtime && module !== "script" ? `${load(runtime, '"inguard/runtime"')}\n` : "";
  const others = [...modules].map(([from, name]) => load(name, from)).join("\n");
  const edits = [...formEdits, ...testEdits, ...scopeEdits, ...functionEdits, ...accessorEdits].sort(
    (a, b) => a.span.end - b.span.end || b.span.start - a.span.start,
  );
  edits.push(
    ...insert(header, imports === header && others ? `${first}${others}\n` : first),
    ...insert(imports, imports === header ? "" : `\n${others}`),
    ...insert(text.length, text.endsWith("\n") ? "" : "\n", ...footer.map((lines) => `\n${lines.join("\n")}\n`)),
  );
  return { edits, mentions: output.mentions };
}
