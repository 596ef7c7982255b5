import type * as Remapping from "@jridgewell/remapping" with { "resolution-mode": "import" };

// The package's CommonJS declarations do not parse, so its types are taken from the ES module.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const remapping = require("@jridgewell/remapping") as typeof Remapping.default;

/** One source map for a series of steps, given the last step first. */
export const chainMaps = (maps: (string | object)[]): Remapping.SourceMap => remapping(maps as string[], () => null);
