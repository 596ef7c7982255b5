// The host for esbuild, where only one plugin gives a file its contents.
import type * as Esbuild from "esbuild";
import { extname } from "node:path";
import { chainMaps, INLINE_MAP, inlineMap, mapBeside } from "../../apply/chain-maps.js";
import { applyToText } from "../../apply/to-text.js";
import { BuildError } from "../../diagnostics.js";
import type { Watched } from "../../disk/disk.js";
import { readText } from "../../disk/texts.js";
import type { HostOptions } from "../../options.js";
import { normalize } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { TransformedFiles } from "../transformed-files.js";
import { pathsIn, watchedBy } from "../watched.js";
import { Workspace, type Result } from "../workspace.js";
import { TriggerFile } from "./trigger-file.js";
import { laterLoaders } from "./esbuild-loaders.js";
import { shareInEsbuild, type PlacingFor } from "./esbuild-sharing.js";

const CODE_LOADERS: (Esbuild.Loader | undefined)[] = [undefined, "default", "js", "jsx", "ts", "tsx"];

const messagesOf = (texts: string[]): Esbuild.PartialMessage[] => texts.map((text) => ({ text }));

/** The guarded code, with a source map that leads on through any that the code had. */
function codeOf(analysis: NonNullable<Result["analysis"]>): string {
  const { code, map } = applyToText(analysis);
  const earlier = INLINE_MAP.exec(analysis.text)?.[0];
  const own = mapBeside(analysis.path, map());
  return code + inlineMap(earlier ? chainMaps([own, Buffer.from(earlier, "base64").toString()]) : own);
}

/** Guards `stdin`, which no plugin is asked to load. */
function guardStdin(build: Esbuild.PluginBuild, workspace: Workspace): void {
  const { stdin, absWorkingDir = process.cwd() } = build.initialOptions;
  if (!stdin || !CODE_LOADERS.includes(stdin.loader)) return;
  const { contents, resolveDir = ".", sourcefile = "stdin", loader = "js" } = stdin;
  const name = loader === "default" || extname(sourcefile) === `.${loader}` ? sourcefile : `${sourcefile}.${loader}`;
  const path = normalize(absWorkingDir, resolveDir, name);
  const text = typeof contents === "string" ? contents : Buffer.from(contents).toString();
  const guard = (): { code: string } & Esbuild.OnStartResult => {
    try {
      const { analysis, warnings } = workspace.transform(path, text, { isVariant: true });
      return { code: analysis ? codeOf(analysis) : text, warnings: messagesOf(warnings) };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      return { code: text, errors: messagesOf([error.message]) };
    }
  };
  const first = guard().code;
  build.initialOptions.stdin = { ...stdin, contents: first };
  build.onStart(() => {
    workspace.refresh();
    const { code, ...messages } = guard();
    const stale =
      "The types behind the guards of stdin have changed, and esbuild reads it only once. Make a new context.";
    return code === first || messages.errors ? messages : { errors: messagesOf([stale]) };
  });
}

/** Warns of the files with guards that an earlier plugin has loaded, and that this one was therefore never shown. */
function warnOfUnseen(build: Esbuild.PluginBuild, workspace: Workspace, seen: Set<string>): void {
  const { plugins = [], metafile: isWanted, absWorkingDir = process.cwd() } = build.initialOptions;
  if (plugins[0]?.name === "inguard") return;
  build.initialOptions.metafile = true;
  const hasGuards = (path: string): boolean => {
    const text = seen.has(path) || !handles(path) ? undefined : readText(path);
    try {
      return text !== undefined && !!workspace.transform(path, text).analysis;
    } catch (error) {
      if (error instanceof BuildError) return true;
      throw error;
    }
  };
  build.onEnd((result) => {
    // An input of another plugin's own is named "namespace:path".
    const inputs = Object.keys(result.metafile?.inputs ?? {}).map((name) => name.replace(/^[\w-]{2,}:/, ""));
    if (!isWanted) delete (result as Partial<Esbuild.BuildResult>).metafile;
    const unguarded = inputs.filter((name) => hasGuards(normalize(absWorkingDir, name)));
    const advice = "so it has no guards. List inguard first among the plugins.";
    return { warnings: messagesOf(unguarded.map((name) => `Another plugin loaded ${name} before inguard, ${advice}`)) };
  });
}

/** Loads the files of one esbuild context, over all its builds. */
class FileLoader {
  /** The files that it has been asked for in this build. */
  readonly seen = new Set<string>();
  private readonly files: TransformedFiles;
  readonly trigger: TriggerFile;

  constructor(
    private readonly options: Esbuild.BuildOptions,
    private readonly workspace: Workspace,
    private readonly loadLater: ReturnType<typeof laterLoaders>,
    private readonly placingFor: PlacingFor,
  ) {
    this.files = new TransformedFiles(workspace);
    this.trigger = new TriggerFile(this.files);
  }

  startBuild(): void {
    this.seen.clear();
    this.files.clear();
    this.trigger.needsBuild = false;
  }

  async load(args: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult | undefined> {
    // Other plugins may write files as each build starts.
    if (this.seen.size === 0) this.workspace.refresh();
    const path = normalize(args.path);
    this.seen.add(path);
    const loadsAsCode = CODE_LOADERS.includes(this.options.loader?.[extname(path)]) && !args.with?.type;
    const text = loadsAsCode && handles(path) ? readText(path) : undefined;
    if (text === undefined || !handles(path, text)) return undefined;
    try {
      return await this.guard(args, path, text);
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      // An error that is thrown would lose the list of what to watch.
      return { errors: messagesOf([error.message]), watchFiles: [args.path, ...this.watch(path, watchedBy(error))] };
    }
  }

  private async guard(args: Esbuild.OnLoadArgs, path: string, text: string): Promise<Esbuild.OnLoadResult> {
    const placing = await this.placingFor(path);
    const onDisk = this.workspace.transform(path, text, { placing });
    const watchFiles = this.watch(path, onDisk);
    // With no contents in the answer, esbuild goes on to the other plugins and then to the disk.
    if (!onDisk.analysis) return { watchFiles, warnings: messagesOf(onDisk.warnings) };
    const other = await this.loadLater(args);
    if (other.errors?.length || !CODE_LOADERS.includes(other.loader)) return other;
    const contents = other.contents === undefined ? text : Buffer.from(other.contents).toString();
    const result = contents === text ? onDisk : this.workspace.transform(path, contents, { isVariant: true, placing });
    const lost = `Another plugin removed the types of ${args.path} before inguard could read them, so it has no guards.`;
    return {
      ...other,
      contents: result.analysis ? codeOf(result.analysis) : contents,
      loader: other.contents === undefined ? "default" : (other.loader ?? "js"),
      warnings: [...(other.warnings ?? []), ...messagesOf(result.analysis ? result.warnings : [lost])],
      watchFiles: [...(other.watchFiles ?? []), args.path, ...watchFiles],
    };
  }

  private watch(path: string, watched: Watched): string[] {
    this.files.note(path, watched);
    return [...pathsIn(watched), this.trigger.path];
  }
}

export function esbuildPlugin(options?: HostOptions): Esbuild.Plugin {
  const workspace = new Workspace(options);
  const plugin: Esbuild.Plugin = {
    name: "inguard",
    setup(build) {
      const loader = new FileLoader(
        build.initialOptions,
        workspace,
        laterLoaders(build, plugin),
        shareInEsbuild(build),
      );
      build.onStart(() => loader.startBuild());
      // Early versions of esbuild have no such hook.
      build.onDispose?.(() => loader.trigger.close());
      guardStdin(build, workspace);
      warnOfUnseen(build, workspace, loader.seen);
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, (args) => loader.load(args));
    },
  };
  return plugin;
}
