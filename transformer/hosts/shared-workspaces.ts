// A tool may make a loader, a plugin or a rule many times over, and gives them nowhere to keep anything in between.
// So all that have the same options share one program, for as long as the process lives.
import { cached } from "../collections.js";
import type { HostOptions } from "../options.js";
import { Workspace } from "./workspace.js";

// eslint-disable-next-line no-restricted-syntax
const workspaces = new Map<string, Workspace>();

/** A linter is given text that has not been saved, which must not reach a build. Node needs an extension in each import. */
export const sharedWorkspace = (options: HostOptions = {}, purpose: "build" | "lint" | "run" = "build"): Workspace =>
  cached(
    workspaces,
    JSON.stringify([purpose, options]),
    () => new Workspace(options, "watching", purpose === "run" ? ".js" : ""),
  );
