// Some of Babel's callers cache and watch by what a plugin tells them before it has seen any file. So the plugin
// tells them of every file that can provide a type, and is made again when those change.
import type * as Babel from "@babel/core";
import { memoized } from "../../collections.js";
import { version } from "../../manifest.js";
import type { HostOptions } from "../../options.js";
import { normalize, toNative } from "../../paths.js";
import type { Graph } from "../../project/graph/graph.js";
import { hashOf } from "../../text.js";
import { sharedWorkspace } from "../shared-workspaces.js";
import { stateFilesOf } from "../state-files.js";
import { pathsIn } from "../watched.js";

export type BabelApi = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };

const WATCHERS = ["babel-loader", "@babel/cli"];

/** The files that can provide a type for a project's guards, by their content or by being made. */
const typeProvidersIn = memoized((graph: Graph): string[] => {
  const paths = graph.sources.flatMap(({ path, outline }) => [
    ...pathsIn(graph.footprintOf(path).watched()),
    ...(outline.isUnread ? [path] : []),
  ]);
  return [...new Set(paths)].sort();
});

/** Tells the caller what guards depend on, and gives the name for the plugin. */
export function declareDependencies(api: BabelApi, options: HostOptions, directory: string): string {
  const caller = api.caller((given) => given?.name) as string;
  const workspace = sharedWorkspace(options);
  const config = normalize(directory, "tsconfig.json");
  function typeProviders(): string[] {
    workspace.refreshIfDue();
    return typeProvidersIn(workspace.projectOf(config).graph);
  }
  // @babel/register compares only a file's own time and Babel's options, among which are the plugins' names.
  if (caller === "@babel/register")
    return `inguard-${hashOf(version + workspace.stateOf(config, { dependencies: typeProviders(), missing: [] }))}`;
  if (!WATCHERS.includes(caller)) return "inguard";
  const lines = api.cache.invalidate(() =>
    [...typeProviders(), stateFilesOf(options, directory).fileFor(config)].join("\n"),
  );
  for (const path of lines.split("\n").filter(Boolean)) api.addExternalDependency?.(toNative(path));
  return "inguard";
}
