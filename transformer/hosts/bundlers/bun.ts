// The host for Bun's bundler.
import { extname } from "node:path";
import { inlineMap, mapBeside } from "../../apply/chain-maps.js";
import { BuildError } from "../../diagnostics.js";
import { readText } from "../../disk/texts.js";
import type { HostOptions } from "../../options.js";
import { guardText } from "../guarded-text.js";

interface Loaded {
  contents: string;
  loader: string;
}

/** What is used of Bun's plugin builder. Only the bundler's has a `config`. */
export interface Builder {
  config?: object;
  onLoad(where: { filter: RegExp }, load: (args: { path: string }) => object | undefined): void;
}

export interface BunPlugin {
  name: string;
  setup(builder: object): void;
}

const OWN_SOURCES = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;

const ONLY_BUNDLES =
  "inguard/bun works with Bun.build, and not with Bun.plugin. To run a program, use `bun --preload inguard/register`.";

export const loaderFor = (path: string): string =>
  extname(path)
    .replace(/^\.[cm]?/, "")
    .replace(/^js$/, "jsx");

/** A file with its guards, or nothing if it has none. */
export function loadForBun(path: string, text: string, options?: HostOptions): Loaded | undefined {
  const { guarded, warnings } = guardText(path, text, options);
  for (const warning of warnings) console.warn(warning);
  return guarded && { contents: guarded.code + inlineMap(mapBeside(path, guarded.map)), loader: loaderFor(path) };
}

export const bunPlugin = (options?: HostOptions): BunPlugin => ({
  name: "inguard",
  setup(given) {
    const builder = given as Builder;
    if (!builder.config) throw new BuildError(ONLY_BUNDLES);
    builder.onLoad({ filter: OWN_SOURCES }, ({ path }) => loadForBun(path, readText(path)!, options));
  },
});
