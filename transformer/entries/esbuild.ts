import { esbuildPlugin } from "../hosts/bundlers/esbuild.js";
import type { HostOptions } from "../options.js";

/** Makes the esbuild plugin. */
const inguard = (options?: HostOptions): { name: string; setup(build: object): void | Promise<void> } =>
  esbuildPlugin(options);

export = Object.assign(inguard, { default: inguard });
