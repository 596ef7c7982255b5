// What `inguard doctor` can ask about a project.
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { installedToolchain } from "../../compiler/installed.js";
import { BuildError } from "../../diagnostics.js";
import { manifestAt } from "../../disk/manifests.js";
import { findUp } from "../../disk/folders.js";
import { readText } from "../../disk/texts.js";
import { childOf, isCode, isWithin, normalize } from "../../paths.js";
import { loadConfig, withReferences, type Config } from "../../project/config.js";
import { Configs, joinFacts, type Facts } from "./configs.js";
import { commandsOfLine, commandsOfScripts, valueOf, type Command } from "./scripts.js";

type Manifest = Partial<Record<"scripts" | "dependencies" | "devDependencies", Record<string, string>>>;

function readManifest(path: string): Manifest {
  try {
    return Object(JSON.parse(readText(path)!)) as Manifest;
  } catch (error) {
    throw new BuildError(`${path} is not valid JSON: ${(error as Error).message}`);
  }
}

export class Setup {
  readonly folder: string;
  readonly commands: Command[];
  /** It has TypeScript 7, which ts-patch cannot patch. */
  readonly hasNativeCompiler: boolean;
  /** Why TypeScript cannot be used, if it cannot. */
  readonly fault: string | undefined;
  private readonly manifest: Manifest;
  private readonly configs: Configs;
  private readonly files: string[];

  constructor(manifestPath: string) {
    this.folder = dirname(manifestPath);
    this.manifest = readManifest(manifestPath);
    this.commands = commandsOfScripts(this.manifest.scripts ?? {});
    let parser;
    try {
      parser = installedToolchain(this.folder);
      this.tsconfigsOf({ args: [] });
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      this.fault = error.message;
    }
    this.configs = new Configs(parser);
    this.hasNativeCompiler = parseInt(String(manifestAt(this.installed("typescript/package.json")).version)) >= 7;
    this.files = readdirSync(this.folder).sort();
  }

  /** The commands that run one of these programs, with arguments that match. */
  runs(programs: string | string[], args = /^/): Command[] {
    return this.commands.filter((one) => [programs].flat().includes(one.program) && args.test(one.args.join(" ")));
  }

  /** The same project with only the commands of one script. */
  withOnly(script: string): Setup {
    return Object.create(this, { commands: { value: this.commands.filter((one) => one.script === script) } }) as Setup;
  }

  /** Whether ts-patch has patched the project's `tsc`, or a script does so before it runs. */
  isPatched({ earlier }: Command): boolean {
    const patches = ({ program, args }: Command): boolean =>
      program === "ts-patch" && /^(?:install|patch)$/.test(args[0] ?? "");
    const onInstall = this.commands.filter(({ script }) => script === "prepare" || script === "postinstall");
    const isInPlace = ["tsc", "_tsc"].some((name) =>
      readText(this.installed(`typescript/lib/${name}.js`) ?? "")?.startsWith("/// tsp-module"),
    );
    return !this.hasNativeCompiler && (isInPlace || [...earlier, ...onInstall].some(patches));
  }

  private installed(file: string): string | undefined {
    return findUp(this.folder, `node_modules/${file}`);
  }

  commandsOf(line: string): Command[] {
    return commandsOfLine(line, this.manifest.scripts ?? {});
  }

  depends(name: string): boolean {
    return name in { ...this.manifest.dependencies, ...this.manifest.devDependencies };
  }

  /** The files at the project's root whose names match. */
  filesNamed(name: RegExp): string[] {
    return this.files.filter((file) => name.test(file));
  }

  factsOf(...files: string[]): Facts {
    return joinFacts(files.map((file) => this.configs.read(normalize(this.folder, file))));
  }

  /** The facts of each config that a tool runs with: one that a command names, or else the usual one. */
  configsOf(commands: Command[], usual: RegExp): Facts[] {
    const named = commands
      .map(({ args }) => valueOf(args, "--config", "-c"))
      .map((file) => (file?.startsWith("-") ? undefined : file));
    const files = new Set(named.length > 0 ? named : [undefined]);
    return [...files].map((file) => this.factsOf(...(file ? [file] : this.filesNamed(usual))));
  }

  /** The facts of the scripts that may build the project: those at its root, and those that a command is given. */
  get buildScripts(): Facts[] {
    const given = this.runs(["node", "tsx", "ts-node", "bun", "inguard"]).flatMap(({ args }) => args.filter(isCode));
    const files = new Set([...given, ...this.filesNamed(/^(?:build|bundle|esbuild)\b.*\.[cm]?[jt]s$/)]);
    return [...files].map((file) => this.factsOf(file));
  }

  /** The tsconfig that a compiler's command uses, and those that it references. */
  tsconfigsOf({ args }: Pick<Command, "args">): Config[] {
    const named = normalize(this.folder, valueOf(args, "-p", "--project", "-b", "--build")?.replace(/^-.*/, "") ?? "");
    const path = [named, childOf(named, "tsconfig.json")].find((one) => readText(one) !== undefined);
    return path && !this.fault ? withReferences(loadConfig(path)) : [];
  }

  /** Whether a path is in the output of a build with guards that is among these commands. */
  isBuiltBy(commands: Command[], path: string): boolean {
    const builds = commands.filter(
      ({ program, args }) => program === "tspc" || (program === "inguard" && args[0] === "build"),
    );
    return builds.some((build) =>
      this.tsconfigsOf(build).some(({ options, entry }) => {
        const outDir = valueOf(build.args, "--outDir") ?? options.outDir;
        const hasGuards = !!entry || build.program === "inguard";
        return hasGuards && !!outDir && isWithin(normalize(this.folder, path), normalize(this.folder, outDir));
      }),
    );
  }
}
