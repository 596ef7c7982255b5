// Rollup's watch mode starts a build only when a file that it watches changes. So it is given one to watch, which is
// written to whenever a guard may have gone stale.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Ledger } from "../ledger.js";
import { poll } from "../poll.js";
import type { Workspace } from "../workspace.js";

export interface Alarm {
  path: string;
  close(): void;
}

export function alarmFor(workspace: Workspace, ledger: Ledger): Alarm {
  const folder = mkdtempSync(join(tmpdir(), "inguard-watch-"));
  const path = join(folder, "types-changed");
  let seen = workspace.revision;
  let isClosed = false;

  function look(): void {
    workspace.refresh();
    if (workspace.revision === seen) return;
    seen = workspace.revision;
    if (ledger.takeStale().length > 0) writeFileSync(path, String(seen));
  }
  function close(): void {
    isClosed = true;
    process.off("exit", close);
    rmSync(folder, { recursive: true, force: true });
  }

  writeFileSync(path, "");
  poll(look, () => isClosed);
  process.on("exit", close);
  return { path, close };
}
