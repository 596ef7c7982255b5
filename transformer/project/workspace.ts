// What Babel, the bundlers and Node's hooks share: given a file, find its project and give its guards.
import { dirname } from "node:path";
import { analyze, type Analysis } from "../analyze.js";
import { cached } from "../collections.js";
import { BuildError, isError } from "../diagnostics.js";
import { formatDiagnostic } from "../frame.js";
import { hostOptions, type HostOptions, type Options } from "../options.js";
import { isDeclarationFile, isInstalled, isJavaScript, isSource, normalize } from "../paths.js";
import { MAY_HOLD_TAG, TYPED_TAG } from "../read/comments.js";
import { dependenciesOf } from "../read/dependencies.js";
import { defaultConfig, findUp, loadConfig, namedConfig, nearestConfig, withReferences } from "./config.js";
import { Project } from "./project.js";
import { readText, stampOf, Texts, withoutBom } from "./texts.js";

export interface Result {
  /** Absent if the file has nothing to guard. */
  analysis?: Analysis;
  warnings: string[];
  /** The files that, if they change, can change this one's guards. */
  dependencies: string[];
}

const OWN_CODE = normalize(__dirname, "../../..") + "/";

export class Workspace {
  private readonly overrides: Partial<Options>;
  private readonly texts = new Texts();
  /** The projects under each nearest config or, where there is none, each folder. */
  private readonly projects = new Map<string, Project[]>();
  private readonly nearest = new Map<string, string | undefined>();
  /** Config files, and folders in which a missing module may turn up. A change to one starts everything afresh. */
  private readonly stamps = new Map<string, string>();

  /** `isWatched` says that the host will call `refresh` when files change. Otherwise each file's dependencies are checked with it. */
  constructor(
    private readonly given: HostOptions = {},
    public isWatched = false,
    private readonly importExtension: ".js" | "" = "",
  ) {
    this.overrides = hostOptions(given);
  }

  /** Whether a file could need guards, judged without a compiler. */
  static handles(path: string, code?: string): boolean {
    const file = normalize(path);
    if (!isSource(file) || file.startsWith(OWN_CODE)) return false;
    return (
      code === undefined ||
      !isJavaScript(file) ||
      MAY_HOLD_TAG.test(code) ||
      TYPED_TAG.test(code) ||
      /["']inguard["']|assertGuarded/.test(code)
    );
  }

  /** Catches up with the disk: with these files, or with all that have been read. */
  refresh(paths?: string[]): boolean {
    const changed = this.texts.refresh(paths?.map((path) => normalize(path)));
    const isStale =
      [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp) ||
      changed.some((path) => !this.texts.holds(path));
    if (isStale) this.reset();
    else this.invalidate(changed);
    return isStale || changed.length > 0;
  }

  /** Forgets the projects, as when a file has been added or removed. */
  reset(): void {
    for (const project of [...this.projects.values()].flat()) project.close();
    for (const store of [this.projects, this.nearest, this.stamps]) store.clear();
  }

  projectOf(path: string): Project {
    const folder = dirname(path);
    const configPath = this.given.tsconfig
      ? namedConfig(this.given.tsconfig)
      : cached(this.nearest, folder, () => nearestConfig(folder));
    const key =
      configPath ?? cached(this.nearest, `${folder}/`, () => dirname(findUp(folder, "package.json") ?? path))!;
    const projects = cached(this.projects, key, () => {
      const configs = configPath ? withReferences(loadConfig(configPath)) : [defaultConfig(key)];
      for (const file of configs.flatMap(({ chain }) => chain)) this.stamps.set(file, stampOf(file));
      return configs.map((config) => new Project(config, this.texts, this.overrides, this.importExtension));
    });
    // A file that no config lists goes with the one that has files nearest to it.
    const isNear = ({ config }: Project): boolean => config.files.some((file) => dirname(file) === folder);
    const top = projects.at(-1)!;
    return (
      projects.find(({ listed }) => listed.has(path)) ??
      projects.find(isNear) ??
      (top.config.files[0] ? top : projects[0]!)
    );
  }

  /** The files that can change a file's guards. */
  dependenciesOf(given: string, code: string): string[] {
    const path = normalize(given);
    if (!Workspace.handles(path, code)) return [];
    this.refresh([path]);
    if (this.texts.put(path, withoutBom(code))) this.invalidate([path]);
    for (;;) {
      const project = this.projectOf(path);
      const source = project.source(path);
      const { files, folders } = dependenciesOf(project.reader.context, source);
      for (const folder of folders) cached(this.stamps, folder, () => stampOf(folder));
      // Declaration files can add global types to any file.
      const ambient = project.config.files.filter((file) => isDeclarationFile(file) && !isInstalled(file));
      const all = [...new Set([...files, ...ambient])].filter((file) => !file.startsWith(OWN_CODE));
      for (const file of all) this.texts.find(file);
      if (this.isWatched || !this.refresh(all)) return [...all, ...project.config.chain];
    }
  }

  /** It throws a `BuildError` if the file has errors. */
  transform(given: string, code: string): Result {
    const path = normalize(given);
    if (!Workspace.handles(path, code)) return { warnings: [], dependencies: [] };
    this.refuseIfStripped(path, withoutBom(code));
    const dependencies = this.dependenciesOf(path, code);
    const analysis = this.analyze(path);
    const errors = analysis.diagnostics.filter(isError);
    if (errors[0]) throw Object.assign(new BuildError(errors.map(formatDiagnostic).join("\n")), { dependencies });
    return {
      ...(analysis.edits[0] && { analysis }),
      warnings: analysis.diagnostics.map(formatDiagnostic),
      dependencies,
    };
  }

  private analyze(path: string): Analysis {
    const project = this.projectOf(path);
    const source = project.source(path);
    return analyze(project.reader, [source], false)[0]!;
  }

  private invalidate(paths: string[]): void {
    if (paths[0]) for (const project of [...this.projects.values()].flat()) project.invalidate(paths);
  }

  /** If an earlier tool has removed the types, there would be no guards and no word of it. */
  private refuseIfStripped(path: string, code: string): void {
    const onDisk = isJavaScript(path) ? undefined : readText(path);
    if (onDisk === undefined || onDisk === code || code.includes("inguard/runtime")) return;
    const hasTypes = (text: string): boolean => {
      if (this.texts.put(path, text)) this.invalidate([path]);
      const source = this.projectOf(path).source(path);
      let isTyped = false;
      source.walk(source.file, (node) => {
        const { type, typeArguments } = node as { type?: unknown; typeArguments?: unknown };
        isTyped ||= !!(type ?? typeArguments);
        return !isTyped;
      });
      return isTyped;
    };
    if (hasTypes(code) || !hasTypes(onDisk) || !this.analyze(path).edits[0]) return;
    throw new BuildError(
      `inguard was given ${path} with its types already removed, so it cannot add the guards. Put inguard before the tool that compiles TypeScript. ` +
        "@rollup/plugin-typescript reads the disk itself, wherever it stands: use a plugin that transforms, such as rollup-plugin-esbuild, in its place.",
    );
  }
}
