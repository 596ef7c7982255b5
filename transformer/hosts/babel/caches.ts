// Some of Babel's callers cache and watch by what a plugin tells them before it has seen any file. So the plugin
// tells them of every file that can provide a type, and is made again when those change.
import type * as Babel from "@babel/core";
import { cached, memoized } from "../../collections.js";
import { BuildError } from "../../diagnostics.js";
import { readText } from "../../disk/texts.js";
import { version } from "../../manifest.js";
import { isSource, normalize, toNative } from "../../paths.js";
import type { Graphs } from "../../project/graph/graphs.js";
import type { ProjectGraph } from "../../project/graph/project-graph.js";
import type { Project } from "../../project/project.js";
import type { Reader } from "../../read/reader.js";
import { hashOf } from "../../text.js";
import { pathsIn, watchedBy, watchedIn } from "../watched.js";
import type { Workspace } from "../workspace.js";

export type BabelApi = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };

const WATCHERS = ["babel-loader", "@babel/cli"];

const DECLARES_TYPES = /\b(?:type|interface|enum|class)\s+[\w{]|@typedef|export\s*(?:\*|\{[^}]*\}\s*from)/;

/** The files that can provide a type for a project's guards, by their content or by being made. */
function typeProvidersInGraph(graphs: Graphs, project: ProjectGraph): string[] {
  const own = project.graph.files;
  const watched = own
    .filter(isSource)
    .flatMap((path) => [...pathsIn(watchedIn(project.footprintOf(path))), ...graphs.nearerConfigs(path, project)]);
  const declaring = own.filter((path) => DECLARES_TYPES.test(readText(path) ?? ""));
  return [...new Set([...declaring, ...project.settings.chain, ...watched])].sort();
}

/** The same, where there is no graph. */
function typeProvidersIn(workspace: Workspace, { reader, config, texts }: Project): string[] {
  const own = reader.context.checker.files().filter((path) => isSource(path) || config.files.includes(path));
  const watched = own.flatMap((path) => pathsIn(workspace.analyzer.watchedFor(path)));
  const declaring = own.filter((path) => DECLARES_TYPES.test(texts.find(path) ?? ""));
  return [...new Set([...declaring, ...config.chain, ...watched])].sort();
}

/** A project has a new graph and a new reader after each change, so a list holds for as long as those do. */
const listsOf = memoized<Workspace, WeakMap<ProjectGraph | Reader, string[]>>(() => new WeakMap());

function typeProviders(workspace: Workspace, directory: string): string[] {
  try {
    workspace.refreshIfDue();
    const path = normalize(directory, "tsconfig.json");
    const { graphs } = workspace;
    const inGraph = graphs.ask(path, (project) =>
      cached(listsOf(workspace), project, () => typeProvidersInGraph(graphs, project)),
    );
    if (inGraph) return inGraph;
    const projects = workspace.analyzer.projectsAround(normalize(directory, "index.ts"));
    return projects.flatMap((project) => {
      if (project.config.files.length === 0) return project.config.chain;
      return cached(listsOf(workspace), project.reader, () => typeProvidersIn(workspace, project));
    });
  } catch (error) {
    // The first file that is compiled gives this error.
    if (error instanceof BuildError) return watchedBy(error).dependencies;
    throw error;
  }
}

/** Tells the caller what guards depend on, and gives the name for the plugin. */
export function declareDependencies(api: BabelApi, workspace: Workspace, directory: string): string {
  const caller = api.caller((given) => given?.name) as string;
  // @babel/register compares only a file's own time and Babel's options, among which are the plugins' names.
  if (caller === "@babel/register")
    return `inguard-${hashOf(JSON.stringify([version, typeProviders(workspace, directory).map(readText)]))}`;
  if (!WATCHERS.includes(caller)) return "inguard";
  const lines = api.cache.invalidate(() => typeProviders(workspace, directory).join("\n"));
  for (const path of lines.split("\n").filter(Boolean)) api.addExternalDependency?.(toNative(path));
  return "inguard";
}
