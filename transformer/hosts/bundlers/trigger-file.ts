// Rollup and esbuild start a build only when a file that they watch changes. So each is given one to watch, which is
// written to whenever a guard may have gone stale.
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export class TriggerFile {
  private readonly folder = join(tmpdir(), `inguard-watch-${randomUUID()}`);
  /** There is no such file until it is first touched. */
  readonly path = join(this.folder, "types-changed");
  private touches = 0;

  touch(): void {
    if (this.touches === 0) process.on("exit", this.close);
    this.touches++;
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(this.path, String(this.touches));
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    rmSync(this.folder, { recursive: true, force: true });
  };
}
