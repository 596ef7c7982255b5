// Keeping the guards that Vite's dev server has cached in step with their types.
import { existsSync } from "node:fs";
import type { TransformedFiles } from "../transformed-files.js";
import { poll } from "../poll.js";
import type { Workspace } from "../workspace.js";

interface ModuleGraph {
  getModulesByFile(path: string): Set<object> | undefined;
  invalidateModule(module: object): void;
}

/** What is used of Vite's server. Before version 6 it has one graph, and no environments. */
interface Server {
  environments?: Record<string, { moduleGraph: ModuleGraph }>;
  moduleGraph: ModuleGraph;
  watcher: { closed?: boolean; emit(event: string, path: string): unknown };
}

export interface DevServer {
  /** Drops every module whose guards may have changed. */
  catchUp(): void;
}

export function keepFresh(given: object, workspace: Workspace, transformedFiles: TransformedFiles): DevServer {
  const server = given as Server;
  const graphs = server.environments
    ? Object.values(server.environments).map(({ moduleGraph }) => moduleGraph)
    : [server.moduleGraph];
  let seen = workspace.revision;

  function catchUp(): void {
    workspace.refresh();
    if (workspace.revision === seen) return;
    seen = workspace.revision;
    for (const path of transformedFiles.takeStale()) {
      // For a file that imports the changed one, Vite would only patch the import and keep the old guards.
      for (const graph of graphs) graph.getModulesByFile(path)?.forEach((module) => graph.invalidateModule(module));
      // The browser, or Vitest, hears of it as of an edit to the file itself.
      if (existsSync(path)) setImmediate(() => server.watcher.emit("change", path));
    }
  }

  poll(catchUp, () => !!server.watcher.closed);
  return { catchUp };
}
