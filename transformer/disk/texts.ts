// The text of files, as the disk has it and as a compiler is to see it.
import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { readFileSync, statSync, type Stats } from "node:fs";
import { cached } from "../collections.js";
import { IGNORES_CASE, pathKey } from "../paths.js";

export const withoutBom = (text: string): string => text.replace(/^\ufeff/, "");

/** A file's text, in UTF-8 or, if a byte-order mark says so, UTF-16. */
export function readText(path: string): string | undefined {
  try {
    return legacyHookDecode(readFileSync(path));
  } catch {
    return undefined;
  }
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A file stands where the path has a folder.
    return undefined;
  }
}

/** Text that changes when a file or folder does. It is empty if there is none. */
export function stampOf(path: string): string {
  const stats = statsOf(path);
  return stats ? `${stats.ctimeMs} ${stats.mtimeMs} ${stats.size}` : "";
}

/** The texts that a compiler is given. Each is read once, unless it is replaced. */
export class Texts {
  private readonly texts = new Map<string, string | undefined>();
  private readonly replaced = new Set<string>();
  private readonly spellings = new Map<string, string>();

  constructor(private readonly read = readText) {}

  /** Where the disk ignores letter case, a file goes by the spelling that was met first. */
  private nameOf(path: string): string {
    return IGNORES_CASE ? cached(this.spellings, pathKey(path), () => path) : path;
  }

  find(given: string): string | undefined {
    const path = this.nameOf(given);
    return cached(this.texts, path, () => this.read(path));
  }

  /** Whether the file is known to have a text, though it may not be on disk. */
  holds(path: string): boolean {
    return this.texts.get(this.nameOf(path)) !== undefined;
  }

  /** Whether the text is no longer the one first read from disk. */
  wasReplaced(path: string): boolean {
    return this.replaced.has(this.nameOf(path));
  }

  replace(path: string, text: string | undefined): void {
    this.texts.set(this.nameOf(path), text);
    this.replaced.add(this.nameOf(path));
  }
}
