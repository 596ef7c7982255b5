// The host for Bun's bundler.
import { extname } from "node:path";
import { BuildError } from "../diagnostics.js";
import type { HostOptions } from "../options.js";
import { readText } from "../project/texts.js";
import { inlineMap } from "./chain-maps.js";
import { guardText } from "./guarded-text.js";

interface Loaded {
  contents: string;
  loader: string;
}

/** What is used of Bun's plugin builder. Only the bundler's has a `config`. */
interface Builder {
  config?: object;
  onLoad(where: { filter: RegExp }, load: (args: { path: string }) => Loaded | undefined): void;
}

export interface BunPlugin {
  name: string;
  setup(builder: object): void;
}

const OWN_SOURCES = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;

// At run time, Bun takes whatever a plugin loads for an ES module, and so breaks CommonJS.
const ONLY_BUNDLES =
  "inguard/bun works with Bun.build, and not with Bun.plugin. Bundle the program, and run the bundle.";

export const bunPlugin = (options?: HostOptions): BunPlugin => ({
  name: "inguard",
  setup(given) {
    const builder = given as Builder;
    if (!builder.config) throw new BuildError(ONLY_BUNDLES);
    builder.onLoad({ filter: OWN_SOURCES }, ({ path }) => {
      const text = readText(path)!;
      const { guarded, warnings } = guardText(path, text, options);
      for (const warning of warnings) console.warn(warning);
      if (!guarded) return undefined;
      const loader = extname(path).replace(/^\.[cm]?/, "");
      return { contents: guarded.code + inlineMap(guarded.map), loader: loader === "js" ? "jsx" : loader };
    });
  },
});
