// Node's module hooks. They are synchronous, which `module.register` and `module.registerHooks` both accept.
import { fileURLToPath, pathToFileURL } from "node:url";
import { compile, formatOf, isOwn, needsCompiling, resolveSource, type Format } from "./node-loader.js";

interface Context {
  parentURL?: string | undefined;
  conditions?: Iterable<string> | undefined;
  format?: string | null | undefined;
}
interface Loaded {
  format?: string | null | undefined;
  source?: unknown;
  shortCircuit?: boolean;
}
type Next<T> = (target: string, context: Context) => T;

let entry: string | undefined;

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;
const isRequire = ({ conditions = [] }: Context): boolean => [...conditions].includes("require");

export function resolve(specifier: string, context: Context, next: Next<object>): object {
  if (!context.parentURL) entry ??= pathOf(specifier);
  const [, bare, query = ""] = /^(.+?)(\?.*)?$/s.exec(specifier) ?? [];
  const found = bare && resolveSource(bare, pathOf(context.parentURL));
  return next(found ? (isRequire(context) ? found : pathToFileURL(found).href + query) : specifier, context);
}

/** `seesRequire` says whether `require` comes through these hooks too. Where it does not, CommonJS is left to its own hooks. */
export function loadWith(
  seesRequire: boolean,
  url: string,
  context: Context,
  next: Next<Loaded | Promise<Loaded>>,
): Loaded | Promise<Loaded> {
  const path = pathOf(url);
  if (!path || !isOwn(path) || !/\.[cm]?[jt]sx?$/.test(path)) return next(url, context);
  if (needsCompiling(path)) {
    const format = isRequire(context) && !path.endsWith(".mts") ? "commonjs" : formatOf(path, path === entry);
    return {
      format,
      shortCircuit: true,
      ...((format === "module" || seesRequire) && { source: compile(path, format) }),
    };
  }
  const guard = (loaded: Loaded): Loaded => {
    const source = loaded.format === "module" || seesRequire ? compile(path, loaded.format as Format) : undefined;
    return source ? { ...loaded, source } : loaded;
  };
  const loaded = next(url, context);
  return loaded instanceof Promise ? loaded.then(guard) : guard(loaded);
}

export const load = (url: string, context: Context, next: Next<Promise<Loaded>>): Loaded | Promise<Loaded> =>
  loadWith(false, url, context, next);
