// What has been seen of the disk, so that it can be told later whether any of it has changed.
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { cached } from "../collections.js";
import { childOf } from "../paths.js";
import { hashOf } from "../text.js";
import { readText, stampOf } from "./texts.js";

/** The same as plain data, for another process. */
export interface Snapshot {
  stamps: [path: string, stamp: string][];
  sought: [path: string, exists: boolean][];
}

/** A folder in which some names were sought. Other names may come and go, as they do in a home folder, and that is no change. */
interface Listing {
  stamp: string;
  names: Set<string>;
  sought: Set<string>;
}

function namesIn(folder: string): Set<string> {
  try {
    return new Set(readdirSync(folder));
  } catch {
    return new Set();
  }
}

export class Readings {
  private readonly stamps = new Map<string, string>();
  private readonly listings = new Map<string, Listing>();
  private readonly digests = new Map<string, string>();

  /** Takes note of how a file or folder stands. Call it before reading, so that a change in between is noticed. */
  stamp(path: string): string {
    return cached(this.stamps, path, () => stampOf(path));
  }

  text(path: string): string | undefined {
    this.stamp(path);
    return readText(path);
  }

  /** A digest of a file's text. It is empty if there is no such file. */
  digest(path: string): string {
    return cached(this.digests, path, () => {
      const text = this.text(path);
      return text === undefined ? "" : hashOf(text);
    });
  }

  /** All that a folder holds. */
  names(folder: string): string[] {
    return this.stamp(folder) ? [...namesIn(folder)] : [];
  }

  /** One listing of a folder answers for all the files that an import could mean. */
  exists(path: string): boolean {
    return this.holds(dirname(path), path.slice(path.lastIndexOf("/") + 1));
  }

  /** The nearest file of one of these names, in a folder or above it. */
  nearest(folder: string, ...names: string[]): string | undefined {
    const name = names.find((one) => this.holds(folder, one));
    if (name) return childOf(folder, name);
    return dirname(folder) !== folder ? this.nearest(dirname(folder), ...names) : undefined;
  }

  /** The files and folders that have changed since they were seen. */
  changes(): string[] {
    return [
      ...[...this.stamps.keys()].filter((path) => this.isStampOld(path)),
      ...[...this.listings.keys()].filter((folder) => this.isListingOld(folder)),
    ];
  }

  /** Whether one of these paths has changed, come or gone. */
  hasChanged(paths: string[]): boolean {
    const parents = new Set(paths.filter((path) => !this.stamps.has(path)).map(dirname));
    return (
      paths.some((path) => this.isStampOld(path)) ||
      [...parents].some((folder) => this.isStampOld(folder) || this.isListingOld(folder))
    );
  }

  /** Has these files read again when they are next needed. */
  forget(paths: string[]): void {
    for (const path of paths) {
      this.stamps.delete(path);
      this.digests.delete(path);
    }
  }

  snapshot(): Snapshot {
    // A folder's stamp stands for all of its names.
    const searched = [...this.listings].filter(([folder, { stamp }]) => this.stamps.get(folder) !== stamp);
    return {
      stamps: [...this.stamps],
      sought: searched.flatMap(([folder, { names, sought }]) =>
        [...sought].map((name): [string, boolean] => [childOf(folder, name), names.has(name)]),
      ),
    };
  }

  /** Whether the disk is as a snapshot has it. */
  matches({ stamps, sought }: Snapshot): boolean {
    return (
      stamps.every(([path, stamp]) => this.stamp(path) === stamp) &&
      sought.every(([path, exists]) => this.exists(path) === exists)
    );
  }

  private holds(folder: string, name: string): boolean {
    const listing = cached(this.listings, folder, () => {
      const stamp = stampOf(folder);
      return { stamp, names: stamp ? namesIn(folder) : new Set<string>(), sought: new Set<string>() };
    });
    listing.sought.add(name);
    return listing.names.has(name);
  }

  private isStampOld(path: string): boolean {
    return this.stamps.has(path) && this.stamps.get(path) !== stampOf(path);
  }

  private isListingOld(folder: string): boolean {
    const listing = this.listings.get(folder);
    const stamp = listing ? stampOf(folder) : "";
    if (!listing || listing.stamp === stamp) return false;
    const names = namesIn(folder);
    if ([...listing.sought].some((name) => names.has(name) !== listing.names.has(name))) return true;
    Object.assign(listing, { stamp, names });
    return false;
  }
}
