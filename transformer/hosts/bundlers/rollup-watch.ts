// Waking Rollup's watch mode when a guard may have gone stale.
import type { Ledger } from "../ledger.js";
import { poll } from "../poll.js";
import type { Workspace } from "../workspace.js";
import { Alarm } from "./alarm.js";

export class RollupWatch {
  private readonly alarm = new Alarm();
  private seenRevision: number;
  private needsBuild = false;
  private isClosed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly ledger: Ledger,
  ) {
    this.seenRevision = workspace.revision;
    // Rollup can watch only a file that exists.
    this.alarm.ring();
    poll(
      () => this.look(),
      () => this.isClosed,
    );
  }

  /** Takes note that a build has started, and gives the file that it must watch. */
  startBuild(): string {
    this.needsBuild = false;
    return this.alarm.path;
  }

  close(): void {
    this.isClosed = true;
    this.alarm.close();
  }

  private look(): void {
    this.workspace.refresh();
    if (this.workspace.revision !== this.seenRevision) {
      this.seenRevision = this.workspace.revision;
      if (this.ledger.takeStale().length > 0) this.needsBuild = true;
    }
    // Rollup starts to watch a file only some time after its first build ends, so the alarm rings until it is heard.
    if (this.needsBuild) this.alarm.ring();
  }
}
