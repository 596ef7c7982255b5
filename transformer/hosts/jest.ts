// babel-jest, with a cache key that also covers the guards, and so every type that they come from.
import { BuildError } from "../diagnostics.js";
import { version } from "../manifest.js";
import type { HostOptions } from "../options.js";
import { hashOf } from "../text.js";
import { sharedWorkspace } from "./babel.js";

/** babel-jest's own options, and inguard's under `inguard`. */
export interface JestOptions {
  inguard?: HostOptions;
  plugins?: unknown[];
  [babelOption: string]: unknown;
}

interface Transformer {
  getCacheKey(code: string, path: string, ...rest: unknown[]): string;
  getCacheKeyAsync(code: string, path: string, ...rest: unknown[]): Promise<string>;
}

function loadBabelJest(): { createTransformer(options: object): Transformer | Promise<Transformer> } {
  let path;
  try {
    path = require.resolve("babel-jest", { paths: [process.cwd(), __dirname, require.main?.path ?? __dirname] });
  } catch {
    throw new BuildError("inguard/jest runs on babel-jest. Install it with `npm install --save-dev babel-jest`.");
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(path) as never;
}

export async function createTransformer({ inguard = {}, plugins = [], ...babel }: JestOptions = {}): Promise<object> {
  const inner = await loadBabelJest().createTransformer({
    ...babel,
    plugins: [[require.resolve("../entries/babel.js"), inguard], ...plugins],
  });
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
    ...inner,
    getCacheKey: (code, path, ...rest) => widen(inner.getCacheKey(code, path, ...rest), code, path),
    getCacheKeyAsync: async (code, path, ...rest) =>
      widen(await inner.getCacheKeyAsync(code, path, ...rest), code, path),
  } satisfies Transformer;
}
