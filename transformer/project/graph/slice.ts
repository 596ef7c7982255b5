// The part of a program that some guards need: the imports that their names pass through, and those that bring in global
// declarations which may bear on them. Every other import is hidden from the compiler.
import { isBuiltin } from "node:module";
import { cached } from "../../collections.js";
import { isRelative, packageOf, withTypesPackage } from "../../compiler/candidates.js";
import { packageNameOf } from "../../paths.js";
import { isInguard, reachedFrom, type Module, type Modules, type Node } from "./modules.js";
import { isOurs } from "./outline.js";
import type { Resolution } from "./resolver.js";
import { Scope } from "./scope.js";

/**
 * How much a program needs.
 * - "own": some of the user's files, and ECMAScript's part of the standard library.
 * - "packages": also some packages, the user's global declarations, and the config's `lib` and `types`.
 * - "whole": all of the config's files, with nothing hidden.
 */
export type Extent = "own" | "packages" | "whole";

export interface Slice {
  extent: Extent;
  /** The files to start from. */
  roots: Set<string>;
  /** For each file that it has, the specifiers that are not hidden. */
  imports: Map<string, Set<string>>;
}

/** The global names of ES2020 that types and their values are mostly written with. Any other may be a package's or the DOM's. */
const STANDARD_NAMES = new Set(
  `const undefined arguments NaN Infinity isNaN isFinite parseInt parseFloat Object Function Array ReadonlyArray ArrayLike String
  Number Boolean Symbol BigInt Date RegExp Math JSON Map ReadonlyMap WeakMap Set ReadonlySet WeakSet Promise PromiseLike Error
  TypeError RangeError SyntaxError Iterable Iterator IterableIterator Generator AsyncIterable AsyncIterator AsyncIterableIterator
  AsyncGenerator ArrayBuffer ArrayBufferLike ArrayBufferView DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array
  Int32Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array PropertyKey TemplateStringsArray Partial Required
  Readonly Pick Omit Record Exclude Extract NonNullable Parameters ConstructorParameters ReturnType InstanceType Awaited NoInfer
  ThisType Uppercase Lowercase Capitalize Uncapitalize`.split(/\s+/),
);

/** The names of the packages that a specifier may be of. */
const packageNamesOf = (specifier: string): string[] =>
  withTypesPackage(isBuiltin(specifier) ? "node" : packageOf(specifier));

/** An import in an expression or in a comment is not followed in every kind of file. */
const isSureToLoad = ({ outline: { offsets, bindings } }: Module, specifier: string): boolean =>
  offsets.some(([one]) => one === specifier) &&
  !bindings.some((one) => one.specifier === specifier && one.local.startsWith("["));

export class Slicer {
  private readonly slice: Slice = { extent: "own", roots: new Set(), imports: new Map() };
  private readonly followed = new Set<Node>();
  private readonly files = new Set<Module>();
  private readonly brought = new Set<string>();
  /** What has been reached: global names, installed packages, and the names of modules that may be declared anywhere. */
  private readonly names = new Set<string>();
  private readonly packages = new Set<string>();
  private readonly moduleNames = new Set<string>();

  /** `declaring` are the scope's files that have global declarations, and `isListed` says whether the config lists a file. */
  constructor(
    private readonly modules: Modules,
    private readonly scope: Scope,
    private readonly declaring: Module[],
    private readonly isListed: (path: string) => boolean,
  ) {}

  /** Has the program start from a file, and see all that these names of it lead to. */
  add(module: Module, starts: Node[]): this {
    this.slice.roots.add(module.path);
    this.enter(module);
    this.follow(starts);
    return this;
  }

  widen(extent: Extent): this {
    if (this.slice.extent !== "whole" && extent !== "own") this.slice.extent = extent;
    return this;
  }

  /** Adds the user's global declarations that may bear on what has been reached, which settles the extent. */
  addOwnGlobals(): Extent {
    const waiting = new Set(this.declaring);
    const bears = (module: Module): boolean => {
      const { names, modules } = module.outline.globals!;
      if (names.some((name) => this.names.has(name))) this.widen("packages");
      const augmented = modules.flatMap((specifier) => this.modules.resolve(specifier, module.path).files);
      return this.slice.extent === "packages" || augmented.some((path) => this.files.has(this.modules.at(path)));
    };
    for (let next = [...waiting].find(bears); next; next = [...waiting].find(bears)) {
      waiting.delete(next);
      this.bring(next.path);
      this.enter(next);
      this.follow([this.modules.globals(next)]);
    }
    return this.slice.extent;
  }

  finish(): Slice {
    if (this.addOwnGlobals() === "packages") this.addGlobalsOfPackages();
    return this.slice;
  }

  private show({ path }: Module, specifier: string): void {
    cached(this.slice.imports, path, () => new Set()).add(specifier);
  }

  /** Takes note that a file is in the program. */
  private enter(module: Module): void {
    if (this.files.has(module)) return;
    this.files.add(module);
    cached(this.slice.imports, module.path, () => new Set());
    const { typos, isUnread } = module.outline;
    if (isUnread) this.widen("whole");
    this.follow(this.modules.locals(module, typos));
  }

  private follow(starts: Node[]): void {
    for (const node of reachedFrom(starts, "next", (one) => this.followed.has(one) || one.step().isFruitless)) {
      const { module, global, specifier, resolution, fault } = node.step();
      this.followed.add(node);
      this.enter(module!);
      if (fault) this.widen("whole");
      if (global) this.names.add(global);
      if (global && !STANDARD_NAMES.has(global)) this.widen("packages");
      if (specifier) this.show(module!, specifier);
      if (specifier && !isOurs(specifier)) this.reach(specifier, resolution!);
    }
  }

  private reach(specifier: string, resolution: Resolution): void {
    const { files, wholes, packages, data } = resolution;
    if (wholes.length + packages.length === 0 && files.length + data.length > 0) return;
    this.widen("packages");
    for (const name of packageNamesOf(specifier)) this.moduleNames.add(name);
    if (wholes.length + packages.length === 0) this.moduleNames.add("*");
    for (const root of this.open(resolution)) this.packages.add(root);
  }

  /** Nothing is hidden in a linked package, as nothing is in an installed one. It gives the packages that are reached. */
  private open({ wholes, packages }: Resolution): string[] {
    const unopened = wholes.filter((path) => !this.brought.has(`open ${path}`));
    const behind = new Scope(
      this.modules,
      unopened.map((path) => this.modules.at(path)),
    );
    for (const module of behind.modules) {
      this.brought.add(`open ${module.path}`);
      for (const specifier of module.outline.specifiers) this.show(module, specifier);
    }
    return [...behind.packages, ...packages.flatMap((root) => [...this.modules.packagesFrom(root)])];
  }

  /** Keeps the imports by which a file or a package gets into the whole program. */
  private bring(target: string): void {
    if (this.brought.has(target)) return;
    this.brought.add(target);
    if (this.isListed(target)) return void this.slice.roots.add(target);
    if (this.scope.behindPackages.has(target)) this.widen("whole");
    // Of the listed files that import the same thing, one is enough.
    const met = new Set<string>();
    for (const [importer, specifier, resolution] of this.scope.importers.get(target) ?? []) {
      if (met.has(specifier)) continue;
      if (this.isListed(importer.path) && isSureToLoad(importer, specifier)) met.add(specifier);
      this.show(importer, specifier);
      this.open(resolution);
      this.bring(importer.path);
    }
  }

  private addGlobalsOfPackages(): void {
    const { modules, scope, names, moduleNames } = this;
    // Node's types are large, and nothing adds to them but by a name that is written out.
    const isNodes = (root: string): boolean => root.endsWith("/@types/node");
    for (const root of this.packages) {
      moduleNames.add(packageNameOf(root));
      if (!isNodes(root)) for (const name of modules.globalsOf(root).names) names.add(name);
    }
    const bears = (root: string): boolean => {
      if (isInguard(root)) return false;
      if (isNodes(root) || modules.mayProvideGlobalRule(root)) return true;
      const { names: declared, modules: augmented } = modules.globalsOf(root);
      const isReached = (specifier: string): boolean => {
        if (specifier.includes("*")) return moduleNames.has("*");
        return isRelative(specifier)
          ? this.packages.has(root)
          : packageNamesOf(specifier).some((name) => moduleNames.has(name));
      };
      return declared.some((name) => names.has(name)) || augmented.some(isReached);
    };
    // A package that the user imports, or that the config names, does not wait for another to bring it in.
    const isDirect = (root: string): boolean => scope.importers.has(root) || scope.ambient.has(root);
    for (const root of [...scope.packages].filter((one) => scope.importers.has(one)))
      if ([...modules.packagesFrom(root)].some((one) => (one === root || !isDirect(one)) && bears(one)))
        this.bring(root);
  }
}
