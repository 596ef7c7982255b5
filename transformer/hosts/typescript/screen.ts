// For a host that has the whole program: the graph picks the files to read, and the cache has most of their results.
import type { FileResult } from "../../analyze.js";
import { cached } from "../../collections.js";
import type { Options } from "../../options.js";
import { isSource, realPathOf } from "../../paths.js";
import { Graphs } from "../../project/graph/graphs.js";
import { hashOf } from "../../text.js";
import { readResult, writeResult } from "../stored-results.js";

/** The compiler's flags that change which files a program has, or where an import leads. The graph reads only the config. */
const UNSEEN_FLAGS =
  /^--(?:baseUrl|rootDirs|moduleSuffixes|types|typeRoots|allowJs|checkJs|maxNodeModuleJsDepth|jsxImportSource|preserveSymlinks)$/i;

export class Screen {
  private readonly graphs: Graphs | undefined;

  /** Make it before the compiler reads the disk, if that can be done: a file that is saved meanwhile is then noticed. */
  constructor(
    private readonly configPath: string,
    private readonly options: Options,
    private readonly flags: string[],
  ) {
    this.graphs = flags.some((flag) => UNSEEN_FLAGS.test(flag))
      ? undefined
      : new Graphs({ ...options, tsconfig: configPath });
    this.graphs?.ask(configPath, () => undefined);
  }

  /** Whether a file is known to have no guards. */
  isUnguarded(path: string, text: string | undefined): boolean {
    return (
      text !== undefined &&
      isSource(path) &&
      this.graphs?.ask(this.configPath, ({ graph }) => graph.needsCompiler(realPathOf(path), text)) === false
    );
  }

  /** The results of those files that can have guards or call one. `analyze` is asked for the ones that are not in the cache. */
  resultsFor(
    paths: string[],
    textOf: (path: string) => string | undefined,
    analyze: (paths: string[]) => FileResult[],
  ): FileResult[] {
    const { graphs } = this;
    const digests = new Map<string, string | undefined>();
    const digestOf = (path: string): string | undefined =>
      cached(digests, path, () => (textOf(path) === undefined ? undefined : hashOf(textOf(path)!)));
    const screened = graphs?.ask(this.configPath, ({ graph, cache }) =>
      paths.flatMap((path) => {
        const text = textOf(path);
        const footprint = text === undefined ? undefined : graph.footprintWithCalls(realPathOf(path), text);
        if (footprint === "no guard") return [];
        const slot = JSON.stringify([path, this.configPath, this.options, this.flags]);
        // The compiler and the graph may have read a file on either side of a save.
        const isCurrent = [...(footprint?.digests ?? [])].every(
          ([file, digest]) => file === path || (digestOf(file) ?? digest) === digest,
        );
        const key = isCurrent ? footprint?.key : undefined;
        const stored = key ? readResult(cache, slot, key, text!) : undefined;
        const store = (result: FileResult): void => {
          if (key && !graphs.hasChanged([path, ...footprint!.dependencies()])) writeResult(cache, slot, key, result);
        };
        return { path, stored, store };
      }),
    );
    if (!screened) return analyze(paths);

    const lacking = screened.filter(({ stored }) => !stored).map(({ path }) => path);
    const fresh = new Map((lacking.length > 0 ? analyze(lacking) : []).map((result) => [result.path, result]));
    return screened.flatMap(({ path, stored, store }) => {
      const result = fresh.get(path);
      if (result) store(result);
      return stored ?? result ?? [];
    });
  }
}
