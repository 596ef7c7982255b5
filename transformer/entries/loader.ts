// A loader in webpack's style, for Turbopack, Rspack and thread-loader.
import { guardText } from "../hosts/guarded-text.js";
import { sharedWorkspace } from "../hosts/shared-workspaces.js";
import { watchedBy, type Watched } from "../hosts/watched.js";
import type { HostOptions } from "../options.js";
import { toNative } from "../paths.js";

interface LoaderContext {
  resourcePath: string;
  /** `globals` is there only to be a part of the key in the tool's cache. */
  getOptions(): HostOptions & { globals?: string };
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  cacheable?(isCacheable: boolean): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: object): void;
}

function watch(context: LoaderContext, { dependencies, missing }: Watched): void {
  for (const path of dependencies) context.addDependency(toNative(path));
  for (const path of missing) context.addMissingDependency?.(toNative(path));
}

/** It must run before the loader that removes types. */
function loader(this: LoaderContext, code: string, map?: object): void {
  const options = { ...this.getOptions(), globals: undefined };
  let result;
  try {
    result = guardText(this.resourcePath, code, options);
  } catch (error) {
    watch(this, watchedBy(error));
    throw error;
  }
  watch(this, result);
  // webpack notes how packages and missing files stand only after the loaders have run.
  if (sharedWorkspace(options).changedSinceRead(result)) this.cacheable?.(false);
  for (const warning of result.warnings) this.emitWarning(Object.assign(new Error(warning), { stack: "" }));
  this.callback(null, result.guarded?.code ?? code, result.guarded?.map ?? map);
}

export = loader;
