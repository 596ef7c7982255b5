// Triggering a rebuild in Rollup's watch mode when a guard may have gone stale.
import type { TransformedFiles } from "../transformed-files.js";
import { poll } from "../poll.js";
import type { Workspace } from "../workspace.js";
import { TriggerFile } from "./trigger-file.js";

export class RollupWatch {
  private readonly trigger = new TriggerFile();
  private seenRevision: number;
  private needsBuild = false;
  private isClosed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly transformedFiles: TransformedFiles,
  ) {
    this.seenRevision = workspace.revision;
    // Rollup can watch only a file that exists.
    this.trigger.touch();
    poll(
      () => this.look(),
      () => this.isClosed,
    );
  }

  /** Takes note that a build has started, and gives the file that it must watch. */
  startBuild(): string {
    this.needsBuild = false;
    return this.trigger.path;
  }

  close(): void {
    this.isClosed = true;
    this.trigger.close();
  }

  private look(): void {
    this.workspace.refresh();
    if (this.workspace.revision !== this.seenRevision) {
      this.seenRevision = this.workspace.revision;
      if (this.transformedFiles.takeStale().length > 0) this.needsBuild = true;
    }
    // Rollup starts to watch a file only some time after its first build ends, so the trigger file is written until a build starts.
    if (this.needsBuild) this.trigger.touch();
  }
}
