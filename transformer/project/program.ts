// A program that is only read: all of a config's, or a slice of it.
import { cached } from "../collections.js";
import type { Session } from "../compiler/toolchain.js";
import { projectFoldersOf, type ProjectFolders } from "../disk/packages.js";
import type { Texts } from "../disk/texts.js";
import { resolveOptions, type Options } from "../options.js";
import { isCode, isOwn } from "../paths.js";
import { createContext } from "../read/create-context.js";
import { filesLackingIn } from "../read/needed-files.js";
import { Reader } from "../read/reader.js";
import type { Shadows } from "../read/shadow/shadows.js";
import type { Source } from "../read/source.js";
import type { Config } from "./config.js";
import { isOurs, type Outline } from "./graph/outline.js";
import type { Slice } from "./graph/slice.js";
import { shadowsOf } from "./shadows.js";

/** What makes a program a slice. It starts empty, and `add` makes it grow. */
export interface Slicing {
  outlineOf(path: string, text: string): Outline;
  /** The only parts of the standard library that it has. */
  libraries: string[] | undefined;
}

export class Program {
  readonly options: Options;
  readonly shadows: Shadows;
  /** When it first looked at the disk. */
  openedAt = Infinity;
  private readonly roots: Set<string>;
  /** In a slice, the specifiers of each file that are not hidden. */
  private readonly imports = new Map<string, Set<string>>();
  private opened: Session | undefined;
  private latest: Reader | undefined;

  constructor(
    readonly config: Config,
    readonly texts: Texts,
    overrides: Partial<Options> = {},
    private readonly importExtension: ".js" | "" = ".js",
    private readonly slicing?: Slicing,
  ) {
    const hiddenIn = (path: string, text: string): number[] => {
      const { offsets = [] } = isCode(path) && isOwn(path) ? slicing!.outlineOf(path, text) : {};
      const isHidden = (specifier: string): boolean => !isOurs(specifier) && !this.imports.get(path)?.has(specifier);
      return offsets.flatMap(([specifier, offset]) => (isHidden(specifier) ? offset : []));
    };
    this.options = resolveOptions(config.entry, overrides);
    this.roots = new Set(slicing ? [] : config.files);
    this.shadows = shadowsOf(config, this.options, texts, config.toolchain, slicing && hiddenIn);
  }

  private get session(): Session {
    if (!this.opened) {
      const config = { ...this.config, files: [...this.roots] };
      this.openedAt = Date.now();
      this.opened = config.toolchain.open(config, this.texts, this.shadows, this.slicing?.libraries);
    }
    return this.opened;
  }

  /** The reader for the program as it now stands. */
  get reader(): Reader {
    const checker = this.session.checker();
    if (this.latest?.context.checker === checker) return this.latest;
    const context = createContext(checker, this.shadows, this.importExtension, this.folders);
    if (this.include(filesLackingIn(context, this.options))) return this.reader;
    this.latest = new Reader(context, this.options);
    return this.latest;
  }

  get folders(): ProjectFolders {
    return projectFoldersOf(this.config.directory, this.config.options);
  }

  /** Adds files to those that it starts from, and says whether any is new. */
  private include(paths: string[]): boolean {
    const added = paths.filter((path) => !this.roots.has(path));
    for (const path of added) this.roots.add(path);
    if (added.length > 0) this.opened?.include(added);
    return added.length > 0;
  }

  add({ roots, imports }: Slice): void {
    const changed = [...imports].filter(([path, specifiers]) => {
      const shown = cached(this.imports, path, () => new Set());
      const { size } = shown;
      for (const specifier of specifiers) shown.add(specifier);
      return shown.size > size;
    });
    const paths = changed.map(([path]) => path);
    this.shadows.forget(paths);
    this.invalidate(paths);
    this.include([...roots]);
    this.session.expect([...imports.keys()]);
  }

  /** The file in the program, which takes it in if the config leaves it out. */
  source(path: string): Source {
    if (!(this.opened && this.reader.context.source(path))) this.include([path]);
    return this.reader.context.source(path)!;
  }

  invalidate(paths: string[]): void {
    this.opened?.invalidate(paths);
  }

  close(): void {
    if (this.config.toolchain.isAlive()) this.opened?.close();
  }
}
