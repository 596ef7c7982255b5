// The hooks for Vite, Rollup and webpack.
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import type { Placing } from "../../generate/placement.js";
import { WHOLE_RUNTIME } from "../../generate/runtime-parts.js";
import { hostOptions, type HostOptions } from "../../options.js";
import { isComponent, isInstalled, normalize, realPathOf, relativeSpecifierOf } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { partsOfId } from "./module-id.js";
import { RollupSharing, type Resolving } from "./rollup-sharing.js";
import { BundlerSession } from "./session.js";

type Context = Unplugin.UnpluginBuildContext & Unplugin.UnpluginContext;

interface RollupContext extends Resolving {
  meta: { watchMode: boolean };
  addWatchFile(path: string): void;
}

interface VitePlugin {
  name: string;
  transform?: unknown;
}

type CacheKeyGenerator = (module: { id: string; sourceCode: string }) => string | false | undefined;

interface VitestContext {
  vitest: { config: { coverage?: { enabled?: boolean } } };
  defineCacheKeyGenerator?(generate: CacheKeyGenerator): void;
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?(generate: CacheKeyGenerator): void;
}

const SOURCES = /\.[cm]?[jt]sx?(\?.*)?$/;
const SOURCES_AND_COMPONENTS = /\.([cm]?[jt]sx?|vue|svelte|astro)(\?.*)?$/;

/** The queries that ask for something other than a file's code. */
const NOT_CODE = ["raw", "url", "inline", "worker", "sharedworker", "vue", "svelte", "astro"];

/** The file of the user's own whose code a module is, if it could need guards. */
function fileOf(id: string, code?: string): string | undefined {
  const { path, query } = partsOfId(id);
  if (id.startsWith("\0") || NOT_CODE.some((name) => query.has(name))) return undefined;
  const mayNeedGuards = isComponent(path) ? !isInstalled(realPathOf(path)) : handles(path, code);
  return mayNeedGuards ? path : undefined;
}

/** One plugin's state. */
export class Bundling {
  /** It is set for a build that does not watch. */
  isOneOff = false;
  readonly sharing = new RollupSharing();
  /** The session, if some file has needed one. */
  opened: BundlerSession | undefined;

  constructor(
    private readonly options: HostOptions | undefined,
    private readonly framework: "vite" | "rollup" | "webpack",
  ) {
    // A bad option is refused at once, though no file may ever need it.
    hostOptions(options);
  }

  get session(): BundlerSession {
    this.opened ??= new BundlerSession(this.options, this.framework, this.isOneOff);
    return this.opened;
  }

  /** Starts afresh, for one build or for any number. */
  restart(isOneOff: boolean): void {
    this.opened?.workspace.close();
    this.opened = undefined;
    this.isOneOff = isOneOff;
  }

  private placingFor(path: string): Placing | undefined {
    // webpack bundles a file that is named by its path, even where it leaves packages external.
    if (this.framework === "webpack") return { runtime: relativeSpecifierOf(path, normalize(WHOLE_RUNTIME)) };
    return this.session.server ? undefined : this.sharing.placingFor(path);
  }

  transformHook(): { filter: { id: RegExp }; handler(code: string, id: string): Unplugin.TransformResult } {
    const pattern = this.framework === "vite" ? SOURCES_AND_COMPONENTS : SOURCES;
    const transform = (context: Context, code: string, id: string): Unplugin.TransformResult => {
      // Older versions of Vite and Rollup do not know of a hook's filter.
      const path = pattern.test(id) && fileOf(id, code);
      if (!path) return undefined;
      return this.session.transform(context, id, path, code, this.placingFor(path));
    };
    return {
      filter: { id: pattern },
      handler(this: Context, code: string, id: string): Unplugin.TransformResult {
        return transform(this, code, id);
      },
    };
  }
}

function rollupHooks(bundling: Bundling): { name: string; [hook: string]: unknown } {
  return {
    name: "inguard",
    transform: bundling.transformHook(),
    ...bundling.sharing.hooks,
    async buildStart(this: RollupContext): Promise<void> {
      const isServing = !!bundling.opened?.server;
      const isOneOff = !isServing && !this.meta.watchMode;
      if (isOneOff || bundling.isOneOff) bundling.restart(isOneOff);
      if (!isOneOff) bundling.session.workspace.refresh();
      if (isServing) return;
      if (!isOneOff) this.addWatchFile(bundling.session.startWatchedBuild());
      await bundling.sharing.startBuild(this);
    },
    watchChange: (): void => bundling.opened?.server?.catchUp(),
    closeWatcher: (): void => bundling.opened?.stopWatching(),
    shouldTransformCachedModule({ id }: { id: string }): true | undefined {
      const path = fileOf(id);
      return path && !bundling.opened?.transformedFiles.isFresh(path) ? true : undefined;
    },
  };
}

export const rollupPlugin = (options?: HostOptions): { name: string } => rollupHooks(new Bundling(options, "rollup"));

/** Astro lists its own plugins before the user's, and a user may do so with Svelte's. Those leave no types to read. */
function runBeforeFrameworks(plugins: readonly VitePlugin[]): void {
  if (!plugins.some(({ name }) => /^(?:astro:build|vite-plugin-svelte)/.test(name))) return;
  for (const { name, transform } of plugins) if (name === "inguard") Object.assign(transform!, { order: "pre" });
}

export function vitePlugin(options?: HostOptions): { name: string } {
  const bundling = new Bundling(options, "vite");
  // In a production build, Vite bundles each worker by itself, with only the plugins that are listed for that.
  const forWorkers = (): object[] => [
    { name: "inguard", enforce: "pre", transform: bundling.transformHook(), ...bundling.sharing.hooks },
  ];
  const plugin = {
    ...rollupHooks(bundling),
    enforce: "pre",
    config: (): object => ({ worker: { plugins: forWorkers } }),
    configResolved: ({ plugins }: { plugins: VitePlugin[] }): void => runBeforeFrameworks(plugins),
    configureVitest(context: VitestContext): void {
      bundling.session.isMeasured ||= !!context.vitest.config.coverage?.enabled;
      // Vitest keeps modules on the disk, under a key that is made from each file alone.
      const addToKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      addToKey?.(({ id, sourceCode }) => {
        const path = SOURCES_AND_COMPONENTS.test(id) && fileOf(id, sourceCode);
        return path ? bundling.session.cacheKeyOf(id, path, sourceCode) : undefined;
      });
    },
    configureServer(server: object): void {
      if (bundling.isOneOff) bundling.restart(false);
      bundling.session.serve(server);
    },
  };
  return plugin;
}
