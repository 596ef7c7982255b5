// How Node is to find, classify and compile a file. The hooks for each kind of module call these.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { isCoverageOn } from "../../apply/coverage.js";
import { isRelative } from "../../compiler/candidates.js";
import { packageTypeOf } from "../../disk/manifests.js";
import type { Watched } from "../../disk/disk.js";
import { readText, statsOf } from "../../disk/texts.js";
import { loadOwn } from "../../own-modules.js";
import { isOwn, needsCompiling, normalize, realPathOf } from "../../paths.js";
import type { ModuleSyntax } from "../../read/module-syntax.js";
import { watchedBy } from "../watched.js";
import type { Workspace } from "../workspace.js";
import type * as Transpiling from "./node-transpile.js";
import { importedPaths } from "./package-imports.js";

const transpiling = (): typeof Transpiling => loadOwn<typeof Transpiling>("hosts/runtimes/node-transpile");

/** What the compiler makes of one file's text, from the cache if it can be. */
function remembered<T>(workspace: Workspace, path: string, job: string, code: string, make: () => T): T {
  const { cache, setup, settings } = workspace.projectOf(realPathOf(path));
  return cache.remember(`${job} ${path}`, `${setup} ${settings.ownerOf(path)} ${code}`, make);
}

export function moduleSyntaxIn(workspace: Workspace, given: string): ModuleSyntax {
  const [path, text] = [normalize(given), readText(given) ?? ""];
  return remembered(workspace, path, "syntax", text, () => transpiling().moduleSyntaxIn(workspace, path, text));
}

function existing(base: string): string | undefined {
  const swapped = /\.[cm]?jsx?$/.test(base) ? [base.replace(/js(x?)$/, "ts$1"), base.replace(/\.js$/, ".tsx")] : [];
  const extended = ["", "/index"].flatMap((inner) =>
    [".ts", ".tsx", ".js", ".jsx"].map((extension) => base + inner + extension),
  );
  return [...swapped, base, ...extended].find((path) => statsOf(path)?.isFile());
}

/** The format that a file's extension or its package gives it, if either does. */
function typeOf(path: string): Transpiling.Format | undefined {
  if (/\.[cm]ts$/.test(path)) return path.endsWith(".mts") ? "module" : "commonjs";
  const type = packageTypeOf(path);
  return type === "module" || type === "commonjs" ? type : undefined;
}

export class NodeLoader {
  /** `onCompiled` hears of what can change the guards of each file, and `onWarning` of what is wrong with it. */
  constructor(
    private readonly workspace: Workspace,
    private readonly onWarning: (warning: string) => void,
    private readonly onCompiled?: (path: string, watched: Watched) => void,
  ) {}

  /** The file that a TypeScript file means by a specifier: with `.js` for `.ts`, with no extension, or through `paths` or `imports`. */
  resolveSource(specifier: string, importer: string | undefined, conditions: string[]): string | undefined {
    if (!importer || !isOwn(importer) || specifier.startsWith("node:")) return undefined;
    if (isRelative(specifier)) {
      const base = normalize(dirname(importer), specifier);
      if (needsCompiling(importer)) return existing(base);
      // For JavaScript, only a TypeScript file that stands in for a missing one is found here.
      const found = existsSync(base) ? undefined : existing(base);
      return found && needsCompiling(found) ? found : undefined;
    }
    const path = normalize(importer);
    const { settings } = this.workspace.projectOf(path);
    const mapped = needsCompiling(importer) ? settings.mapped(specifier, path) : [];
    const imported = specifier.startsWith("#")
      ? importedPaths(specifier, path, conditions, settings.projectFolders)
      : [];
    return [...mapped, ...imported].map(existing).find((found) => found && !found.endsWith(".d.ts"));
  }

  /** The file with its guards, as JavaScript with an inline source map, or nothing if Node can run it as it is. */
  compile(given: string, format: Transpiling.Format): string | undefined {
    const { workspace } = this;
    const path = normalize(given);
    const text = readText(path)!;
    let result;
    try {
      result = workspace.transform(path, text);
    } catch (error) {
      this.onCompiled?.(path, watchedBy(error));
      throw error;
    }
    this.onCompiled?.(path, result);
    const { analysis, warnings } = result;
    for (const warning of warnings) this.onWarning(warning);
    if (!analysis && !needsCompiling(path)) return undefined;
    const key = JSON.stringify([text, analysis?.edits, isCoverageOn()]);
    return remembered(workspace, path, format, key, () =>
      transpiling().toJavaScript(workspace, path, text, analysis, format),
    );
  }

  /**
   * The format for a TypeScript file that is reached by `require`. `hooksFollow` says whether Node would show the hooks its imports.
   * Where it would not, an ES module that needs them runs as CommonJS if it can.
   */
  requiredFormatOf(path: string, hooksFollow: boolean): Transpiling.Format {
    if (path.endsWith(".cts")) return "commonjs";
    if (moduleSyntaxIn(this.workspace, path).needsModule) return "module";
    return typeOf(path) === "module" && (hooksFollow || !this.importsOwnFiles(path)) ? "module" : "commonjs";
  }

  /** The format for a TypeScript file that is reached by `import`, or is the entry point. */
  formatOf(path: string, isEntry: boolean): Transpiling.Format {
    const type = typeOf(path);
    if (type === "module" || path.endsWith(".cts")) return type!;
    const { needsModule, usesCommonJs, importsOrExports } = moduleSyntaxIn(this.workspace, path);
    if (needsModule) return "module";
    return importsOrExports && !usesCommonJs && !(isEntry && type === "commonjs") ? "module" : "commonjs";
  }

  /** Whether an ES module imports a file of the user's own, and so needs the hooks. */
  private importsOwnFiles(path: string): boolean {
    const code = this.compile(path, "module")!;
    const specifiers = remembered(this.workspace, normalize(path), "imports", code, () =>
      transpiling().specifiersIn(code),
    );
    return specifiers.some((specifier) => this.resolveSource(specifier, path, ["node", "import"]));
  }
}
