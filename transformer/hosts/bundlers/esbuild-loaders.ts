// esbuild takes a file from the first plugin that gives it contents. So that the plugins after inguard are not
// silenced, their loaders are noted as they are set up, and inguard runs them itself and guards what they give.
import type * as Esbuild from "esbuild";

type Loader = Parameters<Esbuild.PluginBuild["onLoad"]>;

/** The loaders of the plugins that come after inguard, for each build that is being set up. */
const listeners = new WeakMap<Esbuild.BuildOptions, { plugins: Esbuild.Plugin[]; loaders: Loader[] }>();
const overheard = new WeakSet<Esbuild.Plugin>();

/** A plugin may serve several builds at once, so it is changed once, and acts as before in those without inguard. */
function overhear(plugin: Esbuild.Plugin): void {
  if (overheard.has(plugin)) return;
  overheard.add(plugin);
  const { setup } = plugin;
  Reflect.set(plugin, "setup", function (this: unknown, build: Esbuild.PluginBuild) {
    const listener = listeners.get(build.initialOptions);
    if (!listener?.plugins.includes(plugin)) return setup.call(this, build);
    const onLoad = (...loader: Loader): void => {
      listener.loaders.push(loader);
      build.onLoad(...loader);
    };
    return setup.call(this, { ...build, onLoad });
  });
}

/** Gives a function that loads a file as the plugins after `own` would. Its answer has no contents if none of them does. */
export function laterLoaders(
  { initialOptions }: Esbuild.PluginBuild,
  own: Esbuild.Plugin,
): (args: Esbuild.OnLoadArgs) => Promise<Esbuild.OnLoadResult> {
  const all = initialOptions.plugins ?? [];
  const plugins = all.slice(all.findIndex((plugin) => plugin === own || plugin.name === own.name) + 1);
  const loaders: Loader[] = [];
  listeners.set(initialOptions, { plugins, loaders });
  plugins.forEach(overhear);

  return async (args) => {
    const answers: Esbuild.OnLoadResult[] = [];
    for (const [{ filter, namespace }, load] of loaders) {
      if ((namespace && namespace !== args.namespace) || args.path.search(filter) < 0) continue;
      answers.push((await load(args)) ?? {});
      if (answers.at(-1)!.contents !== undefined || answers.at(-1)!.errors?.length) break;
    }
    return {
      ...answers.at(-1),
      warnings: answers.flatMap(({ warnings = [] }) => warnings),
      watchFiles: answers.flatMap(({ watchFiles = [] }) => watchFiles),
      watchDirs: answers.flatMap(({ watchDirs = [] }) => watchDirs),
    };
  };
}
