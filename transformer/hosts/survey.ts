// What a host that already has a program must know before it reads guards from it.
import type { CompilerOptions } from "../compiler/toolchain.js";
import type { Options } from "../options.js";
import type { Texts } from "../project/texts.js";
import { likelyDocs, MAY_HOLD_TAG } from "../read/comments.js";
import { GLOBAL_NAMES } from "../read/globals.js";
import { isInstalled, isJavaScript } from "../read/shadow.js";

export interface Survey {
  /** Without this, no file can have anything to guard. */
  relevant: boolean;
  /** The host's program cannot be read as it is: it lacks shadows, inguard's global names or strictNullChecks. */
  needsOwnProgram: boolean;
}

export function survey(
  paths: readonly string[],
  texts: Texts,
  { types }: Options,
  options: CompilerOptions,
  version: string,
): Survey {
  const shadows = paths.filter((path) => !isInstalled(path)).map((path) => texts.shadow(path));
  const usesGlobals = shadows.some(({ needsGlobals }) => needsGlobals);
  const usesTypes = paths.some((path) => /\/runtime\/brand\.(d\.)?ts$/.test(path));
  const keepsNull = options.strictNullChecks ?? options.strict ?? parseInt(version) >= 6;
  return {
    relevant:
      usesTypes ||
      usesGlobals ||
      types === "all" ||
      shadows.some(({ original }) => MAY_HOLD_TAG.test(original) || /@(param|returns?) *\{[A-Z]/.test(original)),
    needsOwnProgram: !keepsNull || usesGlobals || shadows.some(({ text, original }) => text !== original),
  };
}

const CANNOT_FIND_NAME = [2304, 2552];

/** Whether a type error only says that JSDoc uses one of inguard's names without an import, which it may. */
export const isUnimportedName = (code: number, path: string, text: string, start: number, end: number): boolean =>
  CANNOT_FIND_NAME.includes(code) &&
  isJavaScript(path) &&
  GLOBAL_NAMES.has(text.slice(start, end)) &&
  [...likelyDocs(text)].some((comment) => comment.start < start && end < comment.end);
