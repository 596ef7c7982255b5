// Which module to import one of the user's values from, and how to spell it.
import { dirname } from "node:path";
import type ts from "typescript";
import type { Query } from "../../compiler/checker.js";
import type { Reference } from "../../contract/contract.js";
import { escapeRegex } from "../../contract/literals.js";
import { manifestAt } from "../../disk/manifests.js";
import { findUp } from "../../disk/folders.js";
import { targetsIn } from "../../disk/packages.js";
import {
  isDeclarationFile,
  isInstalled,
  isWithin,
  packageNameOf,
  packageRootOf,
  relativeSpecifierOf,
} from "../../paths.js";
import type { Context } from "../context.js";
import { exportedNames } from "../functions/exported-names.js";
import type { Source } from "../source.js";

const EXTENSION = /(?:\.d)?\.([cm]?)[jt]sx?$/;
const isRelative = (specifier: string): boolean => specifier.startsWith(".");

/** Whether `export type` stands anywhere between an export and what it stands for. */
function* isTypeOnly({ checker }: Context, exported: ts.Symbol): Query<boolean> {
  const { SymbolFlags, SyntaxKind } = checker.enums;
  let step: ts.Symbol | undefined = exported;
  while (step && step.flags & SymbolFlags.Alias) {
    const specifier = checker.declarations(step)[0]?.node() as ts.ExportSpecifier | undefined;
    const isExport = specifier?.kind === SyntaxKind.ExportSpecifier;
    if (isExport && (specifier.isTypeOnly || specifier.parent.parent.isTypeOnly)) return true;
    step = yield* checker.ask("getImmediateAliasedSymbol", step);
  }
  return false;
}

/** The name under which a module exports the value that `node` declares. */
function exportName(context: Context, module: ts.Symbol, node: ts.Node): string | undefined {
  const { checker } = context;
  const file = node.getSourceFile().fileName;
  function* leadsToNode(exported: ts.Symbol): Query<boolean> {
    const target = yield* context.original(exported);
    if (!target || !checker.declarations(target).some((one) => one.file === file && one.node() === node)) return false;
    return !(yield* isTypeOnly(context, exported));
  }
  const exports = context.ask("getExportsOfModule", module);
  const outcomes = checker.run(exports.map(leadsToNode));
  return exports.find((_, index) => outcomes[index])?.name;
}

/** The extension that a file's own relative imports have, which may be none. */
function extensionStyleOf(context: Context, importer: Source): string {
  const own = context
    .scan(importer)
    .dependencies.map(({ specifier, typeOnly }) => ({ text: importer.specifierOf(specifier), typeOnly }))
    .filter(({ text }) => isRelative(text) && !/\.(json|css|svg)$/.test(text));
  const model = own.find(({ typeOnly }) => !typeOnly) ?? own.find(({ text }) => EXTENSION.test(text));
  return model ? (EXTENSION.exec(model.text)?.[0] ?? "") : context.importExtension;
}

/** The extension by which a file is imported in this style. A .mts or .cts file always needs one. */
function importedExtension(target: string, style: string): string {
  const [extension = "", flavour = ""] = EXTENSION.exec(target)!;
  if (style.includes("ts") && !extension.startsWith(".d")) return extension;
  if (!style && !flavour) return "";
  return extension === ".jsx" ? extension : `.${flavour}js`;
}

/** A relative specifier for a file, with the kind of extension that the importer's own imports have. */
export function relativeSpecifier(context: Context, importer: Source, target: string): string {
  const extension = importedExtension(target, extensionStyleOf(context, importer));
  return relativeSpecifierOf(importer.path, target.replace(EXTENSION, extension));
}

/** The keys that lead to a CommonJS file's export. Compilers do not all follow one back to what it exports. */
function commonJsPath(context: Context, declaringFile: Source, name: string): string[] | undefined {
  const isCommonJs =
    declaringFile.isJavaScript && !isInstalled(declaringFile.path) && context.scan(declaringFile).module === "commonjs";
  const keys = isCommonJs ? exportedNames(declaringFile).get(name) : undefined;
  return keys?.every((key) => key !== undefined) ? keys : undefined;
}

/** The folder and the name of the package that a file is in, if that is installed, or is linked and has been built. */
function packageOf(path: string, importer: Source): [root: string, name: string] | undefined {
  const installed = packageRootOf(path);
  if (installed) return [installed, packageNameOf(installed)];
  const manifest = isDeclarationFile(path) ? findUp(dirname(path), "package.json") : undefined;
  const { name } = manifestAt(manifest);
  return typeof name === "string" && !isWithin(importer.path, dirname(manifest!))
    ? [dirname(manifest!), name]
    : undefined;
}

/** The specifier under which a package offers one of its files, if it does. */
function packageSpecifier(file: string, root: string, name: string): string | undefined {
  const inside = file.slice(root.length + 1);
  const { exports } = manifestAt(`${root}/package.json`);
  if (!exports) return `${name}/${inside.replace(EXTENSION, ".$1js")}`;
  const stem = `./${inside.replace(EXTENSION, "")}`;
  const entries = Object.keys(exports).some(isRelative) ? Object.entries(exports) : [[".", exports] as const];
  for (const [subpath, value] of entries) {
    for (const target of targetsIn(value)) {
      const match = new RegExp(`^${escapeRegex(target.replace(EXTENSION, "")).replace("\\*", "(.+)")}$`).exec(stem);
      if (match) return name + subpath.slice(1).replace("*", () => match[1] + (EXTENSION.test(target) ? "" : ".js"));
    }
  }
  return undefined;
}

/** The packages that a file imports, itself or through the project's other files. */
function packagesBehind(context: Context, importer: Source): Map<string, ts.Symbol> {
  const packages = new Map<string, ts.Symbol>();
  const sources = new Set([importer]);
  for (const source of sources) {
    for (const [specifier, module] of context.modules(source)) {
      const { text } = specifier as ts.StringLiteral;
      const file = context.fileOf(module);
      if (!module || !file) continue;
      if (!isRelative(text) && /\.d\.[cm]?ts$/.test(file)) packages.set(text, module);
      else if (!isInstalled(file)) sources.add(context.source(file)!);
    }
  }
  return packages;
}

/** Where `importer` can get the top-level value that `node` declares under `name`. */
export function findExport(context: Context, importer: Source, node: ts.Node, name: string): Reference | undefined {
  const declaringFile = context.sourceOf(node);
  const modules = context.modules(importer);
  function* candidates(): Generator<[string | undefined, ts.Symbol | undefined]> {
    const own = context.ask("getSymbolAtLocation", declaringFile.file);
    // An import that is kept at run time is known to work there.
    for (const { specifier, typeOnly } of context.scan(importer).dependencies) {
      if (!typeOnly && (declaringFile.file.isDeclarationFile || (own && modules.get(specifier) === own)))
        yield [specifier.text, modules.get(specifier)];
    }
    if (declaringFile.file.isDeclarationFile) yield* packagesBehind(context, importer);
    const { path } = declaringFile;
    const owner = packageOf(path, importer);
    yield [owner ? packageSpecifier(path, ...owner) : relativeSpecifier(context, importer, path), own];
  }
  const path = commonJsPath(context, declaringFile, name);
  for (const [specifier, module] of candidates()) {
    // A file that is marked `__esModule` is imported as one, and its default is an export like any other.
    if (specifier && path)
      return { module: { specifier, isCommonJs: !declaringFile.text.includes("__esModule") }, path };
    const exported = specifier && module && exportName(context, module, node);
    if (exported) return { module: { specifier }, path: [exported] };
  }
  return undefined;
}
