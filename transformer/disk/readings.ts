// What has been seen of the disk, so that it can be told later whether any of it has changed.
import { readdirSync } from "node:fs";
import { cached } from "../collections.js";
import { hashOf } from "../text.js";
import { readText, stampOf } from "./texts.js";

const parentOf = (path: string): string => path.slice(0, path.lastIndexOf("/")) || "/";

export class Readings {
  private readonly stamps = new Map<string, string>();
  private readonly listings = new Map<string, Set<string>>();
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

  listing(folder: string): Set<string> {
    return cached(this.listings, folder, () => {
      try {
        return new Set(this.stamp(folder) ? readdirSync(folder) : []);
      } catch {
        return new Set();
      }
    });
  }

  /** One listing of a folder answers for all the files that an import could mean. */
  exists(path: string): boolean {
    return this.listing(parentOf(path)).has(path.slice(path.lastIndexOf("/") + 1));
  }

  /** The nearest file of one of these names, in a folder or above it. */
  nearest(folder: string, ...names: string[]): string | undefined {
    const name = names.find((one) => this.listing(folder).has(one));
    if (name) return `${folder.replace(/\/$/, "")}/${name}`;
    return folder.includes("/") && folder !== "/" ? this.nearest(parentOf(folder), ...names) : undefined;
  }

  /** Whether anything that was seen has changed or, given some paths, whether one of those has changed, come or gone. */
  hasChanged(paths?: string[]): boolean {
    const differs = (path: string): boolean => this.stamps.has(path) && this.stamps.get(path) !== stampOf(path);
    if (!paths) return [...this.stamps.keys()].some(differs);
    return [...new Set(paths.map((path) => (this.stamps.has(path) ? path : parentOf(path))))].some(differs);
  }
}
