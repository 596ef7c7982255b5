// The hooks for Vite and Rollup.
import { hostOptions, type HostOptions } from "../../options.js";
import { isComponent, isInstalled, realPathOf } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { isCodeOfFile, partsOfId } from "./module-id.js";
import { RollupSharing, type Resolving } from "./rollup-sharing.js";
import { BundlerSession, type Context, type Transformed } from "./session.js";
import type { DevServer } from "./vite-server.js";

interface RollupContext extends Resolving, Context {
  meta: { watchMode: boolean };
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

/** Unless a bundler is told to keep links as they are, a module in here is installed. */
const INSTALLED = /[\\/]node_modules[\\/]/;

/** The file of the user's own whose code a module is, if it could need guards. */
function fileOf(id: string, code?: string): string | undefined {
  const { path, query } = partsOfId(id);
  if (id.startsWith("\0") || !isCodeOfFile(query)) return undefined;
  const mayNeedGuards = isComponent(path) ? !isInstalled(realPathOf(path)) : handles(path, code);
  return mayNeedGuards ? path : undefined;
}

/** One plugin's state. */
class Bundling {
  readonly sharing = new RollupSharing();
  /** A bundler that knows of filters does not call the hook for other modules, which saves it a trip into JavaScript. */
  readonly filter: { id: { include: RegExp; exclude: RegExp[] } };
  /** The session, if some file has needed one. */
  opened: BundlerSession | undefined;
  private isOneOff = false;

  constructor(
    private readonly options: HostOptions | undefined,
    include: RegExp,
  ) {
    // A bad option is refused at once, though no file may ever need it.
    hostOptions(options);
    this.filter = { id: { include, exclude: [INSTALLED] } };
  }

  get session(): BundlerSession {
    this.opened ??= new BundlerSession(this.options, this.isOneOff);
    return this.opened;
  }

  /** Gets ready for one build, or for any number. A build that reads each file once shares nothing with another. */
  prepare(isOneOff: boolean): void {
    if (!isOneOff && !this.isOneOff) return;
    this.opened?.workspace.close();
    this.opened = undefined;
    this.isOneOff = isOneOff;
  }

  noteLinks(areKept: unknown): void {
    if (areKept) this.filter.id.exclude.length = 0;
  }

  transformHook(): object {
    const transform = (context: Context, code: string, id: string): Transformed => {
      // Older versions of Vite and Rollup do not know of a hook's filter.
      const path = this.filter.id.include.test(id) && fileOf(id, code);
      if (!path) return undefined;
      const { session, sharing } = this;
      return session.transform(context, id, path, code, session.isServing ? undefined : sharing.placingFor(path));
    };
    return {
      filter: this.filter,
      handler(this: Context, code: string, id: string): Transformed {
        return transform(this, code, id);
      },
    };
  }
}

function rollupHooks(bundling: Bundling): { name: string; [hook: string]: unknown } {
  return {
    name: "inguard",
    options(given: { preserveSymlinks?: boolean; resolve?: { symlinks?: boolean } }): void {
      bundling.noteLinks(given.preserveSymlinks || given.resolve?.symlinks === false);
    },
    transform: bundling.transformHook(),
    ...bundling.sharing.hooks,
    async buildStart(this: RollupContext): Promise<void> {
      const isServing = !!bundling.opened?.isServing;
      const isOneOff = !isServing && !this.meta.watchMode;
      bundling.prepare(isOneOff);
      if (!isOneOff) bundling.session.workspace.refresh();
      if (isServing) return;
      if (!isOneOff) this.addWatchFile(bundling.session.startWatchedBuild());
      await bundling.sharing.startBuild(this);
    },
    watchChange: (): void => bundling.opened?.catchUp?.(),
    closeWatcher: (): void => bundling.opened?.stopWatching(),
    shouldTransformCachedModule({ id }: { id: string }): true | undefined {
      const path = fileOf(id);
      return path && !bundling.opened?.transformedFiles.isFresh(path) ? true : undefined;
    },
  };
}

export const rollupPlugin = (options?: HostOptions): { name: string } => rollupHooks(new Bundling(options, SOURCES));

/** Astro lists its own plugins before the user's, and a user may do so with Svelte's. Those leave no types to read. */
function runBeforeFrameworks(plugins: readonly VitePlugin[]): void {
  if (!plugins.some(({ name }) => /^(?:astro:build|vite-plugin-svelte)/.test(name))) return;
  for (const { name, transform } of plugins) if (name === "inguard") Object.assign(transform!, { order: "pre" });
}

export function vitePlugin(options?: HostOptions): { name: string } {
  const bundling = new Bundling(options, SOURCES_AND_COMPONENTS);
  // In a production build, Vite bundles each worker by itself, with only the plugins that are listed for that.
  const forWorkers = (): object[] => [
    { name: "inguard", enforce: "pre", transform: bundling.transformHook(), ...bundling.sharing.hooks },
  ];
  const plugin = {
    ...rollupHooks(bundling),
    ...bundling.sharing.filteredLoad,
    enforce: "pre",
    config: (): object => ({ worker: { plugins: forWorkers } }),
    configResolved({ plugins, resolve }: { plugins: VitePlugin[]; resolve: { preserveSymlinks?: boolean } }): void {
      bundling.noteLinks(resolve.preserveSymlinks);
      runBeforeFrameworks(plugins);
    },
    configureVitest(context: VitestContext): void {
      bundling.session.isMeasured ||= !!context.vitest.config.coverage?.enabled;
      // Vitest keeps modules on the disk, under a key that is made from each file alone.
      const addToKey = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
      addToKey?.(({ id, sourceCode }) => {
        const path = SOURCES_AND_COMPONENTS.test(id) && fileOf(id, sourceCode);
        return path ? bundling.session.cacheKeyOf(id, path, sourceCode) : undefined;
      });
    },
    configureServer(server: DevServer): void {
      bundling.prepare(false);
      bundling.session.serve(server);
    },
  };
  return plugin;
}
