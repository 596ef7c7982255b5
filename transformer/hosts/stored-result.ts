// A file's result in the cache. It holds while the graph gives it the same key, and what the compiler read for it is as it was.
import type { FileResult } from "../analyze.js";
import type { Watched } from "../disk/disk.js";
import type { Project } from "../project/project.js";

/** A result, and what the compiler read and sought for it. */
export interface Analyzed {
  result: FileResult;
  inputs: Watched;
}

/** The file's text is a part of the key, so it is not stored. */
const withText = (result: FileResult, text: string): FileResult => ({
  ...result,
  text,
  diagnostics: result.diagnostics.map((one) => ({ ...one, source: text })),
});

export class StoredResult {
  private readonly slot: string;

  /** `purpose` holds all else that the result depends on, so that two tools do not replace each other's. */
  constructor(
    private readonly project: Project,
    private readonly path: string,
    private readonly text: string,
    private readonly key: string,
    purpose: unknown[],
  ) {
    this.slot = JSON.stringify([path, ...purpose]);
  }

  read(): Analyzed | undefined {
    const { cache, disk } = this.project;
    const stored = this.key ? cache.read<Analyzed & { state: string }>(this.slot, this.key) : undefined;
    if (!stored || stored.state !== disk.stateOf(stored.inputs)) return undefined;
    return { result: withText(stored.result, this.text), inputs: stored.inputs };
  }

  /** A file that was saved meanwhile may have been read in two states. The result then belongs to neither, and is not kept. */
  write({ result, inputs }: Analyzed): void {
    const { project, path, text, key } = this;
    const { cache, disk } = project;
    if (!key || !cache.isOn) return;
    const state = disk.stateOf(inputs);
    if (!disk.hasChanged(inputs) && !disk.hasChanged(project.footprintOf(path, text).watched()))
      cache.write(this.slot, key, { result: withText(result, ""), inputs, state });
  }
}
