// `module.exports = withInguard(metroConfig)`, for React Native and Expo.
import { extendConfig } from "../hosts/extend-config.js";
import { extendMetro, type MetroConfig } from "../hosts/metro/config.js";
import type { HostOptions } from "../options.js";

/** Adds the guards to a Metro config, which may be an object, a promise or a function. */
function withInguard<Config extends object>(config: Config = {} as Config, options: HostOptions = {}): Config {
  return extendConfig(config, (one: MetroConfig) => extendMetro(one, options));
}

export = Object.assign(withInguard, { default: withInguard });
