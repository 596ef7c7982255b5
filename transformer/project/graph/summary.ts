// What a graph has said of a project, kept with the state of the disk that it holds for. While no file has changed, a new
// process needs no graph, and reads only the files that it is given.
import type { Cache } from "../../disk/cache.js";
import type { Readings, Snapshot } from "../../disk/readings.js";
import { statsOf } from "../../disk/texts.js";
import { hashOf } from "../../text.js";
import type { Graph, Interest } from "./graph.js";

interface Stored {
  disk: Snapshot;
  /** Text that tells this state of the disk from any other. */
  id: string;
  /** Each file's digest, and whether the compiler must read it. */
  files: Record<string, [digest: string, isNeeded: boolean]>;
}

/** Whether a file that was read from this time on could have been saved again with no change to its stamp. */
function isTooRecent(path: string, time: number): boolean {
  const changed = statsOf(path)?.ctimeMs ?? 0;
  // Some file systems keep times in whole seconds, and the others' clocks tick every few milliseconds.
  return changed > time - (changed % 1000 === 0 ? 2000 : 20);
}

export class Summary {
  private stored: Stored | undefined;
  private readonly startedAt = Date.now();

  /** `setup` is a digest of the tools and the configs. */
  constructor(
    private readonly cache: Cache,
    private readonly slot: string,
    private readonly setup: string,
    private readonly readings: Readings,
  ) {
    const stored = cache.read<Stored>(slot, setup);
    if (stored && readings.matches(stored.disk)) this.stored = stored;
  }

  get isCurrent(): boolean {
    return !!this.stored;
  }

  /** Whether the compiler must read a file with this digest, if that is known. */
  isNeeded(path: string, digest: string): boolean | undefined {
    const [known, isNeeded] = this.stored?.files[path] ?? [];
    return known === digest ? isNeeded : undefined;
  }

  /** The key of a file's result. `find` asks the graph, which is done once for each state of the disk. */
  keyOf(path: string, digest: string, find: () => string | undefined): string | undefined {
    if (this.isNeeded(path, digest) === undefined) return find();
    const [slot, { id }] = [`${this.slot} ${path}`, this.stored!];
    const known = this.cache.read<{ key?: string }>(slot, id);
    if (known) return known.key;
    const key = find();
    // Making the graph may have shown that the disk has changed after all.
    if (this.stored) this.cache.write(slot, id, { key });
    return key;
  }

  /** Takes note of a graph that has just been made from the same readings. */
  update(graph: Graph, interest: Interest): void {
    if (!this.cache.isOn) return;
    const files = this.stored ? undefined : graph.summarize(interest);
    if (this.readings.changes().length > 0) this.stored = undefined;
    else if (files) this.store(files);
  }

  private store(files: Stored["files"]): void {
    const disk = this.readings.snapshot();
    if (disk.stamps.some(([path]) => isTooRecent(path, this.startedAt))) return;
    this.stored = { disk, id: hashOf(JSON.stringify([this.setup, disk])), files };
    this.cache.write(this.slot, this.setup, this.stored);
  }
}
