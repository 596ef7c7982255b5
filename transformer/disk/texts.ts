// The text of each file and whether it is still what the disk holds.
import { readFileSync, statSync, type Stats } from "node:fs";
import { cached } from "../collections.js";
import { IGNORES_CASE, pathKey } from "../paths.js";

export const withoutBom = (text: string): string => text.replace(/^\ufeff/, "");

function decode(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  if (mark !== "fffe" && mark !== "feff") return bytes.toString();
  const pairs = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return (mark === "feff" ? pairs.swap16() : pairs).toString("utf16le");
}

/** A file's text, in UTF-8 or, if a byte-order mark says so, UTF-16. */
export function readText(path: string): string | undefined {
  try {
    return withoutBom(decode(readFileSync(path)));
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
  return stats ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}` : "";
}

export class Texts {
  private readonly texts = new Map<string, string | undefined>();
  private readonly stamps = new Map<string, string>();
  private readonly replaced = new Set<string>();
  private readonly spellings = new Map<string, string>();

  /** `given` supplies texts that a host already has. Those are not watched. */
  constructor(private readonly given?: (path: string) => string | undefined) {}

  /** Where the disk ignores letter case, a file goes by the spelling that was met first. */
  private nameOf(path: string): string {
    return IGNORES_CASE ? cached(this.spellings, pathKey(path), () => path) : path;
  }

  find(given: string): string | undefined {
    const path = this.nameOf(given);
    return cached(this.texts, path, () => {
      if (!this.given) this.stamps.set(path, stampOf(path));
      return this.given?.(path) ?? readText(path);
    });
  }

  /** Whether the file is known to have a text, though it may not be on disk. */
  holds(path: string): boolean {
    return this.texts.get(this.nameOf(path)) !== undefined;
  }

  /** Whether the text is no longer the one first read from disk. */
  wasReplaced(path: string): boolean {
    return this.replaced.has(this.nameOf(path));
  }

  /** Uses `text` for the file until the disk changes. */
  replace(path: string, text: string | undefined): void {
    this.texts.set(this.nameOf(path), text);
    this.replaced.add(this.nameOf(path));
  }

  /** Reads again those of the files that have changed on disk. It gives them, and says whether any came or went. */
  refresh(paths: Iterable<string> = [...this.stamps.keys()]): { changed: string[]; cameOrWent: boolean } {
    const changed: string[] = [];
    let cameOrWent = false;
    for (const path of [...paths].map((one) => this.nameOf(one))) {
      const before = this.stamps.get(path);
      if (before === undefined) continue;
      const now = stampOf(path);
      if (now === before) continue;
      this.stamps.set(path, now);
      if (before === "" || now === "") cameOrWent = true;
      const text = readText(path);
      if (text === this.texts.get(path)) continue;
      this.replace(path, text);
      changed.push(path);
    }
    return { changed, cameOrWent };
  }
}
