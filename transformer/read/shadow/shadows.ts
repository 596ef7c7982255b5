// The shadows of one project's files.
import { cached } from "../../collections.js";
import { isCode, isInstalled, isOwnRuntime } from "../../paths.js";
import { wordsIn } from "../../text.js";
import { MAY_NAME_WRAPPER, WRAPPER_NAMES } from "../globals.js";
import { MAY_HOLD_TAG, type Tag } from "../tags/comments.js";
import { shadowOf, withoutAdditions } from "./shadow.js";
import type { Setting, Shadow, ShadowSource } from "./types.js";

/** A quick test that never misses a file that takes all of inguard, and so can hand on its wrappers without naming them. */
const MAY_EXPORT_ALL = /(?:\*\s*(?:as\s+\S+\s+)?from|require\s*\()\s*["']inguard(?!\/runtime)/;

export class Shadows implements ShadowSource {
  private readonly setting: Setting;
  private readonly made = new Map<string, Shadow>();
  private readonly tags = new Map<number, Tag[]>();
  private readonly noticed = new Map<string, string>();

  constructor(
    private readonly textOf: (path: string) => string | undefined,
    setting: Omit<Setting, "mayHaveWrappers">,
  ) {
    this.setting = { ...setting, mayHaveWrappers: false };
  }

  get isSliced(): boolean {
    return !!this.setting.hiddenIn;
  }

  hasTagsRead(path: string): boolean {
    return this.setting.hasTagsRead(path);
  }

  /** Has these shadows made again, though their files have not changed. */
  forget(paths: string[]): void {
    for (const path of paths) this.made.delete(path);
  }

  find(path: string): Shadow | undefined {
    const text = this.textOf(path);
    if (text === undefined) return undefined;
    const known = this.made.get(path);
    if (known?.original === text) return known;
    const shadow = shadowOf(path, text, this.setting);
    for (const [id, tags] of shadow.tags) this.tags.set(id, tags);
    this.made.set(path, shadow);
    return shadow;
  }

  shadow(path: string): Shadow {
    return this.find(path) ?? shadowOf(path, "", this.setting);
  }

  tagsOf(id: number): Tag[] {
    return this.tags.get(id) ?? [];
  }

  /**
   * Takes note of the files that a program has. Once one of them may use a wrapper, the others need larger shadows.
   * It says whether that is news, in which case every shadow may have changed.
   */
  notice(paths: readonly string[]): boolean {
    if (this.setting.mayHaveWrappers || !paths.some((path) => this.mayUseWrapper(path))) return false;
    this.setting.mayHaveWrappers = true;
    this.made.clear();
    return true;
  }

  /** The same files with nothing added. */
  plain(): ShadowSource {
    const plain = new Map<string, Shadow>();
    const shadow = (path: string): Shadow => cached(plain, path, () => withoutAdditions(this.shadow(path)));
    return { shadow, tagsOf: () => [] };
  }

  private mayUseWrapper(path: string): boolean {
    const text = isOwnRuntime(path) ? undefined : this.textOf(path);
    if (text === undefined || this.noticed.get(path) === text) return false;
    this.noticed.set(path, text);
    if (this.setting.hasTagsRead(path) && MAY_HOLD_TAG.test(text)) return true;
    if (text.includes("inguard")) return MAY_NAME_WRAPPER.test(text) || MAY_EXPORT_ALL.test(text);
    return !isInstalled(path) && MAY_NAME_WRAPPER.test(text) && this.mayUseGlobalWrapper(path, text);
  }

  /** A name such as `Table` that a file imports is another package's, or else some other file names inguard's. */
  private mayUseGlobalWrapper(path: string, text: string): boolean {
    if (!isCode(path)) return false;
    const { syntax } = this.setting;
    const imported = this.setting.parse(path, text).statements.flatMap((statement) => {
      const bindings = syntax.is(statement, "ImportDeclaration") ? statement.importClause : undefined;
      const named = syntax.is(bindings?.namedBindings, "NamedImports") ? bindings.namedBindings.elements : [];
      return [bindings, ...named].map((one) => one?.name?.text);
    });
    return wordsIn(text).some((word) => WRAPPER_NAMES.has(word) && !imported.includes(word));
  }
}
