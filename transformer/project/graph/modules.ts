// The user's files and the installed packages as nodes, with a node for each name that a file declares, imports or exports.
import { cached, groupBy, memoized } from "../../collections.js";
import type { Readings } from "../../disk/readings.js";
import { isInstalled } from "../../paths.js";
import type { Memory, Outlined } from "./memory.js";
import { isOurs, type Outline } from "./outline.js";
import type { Package } from "./packages.js";
import { noResolution, type Resolution, type Resolver } from "./resolver.js";

export interface Module extends Outlined {
  path: string;
  nodes: Map<string, Node>;
}

/** What a node is by itself, and where it leads. */
interface Step {
  next: Node[];
  /** The same, for a function such as `check`, which passes only through imports, exports and aliases. */
  aliases: Node[];
  /** "rule" if it may hold a rule. "gap" if it leads nowhere, of which the build warns in a project that has rules. */
  mark?: "rule" | "gap" | undefined;
  /** It leads to more than can be followed, so no result that rests on it is kept. */
  isUnknown?: boolean | undefined;
  module?: Module;
  resolution?: Resolution;
}

export interface Node {
  step(): Step;
}

function nodeOf(make: () => Step): Node {
  let step: Step | undefined;
  return {
    step() {
      step ??= make();
      return step;
    },
  };
}

const indexOf = memoized((outline: Outline) => ({
  bindings: groupBy(outline.bindings, ({ local }) => local),
  declarations: groupBy(outline.declarations, ({ name }) => name),
  exports: groupBy(outline.exports, ([exported]) => exported),
}));

const isInguard = (root: string): boolean => root.endsWith("/node_modules/inguard");

export class Modules {
  private readonly modules = new Map<string, Module>();
  private readonly packages = new Map<string, Package>();
  private readonly dependencies = new Map<string, Resolution>();
  private readonly withRules = new Map<string, boolean>();

  constructor(
    private readonly resolver: Resolver,
    private readonly memory: Memory,
    private readonly readings: Readings,
    private readonly readsTagsOf: (root: string) => boolean,
  ) {}

  /** The files that have been read. */
  get all(): Module[] {
    return [...this.modules.values()];
  }

  at(path: string): Module {
    return cached(this.modules, path, () => ({ path, ...this.memory.saved(path, this.readings), nodes: new Map() }));
  }

  /** A file as it would be with this text. Other files do not see it. */
  withText(path: string, text: string): Module {
    return { path, ...this.memory.outline(path, text), nodes: new Map() };
  }

  package(root: string): Package {
    return cached(this.packages, root, () => this.memory.package(root, this.readings));
  }

  /** What the declarations of an installed package may import. */
  importsOf(root: string): Resolution {
    return cached(this.dependencies, root, () => {
      const names = isInguard(root) ? [] : this.package(root).imports;
      const folders = names.flatMap((name) => this.resolver.foldersOf(name, `${root}/index.d.ts`));
      return folders.reduce((found, folder) => this.resolver.addPackage(found, folder), noResolution());
    });
  }

  /** Whether a package, or one that it imports, may hold a rule. One that leads back to the user's own files may. */
  holdsRules(start: string): boolean {
    return cached(this.withRules, start, () => {
      const roots = new Set([start]);
      for (const root of roots) {
        const { packages, wholes, fault } = this.importsOf(root);
        if (this.package(root).mentionsRules || this.readsTagsOf(root) || wholes.length > 0 || fault) return true;
        for (const other of packages) roots.add(other);
      }
      return false;
    });
  }

  /** inguard's own names are global only where a project asks for them, and outlines allow for that. */
  holdsGlobalRules(root: string): boolean {
    return !isInguard(root) && this.holdsRules(root) && this.memory.isGlobal(root);
  }

  /** The node for a name that a file declares at its top, or imports. */
  local(module: Module, name: string): Node {
    return this.node(module, `local ${name}`, () => {
      const { bindings, declarations } = indexOf(module.outline);
      const imported = (bindings.get(name) ?? []).map((one) => this.imported(module, one.specifier, one.name));
      const declared = declarations.get(name) ?? [];
      const madeFrom = (list: typeof declared): Node[] =>
        list.flatMap((one) => one.madeFrom).map((one) => this.local(module, one));
      return {
        next: [...imported, ...madeFrom(declared)],
        aliases: [...imported, ...madeFrom(declared.filter(({ mayBeAlias }) => mayBeAlias))],
        mark: declared.length > 0 && module.outline.statesRules ? "rule" : undefined,
      };
    });
  }

  /** The node for a file's global declarations and augmentations. */
  globals(module: Module): Node {
    return this.node(module, "globals", () => {
      const next = module.outline.globals!.map((name) => this.local(module, name));
      return { next, aliases: [], mark: module.outline.statesRules ? "rule" : undefined };
    });
  }

  /** The node for all the types that a file has. */
  whole(module: Module): Node {
    return this.node(module, "whole", () => {
      const { exports, stars, isOpen, mentions, statesRules } = module.outline;
      const locals = [...exports.map(([, local]) => local), ...(isOpen ? mentions : [])];
      const next = [
        ...locals.map((name) => this.local(module, name)),
        ...stars.map((one) => this.imported(module, one, "*")),
      ];
      return { next, aliases: next, mark: statesRules ? "rule" : undefined };
    });
  }

  /** `mayLack` says that the name is sought through `export *`, and need not be in this file. */
  private exported(module: Module, name: string, mayLack: boolean): Node {
    if (name === "*") return this.whole(module);
    return this.node(module, `export ${mayLack} ${name}`, () => {
      const { stars, isOpen } = module.outline;
      const own = (indexOf(module.outline).exports.get(name) ?? []).map(([, local]) => this.local(module, local));
      // A name may be a value here and a type in a module that is exported whole.
      const further = stars.map((specifier) => this.imported(module, specifier, name, true));
      const next = [...own, ...further, ...(isOpen ? [this.whole(module)] : [])];
      const isLacking = own.length === 0 && !isOpen && !mayLack && !this.mayExport(module, name);
      return { next, aliases: next, mark: isLacking ? "gap" : undefined };
    });
  }

  private mayExport(start: Module, name: string): boolean {
    const modules = new Set([start]);
    for (const { path, outline } of modules) {
      if (outline.isOpen || indexOf(outline).exports.has(name)) return true;
      for (const { files, wholes, packages } of outline.stars.map((one) => this.resolver.resolve(one, path))) {
        if (wholes.length + packages.length > 0) return true;
        for (const file of files) modules.add(this.at(file));
      }
    }
    return false;
  }

  private imported(module: Module, specifier: string, name: string, mayLack = false): Node {
    return this.node(module, `import ${mayLack} ${name} ${specifier}`, () => {
      const resolution = this.resolver.resolve(specifier, module.path);
      if (isOurs(specifier)) return { next: [], aliases: [], mark: "rule", resolution: { ...resolution, wholes: [] } };
      const { files, wholes, packages, fault } = resolution;
      const next = [
        ...files.map((file) => this.exported(this.at(file), name, mayLack || files.length > 1)),
        ...wholes.filter((file) => !isInstalled(file)).map((file) => this.whole(this.at(file))),
      ];
      const mayHoldRule = packages.some((root) => this.holdsRules(root)) || (!!fault && specifier.startsWith("."));
      const isUnknown = fault === "unknown" || packages.some((root) => this.importsOf(root).wholes.length > 0);
      const mark = mayHoldRule || isUnknown ? "rule" : (fault as "gap" | undefined);
      return { next, aliases: next, mark, isUnknown, resolution };
    });
  }

  private node(module: Module, key: string, make: () => Step): Node {
    const { isUnread } = module.outline;
    const unread: Step = { next: [], aliases: [], mark: "rule", isUnknown: true };
    return cached(module.nodes, key, () => nodeOf(() => ({ ...(isUnread ? unread : make()), module })));
  }
}
