// A file's result in the cache. Its text is a part of the key, so it is not stored.
import type { FileResult } from "../analyze.js";
import type { Cache } from "../disk/cache.js";

export function readResult(cache: Cache, slot: string, key: string, text: string): FileResult | undefined {
  const stored = cache.read<FileResult>(slot, key);
  return stored && { ...stored, text, diagnostics: stored.diagnostics.map((one) => ({ ...one, source: text })) };
}

export function writeResult(cache: Cache, slot: string, key: string, result: FileResult): void {
  cache.write(slot, key, {
    ...result,
    text: "",
    diagnostics: result.diagnostics.map((one) => ({ ...one, source: "" })),
  });
}
