// For a host that has the whole program: the graph picks the files to read, and the cache has most of their results.
import { dirname } from "node:path";
import { analyze, type FileResult } from "../../analyze.js";
import { Disk } from "../../disk/disk.js";
import type { Options } from "../../options.js";
import { isSource, realPathOf } from "../../paths.js";
import { inputsOf } from "../../project/inputs.js";
import { Project } from "../../project/project.js";
import type { Reader } from "../../read/reader.js";
import { hashOf } from "../../text.js";
import { StoredResult } from "../stored-result.js";

/** The compiler's flags that change which files a program has, or where an import leads. The graph reads only the config. */
const UNSEEN_FLAGS =
  /^--(?:baseUrl|rootDirs|moduleSuffixes|types|typeRoots|allowJs|checkJs|maxNodeModuleJsDepth|jsxImportSource|preserveSymlinks|runExternalCode)$/i;

type TextOf = (path: string) => string | undefined;

/** The results for these files, with no help from a graph or a cache. There is no reader if no file can have guards. */
export const analyzeWith = (reader: Reader | undefined, paths: string[]): FileResult[] =>
  reader
    ? analyze(
        reader,
        paths.flatMap((path) => reader.context.source(path) ?? []),
        true,
      )
    : [];

export class FileSelector {
  private readonly project: Project | undefined;

  /** Make it before the compiler reads the disk, if that can be done: a file that is saved meanwhile is then noticed. */
  constructor(
    config: string,
    private readonly options: Options,
    private readonly flags: string[],
  ) {
    const purpose = { overrides: options, interest: "calls", isOneOff: true } as const;
    if (!flags.some((flag) => UNSEEN_FLAGS.test(flag)))
      this.project = new Project(config, dirname(config), purpose, new Disk());
    this.project?.readDisk();
  }

  /** The results of those files that can have guards or call one. A reader is made only if some are not in the cache. */
  resultsFor(paths: string[], textOf: TextOf, makeReader: () => Reader | undefined): FileResult[] {
    const { project } = this;
    if (!project) return analyzeWith(paths.length > 0 ? makeReader() : undefined, paths);
    const selected = paths.flatMap((path) => {
      const [real, text = ""] = [realPathOf(path), textOf(path)];
      const key = project.keyOf(real, text);
      if (key === undefined) return [];
      const entry = new StoredResult(project, real, text, key, [path, project.config, this.options, this.flags]);
      return { path, real, text, entry, stored: entry.read()?.result };
    });
    const lacking = selected.filter(({ stored }) => !stored).map(({ path }) => path);
    const reader = lacking.length > 0 ? makeReader() : undefined;
    if (!reader) return selected.flatMap(({ stored }) => stored ?? []);

    const { graph, disk } = project;
    // The compiler may have read a file before the graph did.
    const isAsRead = (path: string): boolean =>
      !isSource(path) || hashOf(textOf(path) ?? "") === disk.digest(realPathOf(path));
    reader.isUnguarded = (path) => isSource(path) && !graph.needsCompiler(realPathOf(path), textOf(path));
    const fresh = new Map(analyzeWith(reader, lacking).map((result) => [result.path, result]));
    const mayStore = paths.every(isAsRead);
    return selected.flatMap(({ path, real, text, entry, stored }) => {
      const result = fresh.get(path);
      if (result && mayStore) {
        const inputs = inputsOf(
          reader.context,
          path,
          graph,
          graph.sliceFor([real], text, () => true),
        );
        if (inputs.wereForeseen) entry.write({ result, inputs });
      }
      return stored ?? result ?? [];
    });
  }

  /** What `make` gives for this key, from the cache if it can be. */
  remember<T>(job: string, key: string, make: () => T): T {
    const { project } = this;
    return project
      ? project.cache.remember(JSON.stringify([job, project.config, this.flags]), project.setup + key, make)
      : make();
  }
}
