// Node's module hooks. They are synchronous, which `module.register` and `module.registerHooks` both accept.
import { fileURLToPath, pathToFileURL } from "node:url";
import { readText } from "../../disk/texts.js";
import { isCode, isOwn, needsCompiling } from "../../paths.js";
import { loader, toWatcher } from "./node-process.js";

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

// Node calls these hooks as plain exports, and only `resolve` is told which file is the entry point.
// eslint-disable-next-line no-restricted-syntax
let entry: string | undefined;

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;
const isRequire = ({ conditions = [] }: Context): boolean => [...conditions].includes("require");

export function initialize(port: typeof toWatcher.port): void {
  toWatcher.port = port;
}

export function resolve(specifier: string, context: Context, next: Next<object>): object {
  if (!context.parentURL) entry ??= pathOf(specifier);
  const [, bare, query = ""] = /^(.+?)(\?.*)?$/s.exec(specifier) ?? [];
  const found = bare && loader.resolveSource(bare, pathOf(context.parentURL), [...(context.conditions ?? [])]);
  if (!found) return next(specifier, context);
  return next(isRequire(context) ? found : pathToFileURL(found).href + query, context);
}

/** CommonJS gets no source here. Node then loads it with `require`, whose own hooks compile it. */
export function load(url: string, context: Context, next: Next<Loaded | Promise<Loaded>>): Loaded | Promise<Loaded> {
  const path = pathOf(url);
  if (!path || isRequire(context) || !isOwn(path) || !isCode(path)) return next(url, context);
  if (needsCompiling(path)) {
    const format = loader.formatOf(path, path === entry);
    return {
      format,
      shortCircuit: true,
      ...(format === "module" && { source: loader.compile(path, format) }),
    };
  }
  const guard = (loaded: Loaded): Loaded => {
    const source = loaded.format === "module" ? loader.compile(path, "module") : undefined;
    return source ? { ...loaded, source } : loaded;
  };
  const loaded = next(url, context);
  return loaded instanceof Promise ? loaded.then(guard) : guard(loaded);
}

/**
 * `load` for the releases of Node that require a source for CommonJS, and run it with a `require` that no hook sees.
 * This source has the module compile its code as `require` would. The code follows unrun, for Node to find exports in.
 */
export function loadThroughRequire(url: string, context: Context, next: Next<Loaded>): Loaded {
  const loaded = load(url, context, next) as Loaded;
  const path = pathOf(url);
  if (!path || isRequire(context) || loaded.format !== "commonjs") return loaded;
  const code = (isOwn(path) && loader.compile(path, "commonjs")) || readText(path)!;
  const handOver = `return void arguments[2]._compile(${JSON.stringify(code)}, arguments[3], "commonjs");`;
  return { ...loaded, source: `${handOver}\n${code.replace(/^#!/, "//")}` };
}
