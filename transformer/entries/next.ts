// `export default withInguard(nextConfig)`, for Turbopack and for webpack.
import { extendConfig } from "../hosts/extend-config.js";
import { sharedWorkspace } from "../hosts/shared-workspaces.js";
import { hostOptions, type HostOptions } from "../options.js";
import webpackPlugin from "./webpack.js";

interface WebpackConfig {
  plugins?: unknown[];
}

/** What is used of Next.js's config. */
interface NextConfig {
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const SOURCES = "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}";

function extend(config: NextConfig, options: HostOptions): NextConfig {
  const rules = config.turbopack?.rules ?? {};
  // No list of dependencies tells Turbopack's cache of a new file of global types, but a loader's options are in its key.
  const globals = sharedWorkspace(options).globalsOf("tsconfig.json");
  const loader = { loader: require.resolve("./loader.js"), options: { ...options, globals } };
  const own = { condition: { not: "foreign" }, loaders: [loader] };
  return {
    ...config,
    turbopack: { ...config.turbopack, rules: { ...rules, [SOURCES]: [own, ...[rules[SOURCES] ?? []].flat()] } },
    webpack(given, context) {
      const made = config.webpack?.(given, context) ?? given;
      made.plugins ??= [];
      made.plugins.push(webpackPlugin(options));
      return made;
    },
  };
}

/** Adds the guards to a Next.js config, which may be an object, a promise or a function. */
function withInguard<Config extends object>(config: Config = {} as Config, options: HostOptions = {}): Config {
  // A bad option is refused here, where its stack leads to the user's config.
  hostOptions(options);
  return extendConfig(config, (one: NextConfig) => extend(one, options));
}

export = Object.assign(withInguard, { default: withInguard });
