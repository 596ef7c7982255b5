// esbuild takes a file from the first plugin that gives it contents. So that the plugins after inguard are not
// silenced, their loaders are noted as they are set up, and inguard runs them itself and guards what they give.
import type * as Esbuild from "esbuild";
import { memoized } from "../../collections.js";

type Loader = Parameters<Esbuild.PluginBuild["onLoad"]>;

/**
 * Has a plugin add its loaders to a list, in each build that is given one. A plugin may serve several builds at once, so
 * it is changed only once, and acts as before in the others.
 */
const listsOf = memoized((plugin: Esbuild.Plugin): WeakMap<Esbuild.BuildOptions, Loader[]> => {
  const lists = new WeakMap<Esbuild.BuildOptions, Loader[]>();
  const { setup } = plugin;
  Reflect.set(plugin, "setup", function (this: unknown, build: Esbuild.PluginBuild) {
    const loaders = lists.get(build.initialOptions);
    if (!loaders) return setup.call(this, build);
    const onLoad = (...loader: Loader): void => {
      loaders.push(loader);
      build.onLoad(...loader);
    };
    return setup.call(this, { ...build, onLoad });
  });
  return lists;
});

/** Gives a function that loads a file as the plugins after `own` would. Its answer has no contents if none of them does. */
export function laterLoaders(
  { initialOptions }: Esbuild.PluginBuild,
  own: Esbuild.Plugin,
): (args: Esbuild.OnLoadArgs) => Promise<Esbuild.OnLoadResult> {
  const all = initialOptions.plugins ?? [];
  const ownIndex = all.findIndex((plugin) => plugin === own || plugin.name === own.name);
  const loaders: Loader[] = [];
  for (const plugin of all.slice(ownIndex + 1)) listsOf(plugin).set(initialOptions, loaders);

  return async (args) => {
    const answers: Esbuild.OnLoadResult[] = [];
    for (const [{ filter, namespace }, load] of loaders) {
      if ((namespace && namespace !== args.namespace) || args.path.search(filter) < 0) continue;
      const answer = (await load(args)) ?? {};
      answers.push(answer);
      if (answer.contents !== undefined || answer.errors?.length) break;
    }
    return {
      ...answers.at(-1),
      warnings: answers.flatMap(({ warnings = [] }) => warnings),
      watchFiles: answers.flatMap(({ watchFiles = [] }) => watchFiles),
      watchDirs: answers.flatMap(({ watchDirs = [] }) => watchDirs),
    };
  };
}
