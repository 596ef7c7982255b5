// How Node is to find, classify and compile a file. The hooks for each kind of module call these.
import { existsSync, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { chainMaps, inlineMap } from "../../apply/chain-maps.js";
import { isCoverageOn } from "../../apply/coverage.js";
import { applyToText, type Rewritten } from "../../apply/to-text.js";
import { isRelative, mappedPaths } from "../../compiler/candidates.js";
import type { Transpiled } from "../../compiler/toolchain.js";
import { BuildError } from "../../diagnostics.js";
import { manifestField } from "../../disk/configs.js";
import { findUp } from "../../disk/folders.js";
import { readText } from "../../disk/texts.js";
import { placeOf } from "../../frame.js";
import { isInstalled, normalize, realPathOf } from "../../paths.js";
import { Workspace } from "../workspace.js";

export type Format = "module" | "commonjs";

// A process loads each file once, so nothing needs watching.
const workspace = new Workspace({}, "never", ".js");

/** What the compiler makes of one file's text, from the cache if it can be. */
function remembered<T>(path: string, job: string, code: string, make: () => T): T {
  const { graph, cache } = workspace.graphs.ask(realPathOf(path), (mapped) => mapped) ?? {};
  return graph && cache
    ? cache.remember(`${job} ${path}`, `${graph.setup} ${graph.settings.ownerOf(path)} ${code}`, make)
    : make();
}

export const needsCompiling = (path: string): boolean => /\.(?:[cm]?ts|[jt]sx)$/.test(path);
export const isOwn = (path: string): boolean => !isInstalled(realPathOf(path));

function existing(base: string): string | undefined {
  const swapped = /\.[cm]?jsx?$/.test(base) ? [base.replace(/js(x?)$/, "ts$1"), base.replace(/\.js$/, ".tsx")] : [];
  const extended = ["", "/index"].flatMap((inner) =>
    [".ts", ".tsx", ".js", ".jsx"].map((extension) => base + inner + extension),
  );
  return [...swapped, base, ...extended].find((path) => existsSync(path) && statSync(path).isFile());
}

/** The file that a TypeScript file means by a specifier: with `.js` for `.ts`, with no extension, or through `paths`. */
export function resolveSource(specifier: string, importer: string | undefined): string | undefined {
  if (!importer || !isOwn(importer) || specifier.startsWith("node:")) return undefined;
  if (isRelative(specifier)) {
    const base = normalize(dirname(importer), specifier);
    if (needsCompiling(importer)) return existing(base);
    // For JavaScript, only a TypeScript file that stands in for a missing one is found here.
    const found = existsSync(base) ? undefined : existing(base);
    return found && needsCompiling(found) ? found : undefined;
  }
  if (!needsCompiling(importer)) return undefined;
  const path = normalize(importer);
  const bases =
    workspace.graphs.ask(path, ({ graph }) => graph.settings.mapped(specifier, path)) ??
    mappedPaths(specifier, workspace.analyzer.projectOf(path).config);
  return bases.map(existing).find((path) => path && !path.endsWith(".d.ts"));
}

function guard(path: string, text: string): Rewritten | undefined {
  const { analysis, warnings } = workspace.transform(path, text);
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
  return analysis && applyToText(analysis);
}

/** Removes the types from `code`, which is the file's own `text` with any guards. */
function transpile(path: string, code: string, text: string, format: Format): Transpiled {
  const { config } = workspace.analyzer.projectOf(path);
  const extension = extname(path).replace(/^\.[cm]/, ".");
  const compiled = config.toolchain.transpile(code, extension, config, format);
  // The compiler would make the best of a syntax error, and Node would run that.
  const [error] = compiled.errors.length > 0 ? config.toolchain.transpile(text, extension, config, format).errors : [];
  if (error) throw new BuildError(`${placeOf(path, text, error.start)} - error: ${error.message}`);
  return { ...compiled, code: compiled.code.replace(/\/\/# sourceMappingURL=.*\s*$/, "") };
}

/** The file with its guards, as JavaScript with an inline source map, or nothing if Node can run it as it is. */
export function compile(given: string, format: Format): string | undefined {
  const path = normalize(given);
  const text = readText(path)!;
  const guarded = guard(path, text);
  if (!guarded && !needsCompiling(path)) return undefined;
  const code = guarded?.code ?? text;
  return remembered(path, format, JSON.stringify([text, code, isCoverageOn()]), () => {
    const compiled = needsCompiling(path) ? transpile(path, code, text, format) : undefined;
    const map = chainMaps([compiled?.map, guarded?.map()].filter((step) => step !== undefined));
    const sources = { file: undefined, sources: [pathToFileURL(path).href], sourcesContent: [text] };
    return (compiled?.code ?? code) + inlineMap({ ...map, ...sources });
  });
}

/** Whether the file has `import.meta` or a top-level `await`. */
function runsOnlyAsModule(path: string, text: string): boolean {
  const { config } = workspace.analyzer.projectOf(normalize(path));
  try {
    const { code } = config.toolchain.transpile(text, extname(path), config, "commonjs");
    new Script(`(function () {"use strict";\n${code.replace(/^#!/, "//")}\n})`);
    return false;
  } catch {
    return true;
  }
}

/** The format for a TypeScript file that is reached by `import`, or is the entry point. */
export function formatOf(path: string, isEntry: boolean): Format {
  if (/\.[cm]ts$/.test(path)) return path.endsWith(".mts") ? "module" : "commonjs";
  const manifest = findUp(dirname(path), "package.json");
  const type = manifest && manifestField(manifest, "type");
  const text = readText(path) ?? "";
  if (type === "module") return "module";
  const mayNeedModule = /\bawait\b|import\.meta/.test(text);
  if (mayNeedModule && remembered(normalize(path), "format", text, () => runsOnlyAsModule(path, text))) return "module";
  const usesCommonJs = /\brequire\s*\(|\b__(?:dir|file)name\b|\bmodule\.exports\b|^export\s*=/m.test(text);
  if (usesCommonJs || (isEntry && type === "commonjs")) return "commonjs";
  return /^\s*(?:import|export)\b/m.test(text) ? "module" : "commonjs";
}
