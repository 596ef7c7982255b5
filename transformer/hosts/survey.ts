// What a host that already has a program must know before it reads guards from it.
import type { CompilerOptions } from "../compiler/toolchain.js";
import type { Options } from "../options.js";
import { isBrandFile, isInstalled, isJavaScript } from "../paths.js";
import type { Texts } from "../project/texts.js";
import { likelyDocs, MAY_HOLD_TAG } from "../read/comments.js";
import { GLOBAL_NAMES } from "../read/globals.js";

export interface Survey {
  /** Without this, no file can have anything to guard. */
  relevant: boolean;
  /** The host's program cannot be read as it is: it lacks shadows, inguard's global names or strictNullChecks. */
  needsOwnProgram: boolean;
}

/** The types that are made with `Wrap`. However one is renamed, some file has to spell it. */
const WRAPPER = /\b(?:Checked|Unchecked|Coerce|Describe|Instance|Secret|Warn)\b|inguard\/stats/;
const OWN_FILE = /\/(?:esm|cjs)\/runtime\/\w+\.d\.ts$/;

export function survey(
  paths: readonly string[],
  texts: Texts,
  { types }: Options,
  options: CompilerOptions,
  version: string,
): Survey {
  const others = paths.filter((path) => !OWN_FILE.test(path) && !/\/lib\.[^/]*d\.ts$/.test(path));
  const shadows = others.filter((path) => !isInstalled(path)).map((path) => texts.shadow(path));
  const usesGlobals = shadows.some(({ needsGlobals }) => needsGlobals);
  const usesTypes = paths.some(isBrandFile);
  const keepsNull = options.strictNullChecks ?? options.strict ?? parseInt(version) >= 6;
  // Version 7 counts bytes that are not UTF-8 in its own way, unless it is handed the text.
  const isShadowed = shadows.some(({ text, original }) => text !== original || text.includes("\ufffd"));
  return {
    relevant:
      usesTypes ||
      usesGlobals ||
      types === "all" ||
      shadows.some(({ original }) => MAY_HOLD_TAG.test(original) || /@(param|returns?) *\{[A-Z]/.test(original)),
    needsOwnProgram:
      !keepsNull || usesGlobals || isShadowed || (usesTypes && others.some((path) => usesWrapper(path, texts))),
  };
}

function usesWrapper(path: string, texts: Texts): boolean {
  // A package can spell these words for ends of its own, as @types/node does.
  const manifest = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];
  if (
    manifest &&
    !texts.shadow(`${manifest}/package.json`).original.includes('"inguard"') &&
    !texts.shadow(path).original.includes("inguard")
  )
    return false;
  return WRAPPER.test(texts.shadow(path).original);
}

const CANNOT_FIND_NAME = [2304, 2552];

/** Whether a type error only says that JSDoc uses one of inguard's names without an import, which it may. */
export const isUnimportedName = (code: number, path: string, text: string, start: number, end: number): boolean =>
  CANNOT_FIND_NAME.includes(code) &&
  isJavaScript(path) &&
  GLOBAL_NAMES.has(text.slice(start, end)) &&
  [...likelyDocs(text)].some((comment) => comment.start < start && end < comment.end);
