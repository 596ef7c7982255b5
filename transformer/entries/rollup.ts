import { rollupPlugin } from "../hosts/bundlers/hooks.js";
import type { HostOptions } from "../options.js";

/** Makes the Rollup plugin. */
const inguard = (options?: HostOptions): { name: string } => rollupPlugin(options);

export = Object.assign(inguard, { default: inguard });
