// All that a whole program would have in it, and so the global declarations that each of its files sees.
import { cached } from "../../collections.js";
import type { Module, Modules } from "./modules.js";
import type { Resolution } from "./resolver.js";

export class Scope {
  readonly modules = new Set<Module>();
  readonly packages = new Set<string>();
  /** The packages that are there without an import. */
  readonly ambient: Set<string>;
  /** The user's files that an installed package imports. */
  readonly behindPackages = new Set<string>();
  /** For each file and package, the imports in the user's files that may mean it. */
  readonly importers = new Map<string, [importer: Module, specifier: string, resolution: Resolution][]>();

  /** It has these files, and all that they and the resolutions lead to. */
  constructor(all: Modules, starts: Module[], resolutions: Resolution[] = []) {
    this.ambient = new Set(resolutions.flatMap(({ packages }) => packages));
    const waiting = new Set(resolutions);
    const add = (module: Module): void => {
      if (this.modules.has(module)) return;
      this.modules.add(module);
      for (const [specifier, resolution] of all.importsIn(module)) {
        waiting.add(resolution);
        for (const target of [...resolution.files, ...resolution.wholes, ...resolution.packages])
          cached(this.importers, target, () => []).push([module, specifier, resolution]);
      }
      for (const path of all.declarationsOf(module)) add(all.at(path));
    };
    starts.forEach(add);
    for (const { files, wholes, packages } of waiting) {
      for (const path of [...files, ...wholes]) add(all.at(path));
      for (const root of packages) {
        this.packages.add(root);
        waiting.add(all.importsOf(root));
        for (const path of all.importsOf(root).wholes) this.behindPackages.add(path);
      }
    }
  }
}
