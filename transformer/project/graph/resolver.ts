// What an import may mean. Where compilers differ, or it is hard to tell, it means all that it could.
import Module, { isBuiltin } from "node:module";
import { dirname, isAbsolute } from "node:path";
import { cached } from "../../collections.js";
import {
  filesAt,
  HOLDS_NO_TYPES,
  isRelative,
  manifestsOf,
  packageOf,
  withTypesPackage,
} from "../../compiler/candidates.js";
import { manifestAt } from "../../disk/manifests.js";
import type { Disk } from "../../disk/disk.js";
import { filesUnder } from "../../disk/folders.js";
import { targetsIn } from "../../disk/packages.js";
import { statsOf } from "../../disk/texts.js";
import {
  IGNORES_CASE,
  isCode,
  isDeclarationFile,
  isInstalled,
  isJavaScript,
  normalize,
  packageRootOf,
  withoutLinks,
} from "../../paths.js";
import type { Settings } from "../settings.js";
import { targetsOutside } from "./packages.js";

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

/** The keys of `imports` may lead to each other without end. */
const MAX_STEPS = 8;

/** The targets that a map such as `imports` has for a key. */
function mappedBy(map: unknown, key: string): string[] {
  return Object.entries(Object(map) as object).flatMap(([pattern, value]) => {
    const [prefix = "", suffix] = pattern.split("*");
    const matches = suffix === undefined ? key === prefix : key.startsWith(prefix) && key.endsWith(suffix);
    const inner = key.slice(prefix.length, key.length - (suffix?.length ?? 0));
    return matches ? targetsIn(value).map((target) => target.replaceAll("*", () => inner)) : [];
  });
}

const placesOf = (folder: string): string[] => ["", ".ts", ".d.ts"].map((end) => folder + end);

interface PlugAndPlay {
  findPnpApi(path: string): { resolveToUnqualified(name: string, importer: string): string | null } | null;
}

/** Under Yarn's Plug'n'Play, packages are in no node_modules of the project's. */
const pluggedFoldersOf = (name: string, importer: string): string[] =>
  withTypesPackage(name).flatMap((one) => {
    try {
      const folder = (Module as unknown as PlugAndPlay).findPnpApi(importer)!.resolveToUnqualified(one, importer);
      return folder ? normalize(folder) : [];
    } catch {
      return [];
    }
  });

export class Resolver {
  private readonly resolved = new Map<string, Resolution>();
  private readonly installed = new Map<string, string[]>();
  private readonly linked = new Map<string, string[] | undefined>();
  private readonly manifests = new Map<string, Record<string, unknown>>();

  constructor(
    private readonly settings: Settings,
    private readonly disk: Disk,
  ) {}

  resolve(specifier: string, importer: string): Resolution {
    return cached(this.resolved, `${dirname(importer)} ${specifier}`, () => {
      const found = noResolution();
      this.add(found, specifier, importer);
      const isFound = found.files.length + found.wholes.length + found.packages.length > 0;
      const isAsset = isRelative(specifier) && this.disk.exists(normalize(dirname(importer), specifier));
      if (!isFound && !isAsset && !isBuiltin(specifier) && !HOLDS_NO_TYPES.test(specifier)) found.fault ??= "gap";
      if (found.fault === "gap" && !isRelative(specifier))
        found.missing.push(...manifestsOf(packageOf(specifier), importer));
      return found;
    });
  }

  /** The manifest that a file of the user's goes by. */
  manifestOf(path: string): string | undefined {
    return this.disk.nearest(dirname(path), "package.json");
  }

  /** The folders in which a package, or its types, are installed for a file. A package needs no manifest, and may be one file. */
  foldersOf(name: string, importer: string): string[] {
    const names = [name.replace(/^node:/, ""), ...(isBuiltin(name) ? ["node"] : [])];
    if (process.versions.pnp) return names.flatMap((one) => pluggedFoldersOf(one, importer));
    const holder = this.disk.nearest(dirname(importer), "node_modules");
    if (!holder) return [];
    return cached(this.installed, `${holder} ${name}`, () => {
      const folders = names.flatMap((one) => manifestsOf(one, holder)).map(dirname);
      const places = folders.flatMap(placesOf);
      return places.filter((path) => this.disk.exists(path)).map((path) => this.realOf(path));
    });
  }

  /** Adds a package's folder. One that is only linked into node_modules is the user's own, and its tags count. */
  addPackage(found: Resolution, root: string): Resolution {
    if (isInstalled(root)) {
      found.packages.push(root);
      return found;
    }
    const manifest = `${root}/package.json`;
    if (found.data.includes(manifest)) return found;
    const search = {
      enters: (name: string): boolean => name !== ".git" && name !== "node_modules",
      onFolder: (folder: string): unknown => this.disk.names(folder),
    };
    const files = cached(this.linked, root, () =>
      statsOf(root)?.isFile() ? [root] : filesUnder([root], search)?.filter(isCode),
    );
    found.data.push(manifest);
    if (files) found.wholes.push(...files);
    else found.fault = "unknown";
    for (const path of targetsOutside(root, this.fieldsOf(manifest))) this.addPath(found, path);
    return found;
  }

  /** `via` has the keys of a manifest's `imports` that have led here. */
  private add(found: Resolution, specifier: string, importer: string, via: string[] = []): void {
    const { settings } = this;
    for (const base of settings.mapped(specifier)) this.addPath(found, base);
    if (isRelative(specifier) || isAbsolute(specifier)) {
      const base = normalize(dirname(importer), specifier);
      return new Set([base, ...settings.twinsOf(base)]).forEach((one) => this.addPath(found, one));
    }
    const own = this.manifestOf(importer);
    if (own && specifier.startsWith("#")) return this.addOwnImport(found, [...via, specifier], own);
    for (const root of settings.typeRoots())
      for (const name of withTypesPackage(specifier))
        this.addPath(found, normalize(root, name.replace(/^@types\//, "")));
    const name = packageOf(specifier);
    if (own && this.fieldsOf(own).name === name) this.addPackage(found, dirname(own));
    for (const root of this.foldersOf(name, importer)) this.addPackage(found, root);
  }

  private addOwnImport(found: Resolution, keys: string[], manifest: string): void {
    for (const target of keys.length > MAX_STEPS ? [] : mappedBy(this.fieldsOf(manifest).imports, keys.at(-1)!)) {
      const inner = noResolution();
      this.add(inner, target, manifest, keys);
      for (const key of ["files", "wholes", "packages", "data", "missing"] as const) found[key].push(...inner[key]);
      // The compiler takes a path into the output for the source that it is made from.
      const isSource = (path: string): boolean => !isJavaScript(path) && !isDeclarationFile(path);
      if (isRelative(target) && !isInstalled(manifest) && !inner.files.some(isSource))
        found.wholes.push(...this.settings.files());
    }
  }

  private addPath(found: Resolution, base: string): void {
    const { disk } = this;
    const root = packageRootOf(base);
    if (root) {
      const places = placesOf(root.replace(/(?<=.)\.js$/, ""))
        .concat(root)
        .filter((path) => disk.exists(path));
      for (const place of new Set(places)) this.addPackage(found, this.realOf(place));
      if (places.length === 0) found.missing.push(`${root}/package.json`);
      return;
    }
    // A folder may be named as a file is, and so may the start of a file's name.
    const beside = [".ts", ".tsx", ".d.ts"].map((end) => base + end);
    const described = base.replace(/(\.[^./]+)$/, ".d$1.ts");
    const inside = disk.exists(base) ? filesAt(`${base}/index.js`) : [];
    const plain = [...filesAt(base), ...beside, described, ...inside].filter(isCode);
    const suffixed = this.settings
      .moduleSuffixes()
      .flatMap((suffix) => plain.map((path) => path.replace(/(?:\.d)?\.\w+$/, (end) => suffix + end)));
    const candidates = [...new Set([...plain, ...suffixed])];
    let existing = candidates.filter((path) => disk.exists(path));
    // Some file systems ignore the case of letters.
    if (existing.length === 0 && IGNORES_CASE)
      existing = candidates.filter((path) => disk.stamp(path)).map((path) => this.realOf(path));
    const files = existing.filter((path) => statsOf(path)?.isFile());
    found.files.push(...files);
    const usual = filesAt(base);
    const position = usual.indexOf(files[0]!);
    found.missing.push(...(position < 0 ? usual : usual.slice(0, position)).filter((path) => !disk.exists(path)));
    if (base.endsWith(".json")) found.data.push(base);
    if (disk.exists(base) && disk.exists(`${base}/package.json`)) this.addPackage(found, base);
    found.wholes.push(...this.settings.sourcesBehind(base));
  }

  /** A link that comes to lead elsewhere has another stamp. */
  private realOf(path: string): string {
    return this.disk.stamp(path) ? withoutLinks(path) : path;
  }

  private fieldsOf(manifest: string): Record<string, unknown> {
    return cached(this.manifests, manifest, () => manifestAt(manifest, (path) => this.disk.text(path)));
  }
}
