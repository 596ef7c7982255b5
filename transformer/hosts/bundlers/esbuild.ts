// The host for esbuild, where only one plugin gives a file its contents.
import { dirname, extname } from "node:path";
import type * as Esbuild from "esbuild";
import { chainMaps, INLINE_MAP, inlineMap } from "../../apply/chain-maps.js";
import { applyToText } from "../../apply/to-text.js";
import { BuildError } from "../../diagnostics.js";
import { foldersUnder } from "../../disk/folders.js";
import { readText } from "../../disk/texts.js";
import type { HostOptions } from "../../options.js";
import { normalize } from "../../paths.js";
import { handles } from "../../project/handles.js";
import { watchedBy, Workspace, type Result, type Watched } from "../workspace.js";
import { laterLoaders } from "./esbuild-loaders.js";

const CODE_LOADERS: (Esbuild.Loader | undefined)[] = [undefined, "default", "js", "jsx", "ts", "tsx"];

const messagesOf = (texts: string[]): Esbuild.PartialMessage[] => texts.map((text) => ({ text }));
const watching = ({ dependencies, missing }: Watched): string[] => [...dependencies, ...missing];

/** The guarded code, with a source map that leads on through any that the code had. */
function codeOf(analysis: NonNullable<Result["analysis"]>): string {
  const { code, map } = applyToText(analysis);
  const earlier = INLINE_MAP.exec(analysis.text)?.[0];
  return code + inlineMap(earlier ? chainMaps([map(), Buffer.from(earlier, "base64").toString()]) : map());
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
      const { analysis, warnings } = workspace.transform(path, text, true);
      return { code: analysis ? codeOf(analysis) : text, warnings: messagesOf(warnings) };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      return { code: text, errors: messagesOf([error.message]) };
    }
  };
  const first = guard().code;
  build.initialOptions.stdin = { ...stdin, contents: first };
  build.onStart(() => {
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

export function esbuildPlugin(options?: HostOptions): Esbuild.Plugin {
  const workspace = new Workspace(options, true);

  function setup(build: Esbuild.PluginBuild): void {
    const loadLater = laterLoaders(build, plugin);
    const seen = new Set<string>();
    build.onStart(() => {
      seen.clear();
      workspace.refresh();
    });
    guardStdin(build, workspace);
    warnOfUnseen(build, workspace, seen);

    const { absWorkingDir = ".", outdir, outfile = "out/out.js" } = build.initialOptions;
    const output = `${normalize(absWorkingDir, outdir ?? dirname(outfile))}/`;
    /** Any file may come to declare global types, so the first file of each build watches them all. */
    let listed = new Set<string>();
    build.onStart(() => void (listed = new Set()));
    const watchProject = (watched: Watched): Esbuild.OnLoadResult => {
      const others = workspace.listedFiles.filter((file) => !listed.has(file));
      for (const file of others) listed.add(file);
      const watchDirs = foldersUnder(others.map(dirname)).filter((folder) => !`${folder}/`.startsWith(output));
      return { watchFiles: [...watching(watched), ...others], watchDirs };
    };

    async function load(args: Esbuild.OnLoadArgs, path: string, text: string): Promise<Esbuild.OnLoadResult> {
      const onDisk = workspace.transform(path, text);
      // With no contents in the answer, esbuild goes on to the other plugins and then to the disk.
      if (!onDisk.analysis) return { ...watchProject(onDisk), warnings: messagesOf(onDisk.warnings) };
      const other = await loadLater(args);
      const contents = other.contents === undefined ? text : Buffer.from(other.contents).toString();
      if (other.errors?.length || !CODE_LOADERS.includes(other.loader)) return other;
      const result = contents === text ? onDisk : workspace.transform(path, contents, true);
      const lost = `Another plugin removed the types of ${args.path} before inguard could read them, so it has no guards.`;
      const { watchFiles, watchDirs } = watchProject(onDisk);
      return {
        ...other,
        contents: result.analysis ? codeOf(result.analysis) : contents,
        loader: other.contents === undefined ? "default" : (other.loader ?? "js"),
        warnings: [...(other.warnings ?? []), ...messagesOf(result.analysis ? result.warnings : [lost])],
        watchFiles: [...(other.watchFiles ?? []), args.path, ...watchFiles!],
        watchDirs: [...(other.watchDirs ?? []), ...watchDirs!],
      };
    }

    build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async (args) => {
      const path = normalize(args.path);
      seen.add(path);
      const isCode = CODE_LOADERS.includes(build.initialOptions.loader?.[extname(path)]) && !args.with?.type;
      const text = isCode && handles(path) ? readText(path) : undefined;
      if (text === undefined || !handles(path, text)) return undefined;
      try {
        return await load(args, path, text);
      } catch (error) {
        if (!(error instanceof BuildError)) throw error;
        // An error that is thrown would lose the list of what to watch.
        const { watchFiles, watchDirs } = watchProject(watchedBy(error));
        return { errors: messagesOf([error.message]), watchFiles: [args.path, ...watchFiles!], watchDirs };
      }
    });
  }

  const plugin = { name: "inguard", setup };
  return plugin;
}
