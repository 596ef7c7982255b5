// The work of the plugin for Vite, Rollup and webpack.
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import { isCoverageOn } from "../../apply/coverage.js";
import { onSameLines } from "../../apply/same-lines.js";
import { applyToText } from "../../apply/to-text.js";
import { BuildError } from "../../diagnostics.js";
import type { Edit } from "../../generate/edits.js";
import type { Placing } from "../../generate/placement.js";
import { version } from "../../manifest.js";
import type { HostOptions } from "../../options.js";
import { isComponent, isJavaScript, toNative } from "../../paths.js";
import { hashOf } from "../../text.js";
import type * as Components from "../components/transform.js";
import { TransformedFiles } from "../transformed-files.js";
import { watchedBy, type Watched } from "../watched.js";
import { OUTDATED, Workspace, type Result } from "../workspace.js";
import { partsOfId } from "./module-id.js";
import { RollupWatch } from "./rollup-watch.js";
import { keepFresh, type DevServer } from "./vite-server.js";
import { loaderOf } from "./webpack.js";

type Context = Unplugin.UnpluginBuildContext & Unplugin.UnpluginContext;

const TYPE_CHECKING_LOADER =
  "ts-loader is type-checking files after inguard has added plain JavaScript to them, so checking is turned off in those files. " +
  "Give ts-loader `transpileOnly: true` and check types with `tsc --noEmit`.";

/** The queries under which a module is still the file's own code. */
const SAME_CODE = ["worker_file", "import", "type", "t", "v"];

function checksTypesLater(context: Context): boolean {
  return !!loaderOf(context)?.loaders.some(
    ({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  );
}

function turnOffChecking(code: string): Edit {
  const start = /^\ufeff?#!.*(?:\r\n?|\n)/.exec(code)?.[0].length ?? 0;
  return { kind: "insert", span: { start, end: start }, parts: ["// @ts-nocheck\n"] };
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const components = (): typeof Components => require("../components/transform.js") as typeof Components;

export class BundlerSession {
  readonly workspace: Workspace;
  readonly transformedFiles: TransformedFiles;
  server: DevServer | undefined;
  /** A coverage tool will read the source maps. */
  isMeasured = isCoverageOn();
  private rollupWatch: RollupWatch | undefined;
  private hasWarned = false;

  /** For a one-off build, it watches nothing. */
  constructor(
    options: HostOptions | undefined,
    private readonly framework: string,
    private readonly isOneOff: boolean,
  ) {
    this.workspace = new Workspace(options, isOneOff ? "never" : "told");
    this.transformedFiles = new TransformedFiles(this.workspace);
  }

  serve(server: object): void {
    // A watcher can fire while a file is half written, and it ignores some folders.
    this.workspace.freshness = "looking";
    this.server = keepFresh(server, this.workspace, this.transformedFiles);
  }

  /** Takes note that Rollup's watch mode has started a build, and gives the file that triggers the next. */
  startWatchedBuild(): string {
    this.rollupWatch ??= new RollupWatch(this.workspace, this.transformedFiles);
    return this.rollupWatch.startBuild();
  }

  stopWatching(): void {
    this.rollupWatch?.close();
    this.rollupWatch = undefined;
  }

  transform(context: Context, id: string, path: string, code: string, placing?: Placing): Unplugin.TransformResult {
    let result;
    try {
      result = this.resultFor(id, path, code, placing);
    } catch (error) {
      this.watch(context, path, watchedBy(error));
      throw error;
    }
    this.watch(context, path, result);
    for (const warning of result.warnings) context.warn(warning);
    const { analysis } = result;
    if (!analysis) return undefined;

    const isChecked = !isJavaScript(path) && checksTypesLater(context);
    if (isChecked && !this.hasWarned) context.warn(TYPE_CHECKING_LOADER);
    this.hasWarned ||= isChecked;
    const guards = this.framework === "webpack" ? onSameLines(analysis) : analysis.edits;
    const edits = isChecked ? [turnOffChecking(code), ...guards] : guards;
    const rewritten = applyToText({ ...analysis, edits });
    return { code: rewritten.code, map: { ...rewritten.map(this.isMeasured), sources: [toNative(path)] } as never };
  }

  /** What a tool's own cache must add to a module's key, or false if it must not keep the module. */
  cacheKeyOf(id: string, path: string, code: string): string | false {
    try {
      const result = this.resultFor(id, path, code);
      // The tool may now take the module from its cache, and will still need to hear when that is stale.
      this.transformedFiles.note(path, result, this.workspace.stateAsRead(path, result));
      return result.warnings.length === 0 && hashOf(JSON.stringify([version, result.analysis?.edits]));
    } catch (error) {
      if (error instanceof BuildError) return false;
      throw error;
    }
  }

  private resultFor(id: string, path: string, code: string, placing?: Placing): Result {
    if (isComponent(path)) return components().transformComponent(this.workspace, path, code);
    const isVariant = [...partsOfId(id).query.keys()].some((name) => !SAME_CODE.includes(name));
    return this.workspace.transform(path, code, { isVariant, placing });
  }

  private watch(context: Context, path: string, watched: Watched): void {
    if (this.isOneOff) return;
    const state = this.workspace.stateAsRead(path, watched);
    this.transformedFiles.note(path, watched, state);
    const loader = loaderOf(context);
    // webpack notes how packages and missing files stand only after the loaders have run.
    if (state === OUTDATED) loader?.cacheable(false);
    if (loader?._module?.buildInfo) loader._module.buildInfo.inguardGlobals = this.workspace.globalsOf(path);
    for (const dependency of watched.dependencies) context.addWatchFile(loader ? toNative(dependency) : dependency);
    for (const missing of watched.missing) loader?.addMissingDependency(toNative(missing));
  }
}
