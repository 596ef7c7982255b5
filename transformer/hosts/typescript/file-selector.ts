// For a host that has the whole program: the graph picks the files to read, and the cache has most of their results.
import { analyze, type FileResult } from "../../analyze.js";
import type { Options } from "../../options.js";
import { isSource, realPathOf } from "../../paths.js";
import { Graphs } from "../../project/graph/graphs.js";
import type { ProjectGraph } from "../../project/graph/project-graph.js";
import type { Reader } from "../../read/reader.js";
import { StoredResult } from "../stored-results.js";

/** The compiler's flags that change which files a program has, or where an import leads. The graph reads only the config. */
const UNSEEN_FLAGS =
  /^--(?:baseUrl|rootDirs|moduleSuffixes|types|typeRoots|allowJs|checkJs|maxNodeModuleJsDepth|jsxImportSource|preserveSymlinks)$/i;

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
  private readonly graphs: Graphs | undefined;

  /** Make it before the compiler reads the disk, if that can be done: a file that is saved meanwhile is then noticed. */
  constructor(
    private readonly configPath: string,
    private readonly options: Options,
    private readonly flags: string[],
  ) {
    this.graphs = flags.some((flag) => UNSEEN_FLAGS.test(flag))
      ? undefined
      : new Graphs({ ...options, tsconfig: configPath }, true, "calls");
    this.ask((project) => project.readDisk());
  }

  /** The files that can change a file's guards, if the graph can tell. */
  dependenciesOf(path: string, text: string): string[] | undefined {
    const footprint = this.ask(({ graph }) => graph.footprintOf(realPathOf(path), text));
    return footprint?.key ? footprint.dependencies() : undefined;
  }

  /** The results of those files that can have guards or call one. A reader is made only if some are not in the cache. */
  resultsFor(paths: string[], textOf: TextOf, makeReader: () => Reader | undefined): FileResult[] {
    const read = (wanted: string[]): FileResult[] => {
      const reader = wanted.length > 0 ? makeReader() : undefined;
      if (reader) reader.isUnguarded = (path) => this.isUnguarded(path, textOf(path));
      return analyzeWith(reader, wanted);
    };
    const selected = this.ask((project) =>
      paths.flatMap((path) => {
        const [real, text] = [realPathOf(path), textOf(path)];
        if (text !== undefined && !project.isNeeded(real, text)) return [];
        const purpose = [path, this.configPath, this.options, this.flags];
        const entry = text === undefined ? undefined : new StoredResult(project, real, text, purpose);
        return { path, entry, stored: entry?.read() };
      }),
    );
    if (!selected) return read(paths);

    const lacking = selected.filter(({ stored }) => !stored).map(({ path }) => path);
    const fresh = new Map(read(lacking).map((result) => [result.path, result]));
    return selected.flatMap(({ path, entry, stored }) => {
      const result = fresh.get(path);
      if (result) this.ask(() => entry?.write(result, textOf));
      return stored ?? result ?? [];
    });
  }

  /** What `make` gives for this key, from the cache if it can be. */
  remember<T>(job: string, key: string, make: () => T): T {
    const project = this.ask((found) => found);
    const slot = JSON.stringify([job, this.configPath, this.flags]);
    return project ? project.cache.remember(slot, project.setup + key, make) : make();
  }

  private isUnguarded(path: string, text: string | undefined): boolean {
    if (text === undefined || !isSource(path)) return false;
    return this.ask(({ graph }) => graph.needsCompiler(realPathOf(path), text)) === false;
  }

  private ask<T>(question: (project: ProjectGraph) => T): T | undefined {
    return this.graphs?.ask(this.configPath, question);
  }
}
