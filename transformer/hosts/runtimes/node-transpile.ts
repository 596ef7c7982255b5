// From a file's guards to the JavaScript that Node runs. It is loaded only for a file whose code is not in the cache.
import { parse } from "acorn";
import { extname } from "node:path";
import { pathToFileURL } from "node:url";
import { chainMaps, inlineMap } from "../../apply/chain-maps.js";
import { applyToText } from "../../apply/to-text.js";
import type { Transpiled } from "../../compiler/toolchain.js";
import { BuildError } from "../../diagnostics.js";
import { placeOf } from "../../frame.js";
import type { Analysis } from "../../generate/placement.js";
import { needsCompiling } from "../../paths.js";
import { moduleSyntaxOf, type ModuleSyntax } from "../../read/module-syntax.js";
import { Syntax } from "../../read/syntax.js";
import type { Workspace } from "../workspace.js";

export type Format = "module" | "commonjs";

/** Removes the types from `code`, which is the file's own `text` with any guards. */
function transpile(workspace: Workspace, path: string, code: string, text: string, format: Format): Transpiled {
  const config = workspace.configOf(path);
  const extension = extname(path).replace(/^\.[cm]/, ".");
  const compiled = config.toolchain.transpile(code, extension, config, format);
  // The compiler would make the best of a syntax error, and Node would run that.
  const [error] = compiled.errors.length > 0 ? config.toolchain.transpile(text, extension, config, format).errors : [];
  if (error) throw new BuildError(`${placeOf(path, text, error.start)} - error: ${error.message}`);
  return { ...compiled, code: compiled.code.replace(/\/\/# sourceMappingURL=.*\s*$/, "") };
}

/** The file with its guards, as JavaScript with an inline source map. */
export function toJavaScript(
  workspace: Workspace,
  path: string,
  text: string,
  analysis: Analysis | undefined,
  format: Format,
): string {
  const guarded = analysis && applyToText(analysis);
  const code = guarded?.code ?? text;
  const compiled = needsCompiling(path) ? transpile(workspace, path, code, text, format) : undefined;
  const map = chainMaps([compiled?.map, guarded?.map()].filter((step) => step !== undefined));
  const sources = { file: undefined, sources: [pathToFileURL(path).href], sourcesContent: [text] };
  return (compiled?.code ?? code) + inlineMap({ ...map, ...sources });
}

export function moduleSyntaxIn(workspace: Workspace, path: string, text: string): ModuleSyntax {
  const { enums, parse: parseSource } = workspace.configOf(path).toolchain;
  return moduleSyntaxOf(new Syntax(enums), parseSource(path, text));
}

/** The modules that an ES module's JavaScript imports as it loads. */
export const specifiersIn = (code: string): string[] =>
  parse(code, { ecmaVersion: "latest", sourceType: "module" }).body.flatMap((statement) =>
    "source" in statement && statement.source ? String(statement.source.value) : [],
  );
