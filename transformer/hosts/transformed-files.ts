// The files that a long-running host has transformed, and how what their guards depend on stood then.
import type { Watched } from "../disk/disk.js";
import { poll } from "./poll.js";
import type { Workspace } from "./workspace.js";

export class TransformedFiles {
  private readonly entries = new Map<string, Watched & { state: string }>();
  private seenRevision = -1;

  constructor(private readonly workspace: Workspace) {}

  /** Call it as soon as a file has been transformed, or with the `state` of that time. */
  note(path: string, { dependencies, missing }: Watched, state?: string): void {
    const watched = { dependencies, missing };
    this.entries.set(path, { ...watched, state: state ?? this.workspace.stateOf(path, watched) });
    if (state) this.seenRevision = -1;
  }

  clear(): void {
    this.entries.clear();
  }

  isFresh(path: string): boolean {
    const entry = this.entries.get(path);
    return !!entry && entry.state === this.workspace.stateOf(path, entry);
  }

  /** Catches up with the disk, and gives the files whose guards may be out of date. Each is given once. */
  takeStale(): string[] {
    this.workspace.refresh();
    if (this.seenRevision === this.workspace.revision) return [];
    const stale = [...this.entries.keys()].filter((path) => !this.isFresh(path));
    this.seenRevision = this.workspace.revision;
    for (const path of stale) this.entries.delete(path);
    return stale;
  }

  /** Calls `onLook` now and then with those files, until `isOver`. */
  poll(onLook: (stale: string[]) => void, isOver?: () => boolean): void {
    poll(() => onLook(this.takeStale()), isOver);
  }
}
