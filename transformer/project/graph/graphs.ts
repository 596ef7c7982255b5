// The graph and the cache for each config that a host has met, kept in step with the disk.
import { dirname } from "node:path";
import { cached } from "../../collections.js";
import { Cache } from "../../disk/cache.js";
import { configAt } from "../../disk/configs.js";
import { Readings } from "../../disk/readings.js";
import { hostOptions, type HostOptions, type Options } from "../../options.js";
import { normalize } from "../../paths.js";
import { Graph } from "./graph.js";
import { Memory, NoParser } from "./memory.js";
import { settingsOf } from "./settings.js";

export interface Mapped {
  graph: Graph;
  cache: Cache;
}

/** What has changed on the disk: nothing that matters, the text of some files, or what a program is made of. */
export type Change = "none" | "contents" | "layout";

function cacheFolder(option: Options["cache"], folder: string, readings: Readings): string | undefined {
  if (typeof option === "string") return normalize(folder, option);
  const modules = option ? readings.nearest(folder, "node_modules") : undefined;
  return modules && `${modules}/.cache/inguard`;
}

export class Graphs {
  private readonly overrides: Partial<Options>;
  private readings = new Readings();
  /** By config or, where there is none, by folder. There is no graph where all files must go to the compiler. */
  private graphs = new Map<string, Mapped | undefined>();
  private readonly memories = new Map<string, Memory>();
  /** The files that have been asked about. */
  private readonly asked = new Set<string>();

  constructor(private readonly given: HostOptions = {}) {
    this.overrides = hostOptions(given);
  }

  get all(): Graph[] {
    return [...this.graphs.values()].flatMap((one) => one?.graph ?? []);
  }

  /** Asks a question of the graph that a file belongs to. It gives nothing if there is none. */
  ask<T>(path: string, question: (mapped: Mapped) => T): T | undefined {
    this.asked.add(path);
    try {
      const mapped = this.mappedFor(dirname(path));
      return mapped && question(mapped);
    } catch (error) {
      if (error instanceof NoParser) return undefined;
      throw error;
    }
  }

  /** The places where a config would be nearer to a file than the one that it has. */
  nearerConfigs(path: string, { folder }: Graph): string[] {
    const paths: string[] = [];
    if (this.given.tsconfig) return paths;
    for (let above = dirname(path); above.length >= folder.length && above !== dirname(above); above = dirname(above))
      paths.push(`${above}/tsconfig.json`);
    return paths.filter((config) => !this.readings.exists(config));
  }

  hasChanged(paths: string[]): boolean {
    return this.readings.hasChanged(paths);
  }

  refresh(): Change {
    if (!this.readings.hasChanged()) return "none";
    const before = this.state();
    this.readings = new Readings();
    this.graphs = new Map();
    const after = this.state();
    if (before.layout !== after.layout) return "layout";
    return before.contents === after.contents ? "none" : "contents";
  }

  private state(): Graph["state"] {
    for (const path of this.asked) this.ask(path, ({ graph }) => graph.include(path));
    const states = [...this.graphs.keys()].sort().map((key) => ({ key, ...this.graphs.get(key)?.graph.state }));
    return {
      layout: states.map(({ key, layout }) => key + layout).join(),
      contents: states.map(({ contents }) => contents).join(),
    };
  }

  private mappedFor(from: string): Mapped | undefined {
    const { readings, given } = this;
    const config = given.tsconfig ? configAt(given.tsconfig) : readings.nearest(from, "tsconfig.json", "jsconfig.json");
    const home = config ?? readings.nearest(from, "package.json");
    const folder = home ? dirname(home) : from;
    const key = config ?? folder;
    return cached(this.graphs, key, () => {
      // Under Yarn's Plug'n'Play, packages are in no node_modules.
      const settings = process.versions.pnp ? undefined : settingsOf(config, folder, this.overrides, readings);
      if (!settings) return undefined;
      const cache = new Cache(cacheFolder(settings.cache, folder, readings));
      const memory = cached(this.memories, key, () => new Memory(cache, `graph ${key}`));
      try {
        return { graph: new Graph(settings, folder, memory, readings), cache };
      } catch (error) {
        if (error instanceof NoParser) return undefined;
        throw error;
      }
    });
  }
}
