// `export default withInguard(nextConfig)`, for Turbopack and for webpack.
import { webpackPlugin } from "../hosts/bundlers/webpack.js";
import { extendConfig } from "../hosts/extend-config.js";
import { stateFilesOf } from "../hosts/state-files.js";
import { hostOptions, type HostOptions } from "../options.js";
import { ownModule } from "../own-modules.js";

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
  stateFilesOf(options, process.cwd()).update();
  const loader = { loader: ownModule("entries/loader"), options: { ...options, addedBy: "next" } };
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
