// The projects that a host has met, kept in step with the disk.
import { dirname } from "node:path";
import { cached } from "../collections.js";
import { configsBetween, namedConfig, nearestConfig } from "../disk/configs.js";
import { findUp, foldersUnder } from "../disk/folders.js";
import { isNewerThan, Stamps } from "../disk/stamps.js";
import { Texts } from "../disk/texts.js";
import { hostOptions, type HostOptions, type Options } from "../options.js";
import { defaultConfig, loadConfig, readable, withReferences } from "./config.js";
import { Project } from "./project.js";

/** The folders in which these projects' configs may come to list other files. */
function foldersOf(projects: Project[]): string[] {
  const configs = projects.map(({ config }) => config).filter(({ path }) => path);
  const holders = configs.flatMap(({ files }) => files.map(dirname));
  return [...foldersUnder(configs.map(({ directory }) => directory)), ...holders];
}

export class Projects {
  readonly texts = new Texts();
  /** It grows whenever a change on the disk is noticed. */
  revision = 0;
  private readonly overrides: Partial<Options>;
  /** The projects under each nearest config or, where there is none, each folder. */
  private readonly groups = new Map<string, Project[]>();
  /** For each folder, its nearest config and the root of its package. */
  private readonly nearest = new Map<string, string | undefined>();
  private readonly roots = new Map<string, string>();
  /** Configs, manifests and the files that imports could mean. A change to one starts everything afresh. */
  private readonly structure = new Stamps();
  /** The folders in which a config may come to list other files. */
  private readonly folders = new Stamps();

  constructor(
    private readonly given: HostOptions,
    private readonly importExtension: ".js" | "",
    /** For a host that reads each file once, it picks the files that a program starts from. */
    private readonly rootsAmong?: (files: string[]) => string[],
  ) {
    this.overrides = hostOptions(given);
  }

  get all(): Project[] {
    return [...this.groups.values()].flat();
  }

  /** The config that a file in this folder goes by, if there is one. */
  configFor(folder: string): string | undefined {
    return this.given.tsconfig
      ? namedConfig(this.given.tsconfig)
      : cached(this.nearest, folder, () => nearestConfig(folder));
  }

  /** The places where a config would be nearer to a folder than the one that it has. */
  nearerConfigs(folder: string): string[] {
    if (this.given.tsconfig) return [];
    const config = this.configFor(folder);
    const top = config ? dirname(config) : this.rootFor(folder);
    return configsBetween(folder, top).filter((path) => path !== config);
  }

  /** The projects under the config that is nearest to a file, each after those that it references. */
  groupOf(path: string): Project[] {
    this.resetIfCompilerDied();
    const folder = dirname(path);
    const configPath = this.configFor(folder);
    const key = configPath ?? this.rootFor(folder);
    return cached(this.groups, key, () => {
      const readAt = Date.now();
      if (configPath) this.structure.add(configPath);
      const configs = configPath ? readable(withReferences(loadConfig(configPath))) : [defaultConfig(key)];
      for (const file of configs.flatMap(({ chain }) => chain)) this.structure.addAsOf(file, readAt);
      const made = configs.map((config) => {
        const roots = new Set(this.rootsAmong?.(config.files) ?? config.files);
        return new Project(config, this.texts, this.overrides, this.importExtension, roots);
      });
      if (!this.rootsAmong) for (const holder of foldersOf(made)) this.folders.addAsOf(holder, readAt);
      return made;
    });
  }

  of(path: string): Project {
    const projects = this.groupOf(path);
    const folder = dirname(path);
    // A file that no config lists goes with the one that has files nearest to it.
    const isNear = ({ config }: Project): boolean => config.files.some((file) => dirname(file) === folder);
    const top = projects.at(-1)!;
    return (
      projects.find(({ ownFiles }) => ownFiles.has(path)) ??
      projects.find(isNear) ??
      (top.config.files.length > 0 ? top : projects[0]!)
    );
  }

  /** Takes note of paths that a project's program has looked for. If one has turned up since, all starts afresh. */
  lookedFor(project: Project, paths: string[]): boolean {
    const unknown = paths.filter((path) => !this.structure.has(path));
    for (const path of unknown) this.structure.add(path);
    const isOutdated = unknown.some((path) => isNewerThan(path, project.openedAt));
    if (isOutdated) this.reset();
    return isOutdated;
  }

  /** Catches up with the disk: with these paths, or with all that are known. It says whether anything had changed. */
  refresh(paths?: string[]): boolean {
    this.resetIfCompilerDied();
    const { changed, cameOrWent } = this.texts.refresh(paths);
    const isStale = cameOrWent || this.structure.hasChanged(paths) || (!paths && this.listsOtherFiles());
    if (isStale) this.reset();
    else this.invalidate(changed);
    if (changed.length > 0) this.revision++;
    return isStale || changed.length > 0;
  }

  /** Uses `text` for a file until the disk changes. */
  put(path: string, text: string | undefined): void {
    if (this.texts.find(path) === text) return;
    this.texts.replace(path, text);
    this.invalidate([path]);
  }

  private resetIfCompilerDied(): void {
    if (this.all.some(({ config }) => !config.toolchain.isAlive())) this.reset();
  }

  private rootFor(folder: string): string {
    return cached(this.roots, folder, () => {
      const manifest = findUp(folder, "package.json");
      return manifest ? dirname(manifest) : folder;
    });
  }

  private listsOtherFiles(): boolean {
    if (!this.folders.hasChanged()) return false;
    this.folders.clear();
    for (const folder of foldersOf(this.all)) this.folders.add(folder);
    return this.all.some(
      ({ config: { path, toolchain, files } }) => path && toolchain.parseConfig(path, []).files.join() !== files.join(),
    );
  }

  private invalidate(paths: string[]): void {
    if (paths.length > 0) for (const project of this.all) project.invalidate(paths);
  }

  /** Closes every project. Each is opened again when it is next needed. */
  reset(): void {
    for (const project of this.all) project.close();
    for (const store of [this.groups, this.nearest, this.roots, this.folders]) store.clear();
    // A host may keep guards from before, and those still depend on the files that were sought for them.
    this.structure.renew();
    this.texts.refresh();
    this.revision++;
  }
}
