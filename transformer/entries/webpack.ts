import { webpackPlugin } from "../hosts/bundlers/webpack.js";
import type { HostOptions } from "../options.js";

/** Makes the webpack plugin. */
const inguard = (options?: HostOptions): { apply(compiler: object): void } => webpackPlugin(options);

export = Object.assign(inguard, { default: inguard });
