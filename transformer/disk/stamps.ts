// Files and folders whose state decides what a project is made of, each with the state that it was last seen in.
import { existsSync } from "node:fs";
import { cached } from "../collections.js";
import { stampOf } from "./texts.js";

/** What a source file says matters only once it is read, and then `Texts` looks after it. */
const stateOf = (path: string): string => (/\.[cm]?[jt]sx?$/.test(path) ? String(existsSync(path)) : stampOf(path));

export class Stamps {
  private readonly seen = new Map<string, string>();

  /** Takes note of a path, and says whether it is new here. */
  add(path: string): boolean {
    const isNew = !this.seen.has(path);
    cached(this.seen, path, () => stateOf(path));
    return isNew;
  }

  hasChanged(paths: Iterable<string> = this.seen.keys()): boolean {
    return [...paths].some((path) => this.seen.has(path) && this.seen.get(path) !== stateOf(path));
  }

  clear(): void {
    this.seen.clear();
  }
}
