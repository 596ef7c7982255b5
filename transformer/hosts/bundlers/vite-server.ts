// Keeping the guards that Vite's dev server has cached in step with their types.
import { existsSync } from "node:fs";
import type { TransformedFiles } from "../transformed-files.js";

interface ModuleGraph {
  getModulesByFile(path: string): Set<object> | undefined;
  invalidateModule(module: object): void;
}

/** What is used of Vite's server. Before version 6 it has one graph, and no environments. */
export interface DevServer {
  config: { experimental?: { bundledDev?: boolean } };
  environments?: Record<string, { moduleGraph: ModuleGraph }>;
  moduleGraph: ModuleGraph;
  watcher: { closed?: boolean; emit(event: string, path: string): unknown };
}

/** It gives a function that catches up with the disk at once. */
export function keepFresh(server: DevServer, files: TransformedFiles): () => void {
  const graphs = server.environments
    ? Object.values(server.environments).map(({ moduleGraph }) => moduleGraph)
    : [server.moduleGraph];

  function drop(stale: string[]): void {
    for (const path of stale) {
      // For a file that imports the changed one, Vite would only patch the import and keep the old guards.
      for (const graph of graphs) graph.getModulesByFile(path)?.forEach((module) => graph.invalidateModule(module));
      // The browser, or Vitest, hears of it as of an edit to the file itself.
      if (existsSync(path)) setImmediate(() => server.watcher.emit("change", path));
    }
  }

  files.poll(drop, () => !!server.watcher.closed);
  return () => drop(files.takeStale());
}
