// The user's files and the installed packages as nodes, with a node for each name that a file declares, imports or exports.
import { cached, groupBy, memoized } from "../../collections.js";
import type { Disk } from "../../disk/disk.js";
import { declarationsPathOf } from "../../disk/packages.js";
import { isInstalled, isJavaScript } from "../../paths.js";
import type { Settings } from "../settings.js";
import { isOurs, UNREAD, type Outline } from "./outline.js";
import type { Outlined, OutlineStore } from "./outline-store.js";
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
  /** It may hold a rule, or it has a `fault`. */
  isMarked?: boolean | undefined;
  /** "gap" if it leads nowhere, of which the build may warn. "unknown" if it leads to more than can be followed. */
  fault?: Resolution["fault"];
  module?: Module;
  /** For a name that the file does not declare, that name. */
  global?: string | undefined;
  /** For an import. */
  specifier?: string;
  resolution?: Resolution;
  /** It is an `export *` that does not have the name which is sought. */
  isFruitless?: boolean;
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

/** The nodes that can be reached from these, each once. Those that `skips` picks are passed over. */
export function* reachedFrom(starts: Node[], by: "next" | "aliases", skips?: (node: Node) => unknown): Generator<Node> {
  const found = new Set(starts);
  for (const node of found) {
    if (skips?.(node)) continue;
    yield node;
    for (const next of node.step()[by]) found.add(next);
  }
}

const indexOf = memoized((outline: Outline) => ({
  bindings: groupBy(outline.bindings, ({ local }) => local),
  declarations: groupBy(outline.declarations, ({ name }) => name),
  exports: groupBy(outline.exports, ([exported]) => exported),
}));

export const isInguard = (root: string): boolean => root.endsWith("/node_modules/inguard");

export class Modules {
  private readonly modules = new Map<string, Module>();
  private readonly packages = new Map<string, Package>();
  private readonly dependencies = new Map<string, Resolution>();
  private readonly closures = new Map<string, Set<string>>();
  private readonly withRules = new Map<string, boolean>();

  constructor(
    private readonly resolver: Resolver,
    private readonly store: OutlineStore,
    private readonly disk: Disk,
    private readonly settings: Settings,
  ) {}

  at(path: string): Module {
    return cached(this.modules, path, () => this.moduleOf(path, this.store.saved(path, this.disk)));
  }

  /** A file as it would be with this text. Other files do not see it. */
  withText(path: string, text: string): Module {
    return this.moduleOf(path, this.store.outline(path, text));
  }

  private moduleOf(path: string, { outline, digest }: Outlined): Module {
    return { path, digest, outline: this.settings.isFollowable ? outline : UNREAD, nodes: new Map() };
  }

  /** What each of a file's specifiers may mean. */
  readonly importsIn = memoized(({ path, outline }: Module): [string, Resolution][] =>
    outline.specifiers.map((specifier) => [specifier, this.resolve(specifier, path)]),
  );

  /** inguard's own files are no part of the graph, even where the package is linked. */
  resolve(specifier: string, importer: string): Resolution {
    const resolution = this.resolver.resolve(specifier, importer);
    return isOurs(specifier) ? { ...resolution, wholes: [] } : resolution;
  }

  package(root: string): Package {
    return cached(this.packages, root, () => this.store.package(root, this.disk));
  }

  /** What the declarations of an installed package may import. */
  importsOf(root: string): Resolution {
    return cached(this.dependencies, root, () => {
      const specifiers = isInguard(root) ? [] : this.package(root).imports;
      const all = specifiers.map((specifier) => this.resolve(specifier, `${root}/index.d.ts`));
      const packages = [...new Set(all.flatMap((one) => one.packages))];
      const wholes = [...new Set(all.flatMap((one) => [...one.files, ...one.wholes]))];
      return {
        ...noResolution(),
        packages,
        wholes,
        ...(all.some(({ fault }) => fault === "unknown") && { fault: "unknown" }),
      };
    });
  }

  /** A package, and all that it may import. */
  packagesFrom(start: string): Set<string> {
    return cached(this.closures, start, () => {
      const roots = new Set([start]);
      for (const root of roots) for (const other of this.importsOf(root).packages) roots.add(other);
      return roots;
    });
  }

  /** Whether a package, or one that it imports, leads back to the user's own files. */
  private leadsOut(start: string): boolean {
    return [...this.packagesFrom(start)].some(
      (root) => this.importsOf(root).wholes.length > 0 || this.importsOf(root).fault,
    );
  }

  /** Whether a package, or one that it imports, may hold a rule. */
  mayProvideRule(start: string): boolean {
    const statesRules = (root: string): boolean => this.package(root).namesInguard || this.settings.readsTagsOf(root);
    return cached(this.withRules, start, () => [...this.packagesFrom(start)].some(statesRules) || this.leadsOut(start));
  }

  globalsOf(root: string): NonNullable<Package["globals"]> {
    return this.store.globalsOf(root, this.package(root));
  }

  /** inguard's own names are global only where a project asks for them, and outlines allow for that. */
  mayProvideGlobalRule(root: string): boolean {
    return !isInguard(root) && this.mayProvideRule(root) && Object.values(this.globalsOf(root)).flat().length > 0;
  }

  /** The node for a name that a file declares at its top, imports, or takes from the global scope. */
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
        isMarked: declared.length > 0 && module.outline.statesRules,
        global: imported.length + declared.length > 0 ? undefined : name,
      };
    });
  }

  locals(module: Module, names: string[]): Node[] {
    return names.map((name) => this.local(module, name));
  }

  /** The declaration file beside a JavaScript file, which may hold its contracts. */
  declarationsOf({ path }: Module): string[] {
    return isJavaScript(path) && this.disk.exists(declarationsPathOf(path)) ? [declarationsPathOf(path)] : [];
  }

  /** The node for a file's global declarations and augmentations. */
  globals(module: Module): Node {
    return this.node(module, "globals", () => {
      const next = module.outline.globals!.madeFrom.map((name) => this.local(module, name));
      return { next, aliases: [], isMarked: module.outline.statesRules };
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
      return { next, aliases: next, isMarked: statesRules };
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
      return { next, aliases: next, isMarked: isLacking, fault: isLacking ? "gap" : undefined };
    });
  }

  private mayExport(start: Module, name: string): boolean {
    const modules = new Set([start]);
    for (const { path, outline } of modules) {
      if (outline.isOpen || outline.isUnread || indexOf(outline).exports.has(name)) return true;
      for (const { files, wholes, packages, fault } of outline.stars.map((one) => this.resolve(one, path))) {
        if (wholes.length + packages.length > 0 || fault) return true;
        for (const file of files) modules.add(this.at(file));
      }
    }
    return false;
  }

  private imported(module: Module, specifier: string, name: string, mayLack = false): Node {
    return this.node(module, `import ${mayLack} ${name} ${specifier}`, () => {
      const resolution = this.resolve(specifier, module.path);
      if (isOurs(specifier)) return { next: [], aliases: [], isMarked: true, specifier, resolution };
      const { files, wholes, packages } = resolution;
      const next = [
        ...files.map((file) => this.exported(this.at(file), name, mayLack || files.length > 1)),
        ...wholes.filter((file) => !isInstalled(file)).map((file) => this.whole(this.at(file))),
      ];
      const mayProvideRule = packages.some((root) => this.mayProvideRule(root));
      const fault = mayProvideRule && packages.some((root) => this.leadsOut(root)) ? "unknown" : resolution.fault;
      const isFruitless =
        mayLack &&
        !fault &&
        wholes.length + packages.length === 0 &&
        !files.some((file) => this.mayExport(this.at(file), name));
      return { next, aliases: next, isMarked: mayProvideRule || !!fault, fault, specifier, resolution, isFruitless };
    });
  }

  private node(module: Module, key: string, make: () => Step): Node {
    const { isUnread } = module.outline;
    const unread: Step = { next: [], aliases: [], isMarked: true, fault: "unknown" };
    return cached(module.nodes, key, () => nodeOf(() => ({ ...(isUnread ? unread : make()), module })));
  }
}
