// From a file's result to the edits that a host applies: each helper is written into the file or imported.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../collections.js";
import { quote } from "../contract/literals.js";
import { block } from "./code.js";
import { codeIn, type Changes, type Edit } from "./edits.js";
import type { FileLayout, Generated } from "./generated.js";
import { byName } from "./helpers.js";
import { linksIn, resolveLinks } from "./links.js";
import { shareable, type Sharing } from "./sharing.js";

/** A file's text, and all the edits that it needs. */
export interface Analysis extends Changes {
  path: string;
  text: string;
}

/** A script can import nothing without ceasing to be one, so it carries the runtime itself. */
function embeddedRuntime(name: string): string {
  const bundle = readFileSync(join(__dirname, "../../runtime/embedded.txt"), "utf8").trim();
  const lines = [`if (${name}.runtime) return ${name}.runtime;`, bundle, `return (${name}.runtime = runtime);`];
  return block(`function ${name}()`, lines).join("\n");
}

/** The edit that puts code between the statements of the file, unless it is only white space. */
const insertion = (offset: number, ...parts: string[]): Edit[] =>
  parts.some((code) => code.trim()) ? [{ kind: "insert", span: { start: offset, end: offset }, parts }] : [];

/** inguard's own modules are imported first, so that they are loaded before any import cycle can call back into this file. */
function importEdits(layout: FileLayout, own: [from: string, name: string][], ownFormat: FileLayout["module"]): Edit[] {
  const { module, header, imports, modules } = layout;
  const load = ([from, name]: [string, string], format: FileLayout["module"]): string =>
    format === "esm" ? `import * as ${name} from ${from};` : `const ${name} = require(${from});`;
  const first = own.map((one) => `${load(one, ownFormat)}\n`).join("");
  const others = modules.map((one) => load(one, module)).join("\n");
  if (imports === header) return insertion(header, others ? `${first}${others}\n` : first);
  return [...insertion(header, first), ...insertion(imports, `\n${others}`)];
}

/** `format` is that of the output, if the host knows it. Where that is CommonJS, `require` spares the compiler's interop code. */
export function place(
  result: Generated & { path: string; text: string },
  sharing?: Sharing,
  format?: "esm" | "commonjs",
): Analysis {
  const { path, text, layout } = result;
  const mentions = new Set(result.mentions);
  if (!layout) return { path, text, edits: [], mentions };

  const helpers = byName(result.helpers);
  const shared = sharing ? shareable(result) : undefined;
  const specifierOf = shared && sharing!([...shared.values()]);
  /** The name of each shared module that is imported, by what follows `from`. */
  const imported = new Map<string, string>();
  const importedAs = (name: string): string | undefined => {
    const helper = shared?.get(name);
    const specifier = helper && specifierOf!(helper);
    if (!specifier) return undefined;
    const namespace = cached(
      imported,
      quote(specifier),
      () => layout.shared + (imported.size > 0 ? imported.size + 1 : ""),
    );
    return `${namespace}.${helper.id}`;
  };

  const needed = new Set(codeIn(result.edits).flatMap(linksIn));
  for (const name of needed)
    if (!importedAs(name)) linksIn(helpers.get(name)?.code ?? "").forEach((one) => needed.add(one));
  const resolve = (code: string): string => resolveLinks(code, (name) => importedAs(name) ?? name);

  const declarations = result.helpers
    .filter(({ name, scope }) => !scope && needed.has(name) && !importedAs(name))
    .map(({ code }) => resolve(code));
  const runtime = layout.runtime && needed.has(layout.runtime) ? layout.runtime : undefined;
  const isScript = layout.module === "script";
  if (runtime && isScript) declarations.push(embeddedRuntime(runtime));
  const own: [string, string][] = runtime && !isScript ? [['"inguard/runtime"', runtime]] : [];
  const edits = [
    ...result.edits.map((edit) => ({
      ...edit,
      parts: edit.parts.map((part) => (typeof part === "string" ? resolve(part) : part)),
    })),
    ...importEdits(layout, [...own, ...imported], format ?? layout.module),
    ...insertion(text.length, text.endsWith("\n") ? "" : "\n", ...declarations.map((code) => `\n${code}\n`)),
  ];
  return { path, text, edits, mentions };
}
