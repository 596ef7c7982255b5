import type { BabelApi } from "../hosts/babel/caches.js";
import { babelPlugin } from "../hosts/babel/plugin.js";
import type { HostOptions } from "../options.js";

/** The Babel plugin. */
const inguard = (api: object, options: HostOptions = {}, directory: string = process.cwd()): { visitor: object } =>
  babelPlugin(api as BabelApi, options, directory);

export = Object.assign(inguard, { default: inguard });
