// A file's result in the cache. Its text is a part of the key, so it is not stored.
import type { FileResult } from "../analyze.js";
import type { ProjectGraph } from "../project/graph/project-graph.js";
import { hashOf } from "../text.js";

export class StoredResult {
  /** `purpose` holds all that the result depends on besides its footprint, so that two tools do not replace each other's. */
  constructor(
    private readonly project: ProjectGraph,
    private readonly path: string,
    private readonly text: string,
    private readonly purpose: unknown[],
  ) {}

  read(): FileResult | undefined {
    const { project, path, text } = this;
    const key = project.keyOf(path, text);
    const stored = key ? project.cache.read<FileResult>(this.slot, key) : undefined;
    return stored && { ...stored, text, diagnostics: stored.diagnostics.map((one) => ({ ...one, source: text })) };
  }

  /**
   * `textRead` gives the text that the compiler had of a file, if it had one. A file that was saved meanwhile may have been
   * read in two states, and the result would then belong to neither, so it is not kept.
   */
  write(result: FileResult, textRead: (path: string) => string | undefined): void {
    const { project, path, text } = this;
    if (!project.cache.isOn) return;
    const { key, digests, dependencies } = project.footprintOf(path, text);
    const differs = ([file, digest]: [string, string]): boolean => {
      const read = file === path ? undefined : textRead(file);
      return read !== undefined && hashOf(read) !== digest;
    };
    if (!key || [...digests].some(differs) || project.hasChanged(dependencies())) return;
    const diagnostics = result.diagnostics.map((one) => ({ ...one, source: "" }));
    project.cache.write(this.slot, key, { ...result, text: "", diagnostics });
  }

  private get slot(): string {
    return JSON.stringify([this.path, ...this.purpose]);
  }
}
