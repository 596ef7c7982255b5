// The files under one config, for one state of the disk. The graph is made only once something must be asked of it.
import { once } from "../collections.js";
import { compilerId } from "../compiler/locate.js";
import { Cache } from "../disk/cache.js";
import { isNewerThan, type Disk, type Snapshot } from "../disk/disk.js";
import { buildId } from "../manifest.js";
import type { Options } from "../options.js";
import { normalize } from "../paths.js";
import { hashOf } from "../text.js";
import { Graph, type Footprint, type Interest } from "./graph/graph.js";
import { OutlineStore } from "./graph/outline-store.js";
import { Resolver } from "./graph/resolver.js";
import { Settings } from "./settings.js";

/** What a host asks of its projects. */
export interface Purpose {
  overrides: Partial<Options>;
  interest: Interest;
  /** It reads each file once, and watches nothing. */
  isOneOff: boolean;
}

/** What a graph has said. While no file has changed, a new process needs no graph, and reads only the files that it is given. */
interface Summary {
  disk: Snapshot;
  /** Each file's digest and, if the compiler must read it, the key of its result. An empty key is none. */
  files: Record<string, [digest: string, key?: string]>;
}

function cacheFolder(option: Options["cache"], folder: string, disk: Disk): string | undefined {
  if (typeof option === "string") return normalize(folder, option);
  const modules = option ? disk.nearest(folder, "node_modules") : undefined;
  return modules && `${modules}/.cache/inguard`;
}

export class Project {
  readonly settings: Settings;
  readonly cache: Cache;
  /** A digest of the tools and the configs. */
  readonly setup: string;
  readonly outlines: () => OutlineStore;
  private readonly resolver: Resolver;
  private readonly startedAt = Date.now();
  private readonly summary = once(() => this.readSummary());
  private made: Graph | undefined;

  /** `folder` is that of the config or, where there is none, of the package. `earlier` is the project as it was before a change. */
  constructor(
    readonly config: string | undefined,
    readonly folder: string,
    private readonly purpose: Purpose,
    readonly disk: Disk,
    earlier?: Project,
  ) {
    const settings = new Settings(config, folder, purpose.overrides, disk);
    const cache = new Cache(cacheFolder(settings.options[0]!.cache, folder, disk));
    const configs = settings.chain.map((path) => [path, disk.digest(path)]);
    this.settings = settings;
    this.cache = cache;
    this.setup = hashOf(JSON.stringify([buildId(), compilerId(folder, disk), configs]));
    this.outlines = earlier?.outlines ?? storeFor(cache, config ?? folder);
    this.resolver = new Resolver(settings, disk);
  }

  get graph(): Graph {
    if (this.made) return this.made;
    this.made = new Graph(this.settings, this.setup, this.resolver, this.outlines(), this.disk);
    if (this.purpose.isOneOff && this.cache.isOn && !this.summary()) this.writeSummary(this.made);
    return this.made;
  }

  /** Takes note of edits to the text of some files, which leave every import leading where it did. */
  noteEdits(): void {
    this.made = undefined;
  }

  /** Looks at the project's files now, where it would otherwise wait for the first question. */
  readDisk(): unknown {
    return this.summary() ?? this.graph;
  }

  footprintOf(path: string, code?: string): Footprint {
    return this.graph.footprintOf(path, code, this.purpose.interest);
  }

  /** The key in the cache of the result for a file that has this text. It is absent if the compiler need not read the file, and empty if no result can be kept. */
  keyOf(path: string, code: string): string | undefined {
    const [digest, key] = this.summary()?.files[path] ?? [];
    return digest === hashOf(code) ? key : this.keyInGraph(path, code);
  }

  private keyInGraph(path: string, code?: string): string | undefined {
    const isNeeded = this.graph.needsCompiler(path, code, this.purpose.interest);
    return isNeeded ? (this.footprintOf(path, code).key ?? "") : undefined;
  }

  private get slot(): string {
    return JSON.stringify(["summary", this.config ?? this.folder, this.purpose]);
  }

  private readSummary(): Summary | undefined {
    const stored = this.purpose.isOneOff ? this.cache.read<Summary>(this.slot, this.setup) : undefined;
    return stored && this.disk.matches(stored.disk) ? stored : undefined;
  }

  private writeSummary({ sources }: Graph): void {
    const entries = sources.map(({ path, digest }) => [path, [digest, this.keyInGraph(path) ?? []].flat()]);
    const disk = this.disk.snapshot();
    // A file that is as new as this may be saved again with no change to its stamp.
    if (!disk.stamps.some(([, stamp]) => isNewerThan(stamp, this.startedAt)))
      this.cache.write(this.slot, this.setup, { disk, files: Object.fromEntries(entries) } satisfies Summary);
  }
}

const storeFor = (cache: Cache, name: string): (() => OutlineStore) =>
  once(() => new OutlineStore(cache, `graph ${name}`));
