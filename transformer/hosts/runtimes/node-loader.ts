// How Node is to find, classify and compile a file. The hooks for each kind of module call these.
import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { isCoverageOn } from "../../apply/coverage.js";
import { isRelative, mappedPaths } from "../../compiler/candidates.js";
import { manifestField } from "../../disk/configs.js";
import { findUp } from "../../disk/folders.js";
import type { ProjectFolders } from "../../disk/packages.js";
import { readText } from "../../disk/texts.js";
import { isOwn, needsCompiling, normalize, realPathOf } from "../../paths.js";
import { Workspace } from "../workspace.js";
import { optionsInEnvironment } from "./environment.js";
import type * as Transpiling from "./node-transpile.js";
import { importedPaths } from "./package-imports.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports
const transpiling = (): typeof Transpiling => require("./node-transpile.js") as typeof Transpiling;

// A process loads each file once, so nothing needs watching.
const workspace = new Workspace(optionsInEnvironment(), "never", ".js");

/** What the compiler makes of one file's text, from the cache if it can be. */
function remembered<T>(path: string, job: string, code: string, make: () => T): T {
  const known = workspace.graphs.ask(realPathOf(path), ({ cache, setup, settings }) => ({
    cache,
    key: `${setup} ${settings.ownerOf(path)} ${code}`,
  }));
  return known ? known.cache.remember(`${job} ${path}`, known.key, make) : make();
}

function existing(base: string): string | undefined {
  const swapped = /\.[cm]?jsx?$/.test(base) ? [base.replace(/js(x?)$/, "ts$1"), base.replace(/\.js$/, ".tsx")] : [];
  const extended = ["", "/index"].flatMap((inner) =>
    [".ts", ".tsx", ".js", ".jsx"].map((extension) => base + inner + extension),
  );
  return [...swapped, base, ...extended].find((path) => existsSync(path) && statSync(path).isFile());
}

const pathsFor = (specifier: string, importer: string): string[] =>
  workspace.graphs.ask(importer, ({ settings }) => settings.mapped(specifier, importer)) ??
  mappedPaths(specifier, workspace.analyzer.projectOf(importer).config);

const foldersOf = (path: string): ProjectFolders[] =>
  workspace.graphs.ask(path, ({ settings }) => settings.projectFolders) ?? [workspace.analyzer.projectOf(path).folders];

/** The file that a TypeScript file means by a specifier: with `.js` for `.ts`, with no extension, or through `paths` or `imports`. */
export function resolveSource(
  specifier: string,
  importer: string | undefined,
  conditions: string[],
): string | undefined {
  if (!importer || !isOwn(importer) || specifier.startsWith("node:")) return undefined;
  if (isRelative(specifier)) {
    const base = normalize(dirname(importer), specifier);
    if (needsCompiling(importer)) return existing(base);
    // For JavaScript, only a TypeScript file that stands in for a missing one is found here.
    const found = existsSync(base) ? undefined : existing(base);
    return found && needsCompiling(found) ? found : undefined;
  }
  const path = normalize(importer);
  const mapped = needsCompiling(importer) ? pathsFor(specifier, path) : [];
  const imported = specifier.startsWith("#") ? importedPaths(specifier, path, conditions, foldersOf(path)) : [];
  return [...mapped, ...imported].map(existing).find((found) => found && !found.endsWith(".d.ts"));
}

/** The file with its guards, as JavaScript with an inline source map, or nothing if Node can run it as it is. */
export function compile(given: string, format: Transpiling.Format): string | undefined {
  const path = normalize(given);
  const text = readText(path)!;
  const { analysis, warnings } = workspace.transform(path, text);
  for (const warning of warnings) process.stderr.write(`${warning}\n`);
  if (!analysis && !needsCompiling(path)) return undefined;
  const key = JSON.stringify([text, analysis?.edits, isCoverageOn()]);
  return remembered(path, format, key, () => transpiling().toJavaScript(workspace, path, text, analysis, format));
}

/** The format that a file's extension or its package gives it, if either does. */
function typeOf(path: string): Transpiling.Format | undefined {
  if (/\.[cm]ts$/.test(path)) return path.endsWith(".mts") ? "module" : "commonjs";
  const manifest = findUp(dirname(path), "package.json");
  const type = manifest && manifestField(manifest, "type");
  return type === "module" || type === "commonjs" ? type : undefined;
}

function runsOnlyAsModule(path: string, text: string): boolean {
  const needsModule = (): boolean => transpiling().runsOnlyAsModule(workspace, normalize(path), text);
  return /\bawait\b|import\.meta/.test(text) && remembered(normalize(path), "format", text, needsModule);
}

/** Whether an ES module imports a file of the user's own, and so needs the hooks. */
function importsOwnFiles(path: string): boolean {
  const code = compile(path, "module")!;
  const specifiers = remembered(normalize(path), "imports", code, () => transpiling().specifiersIn(code));
  return specifiers.some((specifier) => resolveSource(specifier, path, ["node", "import"]));
}

/**
 * The format for a TypeScript file that is reached by `require`. `hooksFollow` says whether Node would show the hooks its imports.
 * Where it would not, an ES module that needs them runs as CommonJS if it can.
 */
export function requiredFormatOf(path: string, hooksFollow: boolean): Transpiling.Format {
  if (path.endsWith(".cts")) return "commonjs";
  if (runsOnlyAsModule(path, readText(path) ?? "")) return "module";
  return typeOf(path) === "module" && (hooksFollow || !importsOwnFiles(path)) ? "module" : "commonjs";
}

/** The format for a TypeScript file that is reached by `import`, or is the entry point. */
export function formatOf(path: string, isEntry: boolean): Transpiling.Format {
  const type = typeOf(path);
  if (type === "module" || path.endsWith(".cts")) return type!;
  const text = readText(path) ?? "";
  if (runsOnlyAsModule(path, text)) return "module";
  const usesCommonJs = /\brequire\s*\(|\b__(?:dir|file)name\b|\bmodule\.exports\b|^export\s*=/m.test(text);
  if (usesCommonJs || (isEntry && type === "commonjs")) return "commonjs";
  return /^\s*(?:import|export)\b/m.test(text) ? "module" : "commonjs";
}
