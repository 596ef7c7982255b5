// One config's graph and cache, for one state of the disk. The graph is made only once something must be asked of it.
import { once } from "../../collections.js";
import { compilerId } from "../../compiler/locate.js";
import type { Cache } from "../../disk/cache.js";
import type { Readings } from "../../disk/readings.js";
import { buildId } from "../../manifest.js";
import { hashOf } from "../../text.js";
import { Graph, type Footprint, type Interest } from "./graph.js";
import type { Memory } from "./memory.js";
import { Resolver } from "./resolver.js";
import { NoGraph, type Settings } from "./settings.js";
import { Summary } from "./summary.js";

export interface Parts {
  settings: Settings;
  /** That of the config or, where there is none, of the package. */
  folder: string;
  cache: Cache;
  readings: Readings;
  memory(): Memory;
  /** What the host wants to know of. */
  interest: Interest;
  /** The cache's slot for a summary. A host that watches has none, since it needs each file's whole footprint. */
  summarySlot: string | undefined;
}

export class ProjectGraph {
  readonly settings: Settings;
  readonly folder: string;
  readonly cache: Cache;
  /** A digest of the tools and the configs. */
  readonly setup: string;
  private readonly summary: Summary | undefined;
  private readonly made = once(() => this.makeGraph());

  constructor(
    private readonly parts: Parts,
    private readonly resolver = new Resolver(parts.settings, parts.readings),
  ) {
    const { settings, folder, cache, readings, summarySlot } = parts;
    const configs = settings.chain.map((path) => [path, readings.digest(path)]);
    this.settings = settings;
    this.folder = folder;
    this.cache = cache;
    this.setup = hashOf(JSON.stringify([buildId(), compilerId(folder, readings), configs]));
    this.summary = summarySlot ? new Summary(cache, summarySlot, this.setup, readings) : undefined;
  }

  /** It throws `NoGraph` if there can be none. */
  get graph(): Graph {
    const graph = this.made();
    if (!graph) throw new NoGraph();
    return graph;
  }

  /** The same project after edits to the text of some files, which leave every import leading where it did. */
  afterEdits(): ProjectGraph {
    return new ProjectGraph(this.parts, this.resolver);
  }

  /** Looks at the project's files now, where it would otherwise wait for the first question. */
  readDisk(): void {
    if (!this.summary?.isCurrent) this.made();
  }

  hasChanged(paths: string[]): boolean {
    return this.parts.readings.hasChanged(paths);
  }

  footprintOf(path: string, code?: string): Footprint {
    return this.graph.footprintOf(path, code, this.parts.interest);
  }

  /** Whether the compiler must read a file that has this text. */
  isNeeded(path: string, code: string): boolean {
    return this.summary?.isNeeded(path, hashOf(code)) ?? this.graph.needsCompiler(path, code, this.parts.interest);
  }

  /** The key in the cache of the result for a file that is needed. It is absent if no result can be kept. */
  keyOf(path: string, code: string): string | undefined {
    const find = (): string | undefined => this.footprintOf(path, code).key;
    return this.summary ? this.summary.keyOf(path, hashOf(code), find) : find();
  }

  private makeGraph(): Graph | undefined {
    const { settings, readings, memory, interest } = this.parts;
    try {
      const graph = new Graph(settings, this.setup, this.resolver, memory(), readings);
      this.summary?.update(graph, interest);
      return graph;
    } catch (error) {
      if (error instanceof NoGraph) return undefined;
      throw error;
    }
  }
}
