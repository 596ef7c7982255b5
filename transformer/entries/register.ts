// `node --import inguard/register app.ts`, or `bun --preload inguard/register app.ts`
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { once } from "../collections.js";
import type * as Bun from "../hosts/runtimes/bun.js";
import { requireConditions } from "../hosts/runtimes/environment.js";
import type * as Hooks from "../hosts/runtimes/node-hooks.js";
import type * as Loader from "../hosts/runtimes/node-loader.js";
import { hooksReachRequire, refuseDeno } from "../hosts/runtimes/versions.js";
import { isOwn } from "../paths.js";

/** Where the hooks have a thread of their own, this one needs the loader only once the user's CommonJS runs. */
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loader = once(() => require("../hosts/runtimes/node-loader.js") as typeof Loader);

type Compiling = Module & { _compile(code: string, path: string, ...rest: unknown[]): unknown };
interface Internals {
  registerHooks?(hooks: object): void;
  _extensions: Record<string, (module: Compiling, path: string) => void>;
  _resolveFilename(request: string, parent: Module | undefined, ...rest: unknown[]): string;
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
  }
  extensions[".js"] = (module, path) => {
    const run = module._compile.bind(module);
    if (isOwn(path)) module._compile = (code, ...rest) => run(loader().compile(path, "commonjs") ?? code, ...rest);
    loadJavaScript(module, path);
  };
}

function hookNode(internals: Internals): void {
  process.setSourceMapsEnabled(true);
  hookRequire(internals);
  // From Node 22.15, hooks can run on this thread, and they see the imports of an ES module that is required.
  const hooks = require.resolve("../hosts/runtimes/node-hooks.js");
  if (!internals.registerHooks) return Module.register(pathToFileURL(hooks));
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { resolve, load, loadThroughRequire } = require(hooks) as typeof Hooks;
  internals.registerHooks({ resolve, load: hooksReachRequire() ? load : loadThroughRequire });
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
