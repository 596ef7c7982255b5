// A type that cannot be read is `any` to the checker, and whatever rules it has are lost with it.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import type ts from "typescript";
import { nearest } from "../../runtime/nearest.js";
import { cached, memoized } from "../collections.js";
import { HOLDS_NO_TYPES, isRelative, manifestsOf, packageOf } from "../compiler/candidates.js";
import type { Query } from "../compiler/checker.js";
import { didYouMean, type Report } from "../diagnostics.js";
import { readText } from "../disk/texts.js";
import { locate } from "../frame.js";
import {
  isDeclarationFile,
  isInstalled,
  isJavaScript,
  isOwnRuntime,
  isSource,
  mayBeStandard,
  relativePath,
} from "../paths.js";
import type { Context } from "../read/context.js";
import { mayProvideRule, typeLinksOf, type Link } from "../read/links.js";
import { GLOBAL_NAMES, meantInCode } from "../read/globals.js";
import { hasRuleTags } from "../read/shadow/shadow.js";
import type { Source } from "../read/source.js";
import { withoutQuotedLines } from "../text.js";

/** Something that keeps a type from being read, and where it is. */
interface Fault {
  node: ts.Node;
  message: string;
}

const faultAt = (node: ts.Node, message: string): Fault => ({ node, message });

const notInstalled = (specifier: string): string =>
  `The compiler cannot find "${specifier}", so its rules cannot be read. Install the package.`;

const isOurs = (specifier: string): boolean => /^inguard(\/stats)?$/.test(specifier);

/** What has been found in one state of a program. */
interface Memory {
  faults: Map<Source, Fault[]>;
  /** For each file, names that it is known to export. */
  exports: Map<string, Set<string>>;
  /** Names that a file has used without declaring them, and that were found. */
  globals: Set<string>;
  /** The files from which no import leads to a fault. */
  sound: Set<string | undefined>;
}

const memoryOf = memoized<Context, Memory>(() => ({
  faults: new Map(),
  exports: new Map(),
  globals: new Set(),
  sound: new Set(),
}));

/** Whether any file that the project reads uses one of inguard's types, or has a tag on a type. */
const projectUsesInguard = memoized(({ checker, shadows }: Context): boolean => {
  if (shadows.isSliced) return true;
  const paths = checker.files().filter((path) => !isOwnRuntime(path) && !mayBeStandard(path));
  return paths.some((path) => {
    const shadow = shadows.shadow(path);
    return shadow.needsGlobals || hasRuleTags(shadow) || /["']inguard(?:\/stats|\/globals)?["']/.test(shadow.original);
  });
});

/** Whether a module that the compiler cannot find may have rules. An installed package tells by its manifest. */
function missingMayProvideRule(context: Context, { specifier: { text }, importer, names }: Link): boolean {
  if (isRelative(text)) return !!names || projectUsesInguard(context);
  const manifest = manifestsOf(packageOf(text), importer.path).map(readText).find(Boolean);
  return manifest ? manifest.includes('"inguard"') : projectUsesInguard(context);
}

function unresolvedFault(context: Context, link: Link): Fault | undefined {
  const { specifier, importer, names, typeOnly } = link;
  const { text } = specifier;
  if (isOurs(text)) return faultAt(specifier, notInstalled(text));
  const bringsNoTypes =
    (importer.isJavaScript && !typeOnly) || HOLDS_NO_TYPES.test(text) || isBuiltin(text) || names?.length === 0;
  if (bringsNoTypes || !missingMayProvideRule(context, link)) return undefined;
  const advice = isRelative(text)
    ? "Check the path."
    : 'Install the package or, if it is an alias, add it to "paths" in tsconfig.json.';
  return faultAt(specifier, `The compiler cannot find "${text}", so any rule in its types is not checked. ${advice}`);
}

const DECLARED_EXPORT = /^export (?:declare |abstract )*(?:type|interface|class|enum) (\w+)/gm;

const declaredExports = (text: string): Set<string> =>
  new Set([...withoutQuotedLines(text).matchAll(DECLARED_EXPORT)].map(([, name]) => name!));

/** The names of an import that types are written with, or all the names of a re-export. */
function takenBy(context: Context, { specifier, importer }: Link): ts.ImportSpecifier[] {
  const { importClause, exportClause } = specifier.parent as { importClause?: ts.ImportClause; exportClause?: ts.Node };
  const { elements = [] } = (importClause?.namedBindings ?? exportClause ?? {}) as {
    elements?: readonly ts.ImportSpecifier[];
  };
  return elements.filter(({ name }) => !importClause || context.scan(importer).typeNames.has(name.text));
}

const exportedName = ({ propertyName, name }: ts.ImportSpecifier): string => (propertyName ?? name).text;

/** The names that an import or a re-export takes from its module, and that the module does not have. */
function missingExports(context: Context, link: Link): Fault[] {
  const { checker, shadows } = context;
  const { specifier, module, file } = link;
  // A file that lacks a name is never read in a sliced program, where a name may also be behind a hidden import.
  if (shadows.isSliced && isSource(file!) && !isJavaScript(file!)) return [];
  // A name that is declared where it is exported, or was found for another file, need not be asked about.
  const known = cached(memoryOf(context).exports, file!, () => declaredExports(shadows.shadow(file!).original));
  const doubtful = takenBy(context, link).filter((element) => !known.has(exportedName(element)));
  function* isDeclared({ name }: ts.ImportSpecifier): Query<boolean> {
    const symbol = yield* context.original(yield* checker.ask("getSymbolAtLocation", name));
    return !!symbol && checker.declarations(symbol).length > 0;
  }
  const outcomes = checker.run(doubtful.map(isDeclared));
  if (isOurs(specifier.text))
    for (const element of doubtful.filter((_, index) => outcomes[index])) known.add(exportedName(element));
  const undeclared = doubtful.filter((_, index) => !outcomes[index]);
  if (undeclared.length === 0) return [];

  const exported = context.ask("getExportsOfModule", module!).map(({ name }) => name);
  return undeclared.flatMap((element) => {
    const name = exportedName(element);
    // If the module has the name, the fault is further on, and is found there.
    if (exported.includes(name)) return [];
    const message = `"${specifier.text}" has no \`${name}\`, so any rule in that type is not checked.`;
    return faultAt(element, message + didYouMean(nearest(name, exported)));
  });
}

function syntaxFault(context: Context, { specifier, file }: Link): Fault[] {
  const shadow = context.shadows.shadow(file!);
  const found = isInstalled(file!) || isOwnRuntime(file!) ? undefined : context.checker.syntaxErrorIn(file!);
  // What a shadow adds at the end of a file comes from comments, which may say anything.
  if (found === undefined || (shadow.probes.size > 0 && shadow.origin(found) >= shadow.original.length)) return [];
  const { line } = locate(shadow.original, shadow.origin(found));
  const message = `"${specifier.text}" has a syntax error on line ${line}, so a rule in its types may not be checked.`;
  return [faultAt(specifier, message)];
}

/** The names that are neither declared nor imported, and are close to one that is or to one of inguard's. */
function misspeltNames(context: Context, source: Source): Fault[] {
  // Names in JSDoc are looked at with the rest of their comments.
  if (source.isJavaScript) return [];
  const { references, declared } = context.scan(source);
  const { globals } = memoryOf(context);
  const isKnown = (name: string): boolean =>
    declared.has(name) || GLOBAL_NAMES.has(name) || globals.has(name) || name in globalThis || name.startsWith("__");
  return references.flatMap((node) => {
    const { typeName } = node;
    if (!source.is(typeName, "Identifier") || isKnown(typeName.text)) return [];
    const symbol = context.ask("getSymbolAtLocation", typeName);
    if (symbol && context.checker.declarations(symbol).length > 0) {
      globals.add(typeName.text);
      return [];
    }
    const meant = meantInCode(
      typeName.text,
      [...declared].filter((name) => /^[A-Z]/.test(name)),
    );
    return meant
      ? faultAt(node, `There is no type \`${typeName.text}\`, so nothing is checked here.${didYouMean(meant)}`)
      : [];
  });
}

function faultsOf(context: Context, source: Source): Fault[] {
  return cached(memoryOf(context).faults, source, () => {
    const inImports = typeLinksOf(context, source).flatMap((link) => {
      if (!link.module || !link.file) return unresolvedFault(context, link) ?? [];
      const matters =
        isOurs(link.specifier.text) || (mayProvideRule(context, link.file) && projectUsesInguard(context));
      return matters && !source.isJavaScript ? [...missingExports(context, link), ...syntaxFault(context, link)] : [];
    });
    return [...inImports, ...(projectUsesInguard(context) ? misspeltNames(context, source) : [])];
  });
}

/** The first fault in a file that an import leads to, among the files that will not be looked at for their own sake. */
function faultBehind(context: Context, start: Link, isSeen: (path: string) => boolean): [Source, Fault] | undefined {
  const { sound } = memoryOf(context);
  const paths = new Set([start.file]);
  for (const path of paths) {
    if (!path || path === start.importer.path || sound.has(path) || isSeen(path)) continue;
    const source = mayProvideRule(context, path) && context.source(path);
    if (!source) continue;
    const [fault] = faultsOf(context, source);
    if (fault) return [source, fault];
    for (const { file } of typeLinksOf(context, source)) paths.add(file);
  }
  // The way back to the importer was not followed, so a cycle through it proves nothing.
  if (!paths.has(start.importer.path)) for (const path of paths) sound.add(path);
  return undefined;
}

/** `seesAll` says that the host looks at every source file. A bundler never sees one that holds only types. */
export function findUnreadImports(context: Context, source: Source, seesAll: boolean, report: Report): void {
  const { dependencies, functions, calls } = context.scan(source);
  const lacking = dependencies.filter(
    ({ specifier }) => isOurs(specifier.text) && !context.modules(source).get(specifier),
  );
  for (const { specifier } of lacking) report(source.span(specifier), "missing-package", notInstalled(specifier.text));
  if (lacking.length > 0 || source.shadow.isExcluded) return;
  for (const { node, message } of faultsOf(context, source)) report(source.span(node), "unknown-type", message);

  if (functions.length === 0 && !calls.some((call) => call.typeArguments)) return;
  const isSeen = (path: string): boolean => seesAll && !isDeclarationFile(path) && !isInstalled(path);
  for (const link of typeLinksOf(context, source)) {
    const [holder, fault] = faultBehind(context, link, isSeen) ?? [];
    if (!holder || !fault) continue;
    const { line } = locate(holder.text, holder.span(fault.node).start);
    const place = `${relativePath(dirname(source.path), holder.path)}:${line}`;
    report(source.span(link.specifier), "unknown-type", `These types lead to ${place}. ${fault.message}`);
  }
}
