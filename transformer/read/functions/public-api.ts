// Which functions the users of a package can reach: those that its entry points export, by way of any other files.
import { dirname } from "node:path";
import type ts from "typescript";
import { cached, memoized } from "../../collections.js";
import { filesAt, isRelative } from "../../compiler/candidates.js";
import { BuildError } from "../../diagnostics.js";
import { entryPointsOf } from "../../disk/packages.js";
import { statsOf } from "../../disk/texts.js";
import { isSource, normalize } from "../../paths.js";
import type { Context } from "../context.js";
import type { Source } from "../source.js";
import { isExported, isHidden } from "./exports.js";
import { ANY_EXPORT, exported, topLevelOf, type Imported } from "./top-level.js";

interface PublicApi {
  /** The declarations and values that are reached, by file. */
  nodes: Map<string, Set<ts.Node>>;
  /** The files that are reached, and that the program does not have. */
  lacking: string[];
}

/** The compiler takes a JavaScript file's declarations in its place. */
function fileBehind(context: Context, source: Source, specifier: ts.StringLiteral): string | undefined {
  const resolved = context.fileOf(context.modules(source).get(specifier));
  const base = isRelative(specifier.text) ? normalize(dirname(source.path), specifier.text) : undefined;
  const near = resolved?.replace(/\.d(\.[cm]?)ts$/, "$1js") ?? base;
  if (resolved && isSource(resolved)) return resolved;
  return near && filesAt(near).find((path) => isSource(path) && statsOf(path)?.isFile());
}

class ExportFollower {
  readonly api: PublicApi = { nodes: new Map(), lacking: [] };
  private readonly seen = new Set<string>();
  private readonly waiting: [path: string, name: string][] = [];

  constructor(private readonly context: Context) {}

  trace(entries: string[]): PublicApi {
    for (const path of entries) this.want(path, ANY_EXPORT);
    for (const [path, name] of this.waiting) {
      const source = this.context.source(path);
      if (source) this.follow(source, name);
      else this.api.lacking.push(path);
    }
    return this.api;
  }

  /** `name` is one of a file's own names, or one that `exported` gives. */
  private want(path: string, name: string): void {
    if (this.seen.has(`${name} ${path}`)) return;
    this.seen.add(`${name} ${path}`);
    this.waiting.push([path, name]);
  }

  private wantImport(source: Source, { specifier, name }: Imported): void {
    const path = fileBehind(this.context, source, specifier);
    if (path) this.want(path, name);
  }

  private follow(source: Source, name: string): void {
    const { holdings, imports, stars } = topLevelOf(source);
    const isExport = name.startsWith(exported(""));
    const isWhole =
      name === ANY_EXPORT || (name === exported("default") && this.context.scan(source).module === "commonjs");
    const isAskedFor = (holder: string): boolean =>
      holder === name || (isExport && holder === ANY_EXPORT) || (isWhole && holder.startsWith(exported("")));
    if (imports.has(name)) this.wantImport(source, imports.get(name)!);
    if (isExport) for (const specifier of stars) this.wantImport(source, { specifier, name });
    for (const { node, names, modules } of holdings.filter(({ holders }) => holders.some(isAskedFor))) {
      cached(this.api.nodes, source.path, () => new Set()).add(node);
      for (const other of names) this.want(source.path, other);
      for (const module of modules) this.wantImport(source, module);
    }
  }
}

/** It throws a `BuildError` if an entry point has no source, since its functions would go unguarded. */
export const publicApiOf = memoized((context: Context): PublicApi => {
  const { manifest, files, bundles, lost } = entryPointsOf(context.folders);
  if (!lost)
    return new ExportFollower(context).trace(files.filter((path) => !bundles.includes(path) || context.source(path)));
  const message =
    `inguard(bad-option): "functions" is "public", but the source of "${lost}" in ${manifest} was not found. ` +
    'Set "rootDir" in tsconfig.json, name the file under a "source" condition of "exports", or use "exported".';
  throw Object.assign(new BuildError(message), { dependencies: [manifest] });
});

/** Whether a function can be reached from the package's entry points, and is no private member. */
export function isPublic(context: Context, source: Source, start: ts.Node): boolean {
  const { nodes, lacking } = publicApiOf(context);
  // A file that the program lacks may hand on any export.
  if (lacking.length > 0) return isExported(source, start);
  for (let node = start; node !== source.file; node = node.parent) {
    if (isHidden(source, node, start)) return false;
    if (nodes.get(source.path)?.has(node)) return true;
  }
  return false;
}
