// What a host that already has a program must know before it reads guards from it.
import type ts from "typescript";
import type { Checker, Query } from "../../compiler/checker.js";
import type { CompilerOptions } from "../../compiler/toolchain.js";
import { handWrittenFor, type ProjectFolders } from "../../disk/packages.js";
import type { Texts } from "../../disk/texts.js";
import type { Options } from "../../options.js";
import { isBrandFile, isJavaScript, isOwnRuntime, mayBeStandard, packageRootOf } from "../../paths.js";
import type { Context } from "../../read/context.js";
import { createContext } from "../../read/create-context.js";
import { GLOBAL_NAMES, MAY_NAME_WRAPPER, WRAPPER_NAMES } from "../../read/globals.js";
import { hasRuleTags } from "../../read/shadow/shadow.js";
import type { Shadows } from "../../read/shadow/shadows.js";
import { likelyDocs, MAY_START_GUARD } from "../../read/tags/comments.js";

/** A host's program, and the project that it is for. */
export interface HostProgram {
  paths: readonly string[];
  checker(): Checker;
  compilerOptions: CompilerOptions;
  version: string;
  texts: Texts;
  shadows: Shadows;
  folders: ProjectFolders;
}

/** The hand-written declarations of a program's JavaScript that it does not have. */
export function declarationsLackingIn({ paths, folders }: Pick<HostProgram, "paths" | "folders">): string[] {
  const present = new Set(paths);
  return paths.flatMap((path) => handWrittenFor(path, folders) ?? []).filter((path) => !present.has(path));
}

/**
 * What to read guards from: nothing, if no file can have any; the host's program as it is; or a second one,
 * if that lacks shadows, inguard's global names or strictNullChecks.
 */
export function chooseProgram(program: HostProgram, { types, nest }: Options): Context | "second program" | undefined {
  const { paths, compilerOptions, version, texts } = program;
  if (declarationsLackingIn(program).length > 0) return "second program";
  const others = paths.filter((path) => !isOwnRuntime(path) && !mayBeStandard(path));
  const shadows = others
    .filter((path) => program.shadows.hasTagsRead(path))
    .map((path) => program.shadows.shadow(path));
  const usesTypes = paths.some(isBrandFile);
  if (shadows.some((shadow) => shadow.needsGlobals || hasRuleTags(shadow))) return "second program";

  const hasTags = shadows.some((shadow) => shadow.hasTags);
  const hasDocTypes = shadows.some(({ original }) => /@(param|returns?) *\{[A-Z]/.test(original));
  if (!usesTypes && !hasTags && !hasDocTypes && types !== "all" && !nest) return undefined;

  const keepsNull = compilerOptions.strictNullChecks ?? compilerOptions.strict ?? parseInt(version) >= 6;
  const hasProbes = usesTypes && shadows.some(({ probes }) => probes.size > 0);
  // Version 7 counts bytes that are not UTF-8 in its own way, unless it is handed the text.
  const hasLostText = shadows.some(({ original }) => original.includes("\ufffd"));
  // Tags that start no guard matter only if something else may.
  const mayGuard =
    usesTypes || nest || types === "all" || shadows.some(({ original }) => MAY_START_GUARD.test(original));
  const hasPassiveTags = mayGuard && shadows.some(({ tags }) => tags.size > 0);
  const hasHiddenParts = mayGuard && shadows.some(({ revealsParts }) => revealsParts);
  if (!keepsNull || hasProbes || hasLostText || hasPassiveTags || hasHiddenParts) return "second program";
  const context = createContext(program.checker(), program.shadows.plain(), ".js", program.folders);
  return usesTypes && others.some((path) => usesWrapper(context, path, texts)) ? "second program" : context;
}

/** What stands in braces in the doc comments of a JavaScript file. */
const typesInComments = (text: string): string[] =>
  [...likelyDocs(text)].flatMap(({ start, end }) => text.slice(start, end).match(/\{.*\}/g) ?? []);

/** Whether a file names one of inguard's wrappers. However one is renamed, some file has to. */
function usesWrapper(context: Context, path: string, texts: Texts): boolean {
  const text = texts.find(path) ?? "";
  if (!MAY_NAME_WRAPPER.test(text)) return false;
  const root = packageRootOf(path);
  if (root && !text.includes("inguard") && !texts.find(`${root}/package.json`)?.includes('"inguard"')) return false;
  if (isJavaScript(path)) return typesInComments(text).some((type) => MAY_NAME_WRAPPER.test(type));

  const source = context.source(path)!;
  const names: ts.Node[] = [];
  source.walk(source.file, (node) => {
    const isName = source.is(node, "Identifier") && WRAPPER_NAMES.has(node.text);
    if (isName && !source.is(node.parent, "JsxOpeningElement", "JsxClosingElement", "JsxSelfClosingElement"))
      names.push(node);
  });
  function* isOurs(name: ts.Node): Query<boolean> {
    const symbol = yield* context.original(yield* context.checker.ask("getSymbolAtLocation", name));
    return isOwnRuntime(context.fileOf(symbol) ?? "");
  }
  return context.checker.run(names.map(isOurs)).includes(true);
}

const CANNOT_FIND_NAME = [2304, 2552];

/** Whether a type error only says that JSDoc uses one of inguard's names without an import, which it may. */
export const isUnimportedName = (code: number, path: string, text: string, start: number, end: number): boolean =>
  CANNOT_FIND_NAME.includes(code) &&
  isJavaScript(path) &&
  GLOBAL_NAMES.has(text.slice(start, end)) &&
  [...likelyDocs(text)].some((comment) => comment.start < start && end < comment.end);
