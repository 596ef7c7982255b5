// `node --import inguard/register app.ts`, or `bun --preload inguard/register app.ts`
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { once } from "../collections.js";
import type * as Bun from "../hosts/runtimes/bun.js";
import { isWatched, requireConditions } from "../hosts/runtimes/environment.js";
import type * as Hooks from "../hosts/runtimes/node-hooks.js";
import type * as Process from "../hosts/runtimes/node-process.js";
import { hooksReachRequire, refuseDeno } from "../hosts/runtimes/versions.js";
import { loadOwn, ownModule } from "../own-modules.js";
import { isOwn } from "../paths.js";

/** Where the hooks have a thread of their own, this one needs the loader only once the user's CommonJS runs. */
const loader = once(() => loadOwn<typeof Process>("hosts/runtimes/node-process").loader);

type Compiling = Module & { _compile(code: string, path: string, ...rest: unknown[]): unknown };
interface Internals {
  registerHooks?(hooks: object): void;
  _extensions: Record<string, (module: Compiling, path: string) => void>;
  _resolveFilename(request: string, parent: Module | undefined, ...rest: unknown[]): string;
}

/** A tool such as drizzle-kit or ts-node puts its own compiler in the place of a hook, and would leave the guards out. */
function keepForOwnFiles(extensions: Internals["_extensions"], extension: string): void {
  const own = extensions[extension]!;
  let hook = own;
  Object.defineProperty(extensions, extension, {
    get: () => hook,
    set(later: typeof own) {
      hook = (module, path) => (isOwn(path) ? own : later)(module, path);
    },
  });
}

/** These are the only hooks that see every `require`, on every version of Node. */
function hookRequire(internals: Internals): void {
  const { _extensions: extensions, _resolveFilename: resolveFilename } = internals;
  const conditions = requireConditions();
  const loadJavaScript = extensions[".js"]!;
  internals._resolveFilename = (request, parent, ...rest) => {
    const importer = parent?.filename && isOwn(parent.filename) ? parent.filename : undefined;
    const source = importer && loader().resolveSource(request, importer, conditions);
    return resolveFilename.call(Module, source || request, parent, ...rest);
  };
  for (const extension of [".ts", ".tsx", ".cts", ".mts", ".jsx"]) {
    extensions[extension] = (module, path) => {
      const format = loader().requiredFormatOf(path, !!internals.registerHooks);
      module._compile(loader().compile(path, format)!, path, format);
    };
    keepForOwnFiles(extensions, extension);
  }
  extensions[".js"] = (module, path) => {
    const run = module._compile.bind(module);
    if (isOwn(path)) module._compile = (code, ...rest) => run(loader().compile(path, "commonjs") ?? code, ...rest);
    loadJavaScript(module, path);
  };
}

/** The port through which the hooks' thread tells Node's watcher of files. */
function portToWatcher(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.on("message", (message) => process.send?.(message)).unref();
  process.on("exit", () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) process.send?.(next.message);
  });
  return port2;
}

function hookNode(internals: Internals): void {
  process.setSourceMapsEnabled(true);
  hookRequire(internals);
  // From Node 22.15, hooks can run on this thread, and they see the imports of an ES module that is required.
  if (!internals.registerHooks) {
    const port = isWatched() ? portToWatcher() : undefined;
    return Module.register(pathToFileURL(ownModule("hosts/runtimes/node-hooks")), {
      data: port,
      transferList: port && [port],
    });
  }
  const { resolve, load, loadThroughRequire } = loadOwn<typeof Hooks>("hosts/runtimes/node-hooks");
  internals.registerHooks({ resolve, load: hooksReachRequire() ? load : loadThroughRequire });
}

// A mistake that the build finds needs no stack trace of inguard's own.
process.on("uncaughtExceptionMonitor", (error) => {
  if (error?.name !== "InguardError") return;
  console.error(error.message);
  process.exit(1);
});
refuseDeno("inguard/register");
if (process.versions.bun) loadOwn<typeof Bun>("hosts/runtimes/bun").hookBun();
else hookNode(Module as unknown as Internals);
