// The graph and the cache for each config that a host has met, kept in step with the disk.
import { dirname } from "node:path";
import { cached } from "../../collections.js";
import { Cache } from "../../disk/cache.js";
import { configAt, configsBetween } from "../../disk/configs.js";
import { Readings } from "../../disk/readings.js";
import { statsOf } from "../../disk/texts.js";
import { hostOptions, type HostOptions, type Options } from "../../options.js";
import { isCode, isInstalled, normalize } from "../../paths.js";
import type { Graph, Interest } from "./graph.js";
import { Memory } from "./memory.js";
import { ProjectGraph } from "./project-graph.js";
import { NoGraph, settingsOf } from "./settings.js";

/** What has changed on the disk: nothing that matters, the text of some files, or what a program is made of. */
export type Change = "none" | "contents" | "layout";

function cacheFolder(option: Options["cache"], folder: string, readings: Readings): string | undefined {
  if (typeof option === "string") return normalize(folder, option);
  const modules = option ? readings.nearest(folder, "node_modules") : undefined;
  return modules && `${modules}/.cache/inguard`;
}

/** The answer, or nothing if the question needs a graph and there is none. */
function unlessNoGraph<T>(question: () => T): T | undefined {
  try {
    return question();
  } catch (error) {
    if (error instanceof NoGraph) return undefined;
    throw error;
  }
}

export class Graphs {
  private readonly overrides: Partial<Options>;
  private readings = new Readings();
  /** By config or, where there is none, by folder. There is no graph where all files must go to the compiler. */
  private graphs = new Map<string, ProjectGraph | undefined>();
  private byFolder = new Map<string, ProjectGraph | undefined>();
  private readonly memories = new Map<string, Memory>();
  /** The files that have been asked about. */
  private readonly asked = new Set<string>();

  /** `isOneOff` says that the host will not call `refresh`. */
  constructor(
    private readonly given: HostOptions,
    private readonly isOneOff: boolean,
    private readonly interest: Interest = "guards",
  ) {
    this.overrides = hostOptions(given);
  }

  /** The files that the configs list. */
  get configuredFiles(): string[] {
    return [...this.graphs.values()].flatMap((one) => unlessNoGraph(() => one?.settings.files()) ?? []);
  }

  /** Asks a question of the graph that a file belongs to. It gives nothing if there is none. */
  ask<T>(path: string, question: (project: ProjectGraph) => T): T | undefined {
    this.asked.add(path);
    const project = cached(this.byFolder, dirname(path), () => this.projectFor(dirname(path)));
    return project && unlessNoGraph(() => question(project));
  }

  /** The places where a config would be nearer to a file than the one that it has. */
  nearerConfigs(path: string, { folder }: ProjectGraph): string[] {
    if (this.given.tsconfig) return [];
    return configsBetween(dirname(path), folder).filter((config) => !this.readings.exists(config));
  }

  hasChanged(paths: string[]): boolean {
    return this.readings.hasChanged(paths);
  }

  refresh(): Change {
    const changes = this.readings.changes();
    if (changes.length === 0) return "none";
    const before = this.state();
    const isEdit = (path: string): boolean =>
      isCode(path) && !isInstalled(path) && !!this.readings.stamp(path) && !!statsOf(path)?.isFile();
    if (changes.every(isEdit)) {
      this.readings.forget(changes);
      this.graphs = new Map([...this.graphs].map(([key, project]) => [key, project?.afterEdits()]));
    } else {
      this.readings = new Readings();
      this.graphs = new Map();
    }
    this.byFolder = new Map();
    const after = this.state();
    if (before.layout !== after.layout) return "layout";
    return before.contents === after.contents ? "none" : "contents";
  }

  private state(): ReturnType<Graph["state"]> {
    for (const path of this.asked) this.ask(path, ({ graph }) => graph.include(path));
    const states = [...this.graphs.keys()]
      .sort()
      .map((key) => ({ key, ...unlessNoGraph(() => this.graphs.get(key)?.graph.state()) }));
    return {
      layout: states.map(({ key, layout }) => key + layout).join(),
      contents: states.map(({ contents }) => contents).join(),
    };
  }

  private projectFor(from: string): ProjectGraph | undefined {
    const { readings, given, interest } = this;
    const config = given.tsconfig ? configAt(given.tsconfig) : readings.nearest(from, "tsconfig.json", "jsconfig.json");
    const rootFile = config ?? readings.nearest(from, "package.json");
    const folder = rootFile ? dirname(rootFile) : from;
    const key = config ?? folder;
    return cached(this.graphs, key, () => {
      // Under Yarn's Plug'n'Play, packages are in no node_modules.
      const settings = process.versions.pnp ? undefined : settingsOf(config, folder, this.overrides, readings);
      if (!settings) return undefined;
      const cache = new Cache(cacheFolder(settings.cache, folder, readings));
      const memory = (): Memory => cached(this.memories, key, () => new Memory(cache, `graph ${key}`));
      const summarySlot = this.isOneOff ? JSON.stringify(["summary", key, interest, this.overrides]) : undefined;
      return new ProjectGraph({ settings, folder, cache, readings, memory, interest, summarySlot });
    });
  }
}
