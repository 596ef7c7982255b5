// From a file's result to the edits that a host applies: each helper is written into the file or imported.
import { cached } from "../collections.js";
import { codeOf, IN_DEVELOPMENT } from "../contract/expressions.js";
import { quote } from "../contract/literals.js";
import { codeIn, type Changes, type Edit } from "./edits.js";
import type { FileLayout, Generated } from "./generated.js";
import { byName } from "./helpers.js";
import { linksIn, resolveLinks } from "./links.js";
import { runtimeFunction } from "./runtime-parts.js";
import { IMPORTED_RUNTIME, shareable, type Sharing } from "./sharing.js";

/** A file's text, and all the edits that it needs. */
export interface Analysis extends Changes {
  path: string;
  text: string;
}

/** What a host can do for a file besides editing it. */
export interface Placing {
  sharing?: Sharing | undefined;
  /** The specifier of the build's own copy of the runtime. Without one, a file that carries the runtime has a copy to itself. */
  runtime?: string | undefined;
  /** That of the output, if the host knows it. Where that is CommonJS, `require` avoids the compiler's interop code. */
  format?: "esm" | "commonjs" | undefined;
}

/** The edit that puts code between the statements of the file, unless it is only white space. */
const insertion = (offset: number, ...parts: string[]): Edit[] =>
  parts.some((code) => code.trim()) ? [{ kind: "insert", span: { start: offset, end: offset }, parts }] : [];

/** inguard's own modules are imported first, so that they are loaded before any import cycle can call back into this file. */
function importEdits(layout: FileLayout, own: [from: string, name: string][], ownFormat: FileLayout["module"]): Edit[] {
  const { module, header, imports, modules } = layout;
  const load = ([from, name]: [string, string], format: FileLayout["module"], condition = ""): string =>
    format === "esm" ? `import * as ${name} from ${from};` : `const ${name} = ${condition}require(${from});`;
  // A bundler drops an import that nothing uses, but it keeps a `require`.
  const condition = layout.isOnlyForDevelopment ? `${codeOf(IN_DEVELOPMENT)} && ` : "";
  const first = own.map((one) => `${load(one, ownFormat, condition)}\n`).join("");
  const others = modules.map((one) => load(one, module)).join("\n");
  if (imports === header) return insertion(header, others ? `${first}${others}\n` : first);
  return [...insertion(header, first), ...insertion(imports, `\n${others}`)];
}

export function place(result: Generated & { path: string; text: string }, placing: Placing = {}): Analysis {
  const { sharing, format } = placing;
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
  const ownCopy = layout.module === "script" ? undefined : placing.runtime;
  const runtimeSpecifier = layout.carriesRuntime ? ownCopy : IMPORTED_RUNTIME.specifier;
  const resolve = (code: string): string =>
    resolveLinks(code, (name) =>
      name === layout.runtime && !runtimeSpecifier ? `${name}()` : (importedAs(name) ?? name),
    );

  const declarations = result.helpers
    .filter(({ name, scope }) => !scope && needed.has(name) && !importedAs(name))
    .map(({ code }) => resolve(code));
  const runtime = layout.runtime && needed.has(layout.runtime) ? layout.runtime : undefined;
  if (runtime && !runtimeSpecifier)
    declarations.push(runtimeFunction(runtime, layout.runtimeExports, layout.hiddenGlobals));
  const own: [string, string][] = runtime && runtimeSpecifier ? [[quote(runtimeSpecifier), runtime]] : [];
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
