// The files that a long-running host has transformed, and how what their guards depend on stood then.
import type { Watched } from "./watched.js";
import type { Workspace } from "./workspace.js";

export class TransformedFiles {
  private readonly entries = new Map<string, Watched & { state: string }>();

  constructor(private readonly workspace: Workspace) {}

  /** `state` is what `stateAsRead` gave when the file was transformed. */
  note(path: string, { dependencies, missing }: Watched, state: string): void {
    this.entries.set(path, { dependencies, missing, state });
  }

  isFresh(path: string): boolean {
    const entry = this.entries.get(path);
    return !!entry && entry.state === this.workspace.stateOf(path, entry);
  }

  /** The files whose guards may be out of date. Each is given once. */
  takeStale(): string[] {
    const stale = [...this.entries.keys()].filter((path) => !this.isFresh(path));
    for (const path of stale) this.entries.delete(path);
    return stale;
  }
}
