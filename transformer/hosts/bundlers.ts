// The host for Vite, Rollup and webpack.
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import { version } from "../manifest.js";
import type { HostOptions } from "../options.js";
import { isInstalled, isJavaScript, normalize, realPathOf } from "../paths.js";
import { watchedBy, Workspace, type Watched } from "../project/workspace.js";
import { hashOf } from "../text.js";
import { applyToText, isGuarded } from "./apply-to-text.js";
import { isComponent } from "./components/scripts.js";
import { transformComponent } from "./components/transform.js";
import { isCoverageOn } from "./coverage.js";
import { Ledger } from "./ledger.js";
import { alarmFor, type Alarm } from "./rollup-watch.js";
import { onSameLines } from "./same-lines.js";
import { keepFresh, type DevServer } from "./vite-server.js";
import { loaderOf, watchGlobals } from "./webpack.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports
const { createUnplugin } = require("unplugin") as typeof Unplugin;

const TYPE_CHECKING_LOADER =
  "ts-loader is type-checking files after inguard has added plain JavaScript to them, so checking is turned off in those files. " +
  "Give ts-loader `transpileOnly: true` and check types with `tsc --noEmit`.";

const SOURCES = /\.[cm]?[jt]sx?(\?.*)?$/;
const SOURCES_AND_COMPONENTS = /\.([cm]?[jt]sx?|vue|svelte|astro)(\?.*)?$/;

/** The queries that ask for something other than a file's code. */
const NOT_CODE = /^\0|[?&](raw|url|inline|worker|sharedworker|vue|svelte|astro)\b/;

/** The queries under which a module is still the file's own code. */
const SAME_CODE = /^[^?]*(\?((worker_file|import|type=\w+|[tv]=\w+)&?)*)?$/;

const fileOf = (id: string): string | undefined => (NOT_CODE.test(id) ? undefined : normalize(id.replace(/\?.*/, "")));

function checksTypesLater(context: Unplugin.UnpluginBuildContext): boolean {
  return !!loaderOf(context)?.loaders.some(
    ({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  );
}

interface VitePlugin {
  name: string;
  transform?: unknown;
}

/** Astro lists its own plugins before the user's, and a user may do so with Svelte's. Those leave no types to read. */
function runBeforeFrameworks(plugins: readonly VitePlugin[]): void {
  if (!plugins.some(({ name }) => /^(?:astro:build|vite-plugin-svelte)/.test(name))) return;
  for (const { name, transform } of plugins) if (name === "inguard") Object.assign(transform!, { order: "pre" });
}

function pluginFor(workspace: Workspace, name: string, framework: string): Unplugin.UnpluginOptions {
  const ledger = new Ledger(workspace);
  let server: DevServer | undefined;
  let alarm: Alarm | undefined;
  let hasWarned = false;
  let isMeasured = isCoverageOn();

  function watch(context: Unplugin.UnpluginBuildContext, path: string, watched: Watched): void {
    ledger.note(path, watched);
    const loader = loaderOf(context);
    if (loader?._module?.buildInfo) loader._module.buildInfo.inguardGlobals = workspace.globalsOf(path);
    for (const dependency of watched.dependencies) context.addWatchFile(dependency);
    for (const missing of watched.missing) loader?.addMissingDependency(missing);
  }

  /** The hooks for Rollup's watch mode, which `vite build --watch` has too. */
  const watchMode = {
    buildStart(this: { meta: { watchMode: boolean }; addWatchFile(path: string): void }): void {
      workspace.refresh();
      if (this.meta.watchMode && !server) this.addWatchFile((alarm ??= alarmFor(workspace, ledger)).path);
    },
    closeWatcher(): void {
      alarm?.close();
      alarm = undefined;
    },
    shouldTransformCachedModule({ id }: { id: string }): true | undefined {
      const path = fileOf(id);
      return (path && (isComponent(path) || Workspace.handles(path)) && !ledger.isFresh(path)) || undefined;
    },
  };

  return {
    name,
    enforce: "pre",
    buildStart: () => void workspace.refresh(),
    watchChange: () => server?.catchUp(),
    transform: {
      filter: { id: framework === "vite" ? SOURCES_AND_COMPONENTS : SOURCES },
      handler(code, id) {
        const path = fileOf(id);
        const isOwnComponent = !!path && isComponent(path) && !isInstalled(realPathOf(path));
        if (!path || !(isOwnComponent || Workspace.handles(path, code)) || isGuarded(code)) return undefined;
        let result;
        try {
          result = isOwnComponent
            ? transformComponent(workspace, path, code)
            : workspace.transform(path, code, !SAME_CODE.test(id));
        } catch (error) {
          watch(this, path, watchedBy(error));
          throw error;
        }
        watch(this, path, result);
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
        return { code: rewritten.code, map: { ...rewritten.map(isMeasured), sources: [path] } as never };
      },
    },
    vite: {
      ...watchMode,
      // In a production build, Vite bundles each worker by itself, with only the plugins that are listed here.
      config: () => ({ worker: { plugins: () => [createUnplugin(() => pluginFor(workspace, name, "vite")).vite()] } }),
      configResolved: ({ plugins }) => runBeforeFrameworks(plugins),
      ...{
        configureVitest({ vitest }: { vitest: { config: { coverage?: { enabled?: boolean } } } }): void {
          isMeasured ||= !!vitest.config.coverage?.enabled;
        },
      },
      configureServer(given) {
        // A watcher can fire while a file is half written, and it ignores some folders.
        workspace.isWatched = false;
        server = keepFresh(given, workspace, ledger);
      },
    },
    rollup: watchMode,
    webpack: (compiler) => watchGlobals(compiler, workspace),
  };
}

export const bundlerPlugins = createUnplugin<HostOptions | undefined, false>((options, { framework }) => {
  // The name is a part of each module's key in webpack's cache, which must not outlive a change of options.
  const name =
    framework === "webpack" ? `inguard-${hashOf(JSON.stringify([version, options])).slice(0, 8)}` : "inguard";
  return pluginFor(new Workspace(options, true), name, framework);
});
