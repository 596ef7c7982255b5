// The work of the plugin for Vite and Rollup.
import { isCoverageOn } from "../../apply/coverage.js";
import { applyToText } from "../../apply/to-text.js";
import { BuildError } from "../../diagnostics.js";
import type { Watched } from "../../disk/disk.js";
import type { Placing } from "../../generate/placement.js";
import { version } from "../../manifest.js";
import type { HostOptions } from "../../options.js";
import { loadOwn } from "../../own-modules.js";
import { isComponent, isInstalled, toNative } from "../../paths.js";
import { hashOf } from "../../text.js";
import type * as Components from "../components/transform.js";
import { TransformedFiles } from "../transformed-files.js";
import { watchedBy } from "../watched.js";
import { Workspace, type Result } from "../workspace.js";
import { isVariantOfFile, partsOfId } from "./module-id.js";
import { TriggerFile } from "./trigger-file.js";
import { keepFresh, type DevServer } from "./vite-server.js";

export interface Context {
  warn(message: string): void;
  addWatchFile(path: string): void;
}

export type Transformed = { code: string; map: object } | undefined;

const components = (): typeof Components => loadOwn<typeof Components>("hosts/components/transform");

export class BundlerSession {
  readonly workspace: Workspace;
  readonly transformedFiles: TransformedFiles;
  isServing = false;
  /** Drops every module of the dev server whose guards may have changed. */
  catchUp: (() => void) | undefined;
  /** A coverage tool will read the source maps. */
  isMeasured = isCoverageOn();
  private trigger: TriggerFile | undefined;

  /** For a one-off build, it watches nothing. */
  constructor(
    options: HostOptions | undefined,
    readonly isOneOff: boolean,
  ) {
    this.workspace = new Workspace(options, isOneOff ? "once" : "watching");
    this.transformedFiles = new TransformedFiles(this.workspace);
  }

  serve(server: DevServer): void {
    this.isServing = true;
    // A server that bundles has Rolldown's watcher and modules in place of its own.
    if (server.config.experimental?.bundledDev) this.startWatchedBuild();
    else this.catchUp = keepFresh(server, this.transformedFiles);
  }

  /** Takes note that a watcher has started a build, and gives the file that triggers the next. Rollup can watch only one that exists. */
  startWatchedBuild(): string {
    this.trigger ??= new TriggerFile(this.transformedFiles).touch();
    this.trigger.needsBuild = false;
    return this.trigger.path;
  }

  stopWatching(): void {
    this.trigger?.close();
    this.trigger = undefined;
  }

  transform(context: Context, id: string, path: string, code: string, placing?: Placing): Transformed {
    let result;
    try {
      result = this.resultFor(id, path, code, placing);
    } catch (error) {
      this.watch(context, path, watchedBy(error));
      throw error;
    }
    this.watch(context, path, result);
    for (const warning of result.warnings) context.warn(warning);
    const guarded = result.analysis && applyToText(result.analysis);
    return guarded && { code: guarded.code, map: { ...guarded.map(this.isMeasured), sources: [toNative(path)] } };
  }

  /** What a tool's own cache must add to a module's key, or false if it must not keep the module. */
  cacheKeyOf(id: string, path: string, code: string): string | false {
    try {
      const result = this.resultFor(id, path, code);
      // The tool may now take the module from its cache, and will still need to hear when that is stale.
      this.transformedFiles.note(path, result);
      return result.warnings.length === 0 && hashOf(JSON.stringify([version, result.analysis?.edits]));
    } catch (error) {
      if (error instanceof BuildError) return false;
      throw error;
    }
  }

  private resultFor(id: string, path: string, code: string, placing?: Placing): Result {
    if (isComponent(path)) return components().transformComponent(this.workspace, path, code);
    return this.workspace.transform(path, code, { isVariant: isVariantOfFile(partsOfId(id).query), placing });
  }

  private watch(context: Context, path: string, watched: Watched): void {
    if (this.isOneOff) return;
    this.transformedFiles.note(path, watched);
    for (const dependency of watched.dependencies) if (!isInstalled(dependency)) context.addWatchFile(dependency);
    if (this.isServing && this.trigger) context.addWatchFile(this.startWatchedBuild());
  }
}
