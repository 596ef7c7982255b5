// What the graph knows of an installed package. Its declarations are too many to parse, so they are only searched: for
// inguard's name, for whatever may be a specifier, and for signs of global declarations. A find too many costs only time.
import { dirname } from "node:path";
import { isRelative } from "../../compiler/candidates.js";
import { manifestAt } from "../../disk/manifests.js";
import type { Disk } from "../../disk/disk.js";
import { filesUnder } from "../../disk/folders.js";
import { targetsIn } from "../../disk/packages.js";
import { readText, statsOf } from "../../disk/texts.js";
import { isWithin, normalize } from "../../paths.js";
import { hashOf } from "../../text.js";
import type { Globals } from "./outline.js";

export interface Package {
  /** Its folders, manifests and declarations, by what follows its own folder in their paths. */
  parts: string[];
  /** A digest of their stamps. */
  state: string;
  /** Its manifest or one of its declarations has inguard's name. */
  namesInguard: boolean;
  /** What its declarations may import from outside it. A path is absolute. */
  imports: string[];
  /** The declarations that may be global. */
  mayBeGlobal: string[];
  /** What those declare, once that has been needed. */
  globals?: Pick<Globals, "names" | "modules">;
}

const IMPORTED = /(?:from|import|require|types|path|module)[\s(=]*["']([^"'\s]+)["']/g;

const mayBeGlobal = (text: string): boolean =>
  /declare\s+(?:global|module)|as\s+namespace/.test(text) ||
  !(/^import\b/m.test(text) || (/^export\b/m.test(text) && !text.includes("namespace")));

export const stateOf = (root: string, parts: string[], disk: Disk): string =>
  hashOf(parts.map((part) => disk.stamp(root + part)).join());

/** The paths outside a package that its manifest names. */
export function targetsOutside(
  root: string,
  { types, typings, main, exports, typesVersions }: Record<string, unknown>,
): string[] {
  const paths = targetsIn([types, typings, main, exports, typesVersions]).map((target) => normalize(root, target));
  return paths.filter((path) => !isWithin(path, root));
}

export function readPackage(root: string, disk: Disk): Package {
  const folders: string[] = [];
  const search = {
    // The packages that it has at its top are nodes of their own.
    enters: (name: string, parent: string): boolean => name !== "node_modules" || parent !== root,
    onFolder(folder: string): void {
      disk.stamp(folder);
      folders.push(folder);
    },
  };
  const found = statsOf(root)?.isFile() ? [root] : filesUnder([root], search);
  const files = found?.filter((path) => /\.[cm]?tsx?$|\/package\.json$/.test(path)) ?? [];
  const parts = [...folders, ...files].map((path) => path.slice(root.length));
  const state = stateOf(root, parts, disk);

  const manifest = manifestAt(`${root}/package.json`);
  const imports = new Set([
    ...targetsOutside(root, manifest),
    ...targetsIn(manifest.imports).filter((one) => !isRelative(one)),
  ]);
  const global: string[] = [];
  let namesInguard = !found;
  for (const path of files) {
    const text = readText(path) ?? "";
    namesInguard ||= text.includes("inguard");
    if (path.endsWith(".json")) continue;
    if (mayBeGlobal(text)) global.push(path);
    for (const [, specifier] of text.matchAll(IMPORTED)) {
      if (specifier!.startsWith("./")) continue;
      const target = isRelative(specifier!) ? normalize(dirname(path), specifier!) : specifier!;
      if (!isRelative(specifier!) || !isWithin(target, root) || specifier!.includes("node_modules"))
        imports.add(target);
    }
  }
  const declarations = files.filter((path) => !path.endsWith(".json"));
  return {
    parts,
    state,
    namesInguard,
    imports: [...imports].sort(),
    mayBeGlobal: namesInguard ? declarations : global,
  };
}
