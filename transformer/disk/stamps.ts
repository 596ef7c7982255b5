// Files and folders whose state decides what a project is made of, each with the state that it was last seen in.
import { existsSync } from "node:fs";
import { isCode } from "../paths.js";
import { stampOf } from "./texts.js";

/** What a source file says matters only once it is read, and then `Texts` looks after it. */
const stateOf = (path: string): string => (isCode(path) ? String(existsSync(path)) : stampOf(path));

export class Stamps {
  private readonly seen = new Map<string, string>();

  has(path: string): boolean {
    return this.seen.has(path);
  }

  /** Takes note of how a path stands, unless that has been done before. */
  add(path: string): void {
    if (!this.seen.has(path)) this.seen.set(path, stateOf(path));
  }

  hasChanged(paths: Iterable<string> = this.seen.keys()): boolean {
    return [...paths].some((path) => this.seen.has(path) && this.seen.get(path) !== stateOf(path));
  }

  clear(): void {
    this.seen.clear();
  }
}
