import { vitePlugin } from "../hosts/bundlers/hooks.js";
import type { HostOptions } from "../options.js";

/** Makes the Vite plugin. */
const inguard = (options?: HostOptions): { name: string } => vitePlugin(options);

export = Object.assign(inguard, { default: inguard });
