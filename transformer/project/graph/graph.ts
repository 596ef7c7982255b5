// Which files can have guards, and which imports those need, for one state of the disk. No compiler is needed.
import { cached, memoized, once } from "../../collections.js";
import type { Disk, Watched } from "../../disk/disk.js";
import { isCode, isInstalled, isSource, packageRootOf } from "../../paths.js";
import { hashOf } from "../../text.js";
import type { Settings } from "../settings.js";
import { Modules, reachedFrom, type Module, type Node } from "./modules.js";
import { isOurs, UNREAD, type Statement } from "./outline.js";
import type { OutlineStore } from "./outline-store.js";
import { noResolution, type Resolution, type Resolver } from "./resolver.js";
import { Scope } from "./scope.js";
import { Slicer, type Extent, type Slice } from "./slice.js";

/** What a host wants of a file: its guards, or also a word on the constants that it passes to guarded functions. */
export type Interest = "guards" | "calls";

/** What the graph went by when it judged a file. */
export interface Footprint {
  watched(): Watched;
  /** A digest of it all. It is absent if the graph could not follow some import. */
  key: string | undefined;
}

/** What holds for every file of a scope. */
interface Surroundings {
  scope: Scope;
  /** The files that have global declarations, and the footprint of those. */
  declaring: Module[];
  footprint: Footprint;
  hasRule: boolean;
  hasGlobalRule: boolean;
  /** A digest of the configs, the packages, the global declarations and the tools. */
  digest: string;
}

export class Graph {
  private readonly modules: Modules;
  private readonly listed: Module[];
  private readonly ambient: Resolution[];
  private readonly base: Surroundings;
  /** The nodes that are known to lead to no mark, by each way of going on. */
  private readonly clean = { next: new Set<Node>(), aliases: new Set<Node>() };
  /** What bears on every file under the options `functions: "public"` and `makeError`. */
  private readonly named: ReturnType<Settings["named"]>;
  /** The last text of a host's that was not the disk's. */
  private variant: Module | undefined;
  private readonly footprints = new Map<string, Footprint>();

  /** `setup` is a digest of the tools and the configs. */
  constructor(
    private readonly settings: Settings,
    private readonly setup: string,
    private readonly resolver: Resolver,
    store: OutlineStore,
    private readonly disk: Disk,
  ) {
    this.modules = new Modules(resolver, store, disk, settings);
    this.listed = settings.files().map((path) => this.modules.at(path));
    this.ambient = [
      ...settings.ambientImports().map(([specifier, config]) => this.modules.resolve(specifier, config)),
      ...settings.ambientPackages().map((path) => resolver.addPackage(noResolution(), path)),
    ];
    this.named = settings.named();
    this.base = this.surroundingsWith([]);
    store.save();
  }

  /** The user's source files that a whole program would have, each with its digest. */
  get sources(): Module[] {
    return [...this.base.scope.modules].filter(({ path }) => isSource(path));
  }

  /** Whether the compiler must read a file. `code` is what the host has of it, if an earlier tool may have changed that. */
  needsCompiler(path: string, code?: string, interest: Interest = "guards"): boolean {
    return this.versionsOf(path, code).some((module) => this.isOfInterest(module, interest));
  }

  /** Text that changes when something that no import leads to may change a file's guards. */
  surroundingsDigest(path?: string): string {
    return (path ? this.surroundingsOf(this.modules.at(path)) : this.base).digest;
  }

  /** Whether a change to a file that a program has read would show in the footprints that it bears on. */
  knows(path: string, reader: string): boolean {
    const { scope } = this.surroundingsOf(this.modules.at(reader));
    // A package that lies deep inside another is a part of that.
    const isCovered = (root: string | undefined): boolean => {
      const outer = root && packageRootOf(root.slice(0, root.lastIndexOf("/node_modules/")));
      return !!root && (scope.packages.has(root) || (!root.startsWith(`${outer}/node_modules/`) && isCovered(outer)));
    };
    if (isInstalled(path)) return isCovered(packageRootOf(path));
    const module = isCode(path) && this.modules.at(path);
    return path === reader || (!!module && scope.modules.has(module) && module.outline !== UNREAD);
  }

  /** Whether an import may mean the file that the compiler has found for it. */
  foresaw(specifier: string, importer: string, path: string): boolean {
    const { files, wholes, packages } = this.modules.resolve(specifier, importer);
    if (isInstalled(path)) return wholes.length + packages.length > 0;
    return files.length + wholes.length === 0 || files.includes(path) || wholes.includes(path);
  }

  footprintOf(path: string, code?: string, interest: Interest = "guards"): Footprint {
    const versions = this.versionsOf(path, code);
    const make = (): Footprint => this.footprint(path, versions, interest);
    return versions.length > 1 ? make() : cached(this.footprints, `${interest} ${path}`, make);
  }

  /** How much of a program a file's guards need. */
  extentOf(path: string, code?: string): Extent {
    return this.slicerFor([path], code, () => true).addOwnGlobals();
  }

  /** What the guards of these files need. `code` is the text of the first, and `isListed` says whether its config lists a file. */
  sliceFor(paths: string[], code: string | undefined, isListed: (path: string) => boolean): Slice {
    return this.slicerFor(paths, code, isListed).finish();
  }

  private slicerFor(paths: string[], code: string | undefined, isListed: (path: string) => boolean): Slicer {
    const { modules, named } = this;
    const first = this.versionsOf(paths[0]!, code).at(-1)!;
    const { scope, declaring, hasGlobalRule } = this.surroundingsOf(first);
    const slicer = new Slicer(modules, scope, declaring, isListed);
    for (const module of [first, ...paths.slice(1).map((path) => modules.at(path))]) {
      const statements = module.outline.statements.filter((one) => this.leadsToRule(module, one));
      slicer.add(module, [...statements.flatMap((one) => this.startsOf(module, one)), ...this.declared(module)]);
      // The declarations are read in place of the file, and only a root is sure to be in a program.
      for (const path of modules.declarationsOf(module)) slicer.add(modules.at(path), []);
    }
    for (const module of named.errorMakers.map((path) => modules.at(path))) slicer.add(module, [modules.whole(module)]);
    // Any export may be what makes a function public.
    if (named.manifests.length > 0) slicer.widen("whole");
    return slicer.widen(hasGlobalRule ? "packages" : "own");
  }

  /** The nodes that a statement's guards and warnings are made from. */
  private startsOf(module: Module, { uses, calls, untypedCalls, mentions }: Statement): Node[] {
    const forms = calls.filter((name) => this.leadsToMark([this.modules.local(module, name)], "aliases"));
    const infers = forms.some((name) => untypedCalls.includes(name));
    const routes = this.routeDecoratorsIn(module, calls);
    return this.modules.locals(module, [
      ...uses,
      ...forms,
      ...routes,
      ...(infers || routes.length > 0 ? mentions : []),
    ]);
  }

  /** The calls that may be NestJS's `@Body()` or the like, which gets code whether or not its type holds a rule. */
  private routeDecoratorsIn({ outline }: Module, calls: string[]): string[] {
    if (!this.settings.options.some(({ nest }) => nest)) return [];
    const found = outline.bindings.filter(({ name, specifier }) =>
      name === "*" ? specifier === "@nestjs/common" : /^(?:Body|Query|Param)$/.test(name),
    );
    return found.map(({ local }) => local).filter((name) => calls.includes(name));
  }

  private footprint(path: string, versions: Module[], interest: Interest): Footprint {
    const isNeeded = versions.some((module) => this.isOfInterest(module, interest));
    const surroundings = [...new Set(versions.map((module) => this.surroundingsOf(module)))];
    const starts = (pick: (statement: Statement) => string[]): Node[] =>
      versions.flatMap((module) => this.modules.locals(module, module.outline.statements.flatMap(pick)));
    const used = versions.flatMap((module) => [
      ...this.modules.locals(module, isNeeded && interest === "calls" ? module.outline.mentions : []),
      ...this.declared(module),
      ...(isNeeded ? module.outline.statements.flatMap((one) => this.startsOf(module, one)) : []),
    ]);
    const nodes = [
      ...reachedFrom([...used, ...starts(({ uses }) => uses)], "next"),
      ...reachedFrom(
        starts(({ calls }) => calls),
        "aliases",
      ),
    ];
    const all = [this.trace(nodes, versions), ...surroundings.map(({ footprint }) => footprint)];
    const watched = once(() => {
      const dependencies = [...all.flatMap((one) => one.watched().dependencies), ...this.settings.chain];
      return {
        dependencies: [...new Set(dependencies)].filter((file) => file !== path),
        missing: all[0]!.watched().missing,
      };
    });
    const isKnown = all.every(({ key }) => key);
    return {
      watched,
      key: isKnown ? hashOf([all[0]!.key, ...surroundings.map(({ digest }) => digest)].join()) : undefined,
    };
  }

  /** The file as it is on the disk, and as the host has it. */
  private versionsOf(path: string, code: string | undefined): Module[] {
    const saved = this.modules.at(path);
    if (code === undefined) return [saved];
    const digest = hashOf(code);
    if (digest === saved.digest) return [saved];
    if (this.variant?.path !== path || this.variant.digest !== digest) this.variant = this.modules.withText(path, code);
    return [saved, this.variant];
  }

  private declared(module: Module): Node[] {
    return this.modules.declarationsOf(module).map((path) => this.modules.whole(this.modules.at(path)));
  }

  private isOfInterest(module: Module, interest: Interest): boolean {
    if (this.matters(module)) return true;
    return interest === "calls" && this.leadsToMark(this.modules.locals(module, module.outline.mentions), "next");
  }

  private leadsToRule(module: Module, { uses, calls }: Statement): boolean {
    return (
      module.outline.statesRules ||
      this.settings.options.some(({ types }) => types === "all") ||
      this.surroundingsOf(module).hasGlobalRule ||
      this.routeDecoratorsIn(module, calls).length > 0 ||
      this.leadsToMark(this.modules.locals(module, uses), "next") ||
      this.leadsToMark(this.modules.locals(module, calls), "aliases")
    );
  }

  private readonly matters = memoized((module: Module): boolean => {
    const { isUnread, specifiers, typos, statements } = module.outline;
    return (
      !!isUnread ||
      specifiers.some(isOurs) ||
      (typos.length > 0 && this.surroundingsOf(module).hasRule) ||
      // A function's types may be written with no name at all.
      [{ uses: [], calls: [], untypedCalls: [], mentions: [] }, ...statements].some((one) =>
        this.leadsToRule(module, one),
      ) ||
      this.leadsToMark(this.declared(module), "next")
    );
  });

  private leadsToMark(starts: Node[], by: "next" | "aliases"): boolean {
    const passed: Node[] = [];
    for (const node of reachedFrom(starts, by, (one) => this.clean[by].has(one))) {
      const { isMarked, specifier, fault } = node.step();
      // No tag makes a function into `check` or `is`. Only a package can have those.
      if (isMarked && (by === "next" || fault === "unknown" || (specifier && !fault))) return true;
      passed.push(node);
    }
    for (const node of passed) this.clean[by].add(node);
    return false;
  }

  /** The footprint of these nodes and files alone. */
  private trace(nodes: Node[], own: Module[], files: string[] = []): Footprint {
    const steps = nodes.map((node) => node.step());
    const modules = [...new Set([...own, ...steps.flatMap(({ module }) => module ?? [])])];
    const resolutions = [...new Set(steps.flatMap(({ resolution }) => resolution ?? []))];
    const manifests = modules.flatMap(({ path }) => this.resolver.manifestOf(path) ?? []);
    const data = [...new Set([...files, ...manifests, ...resolutions.flatMap((one) => one.data)])];
    const parts = [
      modules.map(({ path, digest }) => [path, digest]),
      resolutions.map(({ files, wholes, packages }) => [files, wholes.length, packages]),
      data.map((path) => [path, this.disk.digest(path)]),
    ];
    const watched = once((): Watched => {
      const ofPackages = resolutions.flatMap(({ packages }) => packages.map((root) => `${root}/package.json`));
      const paths = [...modules.map(({ path }) => path), ...data, ...ofPackages];
      const missing = [...resolutions.flatMap((one) => one.missing), ...data.filter((path) => !this.disk.stamp(path))];
      return { dependencies: paths.filter((path) => this.disk.stamp(path)), missing: [...new Set(missing)] };
    });
    const isUnknown = steps.some(({ fault }) => fault === "unknown") || modules.some(({ outline }) => outline.isUnread);
    return { watched, key: isUnknown ? undefined : hashOf(JSON.stringify(parts)) };
  }

  /** A file that no config leads to may bring in global declarations of its own. */
  private readonly surroundingsOf = memoized((module: Module): Surroundings => {
    const { modules, packages } = this.base.scope;
    const bringsNothing = ([, { files, wholes, packages: roots }]: [string, Resolution]): boolean =>
      [...files, ...wholes].every((path) => modules.has(this.modules.at(path))) &&
      roots.every((root) => packages.has(root));
    const { globals, statesRules, specifiers } = module.outline;
    const addsNothing = (): boolean =>
      !globals &&
      (this.base.hasRule || !(statesRules || specifiers.some(isOurs))) &&
      this.modules.declarationsOf(module).length === 0 &&
      this.modules.importsIn(module).every(bringsNothing);
    return modules.has(module) || addsNothing() ? this.base : this.surroundingsWith([module]);
  });

  private surroundingsWith(more: Module[]): Surroundings {
    const { modules: all, named } = this;
    const scope = new Scope(all, [...this.listed, ...more], this.ambient);
    const [modules, packages] = [[...scope.modules], [...scope.packages].sort()];
    const declaring = modules.filter(({ outline }) => outline.globals);
    const globals = declaring.map((one) => all.globals(one));
    const hasRule =
      modules.some(({ outline }) => outline.statesRules || outline.isUnread || outline.specifiers.some(isOurs)) ||
      packages.some((root) => all.mayProvideRule(root));
    const reached = [...reachedFrom(globals, "next")];
    const hasGlobalRule =
      reached.some((node) => node.step().isMarked && node.step().fault !== "gap") ||
      packages.some((root) => all.mayProvideGlobalRule(root));
    const behindEntries = new Scope(
      all,
      named.entryPoints.map((path) => all.at(path)),
    ).modules;
    const footprint = this.trace(reached, [...behindEntries], [...named.errorMakers, ...named.manifests]);
    // Each entry point of a package may bring other globals.
    const entriesOf = (root: string): string[] =>
      [...new Set(scope.importers.get(root)?.map(([, specifier]) => specifier))].sort();
    const parts = [
      this.setup,
      packages.map((root) => [root, all.package(root).state, entriesOf(root)]),
      footprint.key ?? this.disk.stateOf(footprint.watched()),
      modules.filter(({ outline }) => outline.isUnread).map(({ path }) => path),
      hasRule,
    ];
    return { scope, declaring, footprint, hasRule, hasGlobalRule, digest: hashOf(JSON.stringify(parts)) };
  }
}
