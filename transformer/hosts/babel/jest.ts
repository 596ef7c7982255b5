// babel-jest, with a cache key that also covers the guards, and so every type that they come from.
import { BuildError } from "../../diagnostics.js";
import { version } from "../../manifest.js";
import type { HostOptions } from "../../options.js";
import { ownModule } from "../../own-modules.js";
import { hashOf } from "../../text.js";
import { sharedWorkspace } from "../shared-workspaces.js";
import { toolFolders } from "../tool-folders.js";

/** babel-jest's own options, and inguard's under `inguard`. */
export interface JestOptions {
  inguard?: HostOptions;
  plugins?: unknown[];
  [babelOption: string]: unknown;
}

/** Each of a transformer's methods takes a file's code, its path and Jest's options. */
type Method<Result> = (code: string, path: string, options: { collectCoverage?: boolean }) => Result;

interface Transformer {
  getCacheKey: Method<string>;
  getCacheKeyAsync: Method<Promise<string>>;
  process: Method<unknown>;
  processAsync: Method<Promise<unknown>>;
}

function loadBabelJest(): { createTransformer(options: object): Transformer | Promise<Transformer> } {
  let path;
  try {
    path = require.resolve("babel-jest", { paths: toolFolders() });
  } catch {
    throw new BuildError("inguard/jest runs on babel-jest. Install it with `npm install --save-dev babel-jest`.");
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(path) as never;
}

export async function createTransformer({ inguard = {}, plugins = [], ...babel }: JestOptions = {}): Promise<object> {
  const make = async (measuresCoverage: boolean): Promise<Transformer> =>
    loadBabelJest().createTransformer({
      ...babel,
      caller: { ...(babel.caller as object), measuresCoverage },
      plugins: [[ownModule("entries/babel"), inguard], ...plugins],
    });
  const [plain, measured] = [await make(false), await make(true)];
  const innerFor = ({ collectCoverage }: { collectCoverage?: boolean }): Transformer =>
    collectCoverage ? measured : plain;
  const guardsOf = (code: string, path: string): unknown => {
    try {
      const { analysis, warnings } = sharedWorkspace(inguard).transform(path, code);
      return [analysis?.edits, warnings];
    } catch (error) {
      // The transform that follows gives this error where Jest shows it.
      return String(error);
    }
  };
  const widen = (key: string, code: string, path: string): string =>
    hashOf(JSON.stringify([key, version, guardsOf(code, path)]));
  return {
    ...plain,
    getCacheKey: (code, path, options) => widen(innerFor(options).getCacheKey(code, path, options), code, path),
    getCacheKeyAsync: async (code, path, options) =>
      widen(await innerFor(options).getCacheKeyAsync(code, path, options), code, path),
    process: (code, path, options) => innerFor(options).process(code, path, options),
    processAsync: (code, path, options) => innerFor(options).processAsync(code, path, options),
  } satisfies Transformer;
}
