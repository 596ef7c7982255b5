// The host for Vite, Rollup, esbuild and webpack.
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import type { HostOptions } from "../options.js";
import { isJavaScript, normalize } from "../paths.js";
import { stampOf } from "../project/texts.js";
import { Workspace, type Result } from "../project/workspace.js";
import { applyToText } from "./apply-to-text.js";
import { onSameLines } from "./same-lines.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports
const { createUnplugin } = require("unplugin") as typeof Unplugin;

interface ModuleGraph {
  getModulesByFile(path: string): Set<object> | undefined;
  invalidateModule(module: object): void;
}

const TYPE_CHECKING_LOADER =
  "ts-loader is type-checking files after inguard has added plain JavaScript to them, so checking is turned off in those files. " +
  "Give ts-loader `transpileOnly: true` and check types with `tsc --noEmit`.";

/** The file behind a module id, unless the id asks for something other than the file's code. */
const fileOf = (id: string): string | undefined =>
  /^\0|[?&](raw|url|inline|vue|svelte|astro)\b/.test(id) ? undefined : normalize(id.replace(/\?.*/, ""));

const digestOf = (paths: string[]): string => paths.map(stampOf).join();

function checksTypesLater(context: Unplugin.UnpluginBuildContext): boolean {
  const { loaderContext } = (context.getNativeBuildContext?.() ?? {}) as {
    loaderContext?: { loaders: { path: string; options?: Record<string, unknown> }[] };
  };
  return !!loaderContext?.loaders.some(
    ({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  );
}

export const bundlerPlugins = createUnplugin<HostOptions | undefined, false>((options, { framework }) => {
  const workspace = new Workspace(options, true);
  /** For each file that was transformed, what its guards depend on and how that stood. */
  const transformed = new Map<string, { dependencies: string[]; digest: string }>();
  let graphs: ModuleGraph[] = [];
  let hasWarned = false;

  return {
    name: "inguard",
    enforce: "pre",
    buildStart: () => void workspace.refresh(),
    watchChange(id, { event }) {
      const changed = normalize(id);
      workspace.refresh([changed]);
      if (event === "create" && changed.endsWith(".d.ts")) workspace.reset();
      // For a file that imports the changed one, Vite would only patch the import and keep the old guards.
      for (const [path, { dependencies }] of graphs[0] ? transformed : []) {
        if (dependencies.includes(changed))
          for (const graph of graphs) graph.getModulesByFile(path)?.forEach((module) => graph.invalidateModule(module));
      }
    },
    transform: {
      filter: { id: /\.[cm]?[jt]sx?(\?.*)?$/ },
      handler(code, id) {
        const path = fileOf(id);
        if (!path || !Workspace.handles(path, code)) return undefined;
        const watch = ({ dependencies = [] }: Partial<Result>): void => {
          transformed.set(path, { dependencies, digest: digestOf(dependencies) });
          for (const dependency of dependencies) this.addWatchFile(dependency);
        };
        let result;
        try {
          result = workspace.transform(path, code);
        } catch (error) {
          watch(error as Partial<Result>);
          throw error;
        }
        watch(result);
        for (const warning of result.warnings) this.warn(warning);
        if (!result.analysis) return undefined;
        const isChecked = !isJavaScript(path) && checksTypesLater(this);
        if (isChecked && !hasWarned) this.warn(TYPE_CHECKING_LOADER);
        hasWarned ||= isChecked;
        const { analysis } = result;
        const start = /^(#!.*\n)?/.exec(code)![0].length;
        const unchecked = isChecked
          ? [{ kind: "insert" as const, span: { start, end: start }, parts: ["// @ts-nocheck\n"] }]
          : [];
        const rewritten = applyToText({
          ...analysis,
          edits: [...unchecked, ...(framework === "webpack" ? onSameLines(analysis) : analysis.edits)],
        });
        return { code: rewritten.code, map: rewritten.map() as never };
      },
    },
    vite: {
      configureServer(server) {
        // A watcher can fire while a file is half written, and it ignores some folders.
        workspace.isWatched = false;
        graphs = server.environments
          ? Object.values(server.environments).map(({ moduleGraph }) => moduleGraph)
          : [server.moduleGraph];
      },
    },
    rollup: {
      shouldTransformCachedModule({ id }) {
        const path = fileOf(id);
        const known = path && transformed.get(path);
        return (
          (path && Workspace.handles(path) && (!known || known.digest !== digestOf(known.dependencies))) || undefined
        );
      },
    },
  };
});
