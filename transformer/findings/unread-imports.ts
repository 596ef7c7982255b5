// A type that cannot be read is `any` to the checker, and whatever rules it has are lost with it.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type ts from "typescript";
import { nearest } from "../../runtime/nearest.js";
import { cached } from "../collections.js";
import { HOLDS_NO_TYPES, isRelative, manifestsOf, packageOf } from "../compiler/candidates.js";
import type { Query } from "../compiler/checker.js";
import type { Report } from "../diagnostics.js";
import { readText } from "../disk/texts.js";
import { locate } from "../frame.js";
import { isDeclarationFile, isInstalled, isOwnRuntime, mayBeStandard } from "../paths.js";
import type { Context } from "../read/context.js";
import { mayHoldRules, typeLinksOf, type Link } from "../read/dependencies.js";
import { GLOBAL_NAMES } from "../read/globals.js";
import { hasRuleTags } from "../read/shadow/shadow.js";
import type { Source } from "../read/source.js";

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

const memories = new WeakMap<Context, Memory>();

const memoryOf = (context: Context): Memory =>
  cached(memories, context, () => ({ faults: new Map(), exports: new Map(), globals: new Set(), sound: new Set() }));

const ruledProjects = new WeakMap<Context, boolean>();

/** Whether any file that the project reads uses one of inguard's types, or has a tag on a type. */
const usesRules = (context: Context): boolean =>
  cached(ruledProjects, context, () =>
    context.checker.files().some((path) => {
      if (isOwnRuntime(path) || mayBeStandard(path)) return false;
      const shadow = context.shadows.shadow(path);
      return (
        shadow.needsGlobals || hasRuleTags(shadow) || /["']inguard(?:\/stats|\/globals)?["']/.test(shadow.original)
      );
    }),
  );

function unresolvedFault(context: Context, { specifier, importer, names, typeOnly }: Link): Fault | undefined {
  const { text } = specifier;
  if (isOurs(text)) return faultAt(specifier, notInstalled(text));
  if (importer.isJavaScript && !typeOnly) return undefined;
  if (HOLDS_NO_TYPES.test(text) || isBuiltin(text) || names?.length === 0) return undefined;
  const manifest = isRelative(text)
    ? undefined
    : manifestsOf(packageOf(text), importer.path).map(readText).find(Boolean);
  const mayHaveRules = manifest ? manifest.includes('"inguard"') : (isRelative(text) && !!names) || usesRules(context);
  if (!mayHaveRules) return undefined;
  const advice = isRelative(text)
    ? "Check the path."
    : 'Install the package or, if it is an alias, add it to "paths" in tsconfig.json.';
  return faultAt(specifier, `The compiler cannot find "${text}", so any rule in its types is not checked. ${advice}`);
}

const DECLARED_EXPORT = /^export (?:declare |abstract )*(?:type|interface|class|enum) (\w+)/gm;

function declaredExports(text: string): Set<string> {
  const code = text.replace(/\/\*[^]*?\*\/|`[^`]*`/g, "");
  return new Set([...code.matchAll(DECLARED_EXPORT)].map(([, name]) => name!));
}

/** The names that an import or a re-export takes from its module, and that the module does not have. */
function missingExports(context: Context, { specifier, importer, module, file }: Link): Fault[] {
  const { checker } = context;
  const { importClause, exportClause } = specifier.parent as { importClause?: ts.ImportClause; exportClause?: ts.Node };
  const { elements = [] } = (importClause?.namedBindings ?? exportClause ?? {}) as {
    elements?: readonly ts.ImportSpecifier[];
  };
  // A name that is declared where it is exported, or was found for another file, need not be asked about.
  const found = cached(memoryOf(context).exports, file!, () => declaredExports(context.shadows.shadow(file!).original));
  const used = elements
    .filter(({ name }) => !importClause || context.scan(importer).typeNames.has(name.text))
    .filter(({ propertyName, name }) => !found.has((propertyName ?? name).text));
  function* isMissing({ name }: ts.ImportSpecifier): Query<boolean> {
    const symbol = yield* context.original(yield* checker.ask("getSymbolAtLocation", name));
    return !symbol || checker.declarations(symbol).length === 0;
  }
  const missing = checker.run(used.map(isMissing));
  const exported = missing.includes(true) ? context.ask("getExportsOfModule", module!).map(({ name }) => name) : [];
  return used.flatMap((element, index) => {
    const { text } = element.propertyName ?? element.name;
    if (!missing[index] && isOurs(specifier.text)) found.add(text);
    // If the module has the name, the fault is further on, and is found there.
    if (!missing[index] || exported.includes(text)) return [];
    const meant = nearest(text, exported);
    const hint = meant ? ` Did you mean \`${meant}\`?` : "";
    return faultAt(element, `"${specifier.text}" has no \`${text}\`, so any rule in that type is not checked.${hint}`);
  });
}

function syntaxFault(context: Context, { specifier, file }: Link): Fault[] {
  const shadow = context.shadows.shadow(file!);
  const found = isInstalled(file!) || isOwnRuntime(file!) ? undefined : context.checker.syntaxErrorIn(file!);
  // What a shadow adds at the end of a file comes from comments, which may say anything.
  if (found === undefined || (shadow.probes.size > 0 && shadow.origin(found) >= shadow.original.length)) return [];
  const { line } = locate(shadow.original, shadow.origin(found));
  return [
    faultAt(
      specifier,
      `"${specifier.text}" has a syntax error on line ${line}, so a rule in its types may not be checked.`,
    ),
  ];
}

/** The names that are neither declared nor imported, and are close to one that is or to one of inguard's. */
function misspeltNames(context: Context, source: Source): Fault[] {
  const { references, declared } = context.scan(source);
  const { globals } = memoryOf(context);
  // Names in JSDoc are looked at with the rest of their comments.
  return (source.isJavaScript ? [] : references).flatMap((node) => {
    const name = source.is(node.typeName, "Identifier") ? node.typeName.text : "";
    if (name.length < 5 || declared.has(name) || GLOBAL_NAMES.has(name) || name.startsWith("__")) return [];
    const symbol = globals.has(name) ? undefined : context.ask("getSymbolAtLocation", node.typeName);
    if (symbol && context.checker.declarations(symbol).length > 0) globals.add(name);
    if (globals.has(name)) return [];
    const meant = nearest(
      name,
      [...declared, ...GLOBAL_NAMES].filter((known) => /^[A-Z]/.test(known)),
      3,
    );
    if (!meant) return [];
    return faultAt(node, `There is no type \`${name}\`, so nothing is checked here. Did you mean \`${meant}\`?`);
  });
}

function faultsOf(context: Context, source: Source): Fault[] {
  return cached(memoryOf(context).faults, source, () => {
    const inImports = typeLinksOf(context, source).flatMap((link) => {
      if (!link.module || !link.file) return unresolvedFault(context, link) ?? [];
      const matters = isOurs(link.specifier.text) || (mayHoldRules(context, link.file) && usesRules(context));
      return matters && !source.isJavaScript ? [...missingExports(context, link), ...syntaxFault(context, link)] : [];
    });
    return [...inImports, ...(usesRules(context) ? misspeltNames(context, source) : [])];
  });
}

/** The first fault in a file that an import leads to, among the files that will not be looked at for their own sake. */
function faultBehind(context: Context, start: Link, isSeen: (path: string) => boolean): [Source, Fault] | undefined {
  const { sound } = memoryOf(context);
  const paths = new Set([start.file]);
  for (const path of paths) {
    if (!path || path === start.importer.path || sound.has(path) || isSeen(path)) continue;
    const source = mayHoldRules(context, path) && context.source(path);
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
    const place = `${posix.relative(posix.dirname(source.path), holder.path)}:${line}`;
    report(source.span(link.specifier), "unknown-type", `These types lead to ${place}. ${fault.message}`);
  }
}
