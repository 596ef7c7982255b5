// Which files can have guards, and what each one's guards depend on, for one state of the disk. No compiler is needed.
import { cached, memoized, once } from "../../collections.js";
import { declarationsPathOf } from "../../disk/packages.js";
import type { Readings } from "../../disk/readings.js";
import { statsOf } from "../../disk/texts.js";
import { isCode, isJavaScript, isSource } from "../../paths.js";
import { compareText, hashOf } from "../../text.js";
import type { Memory } from "./memory.js";
import { Modules, type Module, type Node } from "./modules.js";
import { isOurs } from "./outline.js";
import { noResolution, type Resolution, type Resolver } from "./resolver.js";
import type { Settings } from "./settings.js";

/** What a host wants of a file: its guards, or also a word on the constants that it passes to guarded functions. */
export type Interest = "guards" | "calls";

/** All that can change a file's guards. */
export interface Footprint {
  /** The files that can, if they are edited or removed. */
  dependencies(): string[];
  /** The files that can, if they are made. */
  missing(): string[];
  /** A digest of it all. It is absent if the graph could not follow some import. */
  key: string | undefined;
  /** The digest of each of the user's files among the dependencies. */
  digests: Map<string, string>;
}

/** All that a program has in it, and so the global declarations that each of its files sees. */
interface Scope {
  modules: Set<Module>;
  packages: Set<string>;
  /** The specifiers of the packages, each of which may bring other globals. */
  entries: Set<string>;
}

/** What holds for every file of a scope. */
interface Surroundings {
  hasRule: boolean;
  hasGlobalRule: boolean;
  globals: Node[];
  /** A digest of the configs, the packages, the global declarations and the tools. */
  digest: string;
}

interface State {
  /** Text that changes when a program would have to be made anew. */
  layout: string;
  /** Text that changes when any file does. */
  contents: string;
}

/** The nodes that can be reached from these, each once. Those that are `done` are passed over. */
function* reachedFrom(starts: Node[], by: "next" | "aliases", done?: Set<Node>): Generator<Node> {
  const found = new Set(starts);
  for (const node of found) {
    if (done?.has(node)) continue;
    yield node;
    for (const next of node.step()[by]) found.add(next);
  }
}

export class Graph {
  private readonly modules: Modules;
  private readonly base: Scope = { modules: new Set(), packages: new Set(), entries: new Set() };
  /** The nodes that are known to lead to no mark, by each way of going on. */
  private readonly clean = { next: new Set<Node>(), aliases: new Set<Node>() };
  private readonly surroundings = new Map<Module | Scope, Surroundings>();
  /** What bears on every file under the options `functions: "public"` and `makeError`. */
  private readonly named: { modules: Module[]; files: string[] };
  private readonly footprints = new Map<string, Footprint>();
  /** By the number of files that had been read. */
  private readonly states = new Map<number, State>();

  /** `setup` is a digest of the tools and the configs. */
  constructor(
    private readonly settings: Settings,
    private readonly setup: string,
    private readonly resolver: Resolver,
    memory: Memory,
    private readonly readings: Readings,
  ) {
    this.modules = new Modules(resolver, memory, readings, settings.readsTagsOf);
    const ambient = settings.ambient.map(([specifier, from]) =>
      this.resolver.resolve(specifier, `${from}/tsconfig.json`),
    );
    const typeFolders = settings.typeRoots.flatMap((root) => readings.names(root).map((name) => `${root}/${name}`));
    const typePackages = typeFolders
      .filter((path) => statsOf(path)?.isDirectory())
      .map((path) => this.resolver.addPackage(noResolution(), path));
    this.extend(
      this.base,
      settings.files().map((path) => this.modules.at(path)),
      [...ambient, ...typePackages],
    );
    const { entryPoints, others } = settings.named();
    const empty = { modules: new Set<Module>(), packages: new Set<string>(), entries: new Set<string>() };
    const behindEntries = this.extend(
      empty,
      entryPoints.map((path) => this.modules.at(path)),
      [],
    ).modules;
    this.named = { modules: [...behindEntries], files: others };
    this.surroundingsOf(undefined);
    memory.save();
  }

  /** The user's files that have been read. */
  get files(): string[] {
    return this.modules.all.map(({ path }) => path);
  }

  state(): State {
    return cached(this.states, this.modules.all.length, () => this.makeState());
  }

  /** For each file of the config's program, its digest and whether the compiler must read it. */
  summarize(interest: Interest): Record<string, [string, boolean]> {
    // This reads the manifests and the other files that a footprint may need.
    this.state();
    const modules = [...this.base.modules].filter(({ path }) => isSource(path));
    return Object.fromEntries(modules.map((one) => [one.path, [one.digest, this.isOfInterest(one, interest)]]));
  }

  private makeState(): State {
    const scope = this.extend(this.copyOfBase(), this.modules.all, []);
    const modules = [...scope.modules].sort((a, b) => compareText(a.path, b.path));
    const manifests = [...new Set(modules.flatMap(({ path }) => this.resolver.manifestOf(path) ?? []))];
    const data = modules.flatMap((module) => this.resolutionsOf(module).flatMap((one) => one.data));
    const layout = [
      this.setup,
      this.packageStamps(scope),
      modules.map(({ path }) => [path, !!this.readings.stamp(path)]),
      [...manifests, ...this.named.files].map((path) => this.readings.digest(path)),
    ];
    return {
      layout: hashOf(JSON.stringify(layout)),
      contents: hashOf(
        [...modules.map(({ digest }) => digest), ...data.map((path) => this.readings.digest(path))].join(),
      ),
    };
  }

  /** Reads a file that no config may list, so that a change to it is noticed. */
  include(path: string): void {
    if (isCode(path)) this.modules.at(path);
  }

  /** Whether the compiler must read a file. `code` is what the host has of it, if an earlier tool may have changed that. */
  needsCompiler(path: string, code?: string, interest: Interest = "guards"): boolean {
    return this.versionsOf(path, code).some((module) => this.isOfInterest(module, interest));
  }

  /** Text that changes when something that no import leads to may change a file's guards. */
  surroundingsDigest(path?: string): string {
    return this.surroundingsOf(path ? this.modules.at(path) : undefined).digest;
  }

  footprintOf(path: string, code?: string, interest: Interest = "guards"): Footprint {
    const versions = this.versionsOf(path, code);
    const make = (): Footprint => this.footprint(path, versions, interest);
    return versions.length > 1 ? make() : cached(this.footprints, `${interest} ${path}`, make);
  }

  private footprint(path: string, versions: Module[], interest: Interest): Footprint {
    const isNeeded = versions.some((module) => this.isOfInterest(module, interest));
    const surroundings = versions.map((module) => this.surroundingsOf(module));
    const starts = (pick: "uses" | "calls" | "mentions"): Node[] =>
      versions.flatMap((module) => [
        ...this.locals(module, module.outline[pick]),
        ...(pick === "uses" ? this.declared(module) : []),
      ]);
    const nodes = isNeeded
      ? [...reachedFrom([...starts("mentions"), ...starts("uses")], "next")]
      : [...reachedFrom(starts("uses"), "next"), ...reachedFrom(starts("calls"), "aliases")];
    const own = this.trace(nodes, versions);
    const dependencies = once(() => {
      const globals = surroundings.flatMap((one) => this.globalTrace(one).dependencies());
      return [...new Set([...own.dependencies(), ...globals, ...this.settings.chain])].filter((file) => file !== path);
    });
    const digests = new Map([...surroundings.flatMap((one) => [...this.globalTrace(one).digests]), ...own.digests]);
    const isKnown = own.key && surroundings.every((one) => this.globalTrace(one).key);
    const key = isKnown ? hashOf([own.key, ...surroundings.map(({ digest }) => digest)].join()) : undefined;
    return { dependencies, missing: own.missing, key, digests };
  }

  /** Of a config's files, those that its program needs: the ones that matter, and all that bring in global types. */
  rootsAmong(files: string[]): string[] {
    const brought = new Set(files);
    return files.filter((path) => {
      const module = this.modules.at(path);
      const targets = module.outline.specifiers.flatMap((specifier) => {
        const { files: own, wholes, packages } = this.resolver.resolve(specifier, path);
        return [...own, ...(wholes.length + packages.length > 0 ? [`${packages.join()} ${specifier}`] : [])];
      });
      const bringsMore = targets.some((target) => !brought.has(target));
      // An import in an expression or in JSDoc is not followed in every kind of file.
      if (!module.outline.importsInPlace) for (const target of targets) brought.add(target);
      return bringsMore || !!module.outline.globals || this.matters(module);
    });
  }

  /** The file as it is on the disk, and as the host has it. */
  private versionsOf(path: string, code: string | undefined): Module[] {
    const saved = this.modules.at(path);
    return code === undefined || hashOf(code) === saved.digest ? [saved] : [saved, this.modules.withText(path, code)];
  }

  private locals(module: Module, names: string[]): Node[] {
    return names.map((name) => this.modules.local(module, name));
  }

  /** The declaration file beside a JavaScript file, which may hold its contracts. */
  private declarationsOf({ path }: Module): string[] {
    return isJavaScript(path) && this.readings.exists(declarationsPathOf(path)) ? [declarationsPathOf(path)] : [];
  }

  private declared(module: Module): Node[] {
    return this.declarationsOf(module).map((path) => this.modules.whole(this.modules.at(path)));
  }

  private isOfInterest(module: Module, interest: Interest): boolean {
    if (this.matters(module)) return true;
    if (interest === "guards") return false;
    return this.leadsToMark(this.locals(module, module.outline.mentions), "next", this.surroundingsOf(module).hasRule);
  }

  private readonly matters = memoized((module: Module): boolean => {
    const { statesRules, isUnread, specifiers, mayHaveTypo, uses, calls } = module.outline;
    if (statesRules || isUnread || this.settings.guardsAllTypes || specifiers.some(isOurs)) return true;
    const { hasRule, hasGlobalRule } = this.surroundingsOf(module);
    return (
      hasGlobalRule ||
      (hasRule && mayHaveTypo) ||
      this.leadsToMark([...this.locals(module, uses), ...this.declared(module)], "next", hasRule) ||
      this.leadsToMark(this.locals(module, calls), "aliases", false)
    );
  });

  private leadsToMark(starts: Node[], by: "next" | "aliases", gapsCount: boolean): boolean {
    const passed: Node[] = [];
    let isClean = true;
    for (const node of reachedFrom(starts, by, this.clean[by])) {
      const { mark, resolution, isUnknown } = node.step();
      // No tag makes a function into `check` or `is`. Only a package can have those.
      const counts = by === "next" || !!resolution?.packages.length || isUnknown;
      if (mark && counts && (mark === "rule" || gapsCount)) return true;
      if (mark && counts) isClean = false;
      passed.push(node);
    }
    if (isClean) for (const node of passed) this.clean[by].add(node);
    return false;
  }

  /** The footprint of these nodes and files alone. */
  private trace(nodes: Node[], own: Module[], files: string[] = []): Footprint {
    const steps = nodes.map((node) => node.step());
    const modules = [...new Set([...own, ...steps.flatMap(({ module }) => module ?? [])])];
    const resolutions = [...new Set(steps.flatMap(({ resolution }) => resolution ?? []))];
    const manifests = modules.flatMap(({ path }) => this.resolver.manifestOf(path) ?? []);
    const data = [...new Set([...files, ...manifests, ...resolutions.flatMap((one) => one.data)])];
    const roots = new Set(resolutions.flatMap(({ packages }) => packages));
    const isThere = (path: string): boolean => !!this.readings.stamp(path);
    const others = once(() => [...data, ...[...roots].flatMap((root) => this.watchedIn(root))]);
    const parts = [
      modules.map(({ path, digest }) => [path, digest]),
      resolutions.map(({ files, packages }) => [files, packages]),
      data.map((path) => [path, this.readings.digest(path)]),
    ];
    const isUnknown = steps.some((step) => step.isUnknown) || modules.some(({ outline }) => outline.isUnread);
    return {
      dependencies: once(() => [...modules.map(({ path }) => path), ...others()].filter(isThere)),
      missing: () => [
        ...new Set([...resolutions.flatMap(({ missing }) => missing), ...others().filter((path) => !isThere(path))]),
      ],
      key: isUnknown ? undefined : hashOf(JSON.stringify(parts)),
      digests: new Map(modules.map(({ path, digest }) => [path, digest])),
    };
  }

  /** The files of a package that a host should watch. inguard's own change only with its manifest. */
  private watchedIn(root: string): string[] {
    const files = this.modules
      .package(root)
      .stamps.slice(1)
      .map(([path]) => path);
    return root.endsWith("/node_modules/inguard") ? files.slice(0, 1) : files;
  }

  private readonly globalTraces = new Map<Node[], Footprint>();

  private globalTrace({ globals }: Pick<Surroundings, "globals">): Footprint {
    return cached(this.globalTraces, globals, () =>
      this.trace([...reachedFrom(globals, "next")], this.named.modules, this.named.files),
    );
  }

  private readonly resolutionsOf = memoized(({ path, outline }: Module): Resolution[] =>
    outline.specifiers.map((specifier) => {
      const resolution = this.resolver.resolve(specifier, path);
      return isOurs(specifier) ? { ...resolution, wholes: [] } : resolution;
    }),
  );

  private copyOfBase(): Scope {
    const { modules, packages, entries } = this.base;
    return { modules: new Set(modules), packages: new Set(packages), entries: new Set(entries) };
  }

  /** Adds these to a scope, with all that they import. */
  private extend(scope: Scope, modules: Module[], resolutions: Resolution[]): Scope {
    const waiting = [...resolutions];
    const addModule = (module: Module): void => {
      if (scope.modules.has(module)) return;
      scope.modules.add(module);
      for (const [index, resolution] of this.resolutionsOf(module).entries()) {
        if (resolution.packages.length > 0) scope.entries.add(module.outline.specifiers[index]!);
        waiting.push(resolution);
      }
      waiting.push({ ...noResolution(), files: this.declarationsOf(module) });
    };
    modules.forEach(addModule);
    for (const { files, wholes, packages } of waiting) {
      for (const path of [...files, ...wholes]) addModule(this.modules.at(path));
      for (const root of packages.filter((one) => !scope.packages.has(one))) {
        scope.packages.add(root);
        waiting.push(this.modules.importsOf(root));
      }
    }
    return scope;
  }

  private packageStamps({ packages }: Scope): unknown {
    return [...packages].sort().map((root) => this.modules.package(root).stamps);
  }

  /** A file that no config leads to may bring in global declarations of its own. */
  private surroundingsOf(module: Module | undefined): Surroundings {
    const isInBase = !module || this.base.modules.has(module);
    return cached(this.surroundings, isInBase ? this.base : module, () => {
      const scope = isInBase ? this.base : this.extend(this.copyOfBase(), [module], []);
      const modules = [...scope.modules];
      const declaring = modules.filter(({ outline }) => outline.globals);
      const globals = declaring.map((one) => this.modules.globals(one));
      const hasRule =
        modules.some(({ outline }) => outline.statesRules || outline.isUnread || outline.specifiers.some(isOurs)) ||
        [...scope.packages].some((root) => this.modules.holdsRules(root));
      const hasGlobalRule =
        this.leadsToMark(globals, "next", false) ||
        [...scope.packages].some((root) => this.modules.holdsGlobalRules(root));
      const parts = [
        this.setup,
        this.packageStamps(scope),
        [...scope.entries].sort(),
        this.globalTrace({ globals }).key,
        hasRule,
      ];
      return { hasRule, hasGlobalRule, globals, digest: hashOf(JSON.stringify(parts)) };
    });
  }
}
