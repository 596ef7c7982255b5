// The host for `bun --preload inguard/register`. A plugin must load every file that its filter matches, and Bun takes
// what it gives for an ES module. So the filter is made beforehand, to skip CommonJS that has nothing to guard.
import Module from "node:module";
import { dirname } from "node:path";
import { escapeRegex } from "../../contract/literals.js";
import { BuildError } from "../../diagnostics.js";
import { filesUnder, findUp } from "../../disk/folders.js";
import { readText } from "../../disk/texts.js";
import { isJavaScript, isSource, normalize } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { loaderFor, loadForBun, type Builder } from "../bundlers/bun.js";
import { guardText } from "../guarded-text.js";
import { sharedWorkspace } from "../shared-workspaces.js";
import { optionsInEnvironment } from "./environment.js";
import { moduleSyntaxIn } from "./node-loader.js";

/** What is used of Bun's global. */
declare const Bun: {
  main: string;
  plugin(plugin: { name: string; setup(builder: Builder): void }): void;
  Transpiler: new (options: { loader: string }) => { transformSync(code: string): string };
};

function isCommonJs(path: string, text: string): boolean {
  if (/\.[cm][jt]s$/.test(path)) return /\.c[jt]s$/.test(path);
  // Most files lack these words, and need not be parsed.
  if (!/\bexports\b|\brequire\b|\bexport\s*=/.test(text)) return false;
  const { assignsExports, needsCommonJs, keepsModuleSyntax } = moduleSyntaxIn(
    sharedWorkspace(optionsInEnvironment()),
    path,
  );
  return !!assignsExports || (!!needsCommonJs && !keepsModuleSyntax);
}

function outermostPackage(folder: string): string {
  const manifest = folder === dirname(folder) ? undefined : findUp(dirname(folder), "package.json");
  return manifest ? outermostPackage(dirname(manifest)) : folder;
}

/** The source files under the outermost package around the working folder, so that a workspace's siblings are among them. */
function ownFiles(): string[] {
  const here = normalize(".");
  return (filesUnder([outermostPackage(here)]) ?? filesUnder([here]) ?? []).filter(isSource);
}

function filterFor(files: string[]): RegExp {
  const needsNothing = (path: string): boolean => {
    const text = readText(path) ?? "";
    try {
      return !handles(path, text) || (isCommonJs(path, text) && !guardText(path, text, optionsInEnvironment()).guarded);
    } catch {
      // The mistake is reported if the file is loaded.
      return false;
    }
  };
  const anyOf = (paths: string[]): string =>
    ["(?!)", ...paths.map((path) => escapeRegex(path).replaceAll("/", "[\\\\/]"))].join("|");
  const javaScript = anyOf(files.filter((path) => isJavaScript(path) && !needsNothing(path)));
  const skipped = anyOf(files.filter((path) => !isJavaScript(path) && needsNothing(path)));
  return new RegExp(String.raw`^(?:${javaScript}|(?!(?:${skipped})$|.*[\\/]node_modules[\\/]).*\.[cm]?tsx?)$`);
}

/** Runs guarded CommonJS, and gives Bun its exports. */
function runCommonJs(path: string, code: string): object {
  if (path === Bun.main && code.includes("require.main"))
    throw new BuildError(
      `Bun cannot guard ${path} and keep it as \`require.main\`. Move its guarded functions to a file that it loads.`,
    );
  const module = new Module(path) as Module & { _compile(code: string, path: string): void };
  module.filename = path;
  module._compile(isJavaScript(path) ? code : new Bun.Transpiler({ loader: "ts" }).transformSync(code), path);
  // With `__esModule`, `require` gives the default export.
  return { loader: "object", exports: { ...module.exports, default: module.exports, __esModule: true } };
}

export function hookBun(): void {
  const filter = filterFor(ownFiles());
  Bun.plugin({
    name: "inguard",
    setup: (builder) =>
      builder.onLoad({ filter }, ({ path }) => {
        const text = readText(path)!;
        const loaded = loadForBun(path, text, optionsInEnvironment()) ?? { contents: text, loader: loaderFor(path) };
        return isCommonJs(path, text) ? runCommonJs(path, loaded.contents) : loaded;
      }),
  });
}
