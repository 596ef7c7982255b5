// The hooks for Vite, Rollup and webpack. A build that does not watch asks the sieve first, and so may load little else.
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import { hostOptions, type HostOptions } from "../../options.js";
import { isInstalled, normalize, realPathOf } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { Sieve } from "../../project/sieve/sieve.js";
import { isComponent } from "../components/scripts.js";
import type * as Sessions from "./session.js";

type Context = Unplugin.UnpluginBuildContext & Unplugin.UnpluginContext;
type Session = Sessions.BundlerSession;

interface RollupContext {
  meta: { watchMode: boolean };
  addWatchFile(path: string): void;
}

interface VitePlugin {
  name: string;
  transform?: unknown;
}

const SOURCES = /\.[cm]?[jt]sx?(\?.*)?$/;
const SOURCES_AND_COMPONENTS = /\.([cm]?[jt]sx?|vue|svelte|astro)(\?.*)?$/;

/** The queries that ask for something other than a file's code. */
const NOT_CODE = /^\0|[?&](raw|url|inline|worker|sharedworker|vue|svelte|astro)\b/;

/** The file of the user's own whose code a module is, if it could need guards. */
function fileOf(id: string, code?: string): string | undefined {
  if (NOT_CODE.test(id)) return undefined;
  const path = normalize(id.replace(/\?.*/, ""));
  const mayNeedGuards = isComponent(path) ? !isInstalled(realPathOf(path)) : handles(path, code);
  return mayNeedGuards ? path : undefined;
}

/** One plugin's state. */
export class Bundling {
  /** It is set for a build that does not watch. */
  sieve: Sieve | undefined;
  /** The session, if some file has needed one. */
  opened: Session | undefined;

  constructor(
    private readonly options: HostOptions | undefined,
    private readonly framework: "vite" | "rollup" | "webpack",
  ) {
    // A bad option is refused at once, though no file may ever need it.
    hostOptions(options);
  }

  get session(): Session {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { BundlerSession } = require("./session.js") as typeof Sessions;
    this.opened ??= new BundlerSession(this.options, this.framework, this.sieve);
    return this.opened;
  }

  /** Starts afresh, for one build with a sieve or for any number with none. */
  restart(isOneOff: boolean): void {
    this.opened?.workspace.close();
    this.opened = undefined;
    this.sieve = isOneOff ? new Sieve(this.options) : undefined;
  }

  transformHook(): { filter: { id: RegExp }; handler(code: string, id: string): Unplugin.TransformResult } {
    const pattern = this.framework === "vite" ? SOURCES_AND_COMPONENTS : SOURCES;
    const transform = (context: Context, code: string, id: string): Unplugin.TransformResult => {
      // Older versions of Vite and Rollup do not know of a hook's filter.
      const path = pattern.test(id) && fileOf(id, code);
      if (!path) return undefined;
      if (this.sieve && !isComponent(path) && !this.sieve.needsCompiler(path, code)) return undefined;
      return this.session.transform(context, id, path, code);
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
    buildStart(this: RollupContext): void {
      const isServing = !!bundling.opened?.server;
      const isOneOff = !isServing && !this.meta.watchMode;
      if (isOneOff || bundling.sieve) bundling.restart(isOneOff);
      if (isOneOff) return;
      bundling.session.workspace.refresh();
      if (!isServing) this.addWatchFile(bundling.session.startWatchedBuild());
    },
    watchChange: (): void => bundling.opened?.server?.catchUp(),
    closeWatcher: (): void => bundling.opened?.stopWatching(),
    shouldTransformCachedModule({ id }: { id: string }): true | undefined {
      const path = fileOf(id);
      return path && !bundling.opened?.ledger.isFresh(path) ? true : undefined;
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
  const forWorkers = (): object[] => [{ name: "inguard", enforce: "pre", transform: bundling.transformHook() }];
  const plugin = {
    ...rollupHooks(bundling),
    enforce: "pre",
    config: (): object => ({ worker: { plugins: forWorkers } }),
    configResolved: ({ plugins }: { plugins: VitePlugin[] }): void => runBeforeFrameworks(plugins),
    configureVitest({ vitest }: { vitest: { config: { coverage?: { enabled?: boolean } } } }): void {
      bundling.session.isMeasured ||= !!vitest.config.coverage?.enabled;
    },
    configureServer(server: object): void {
      if (bundling.sieve) bundling.restart(false);
      bundling.session.serve(server);
    },
  };
  return plugin;
}
