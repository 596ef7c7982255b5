// What has been seen of the disk, so that it can be told later whether any of it has changed.
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { cached } from "../collections.js";
import { childOf, isCode, isInstalled } from "../paths.js";
import { hashOf } from "../text.js";
import { readText, stampOf, statsOf } from "./texts.js";

/** The same as plain data, for another process. */
export interface Snapshot {
  stamps: [path: string, stamp: string][];
  sought: [path: string, exists: boolean][];
}

/** What can change a file's guards. */
export interface Watched {
  /** The files that can, if they are edited or removed. */
  dependencies: string[];
  /** The files that can, if they are made. */
  missing: string[];
}

/** A folder in which some names were sought. Other names may come and go, as they do in a home folder, and that is no change. */
interface Listing {
  stamp: string;
  names: Set<string>;
  sought: Set<string>;
  /** Any code or folder in it counts. */
  isSearched?: boolean;
}

function namesIn(folder: string): Set<string> {
  try {
    return new Set(readdirSync(folder));
  } catch {
    return new Set();
  }
}

/** Whether a file with this stamp may have changed since a time that `Date.now` gave. */
export function isNewerThan(stamp: string, time: number): boolean {
  const changed = parseFloat(stamp);
  // Some file systems keep times in whole seconds, and the others' clocks tick every few milliseconds.
  return changed > time - (changed % 1000 === 0 ? 2000 : 20);
}

export class Disk {
  private readonly stamps = new Map<string, string>();
  private readonly listings = new Map<string, Listing>();
  private readonly digests = new Map<string, string>();

  /** Takes note of how a file or folder stands. Call it before reading, so that a change in between is noticed. */
  stamp(path: string): string {
    return cached(this.stamps, path, () => stampOf(path));
  }

  /** The same for a file that was read at an earlier time. If it may have changed since, it counts as changed. */
  stampAsOf(path: string, time: number): void {
    if (!this.stamps.has(path) && isNewerThan(this.stamp(path), time)) this.stamps.set(path, "outdated");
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
    const listing = this.listingOf(folder);
    listing.isSearched = true;
    return [...listing.names];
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

  /** Text that changes when one of these files does. A file of the user's that is saved as it was has not changed. */
  stateOf({ dependencies, missing }: Watched): string {
    const states = dependencies.map((path) => (isInstalled(path) ? this.stamp(path) : this.digest(path)));
    return hashOf([...states, ...missing.map((path) => this.exists(path))].join());
  }

  /** The files and folders that have changed since they were seen. */
  changes(): string[] {
    return [
      ...[...this.stamps.keys()].filter((path) => this.isStampOld(path)),
      ...[...this.listings.keys()].filter((folder) => this.isListingOld(folder)),
    ];
  }

  /** Whether one of these files has changed, come or gone since it was seen. */
  hasChanged({ dependencies, missing }: Watched): boolean {
    return (
      dependencies.some((path) => this.isStampOld(path)) ||
      [...new Set(missing.map(dirname))].some((folder) => this.isListingOld(folder))
    );
  }

  /** Takes note of how these files stand now. */
  renew(paths: string[]): void {
    for (const path of paths) {
      this.stamps.set(path, stampOf(path));
      this.digests.delete(path);
    }
  }

  snapshot(): Snapshot {
    // The stamp of a folder that was searched stands for all of its names.
    const listings = [...this.listings];
    return {
      stamps: [
        ...this.stamps,
        ...listings.filter(([, one]) => one.isSearched).map(([folder, { stamp }]): [string, string] => [folder, stamp]),
      ],
      sought: listings.flatMap(([folder, { names, sought, isSearched }]) =>
        isSearched ? [] : [...sought].map((name): [string, boolean] => [childOf(folder, name), names.has(name)]),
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

  private listingOf(folder: string): Listing {
    return cached(this.listings, folder, () => {
      const stamp = stampOf(folder);
      return { stamp, names: stamp ? namesIn(folder) : new Set<string>(), sought: new Set<string>() };
    });
  }

  private holds(folder: string, name: string): boolean {
    const listing = this.listingOf(folder);
    listing.sought.add(name);
    return listing.names.has(name);
  }

  private isStampOld(path: string): boolean {
    const seen = this.stamps.get(path);
    return seen !== undefined && seen !== stampOf(path);
  }

  private isListingOld(folder: string): boolean {
    const listing = this.listings.get(folder);
    const stamp = listing ? stampOf(folder) : "";
    if (!listing || listing.stamp === stamp) return false;
    const names = namesIn(folder);
    const counts = (name: string): boolean =>
      listing.sought.has(name) ||
      (!!listing.isSearched && (isCode(name) || !!statsOf(childOf(folder, name))?.isDirectory()));
    const differing = [...names, ...listing.names].filter((name) => names.has(name) !== listing.names.has(name));
    if (differing.some(counts)) return true;
    Object.assign(listing, { stamp, names });
    return false;
  }
}
