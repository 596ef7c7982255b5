import { bunPlugin, type BunPlugin } from "../hosts/bundlers/bun.js";
import type { HostOptions } from "../options.js";

/** Makes the plugin for `Bun.build`. */
const inguard = (options?: HostOptions): BunPlugin => bunPlugin(options);

export = Object.assign(inguard, { default: inguard });
