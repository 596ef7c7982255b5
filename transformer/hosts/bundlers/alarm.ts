// Rollup and esbuild start a build only when a file that they watch changes. So each is given one to watch, which is
// written to whenever a guard may have gone stale.
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export class Alarm {
  private readonly folder = join(tmpdir(), `inguard-watch-${randomUUID()}`);
  /** There is no such file until the alarm first rings. */
  readonly path = join(this.folder, "types-changed");
  private rings = 0;

  ring(): void {
    if (this.rings === 0) process.on("exit", this.close);
    this.rings++;
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    writeFileSync(this.path, String(this.rings));
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    rmSync(this.folder, { recursive: true, force: true });
  };
}
