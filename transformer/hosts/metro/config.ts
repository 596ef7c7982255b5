// The host for Metro, in its main process. Metro keeps a file's output until that file itself changes. So its cache is
// made to refuse output whose types have changed, and its server hears of that as of an edit to the file.
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { version } from "../../manifest.js";
import type { HostOptions } from "../../options.js";
import { ownModule } from "../../own-modules.js";
import { TransformedFiles } from "../transformed-files.js";
import { sharedWorkspace } from "../shared-workspaces.js";
import type { Workspace } from "../workspace.js";
import type { TransformInfo, Settings } from "./worker.js";

interface Output {
  inguard?: TransformInfo;
}

interface Store {
  name?: string;
  get(key: Buffer): Output | null | Promise<Output | null>;
  set(key: Buffer, output: Output): unknown;
  clear(): unknown;
}

interface MetroCache {
  FileStore: new (options: { root: string }) => Store;
}

interface Watcher {
  emit(event: "change", change: object): void;
}

interface Bundler {
  getDependencyGraph(): Promise<{ getWatcher(): Watcher }>;
  transformFile(...args: unknown[]): Promise<Output & { unstable_transformResultKey?: string }>;
}

interface Server {
  getBundler(): { getBundler(): Bundler };
}

/** What is used of Metro's config. */
export interface MetroConfig {
  projectRoot?: string;
  transformerPath?: string;
  transformer?: { inguard?: Settings; unstable_shareTransformResults?: boolean };
  cacheStores?: readonly Store[] | ((cache: MetroCache) => readonly Store[]);
  server?: { enhanceMiddleware?(middleware: unknown, server: Server): unknown };
}

const defaultStores = ({ FileStore }: MetroCache): Store[] => [new FileStore({ root: join(tmpdir(), "metro-cache") })];

function withoutStaleEntries(
  stores: readonly Store[],
  workspace: Workspace,
  transformedFiles: TransformedFiles,
): Store[] {
  // Metro gives a store all the output that it lacks, so one that keeps nothing learns of every file.
  const recorder: Store = {
    name: "inguard",
    get: () => null,
    set: (_, { inguard }) => inguard && transformedFiles.note(inguard.path, inguard, inguard.state),
    clear: () => undefined,
  };
  function isStale({ inguard }: Output): boolean {
    if (!inguard) return false;
    workspace.refreshIfDue();
    return inguard.state !== workspace.stateOf(inguard.path, inguard);
  }
  const checked = stores.map((store): Store => ({
    name: store.name ?? store.constructor.name,
    async get(key) {
      const output = await store.get(key);
      return output && !isStale(output) ? output : null;
    },
    set: (key, output) => store.set(key, output),
    clear: () => store.clear(),
  }));
  return [recorder, ...checked];
}

/** The watcher's event for edits to these files. Newer versions of Metro read `changes`, and older ones `eventsQueue`. */
function changeTo(paths: string[], rootDir: string): object {
  const modifiedFiles = paths.map((path) => [relative(rootDir, path), { isSymlink: false }]);
  return {
    rootDir,
    changes: { addedDirectories: [], removedDirectories: [], addedFiles: [], removedFiles: [], modifiedFiles },
    eventsQueue: paths.map((path) => ({ type: "change", filePath: resolve(path), metadata: { type: "f" } })),
  };
}

async function keepFresh(server: Server, root: string, transformedFiles: TransformedFiles): Promise<void> {
  const bundler = server.getBundler().getBundler();
  // Metro keeps a module as it was if its new output has the same key, and makes that key from the file alone.
  const transformFile = bundler.transformFile.bind(bundler);
  bundler.transformFile = async (...args) => {
    const output = await transformFile(...args);
    if (!output.inguard) return output;
    return { ...output, unstable_transformResultKey: `${output.unstable_transformResultKey} ${output.inguard.state}` };
  };

  const watcher = (await bundler.getDependencyGraph()).getWatcher();
  transformedFiles.poll((stale) => {
    if (stale.length > 0) watcher.emit("change", changeTo(stale, root));
  });
}

export function extendMetro(config: MetroConfig, options: HostOptions): MetroConfig {
  const { transformerPath = "metro-transform-worker", cacheStores = defaultStores } = config;
  const root = resolve(config.projectRoot ?? ".");
  const workspace = sharedWorkspace(options);
  const transformedFiles = new TransformedFiles(workspace);
  const next = require.resolve(transformerPath, { paths: [root, require.main?.path ?? root] });
  return {
    ...config,
    transformerPath: ownModule("hosts/metro/worker"),
    transformer: {
      ...config.transformer,
      inguard: { version, options, next },
      // Metro would keep output in memory, in front of its stores, for as long as the file itself is unchanged.
      unstable_shareTransformResults: false,
    },
    cacheStores:
      typeof cacheStores === "function"
        ? (cache) => withoutStaleEntries(cacheStores(cache), workspace, transformedFiles)
        : withoutStaleEntries(cacheStores, workspace, transformedFiles),
    server: {
      ...config.server,
      enhanceMiddleware(middleware, server) {
        void keepFresh(server, root, transformedFiles);
        return config.server?.enhanceMiddleware?.(middleware, server) ?? middleware;
      },
    },
  };
}
