// The outlines and packages that have been read, which outlive a graph and, in the cache, a process.
import { cached, once } from "../../collections.js";
import type { Cache } from "../../disk/cache.js";
import type { Disk } from "../../disk/disk.js";
import { readText } from "../../disk/texts.js";
import { buildId } from "../../manifest.js";
import { loadOwn } from "../../own-modules.js";
import { isDeclarationFile } from "../../paths.js";
import { hashOf } from "../../text.js";
import { UNREAD, type Outline } from "./outline.js";
import type * as Outliner from "./outliner.js";
import { readPackage, stateOf, type Package } from "./packages.js";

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
    return loadOwn<typeof Outliner>("project/graph/outliner");
  } catch {
    return undefined;
  }
});

const outlineOf = (path: string, text: string): Outline => outliner()?.outlineOf(path, text) ?? UNREAD;

export class OutlineStore {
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
  saved(path: string, disk: Disk): Outlined {
    const stamp = disk.stamp(path);
    if (this.files.get(path)?.stamp !== stamp)
      this.files.set(path, { stamp, outlined: this.outline(path, disk.text(path) ?? "") });
    return this.files.get(path)!.outlined;
  }

  outline(path: string, text: string): Outlined {
    const digest = hashOf(text);
    const key = `${digest} ${isDeclarationFile(path)} ${path.slice(path.lastIndexOf("."))}`;
    this.hasNews ||= !this.outlines.has(key);
    const outline = cached(this.outlines, key, () => outlineOf(path, text));
    if (outline !== UNREAD) this.used.add(key);
    return { outline, digest };
  }

  package(root: string, disk: Disk): Package {
    this.used.add(root);
    const known = this.packages.get(root);
    if (known && known.state === stateOf(root, known.parts, disk)) return known;
    this.hasNews = true;
    return this.packages.set(root, readPackage(root, disk)).get(root)!;
  }

  /** What a package declares that other files see without an import. A file that cannot be read may declare any module. */
  globalsOf(root: string, found: Package): NonNullable<Package["globals"]> {
    found.globals ??= this.cache.remember(`globals ${root}`, buildId() + found.state, () => {
      const outlines = found.mayBeGlobal.map((path) => outlineOf(path, readText(path) ?? ""));
      const modules = outlines.flatMap(({ globals, isUnread }) => (isUnread ? "*" : (globals?.modules ?? [])));
      return {
        names: [...new Set(outlines.flatMap(({ globals }) => globals?.names ?? []))],
        modules: [...new Set(modules)],
      };
    });
    return found.globals;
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
