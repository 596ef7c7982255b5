// What the graph knows of an installed package. Its declarations are too many to parse, so they are only searched: for
// inguard's name, and for whatever may be the name of another package. A find too many costs only time.
import { readFileSync } from "node:fs";
import { isRelative, packageOf } from "../../compiler/candidates.js";
import { filesUnder } from "../../disk/folders.js";
import { readText, stampOf, statsOf } from "../../disk/texts.js";
import type { Outline } from "./outline.js";

export interface Package {
  /** The files and folders whose state stands for the package's, each with its stamp. */
  stamps: [path: string, stamp: string][];
  /** Its manifest or one of its declarations has inguard's name. */
  mentionsRules: boolean;
  /** The packages that its declarations may import. */
  imports: string[];
  /** Whether it may declare global types or augment a module. That is looked into only if it may hold rules. */
  isGlobal?: boolean;
}

/** A package with more declarations than this, and no rule, is known by its manifest and its folder. An install changes both. */
const MAX_STAMPED = 50;

const IMPORTED = /(?:from|import|require|types|module)[\s(=]*["']([@\w][^"'\s]*)["']/g;

function declarationsOf(root: string): string[] | undefined {
  const paths = statsOf(root)?.isFile() ? [root] : filesUnder([root], true);
  return paths?.filter((path) => /\.[cm]?tsx?$/.test(path));
}

function textOf(path: string): string {
  try {
    const bytes = readFileSync(path);
    // Only names are sought, so any encoding that keeps ASCII as it is can be read as the fastest one.
    return bytes[0]! >= 0xfe ? readText(path)! : bytes.toString("latin1");
  } catch {
    return "";
  }
}

export function readPackage(root: string): Package {
  const manifest = `${root}/package.json`;
  const stamp = (path: string): [string, string] => [path, stampOf(path)];
  const stamps = [root, manifest].map(stamp);
  const declarations = declarationsOf(root);
  let mentionsRules = !declarations || textOf(manifest).includes('"inguard"');
  if (declarations && declarations.length <= MAX_STAMPED) stamps.push(...declarations.map(stamp));

  const imports = new Set<string>();
  for (const path of declarations ?? []) {
    const text = textOf(path);
    mentionsRules ||= /inguard/i.test(text);
    for (const [, specifier] of text.matchAll(IMPORTED))
      if (!isRelative(specifier!)) imports.add(packageOf(specifier!));
  }
  if (mentionsRules && declarations && declarations.length > MAX_STAMPED) stamps.push(...declarations.map(stamp));
  return { stamps, mentionsRules, imports: [...imports].sort() };
}

export function declaresGlobals(root: string, outlineOf: (path: string, text: string) => Outline): boolean {
  const isGlobal = (path: string): boolean => {
    const { globals, isUnread } = outlineOf(path, readText(path) ?? "");
    return !!globals || !!isUnread;
  };
  return declarationsOf(root)?.some(isGlobal) ?? true;
}
