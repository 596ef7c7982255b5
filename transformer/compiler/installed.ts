import { createRequire } from "node:module";
import { join } from "node:path";
import type ts from "typescript";
import { cached } from "../collections.js";
import { BuildError } from "../diagnostics.js";
import { classicToolchain } from "./classic.js";
import { locate } from "./locate.js";
import { nativeToolchain, type NativeToolchain } from "./native.js";
import type { Toolchain } from "./toolchain.js";

export type Installed = NativeToolchain | (Toolchain & { classic: typeof ts });

// A compiler is loaded once for a process, as a module is. Version 7 is a process of its own.
// eslint-disable-next-line no-restricted-syntax
const loaded = new Map<string, Installed>();

/** The TypeScript that a project in this directory has installed. `flags` are those of its command line. */
export function installedToolchain(directory: string, flags: string[] = []): Installed {
  const path = locate(directory);
  // Content mappers are programs that a config names, so only a flag can allow them.
  const runsExternalCode = flags.some(
    (flag, index) => /^--runExternalCode$/i.test(flag) && flags[index + 1] !== "false",
  );
  const key = `${runsExternalCode} ${path}`;
  if (loaded.get(key)?.isAlive() === false) loaded.delete(key);
  return cached(loaded, key, () => loadToolchain(path, runsExternalCode));
}

function meansProcessExited(error: unknown): boolean {
  const { message = "", code = "", syscall } = (error ?? {}) as NodeJS.ErrnoException;
  const isBrokenPipe = ["EPIPE", "ECONNRESET", "EBADF"].includes(code) && (syscall === "read" || syscall === "write");
  return isBrokenPipe || /EOF while reading from child process|SyncRpcChannel is closed/.test(message);
}

/** Does some work with a compiler. If TypeScript 7's process dies meanwhile, the work is done again with a new one. */
export function withCompilerRetry<T>(work: () => T): T {
  for (let attempt = 1; ; attempt++) {
    try {
      return work();
    } catch (error) {
      const running = [...loaded.values()].filter((toolchain) => "discard" in toolchain);
      if (running.length === 0 || !meansProcessExited(error)) throw error;
      for (const toolchain of running) toolchain.discard();
      if (attempt > 1)
        throw new BuildError(`TypeScript's process died twice while inguard was using it: ${(error as Error).message}`);
    }
  }
}

function loadToolchain(path: string, runsExternalCode: boolean): Installed {
  const load = createRequire(path);
  const { version } = load(path) as { version: string };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 5 || (major === 5 && minor < 4)) {
    throw new BuildError(
      `inguard needs TypeScript 5.4 or later, and found ${version}. Update it with \`npm install --save-dev typescript@latest\`.`,
    );
  }
  if (major < 7) {
    const classic = load(join(path, "..")) as typeof ts;
    return { ...classicToolchain(classic), classic };
  }
  // A package can load its own exports by its own name, whatever folder it is installed in.
  const [sync, ast, fs] = ["sync", "ast", "fs"].map((entry) => load(`typescript/${entry}`) as never);
  return nativeToolchain({ sync: sync!, ast: ast!, fs: fs! }, version, runsExternalCode);
}
