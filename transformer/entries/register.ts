// `node --import inguard/register app.ts`, or `bun --preload inguard/register app.ts`
import Module from "node:module";
import { pathToFileURL } from "node:url";
import type * as Bun from "../hosts/runtimes/bun.js";
import { load, loadThroughRequire, resolve } from "../hosts/runtimes/node-hooks.js";
import { compile, isOwn, resolveSource } from "../hosts/runtimes/node-loader.js";
import { hooksReachRequire, refuseDeno } from "../hosts/runtimes/versions.js";

type Compiling = Module & { _compile(code: string, path: string, ...rest: unknown[]): unknown };
interface Internals {
  registerHooks?(hooks: object): void;
  _extensions: Record<string, (module: Compiling, path: string) => void>;
  _resolveFilename(request: string, parent: Module | undefined, ...rest: unknown[]): string;
}

/** These are the only hooks that see every `require`, on every version of Node. */
function hookRequire(internals: Internals): void {
  const { _extensions: extensions, _resolveFilename: resolveFilename } = internals;
  const loadJavaScript = extensions[".js"]!;
  internals._resolveFilename = (request, parent, ...rest) =>
    resolveFilename.call(Module, resolveSource(request, parent?.filename) ?? request, parent, ...rest);
  for (const extension of [".ts", ".tsx", ".cts", ".mts", ".jsx"]) {
    extensions[extension] = (module, path) => module._compile(compile(path, "commonjs")!, path, "commonjs");
  }
  extensions[".js"] = (module, path) => {
    const run = module._compile.bind(module);
    if (isOwn(path)) module._compile = (code, ...rest) => run(compile(path, "commonjs") ?? code, ...rest);
    loadJavaScript(module, path);
  };
}

function hookNode(internals: Internals): void {
  process.setSourceMapsEnabled(true);
  hookRequire(internals);
  // From Node 22.15, hooks can run on this thread, and they see the imports of an ES module that is required.
  if (internals.registerHooks)
    internals.registerHooks({ resolve, load: hooksReachRequire() ? load : loadThroughRequire });
  else Module.register(pathToFileURL(require.resolve("../hosts/runtimes/node-hooks.js")));
}

// A mistake that the build finds needs no stack trace of inguard's own.
process.on("uncaughtExceptionMonitor", (error) => {
  if (error?.name !== "InguardError") return;
  console.error(error.message);
  process.exit(1);
});
refuseDeno("inguard/register");
// eslint-disable-next-line @typescript-eslint/no-require-imports
if (process.versions.bun) (require("../hosts/runtimes/bun.js") as typeof Bun).hookBun();
else hookNode(Module as unknown as Internals);
