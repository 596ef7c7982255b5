// The host for webpack, Rspack and Turbopack: a loader, and a plugin that adds it.
import { isCoverageOn } from "../../apply/coverage.js";
import { onSameLines } from "../../apply/same-lines.js";
import { applyToText } from "../../apply/to-text.js";
import { memoized } from "../../collections.js";
import type { Watched } from "../../disk/disk.js";
import type { Edit } from "../../generate/edits.js";
import { WHOLE_RUNTIME } from "../../generate/runtime-parts.js";
import { version } from "../../manifest.js";
import { hostOptions, type HostOptions } from "../../options.js";
import { ownModule } from "../../own-modules.js";
import { isJavaScript, normalize, realPathOf, relativeSpecifierOf, toNative } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { hashOf } from "../../text.js";
import { sharedWorkspace } from "../shared-workspaces.js";
import { stateFilesOf, type StateFiles } from "../state-files.js";
import { watchedBy } from "../watched.js";
import { isCodeOfFile, isVariantOfFile } from "./module-id.js";

/** `addedBy` names the entry point that has added the loader, and that keeps the state files up to date between builds. */
type LoaderOptions = HostOptions & { addedBy?: "webpack" | "next" };

interface Compiler {
  context: string;
  options: { cache?: false | { type?: string }; module: { rules: unknown[] } };
  hooks: Record<"beforeCompile", { tap(name: string, run: () => void): void }>;
  root?: Compiler;
  inputFileSystem?: { purge?(path: string): void };
  /** Only Rspack's has this method. */
  watching?: { invalidateWithChangesAndRemovals?(changed: Set<string>): void; invalidate(): void };
}

export interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  rootContext?: string;
  loaders?: { path: string; options?: Record<string, unknown> }[];
  _compiler?: Partial<Compiler>;
  getOptions(): LoaderOptions;
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  cacheable?(isCacheable: boolean): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: object): void;
}

const TYPE_CHECKING_LOADER =
  "ts-loader is type-checking files after inguard has added plain JavaScript to them, so checking is turned off in those files. " +
  "Give ts-loader `transpileOnly: true` and check types with `tsc --noEmit`.";

const notesOn = memoized<object, { hasWarned?: boolean }>(() => ({}));

const checksTypesLater = ({ loaders = [] }: LoaderContext): boolean =>
  loaders.some(
    ({ path, options }) => /[\\/]ts-loader[\\/]/.test(path) && !options?.transpileOnly && !options?.happyPackMode,
  );

function turnOffChecking(code: string): Edit {
  const start = /^\ufeff?#!.*(?:\r\n?|\n)/.exec(code)?.[0].length ?? 0;
  return { kind: "insert", span: { start, end: start }, parts: ["// @ts-nocheck\n"] };
}

/** A watcher may pass over node_modules, where the state files are. Rspack's does so by default. */
function rebuildOnChange(stateFiles: StateFiles, compiler: Partial<Compiler> | undefined): void {
  if (!compiler?.watching) return;
  stateFiles.listeners.set(compiler, (path) => {
    const { watching, inputFileSystem } = compiler;
    inputFileSystem?.purge?.(toNative(path));
    if (!watching) stateFiles.listeners.delete(compiler);
    else if (watching.invalidateWithChangesAndRemovals)
      watching.invalidateWithChangesAndRemovals(new Set([toNative(path)]));
    else watching.invalidate();
  });
}

function watch(context: LoaderContext, path: string, watched: Watched): void {
  const { addedBy, ...options } = context.getOptions();
  const stateFiles = stateFilesOf(options, context.rootContext ?? process.cwd());
  const stateFile = stateFiles.fileFor(realPathOf(path));
  rebuildOnChange(stateFiles, context._compiler?.root ?? context._compiler);
  for (const file of [...watched.dependencies, stateFile ?? []].flat()) context.addDependency(toNative(file));
  for (const file of watched.missing) context.addMissingDependency?.(toNative(file));
  // A loader alone does not run before a tool looks into a cache that is on the disk.
  const { cache } = context._compiler?.options ?? {};
  const isKeptInMemory = cache === false || cache?.type === "memory";
  if (!stateFile || !(addedBy || isKeptInMemory)) context.cacheable?.(false);
}

/** It must run before the loader that removes types. The user's code keeps its lines, since that may not follow a source map. */
export function loader(this: LoaderContext, code: string, map?: object): void {
  const { addedBy, ...options } = this.getOptions();
  const [path, query] = [normalize(this.resourcePath), new URLSearchParams(this.resourceQuery)];
  if (!isCodeOfFile(query) || !handles(path, code)) return this.callback(null, code, map);
  // webpack bundles a file that is named by its path, even where it leaves packages external.
  const placing = addedBy === "webpack" ? { runtime: relativeSpecifierOf(path, WHOLE_RUNTIME) } : undefined;
  let result;
  try {
    result = sharedWorkspace(options).transform(path, code, { isVariant: isVariantOfFile(query), placing });
  } catch (error) {
    watch(this, path, watchedBy(error));
    throw error;
  }
  watch(this, path, result);
  const { analysis, warnings } = result;
  const isChecked = !!analysis && !isJavaScript(path) && checksTypesLater(this);
  const notes = notesOn(this._compiler ?? this);
  if (isChecked && !notes.hasWarned) warnings.push(TYPE_CHECKING_LOADER);
  notes.hasWarned ||= isChecked;
  for (const warning of warnings) this.emitWarning(Object.assign(new Error(warning), { stack: "" }));
  if (!analysis) return this.callback(null, code, map);
  const guarded = applyToText({
    ...analysis,
    edits: [...(isChecked ? [turnOffChecking(code)] : []), ...onSameLines(analysis)],
  });
  return this.callback(null, guarded.code, { ...guarded.map(isCoverageOn()), sources: [toNative(path)] });
}

export function webpackPlugin(given: HostOptions = {}): { apply(compiler: object): void } {
  hostOptions(given);
  // The name is a part of each module's key in webpack's cache, which must not outlive a change of options.
  const ident = `inguard-${hashOf(JSON.stringify([version, given])).slice(0, 8)}`;
  const use = { loader: ownModule("entries/loader"), ident, options: { ...given, addedBy: "webpack" } };
  return {
    apply(compiler) {
      const own = compiler as Compiler;
      const { context, options, hooks } = own;
      options.module.rules.unshift({ enforce: "pre", test: (path: string) => handles(path), use: [use] });
      hooks.beforeCompile.tap("inguard", () => {
        const stateFiles = stateFilesOf(given, context);
        rebuildOnChange(stateFiles, own);
        stateFiles.update();
      });
    },
  };
}
