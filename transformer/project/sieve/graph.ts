// Which files can reach a rule by their imports. Where it is hard to tell which file an import means, it is taken to
// mean them all: a package is one node, which stands for every declaration in it.
import { readdirSync, realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { cached } from "../../collections.js";
import { filesAt, HOLDS_NO_TYPES, isRelative, manifestsOf, packageOf } from "../../compiler/candidates.js";
import { manifestField } from "../../disk/configs.js";
import { filesUnder, findUp } from "../../disk/folders.js";
import { readText, statsOf } from "../../disk/texts.js";
import { isCode, isInstalled, normalize, packageRootOf } from "../../paths.js";
import { cluesIn, mayDeclareGlobals, mentionsIn, type Mention } from "./clues.js";
import type { Settings } from "./settings.js";

interface Node {
  key: string;
  importers: Set<Node>;
  reachesRule: boolean;
  /** It may declare types that every file sees. */
  isGlobal: boolean;
  /** It reaches an import that leads nowhere. The build warns of that in a project that has rules. */
  reachesGap: boolean;
  mayHaveSlip?(): boolean;
  /** The text that was last read for a file. */
  text?: string;
  /** The own files and the packages that it imports. They may declare global types, which the compiler must be shown. */
  imports: { target: string; isCertain: boolean }[];
}

/** A package with more declaration files than this is left to the compiler, which reads only those that are imported. */
const MAX_DECLARATIONS = 3000;

export class ImportGraph {
  private readonly nodes = new Map<string, Node>();
  private readonly unread: (() => void)[] = [];
  private readonly listings = new Map<string, Set<string>>();
  private readonly installed = new Map<string, string[]>();
  private readonly slips = new Map<string, boolean>();
  private hasRule = false;
  private hasGlobalRule = false;

  constructor(private readonly settings: Settings) {
    for (const path of settings.files) this.file(path);
    for (const [specifier, folder] of settings.ambient) this.targets(specifier, `${folder}/tsconfig.json`);
    for (const root of settings.typeRoots) for (const name of this.listing(root)) this.package(`${root}/${name}`);
    this.settle();
  }

  /** Whether the compiler must read a file. `code` is what the host has of it, which an earlier tool may have changed. */
  needsCompiler(path: string, code: string): boolean {
    const node = this.file(path);
    this.settle();
    if (code !== node.text) this.read(node, path, code);
    this.settle();
    return this.matters(node);
  }

  /** Of a config's files, those that its program needs: the ones that matter, and all that bring in global types. */
  rootsAmong(files: string[]): string[] {
    const brought = new Set(files);
    return files.filter((path) => {
      const node = this.nodes.get(path);
      if (!node) return true;
      const bringsMore = node.imports.some(({ target }) => !brought.has(target));
      for (const { target, isCertain } of node.imports) if (isCertain) brought.add(target);
      return bringsMore || node.isGlobal || this.matters(node);
    });
  }

  private matters({ reachesRule, reachesGap, mayHaveSlip }: Node): boolean {
    return reachesRule || this.hasGlobalRule || (this.hasRule && (reachesGap || !!mayHaveSlip?.()));
  }

  private settle(): void {
    while (this.unread.length > 0) this.unread.pop()!();
  }

  /** Sets a fact for a node and for all that import it, at any remove. */
  private spread(start: Node, fact: "reachesRule" | "reachesGap"): void {
    const waiting = [start];
    for (const node of waiting) {
      if (fact === "reachesRule") this.hasRule = true;
      if (fact === "reachesRule" && node.isGlobal) this.hasGlobalRule = true;
      if (node[fact]) continue;
      node[fact] = true;
      for (const importer of node.importers) waiting.push(importer);
    }
  }

  private link(importer: Node, target: Node): void {
    target.importers.add(importer);
    if (target.reachesRule) this.spread(importer, "reachesRule");
    if (target.reachesGap) this.spread(importer, "reachesGap");
  }

  /** The node under a key. It is read later, so that a long chain of imports needs no recursion. */
  private node(key: string, read: (node: Node) => void): Node {
    return cached(this.nodes, key, () => {
      const node: Node = {
        key,
        importers: new Set(),
        reachesRule: false,
        isGlobal: false,
        reachesGap: false,
        imports: [],
      };
      this.unread.push(() => read(node));
      return node;
    });
  }

  private file(path: string): Node {
    const root = packageRootOf(path);
    return root ? this.package(root) : this.node(path, (node) => this.read(node, path, readText(path) ?? ""));
  }

  private read(node: Node, path: string, text: string): void {
    node.isGlobal ||= mayDeclareGlobals(path, text);
    const { mayStateRules, mayHaveSlip } = cluesIn(path, text, this.slips);
    node.text = text;
    node.mayHaveSlip = mayHaveSlip;
    if (node.reachesRule || mayStateRules) this.spread(node, "reachesRule");
    for (const mention of mentionsIn(text)) this.follow(node, path, mention);
  }

  private follow(node: Node, path: string, { specifier, isProse, isCertain = false }: Mention): void {
    const targets = this.targets(specifier, path);
    for (const target of targets) this.link(node, target);
    // Each entry point of a package may bring other globals.
    for (const { key } of targets)
      node.imports.push({ target: key.endsWith("/") ? `${key} ${specifier}` : key, isCertain });
    if (targets.length > 0 || isProse || isBuiltin(specifier) || HOLDS_NO_TYPES.test(specifier)) return;
    const isAsset = isRelative(specifier) && this.exists(normalize(dirname(path), specifier));
    if (!isAsset) this.spread(node, isRelative(specifier) ? "reachesRule" : "reachesGap");
  }

  private targets(specifier: string, importer: string): Node[] {
    const isPath = isRelative(specifier) || specifier.startsWith("/");
    const bases = isPath ? [normalize(dirname(importer), specifier)] : this.settings.mapped(specifier);
    const files = bases
      .flatMap((base) => [...filesAt(base), base.replace(/(\.[^./]+)$/, ".d$1.ts")])
      .filter((path) => isCode(path) && this.exists(path));
    const folders = bases.filter((base) => this.exists(`${base}/package.json`));
    const packages = isPath ? [] : this.packagesFor(specifier, importer);
    return [...files.map((path) => this.file(path)), ...[...folders, ...packages].map((root) => this.package(root))];
  }

  /** The folders of the packages that a specifier may mean. The importer's own is one, by its name or its `imports`. */
  private packagesFor(specifier: string, importer: string): string[] {
    const name = isBuiltin(specifier) ? "node" : packageOf(specifier);
    return cached(this.installed, `${dirname(importer)} ${name}`, () => {
      const own = findUp(dirname(importer), "package.json");
      const isOwn = own && (name.startsWith("#") || manifestField(own, "name") === name);
      // A package needs no manifest, and may even be one file.
      const places = manifestsOf(name, importer).flatMap((path) =>
        ["", ".ts", ".d.ts"].map((end) => dirname(path) + end),
      );
      return [...(isOwn ? [dirname(own)] : []), ...places.filter((path) => this.exists(path))];
    });
  }

  private package(given: string): Node {
    const root = statsOf(given) ? normalize(realpathSync.native(given)) : given;
    return this.node(`${root}/`, (node) => this.readPackage(node, root));
  }

  private readPackage(node: Node, root: string): void {
    const paths = statsOf(root)?.isFile() ? [root] : filesUnder([root], true);
    if (!paths) return this.spread(node, "reachesRule");
    // A package that is linked into node_modules is the user's own, and its tags count.
    if (!isInstalled(root)) {
      for (const path of paths.filter(isCode)) this.link(node, this.file(path));
      return;
    }
    const declarations = paths.filter((path) => /\.[cm]?tsx?$/.test(path));
    if (declarations.length > MAX_DECLARATIONS) return this.spread(node, "reachesRule");
    // inguard's own names are global only where `types` asks for them.
    if (!root.endsWith("/node_modules/inguard")) this.readDeclarations(node, root, declarations);
    // Spreading again takes account of any global that was found after the first rule.
    const usesInguard = readText(`${root}/package.json`)?.includes('"inguard"');
    if (usesInguard || node.reachesRule) this.spread(node, "reachesRule");
  }

  private readDeclarations(node: Node, root: string, paths: string[]): void {
    const specifiers = new Set<string>();
    for (const path of paths) {
      const text = readText(path) ?? "";
      node.isGlobal ||= mayDeclareGlobals(path, text);
      if (/inguard/i.test(text)) this.spread(node, "reachesRule");
      for (const { specifier, isProse } of mentionsIn(text))
        if (!isProse && !isRelative(specifier)) specifiers.add(specifier);
    }
    for (const specifier of specifiers)
      for (const other of this.packagesFor(specifier, `${root}/index.d.ts`)) this.link(node, this.package(other));
  }

  private listing(folder: string): Set<string> {
    return cached(this.listings, folder, () => new Set(statsOf(folder)?.isDirectory() ? readdirSync(folder) : []));
  }

  /** One listing of a folder answers for all the files that an import could mean. */
  private exists(path: string): boolean {
    const slash = path.lastIndexOf("/");
    return this.listing(path.slice(0, slash) || "/").has(path.slice(slash + 1));
  }
}
