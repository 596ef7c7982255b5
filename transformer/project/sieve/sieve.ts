// For a host that reads each file once. It tells the files that can have no guard from their text and their imports
// alone, so that the compiler reads only the others, and is not even loaded if there are none.
import { dirname } from "node:path";
import { cached } from "../../collections.js";
import { configAt, nearestConfig } from "../../disk/configs.js";
import { withoutBom } from "../../disk/texts.js";
import { hostOptions, type HostOptions } from "../../options.js";
import { realPathOf } from "../../paths.js";
import { ImportGraph } from "./graph.js";
import { NO_SETTINGS, settingsOf } from "./settings.js";

export class Sieve {
  private readonly configs = new Map<string, string | undefined>();
  /** The graph under each nearest config, unless all of its files must go to the compiler. */
  private readonly graphs = new Map<string | undefined, ImportGraph | undefined>();

  constructor(private readonly given: HostOptions = {}) {}

  needsCompiler(given: string, code: string): boolean {
    const path = realPathOf(given);
    return this.graphFor(this.configFor(dirname(path)))?.needsCompiler(path, withoutBom(code)) ?? true;
  }

  /** The files that a program needs, among those of a project under this config. */
  rootsAmong(config: string | undefined, files: string[]): string[] {
    return this.graphFor(config)?.rootsAmong(files) ?? files;
  }

  private configFor(folder: string): string | undefined {
    const { tsconfig } = this.given;
    return tsconfig ? configAt(tsconfig) : cached(this.configs, folder, () => nearestConfig(folder));
  }

  private graphFor(config: string | undefined): ImportGraph | undefined {
    return cached(this.graphs, config, () => {
      const overrides = hostOptions(this.given);
      const settings = config ? settingsOf(config, overrides) : NO_SETTINGS;
      // Under Yarn's Plug'n'Play, packages are in no node_modules.
      return settings && overrides.types !== "all" && !process.versions.pnp ? new ImportGraph(settings) : undefined;
    });
  }
}
