// A loader in webpack's style, for Turbopack, Rspack and thread-loader.
import { guardText } from "../hosts/guarded-text.js";
import { sharedWorkspace } from "../hosts/shared-workspaces.js";
import { watchedBy, type Watched } from "../hosts/watched.js";
import type { HostOptions } from "../options.js";

interface LoaderContext {
  resourcePath: string;
  getOptions(): HostOptions;
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  cacheable?(isCacheable: boolean): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: object): void;
}

function watch(context: LoaderContext, { dependencies, missing }: Watched): void {
  for (const path of dependencies) context.addDependency(path);
  for (const path of missing) context.addMissingDependency?.(path);
}

/** It must run before the loader that removes types. */
function loader(this: LoaderContext, code: string, map?: object): void {
  let result;
  try {
    result = guardText(this.resourcePath, code, this.getOptions());
  } catch (error) {
    watch(this, watchedBy(error));
    throw error;
  }
  watch(this, result);
  // webpack notes how packages and missing files stand only after the loaders have run.
  if (sharedWorkspace(this.getOptions()).changedSinceRead(result)) this.cacheable?.(false);
  for (const warning of result.warnings) this.emitWarning(Object.assign(new Error(warning), { stack: "" }));
  this.callback(null, result.guarded?.code ?? code, result.guarded?.map ?? map);
}

export = loader;
