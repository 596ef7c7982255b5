// The work of the plugin for Vite, Rollup and webpack.
import type * as Unplugin from "unplugin" with { "resolution-mode": "import" };
import { isCoverageOn } from "../../apply/coverage.js";
import { onSameLines } from "../../apply/same-lines.js";
import { applyToText } from "../../apply/to-text.js";
import type { Edit } from "../../generate/edits.js";
import type { Placing } from "../../generate/placement.js";
import type { HostOptions } from "../../options.js";
import { isJavaScript } from "../../paths.js";
import { isComponent } from "../components/scripts.js";
import type * as Components from "../components/transform.js";
import { Ledger } from "../ledger.js";
import { watchedBy, type Watched } from "../watched.js";
import { OUTDATED, Workspace } from "../workspace.js";
import { RollupWatch } from "./rollup-watch.js";
import { keepFresh, type DevServer } from "./vite-server.js";
import { loaderOf } from "./webpack.js";

type Context = Unplugin.UnpluginBuildContext & Unplugin.UnpluginContext;

const TYPE_CHECKING_LOADER =
  "ts-loader is type-checking files after inguard has added plain JavaScript to them, so checking is turned off in those files. " +
  "Give ts-loader `transpileOnly: true` and check types with `tsc --noEmit`.";

/** The queries under which a module is still the file's own code. */
const SAME_CODE = /^[^?]*(\?((worker_file|import|type=\w+|[tv]=\w+)&?)*)?$/;

function checksTypesLater(context: Context): boolean {
  return !!loaderOf(context)?.loaders.some(
    ({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  );
}

function turnOffChecking(code: string): Edit {
  const start = /^#!.*\n/.exec(code)?.[0].length ?? 0;
  return { kind: "insert", span: { start, end: start }, parts: ["// @ts-nocheck\n"] };
}

// eslint-disable-next-line @typescript-eslint/no-require-imports
const components = (): typeof Components => require("../components/transform.js") as typeof Components;

export class BundlerSession {
  readonly workspace: Workspace;
  readonly ledger: Ledger;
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
    this.ledger = new Ledger(this.workspace);
  }

  serve(server: object): void {
    // A watcher can fire while a file is half written, and it ignores some folders.
    this.workspace.freshness = "looking";
    this.server = keepFresh(server, this.workspace, this.ledger);
  }

  /** Takes note that Rollup's watch mode has started a build, and gives the file that wakes it for the next. */
  startWatchedBuild(): string {
    this.rollupWatch ??= new RollupWatch(this.workspace, this.ledger);
    return this.rollupWatch.startBuild();
  }

  stopWatching(): void {
    this.rollupWatch?.close();
    this.rollupWatch = undefined;
  }

  transform(context: Context, id: string, path: string, code: string, placing?: Placing): Unplugin.TransformResult {
    let result;
    try {
      result = isComponent(path)
        ? components().transformComponent(this.workspace, path, code)
        : this.workspace.transform(path, code, { isVariant: !SAME_CODE.test(id), placing });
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
    return { code: rewritten.code, map: { ...rewritten.map(this.isMeasured), sources: [path] } as never };
  }

  private watch(context: Context, path: string, watched: Watched): void {
    if (this.isOneOff) return;
    const state = this.workspace.stateAsRead(path, watched);
    this.ledger.note(path, watched, state);
    const loader = loaderOf(context);
    // webpack notes how packages and missing files stand only after the loaders have run.
    if (state === OUTDATED) loader?.cacheable(false);
    if (loader?._module?.buildInfo) loader._module.buildInfo.inguardGlobals = this.workspace.globalsOf(path);
    for (const dependency of watched.dependencies) context.addWatchFile(dependency);
    for (const missing of watched.missing) loader?.addMissingDependency(missing);
  }
}
