// Files and folders whose state decides what a project is made of, each with the state that it was last seen in.
import { existsSync } from "node:fs";
import { isCode } from "../paths.js";
import { stampOf, statsOf } from "./texts.js";

/** What a source file says matters only once it is read, and then `Texts` looks after it. */
const stateOf = (path: string): string => (isCode(path) ? String(existsSync(path)) : stampOf(path));

/** A file system's clock may run this far behind the process's, in milliseconds. */
const CLOCK_TOLERANCE = 20;

/** Whether a file or folder may have changed since a time that `Date.now` gave. */
export const isNewerThan = (path: string, time: number): boolean =>
  (statsOf(path)?.ctimeMs ?? 0) > time - CLOCK_TOLERANCE;

export class Stamps {
  private readonly seen = new Map<string, string>();

  has(path: string): boolean {
    return this.seen.has(path);
  }

  /** Takes note of how a path stands, unless that has been done before. */
  add(path: string): void {
    if (!this.seen.has(path)) this.seen.set(path, stateOf(path));
  }

  /** The same, for a path that was read at an earlier time. If it has changed since, `hasChanged` will say so. */
  addAsOf(path: string, time: number): void {
    if (this.seen.has(path)) return;
    this.add(path);
    if (isNewerThan(path, time)) this.seen.set(path, "outdated");
  }

  hasChanged(paths: Iterable<string> = this.seen.keys()): boolean {
    return [...paths].some((path) => this.seen.has(path) && this.seen.get(path) !== stateOf(path));
  }

  /** Takes note of how each path stands now. */
  renew(): void {
    for (const path of this.seen.keys()) this.seen.set(path, stateOf(path));
  }

  clear(): void {
    this.seen.clear();
  }
}
