// What the plugin does for webpack alone.
import { dirname } from "node:path";
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import { isWithin, normalize, toNative } from "../../paths.js";
import type { Workspace } from "../workspace.js";
import { partsOfId } from "./module-id.js";

interface LoaderContext {
  loaders: { path: string; options?: Record<string, unknown> }[];
  addMissingDependency(path: string): void;
  cacheable(isCacheable: boolean): void;
  _module?: { buildInfo?: { inguardGlobals?: string } };
}

/** The loader that is running, if the bundler is webpack. */
export const loaderOf = (context: Unplugin.UnpluginBuildContext): LoaderContext | undefined =>
  (context.getNativeBuildContext?.() as { loaderContext?: LoaderContext } | undefined)?.loaderContext;

/** Any file may come to declare global types. So an edit to one starts a build, which redoes the modules that it bears on. */
export function watchGlobals(compiler: Unplugin.WebpackCompiler, workspace: Workspace): void {
  compiler.hooks.compilation.tap("inguard", (compilation) => {
    // Rspack has no such hook.
    compiler.webpack.NormalModule?.getCompilationHooks(compilation).needBuild?.tap("inguard", (module) => {
      const known = (module.buildInfo as { inguardGlobals?: string } | undefined)?.inguardGlobals;
      const { path } = partsOfId(module.resource);
      return known !== undefined && known !== workspace.globalsOf(path) ? true : undefined;
    });
  });
  compiler.hooks.afterCompile.tap("inguard", (compilation) => {
    if (!compiler.watchMode || compilation.compiler !== compiler) return;
    const files = workspace.configuredFiles;
    compilation.fileDependencies.addAll(files.map(toNative));
    // A folder is watched to any depth, so one that holds the output or node_modules is left out.
    const holdsProject = (folder: string): boolean =>
      [compiler.context, compiler.outputPath].some((path) => isWithin(normalize(path), folder));
    const folders = [...new Set(files.map(dirname))].filter((folder) => !holdsProject(folder));
    compilation.contextDependencies.addAll(folders.map(toNative));
  });
}
