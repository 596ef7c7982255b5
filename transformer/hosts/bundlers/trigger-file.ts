// Rollup, Rolldown and esbuild start a build only when a file that they watch changes. So each is given one to watch,
// which is written to whenever a guard may have gone stale.
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TransformedFiles } from "../transformed-files.js";

export class TriggerFile {
  private readonly folder = join(tmpdir(), `inguard-watch-${randomUUID()}`);
  /** There is no such file until it is first touched. */
  readonly path = join(this.folder, "types-changed");
  /** A watcher may start some time after its first build ends, so the file is written until the host clears this. */
  needsBuild = false;
  private touches = 0;
  private isClosed = false;

  constructor(files: TransformedFiles) {
    files.poll(
      (stale) => {
        this.needsBuild ||= stale.length > 0;
        if (this.needsBuild) this.touch();
      },
      () => this.isClosed,
    );
  }

  touch(): this {
    if (this.touches === 0) process.on("exit", this.close);
    this.touches++;
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(this.path, String(this.touches));
    return this;
  }

  readonly close = (): void => {
    this.isClosed = true;
    process.off("exit", this.close);
    rmSync(this.folder, { recursive: true, force: true });
  };
}
