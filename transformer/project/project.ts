import type { Session } from "../compiler/toolchain.js";
import { projectFoldersOf, type ProjectFolders } from "../disk/packages.js";
import type { Texts } from "../disk/texts.js";
import { resolveOptions, type Options } from "../options.js";
import { isSource } from "../paths.js";
import { createContext } from "../read/create-context.js";
import { mayBeGlobal } from "../read/dependencies.js";
import { filesLackingIn } from "../read/needed-files.js";
import { Reader } from "../read/reader.js";
import type { Shadows } from "../read/shadow/shadows.js";
import type { Source } from "../read/source.js";
import type { Config } from "./config.js";
import { shadowsOf } from "./shadows.js";

/** One tsconfig, and the one program that all its files share. */
export class Project {
  readonly options: Options;
  readonly ownFiles: Set<string>;
  readonly shadows: Shadows;
  /** When its program first looked at the disk. */
  openedAt = Infinity;
  private opened: Session | undefined;
  private readonly globals = new Map<string, { text: string; isGlobal: boolean }>();
  private hasReadAhead = false;
  private latest: Reader | undefined;

  constructor(
    readonly config: Config,
    readonly texts: Texts,
    overrides: Partial<Options> = {},
    private readonly importExtension: ".js" | "" = ".js",
    /** The files that its program starts from. Any other is taken in when it is asked for. */
    private readonly roots = new Set(config.files),
  ) {
    this.options = resolveOptions(config.entry, overrides);
    this.ownFiles = new Set(config.files);
    this.shadows = shadowsOf(config, this.options, texts, config.toolchain);
  }

  get session(): Session {
    if (!this.opened) {
      this.openedAt = Date.now();
      this.opened = this.config.toolchain.open({ ...this.config, files: [...this.roots] }, this.texts, this.shadows);
    }
    return this.opened;
  }

  /** The reader for the program as it now stands. */
  get reader(): Reader {
    const checker = this.session.checker();
    if (this.latest?.context.checker === checker) return this.latest;
    const context = createContext(checker, this.shadows, this.importExtension, this.folders);
    const lacking = filesLackingIn(context, this.options).filter((path) => !this.roots.has(path));
    for (const path of lacking) this.include(path);
    if (lacking.length > 0) return this.reader;
    this.latest = new Reader(context, this.options);
    return this.latest;
  }

  get folders(): ProjectFolders {
    return projectFoldersOf(this.config.directory, this.config.options);
  }

  private include(path: string): void {
    this.session.include(path);
    this.roots.add(path);
  }

  /** The file in the program, which takes it in if the config leaves it out. */
  source(path: string): Source {
    if (!this.roots.has(path) && !(this.opened && this.reader.context.source(path))) {
      this.include(path);
      this.ownFiles.add(path);
    }
    return this.reader.context.source(path)!;
  }

  /** Asks at once about the roots that will be read, where each question is a trip to another process. */
  readAhead(isWanted: (path: string) => boolean): void {
    if (this.hasReadAhead || !("native" in this.config.toolchain)) return;
    this.hasReadAhead = true;
    const { reader } = this;
    reader.prefetch(
      [...this.roots]
        .filter((path) => isSource(path) && isWanted(path))
        .flatMap((path) => reader.context.source(path) ?? []),
    );
  }

  /** The files of the config that may declare global types. */
  get globalFiles(): string[] {
    return this.config.files.filter((path) => {
      const text = this.texts.find(path) ?? "";
      if (this.globals.get(path)?.text !== text) this.globals.set(path, { text, isGlobal: mayBeGlobal(path, text) });
      return this.globals.get(path)!.isGlobal;
    });
  }

  invalidate(paths: string[]): void {
    this.opened?.invalidate(paths);
  }

  close(): void {
    if (this.config.toolchain.isAlive()) this.opened?.close();
  }
}
