// What an import may mean. Where compilers differ, or it is hard to tell, it means all that it could.
import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { cached } from "../../collections.js";
import { filesAt, HOLDS_NO_TYPES, isRelative, manifestsOf, packageOf } from "../../compiler/candidates.js";
import { filesUnder } from "../../disk/folders.js";
import { targetsIn } from "../../disk/packages.js";
import type { Readings } from "../../disk/readings.js";
import { statsOf } from "../../disk/texts.js";
import { isCode, isDeclarationFile, isInstalled, isJavaScript, normalize, packageRootOf } from "../../paths.js";
import type { Settings } from "./settings.js";

export interface Resolution {
  /** The user's own files, in which the imported name is to be sought. */
  files: string[];
  /** More of them, any of whose types it may be, as for a package that is linked into node_modules. */
  wholes: string[];
  /** The folders of installed packages. */
  packages: string[];
  /** Other files that bear on it, such as a manifest or JSON. */
  data: string[];
  /** The files that it would mean if they were made. */
  missing: string[];
  /** "gap" if it leads nowhere, though it may have types. "unknown" if it leads to more than can be followed. */
  fault?: "gap" | "unknown";
}

export const noResolution = (): Resolution => ({ files: [], wholes: [], packages: [], data: [], missing: [] });

/** The targets that a map such as `imports` has for a key. */
function mappedBy(map: unknown, key: string): string[] {
  return Object.entries(Object(map) as object).flatMap(([pattern, value]) => {
    const [prefix = "", suffix] = pattern.split("*");
    const matches = suffix === undefined ? key === prefix : key.startsWith(prefix) && key.endsWith(suffix);
    const inner = key.slice(prefix.length, key.length - (suffix?.length ?? 0));
    return matches ? targetsIn(value).map((target) => target.replaceAll("*", () => inner)) : [];
  });
}

export class Resolver {
  private readonly resolved = new Map<string, Resolution>();
  private readonly installed = new Map<string, string[]>();
  private readonly linked = new Map<string, string[] | undefined>();
  private readonly manifests = new Map<string, { name?: unknown; imports?: unknown }>();

  constructor(
    private readonly settings: Settings,
    private readonly readings: Readings,
  ) {}

  resolve(specifier: string, importer: string): Resolution {
    return cached(this.resolved, `${dirname(importer)} ${specifier}`, () => {
      const found = noResolution();
      this.add(found, specifier, importer);
      const isFound = found.files.length + found.wholes.length + found.packages.length > 0;
      const isAsset = isRelative(specifier) && this.readings.exists(normalize(dirname(importer), specifier));
      if (!isFound && !isAsset && !isBuiltin(specifier) && !HOLDS_NO_TYPES.test(specifier)) found.fault ??= "gap";
      if (found.fault === "gap" && !isRelative(specifier))
        found.missing.push(...manifestsOf(packageOf(specifier), importer));
      return found;
    });
  }

  /** The manifest that a file of the user's goes by. */
  manifestOf(path: string): string | undefined {
    return this.readings.nearest(dirname(path), "package.json");
  }

  /** The folders in which a package, or its types, are installed for a file. A package needs no manifest, and may be one file. */
  foldersOf(name: string, importer: string): string[] {
    const holder = this.readings.nearest(dirname(importer), "node_modules");
    if (!holder) return [];
    return cached(this.installed, `${holder} ${name}`, () => {
      const names = [name.replace(/^node:/, ""), ...(isBuiltin(name) ? ["node"] : [])];
      const folders = names.flatMap((one) => manifestsOf(one, holder)).map(dirname);
      const places = folders.flatMap((folder) => ["", ".ts", ".d.ts"].map((end) => folder + end));
      return places.filter((path) => this.readings.exists(path)).map((path) => this.realOf(path));
    });
  }

  /** Adds a package's folder. One that is only linked into node_modules is the user's own, and its tags count. */
  addPackage(found: Resolution, root: string): Resolution {
    if (isInstalled(root)) {
      found.packages.push(root);
      return found;
    }
    const files = cached(this.linked, root, () =>
      filesUnder([root], true, (folder) => this.readings.stamp(folder))?.filter(isCode),
    );
    found.data.push(`${root}/package.json`);
    if (files) found.wholes.push(...files);
    else found.fault = "unknown";
    return found;
  }

  private add(found: Resolution, specifier: string, importer: string): void {
    if (isRelative(specifier) || specifier.startsWith("/"))
      return this.addPath(found, normalize(dirname(importer), specifier));
    for (const base of this.settings.mapped(specifier)) this.addPath(found, base);
    const own = this.manifestOf(importer);
    if (own && specifier.startsWith("#")) return this.addOwnImport(found, specifier, own);
    const name = packageOf(specifier);
    if (own && this.fieldsOf(own).name === name) this.addPackage(found, dirname(own));
    for (const root of this.foldersOf(name, importer)) this.addPackage(found, root);
  }

  private addOwnImport(found: Resolution, specifier: string, manifest: string): void {
    for (const target of mappedBy(this.fieldsOf(manifest).imports, specifier).filter((one) => !one.startsWith("#"))) {
      const inner = noResolution();
      this.add(inner, target, manifest);
      for (const key of ["files", "wholes", "packages", "data", "missing"] as const) found[key].push(...inner[key]);
      // The compiler takes a path into the output for the source that it is made from.
      const isSource = (path: string): boolean => !isJavaScript(path) && !isDeclarationFile(path);
      if (isRelative(target) && !inner.files.some(isSource)) found.wholes.push(...this.settings.files());
    }
  }

  private addPath(found: Resolution, base: string): void {
    const { readings } = this;
    const root = packageRootOf(base);
    if (root) {
      if (readings.exists(root)) this.addPackage(found, this.realOf(root));
      else found.missing.push(`${root}/package.json`);
      return;
    }
    // A folder may be named as a file is, and so may the start of a file's name.
    const beside = [".ts", ".tsx", ".d.ts"].map((end) => base + end);
    const described = base.replace(/(\.[^./]+)$/, ".d$1.ts");
    const inside = readings.exists(base) ? filesAt(`${base}/index.js`) : [];
    const candidates = [...new Set([...filesAt(base), ...beside, described, ...inside])].filter(isCode);
    let existing = candidates.filter((path) => readings.exists(path));
    // Some file systems ignore the case of letters.
    if (existing.length === 0)
      existing = candidates.filter((path) => readings.stamp(path)).map((path) => this.realOf(path));
    const files = existing.filter((path) => statsOf(path)?.isFile());
    found.files.push(...files);
    const usual = filesAt(base);
    const position = usual.indexOf(files[0]!);
    found.missing.push(...(position < 0 ? usual : usual.slice(0, position)).filter((path) => !readings.exists(path)));
    if (base.endsWith(".json")) found.data.push(base);
    if (readings.exists(base) && readings.exists(`${base}/package.json`)) this.addPackage(found, base);
    found.wholes.push(...this.settings.sourcesBehind(base));
  }

  /** A link that comes to lead elsewhere has another stamp. */
  private realOf(path: string): string {
    return this.readings.stamp(path) && statsOf(path) ? normalize(realpathSync.native(path)) : path;
  }

  private fieldsOf(manifest: string): { name?: unknown; imports?: unknown } {
    return cached(this.manifests, manifest, () => {
      try {
        return Object(JSON.parse(this.readings.text(manifest)!)) as object;
      } catch {
        return {};
      }
    });
  }
}
