import { bundlerPlugins } from "../hosts/bundlers.js";
import type { HostOptions } from "../options.js";

/** Makes the webpack plugin. */
const inguard = (options?: HostOptions): { apply(compiler: object): void } => bundlerPlugins.webpack(options);

export = Object.assign(inguard, { default: inguard });
