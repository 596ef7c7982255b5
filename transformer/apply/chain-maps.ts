import type * as Remapping from "@jridgewell/remapping" with { "resolution-mode": "import" };
import { basename } from "node:path";

// The package's CommonJS declarations do not parse, so its types are taken from the ES module.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const remapping = require("@jridgewell/remapping") as typeof Remapping.default;

/** One source map for a series of steps, given the last step first. */
export const chainMaps = (maps: (string | object)[]): Remapping.SourceMap => remapping(maps as string[], () => null);

/** A file's map, for a tool that reads its source as a URL relative to that file. */
export const mapBeside = (path: string, map: object): object => ({
  ...map,
  sources: [encodeURIComponent(basename(path))],
});

/** The Base64 of the source map at the end of some code. */
export const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,)\S+(?=\s*$)/;

/** The comment that puts a source map at the end of some code. */
export const inlineMap = (map: object): string =>
  `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
