// Any file may come to declare global types, and any package may be edited. No list of a module's dependencies can tell a
// tool of that. So each project has a file that holds a digest of those things, and each of its modules depends on that.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { cached, memoized } from "../collections.js";
import { findUp } from "../disk/folders.js";
import { readText } from "../disk/texts.js";
import type { HostOptions } from "../options.js";
import { childOf, normalize } from "../paths.js";
import { hashOf } from "../text.js";
import { poll } from "./poll.js";
import { sharedWorkspace } from "./shared-workspaces.js";
import type { Workspace } from "./workspace.js";

export class StateFiles {
  /** What each file holds, by the folder of its project. */
  private readonly written = new Map<string, string>();
  /** One for each tool that asks. It is given a file that has changed. */
  readonly listeners = new Map<object, (path: string) => void>();

  constructor(
    private readonly workspace: Workspace,
    private readonly folder: string,
  ) {
    poll(() => this.update());
  }

  /** The file for the project that a module is in, up to date. It gives nothing if that cannot be written. */
  fileFor(module: string): string | undefined {
    const project = this.workspace.projectOf(module);
    const path = `${this.folder}/${hashOf(project.folder)}`;
    const text = `${project.graph.surroundingsDigest()} ${project.folder}`;
    try {
      if (this.written.get(project.folder) !== text && readText(path) !== text) {
        mkdirSync(this.folder, { recursive: true });
        writeFileSync(path, text);
      }
    } catch {
      return undefined;
    }
    const before = this.written.get(project.folder);
    this.written.set(project.folder, text);
    if (before && before !== text) for (const listener of this.listeners.values()) listener(path);
    return path;
  }

  /** Brings each file up to date, those of earlier builds too. Call it before a tool looks into its cache. */
  update(): void {
    this.workspace.refresh();
    for (const name of existsSync(this.folder) ? readdirSync(this.folder) : []) {
      const [, folder] = / (.+)/.exec(readText(`${this.folder}/${name}`) ?? "") ?? [];
      if (folder) this.fileFor(childOf(folder, "index.ts"));
    }
  }
}

const filesByRoot = memoized<Workspace, Map<string, StateFiles>>(() => new Map());

/** Those for a tool that runs in the folder `root`. They are kept up to date for as long as the process lives. */
export function stateFilesOf(options: HostOptions, root: string): StateFiles {
  const workspace = sharedWorkspace(options);
  return cached(filesByRoot(workspace), root, () => {
    const modules = findUp(root, "node_modules") ?? normalize(root, "node_modules");
    return new StateFiles(workspace, `${modules}/.cache/inguard/state-${hashOf(JSON.stringify(options)).slice(0, 8)}`);
  });
}
