// The outlines and packages that have been read, which outlive a graph and, in the cache, a process.
import { cached, once } from "../../collections.js";
import type { Cache } from "../../disk/cache.js";
import type { Readings } from "../../disk/readings.js";
import { buildId } from "../../manifest.js";
import { isDeclarationFile } from "../../paths.js";
import { hashOf } from "../../text.js";
import type { Outline } from "./outline.js";
import type * as Outliner from "./outliner.js";
import { declaresGlobals, readPackage, type Package } from "./packages.js";
import { NoGraph } from "./settings.js";

export interface Outlined {
  outline: Outline;
  /** That of the text. */
  digest: string;
}

interface Stored {
  outlines: [string, Outline][];
  packages: [string, Package][];
}

/** The parser is native code, and does not load everywhere. */
const outliner = once((): typeof Outliner | undefined => {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return require("./outliner.js") as typeof Outliner;
  } catch {
    return undefined;
  }
});

function outlineOf(path: string, text: string): Outline {
  const loaded = outliner();
  if (!loaded) throw new NoGraph();
  return loaded.outlineOf(path, text);
}

export class Memory {
  private readonly outlines: Map<string, Outline>;
  private readonly packages: Map<string, Package>;
  private readonly files = new Map<string, { stamp: string; outlined: Outlined }>();
  /** The keys of what has been asked for. Nothing else is stored again. */
  private readonly used = new Set<string>();
  private hasNews = false;
  private isSaved = false;

  constructor(
    private readonly cache: Cache,
    private readonly slot: string,
  ) {
    const stored = cache.read<Stored>(slot, buildId());
    this.outlines = new Map(stored?.outlines);
    this.packages = new Map(stored?.packages);
  }

  /** The outline of a file as it is saved. It is read again only once its stamp has changed. */
  saved(path: string, readings: Readings): Outlined {
    const stamp = readings.stamp(path);
    if (this.files.get(path)?.stamp !== stamp)
      this.files.set(path, { stamp, outlined: this.outline(path, readings.text(path) ?? "") });
    return this.files.get(path)!.outlined;
  }

  outline(path: string, text: string): Outlined {
    const digest = hashOf(text);
    const key = `${digest} ${isDeclarationFile(path)} ${path.slice(path.lastIndexOf("."))}`;
    this.used.add(key);
    this.hasNews ||= !this.outlines.has(key);
    return { outline: cached(this.outlines, key, () => outlineOf(path, text)), digest };
  }

  package(root: string, readings: Readings): Package {
    this.used.add(root);
    const isCurrent = (one: Package): boolean => one.stamps.every(([path, stamp]) => readings.stamp(path) === stamp);
    const known = this.packages.get(root);
    if (known && isCurrent(known)) return known;
    const read = readPackage(root);
    for (const [path] of read.stamps) readings.stamp(path);
    this.packages.set(root, read);
    this.hasNews = true;
    return read;
  }

  isGlobal(root: string): boolean {
    const known = this.packages.get(root)!;
    this.hasNews ||= known.isGlobal === undefined;
    known.isGlobal ??= declaresGlobals(root, outlineOf);
    return known.isGlobal;
  }

  /** Stores what the first graph has needed. Doing so after each edit would cost more than it saves. */
  save(): void {
    const kept = <T>(entries: Map<string, T>): [string, T][] => [...entries].filter(([key]) => this.used.has(key));
    if (this.hasNews && !this.isSaved)
      this.cache.write(this.slot, buildId(), {
        outlines: kept(this.outlines),
        packages: kept(this.packages),
      } satisfies Stored);
    this.isSaved = true;
  }
}
