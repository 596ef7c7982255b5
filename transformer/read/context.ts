import type ts from "typescript";
import { cached, memoized } from "../collections.js";
import { answer, type Checker, type Query, type Questions } from "../compiler/checker.js";
import type { ProjectFolders } from "../disk/packages.js";
import { isInstalled, isReactTypes } from "../paths.js";
import { scan, type Scan } from "./scan.js";
import type { ShadowSource } from "./shadow/types.js";
import { Source } from "./source.js";
import { FactFinder } from "./types/facts.js";
import type { Shapes } from "./types/shape-store.js";

/** A syntax tree outlives its program if its file did not change, and so does its source, while the shadow is the same. */
const lastSourceOf = memoized<ts.SourceFile, { source?: Source }>(() => ({}));

const scanOf = memoized(scan);

/** One state of one program, and all that has been read from it. */
export class Context {
  readonly facts: FactFinder;
  readonly shapes: Shapes;
  /** React's types are in the program. */
  readonly hasReact: boolean;
  private readonly sources = new Map<ts.SourceFile, Source>();
  private readonly targets = new Map<string, Map<ts.Node, ts.Symbol | undefined>>();

  constructor(
    readonly checker: Checker,
    readonly shadows: ShadowSource,
    /** The extension to give an added import when the file's own imports do not show one. */
    readonly importExtension: ".js" | "",
    readonly folders: ProjectFolders,
    makeShapes: (context: Context) => Shapes,
  ) {
    this.hasReact = checker.files().some(isReactTypes);
    this.facts = new FactFinder(checker);
    this.shapes = makeShapes(this);
  }

  source(path: string): Source | undefined {
    const file = this.checker.sourceFile(path);
    return file && this.sourceOf(file);
  }

  sourceOf(node: ts.Node): Source {
    const file = node.getSourceFile();
    return cached(this.sources, file, () => {
      const shadow = this.shadows.shadow(file.fileName);
      const last = lastSourceOf(file);
      if (last.source?.shadow !== shadow) last.source = new Source(file, shadow, this.checker);
      return last.source;
    });
  }

  scan(source: Source): Scan {
    return scanOf(source);
  }

  /** Asks one question by itself. */
  ask<Name extends keyof Questions>(name: Name, ...args: Parameters<Questions[Name]>): ReturnType<Questions[Name]> {
    return this.answer(this.checker.ask(name, ...args));
  }

  /** What a symbol stands for, through any imports and re-exports. */
  *original(symbol: ts.Symbol | undefined): Query<ts.Symbol | undefined> {
    return symbol && symbol.flags & this.checker.enums.SymbolFlags.Alias
      ? yield* this.checker.ask("getAliasedSymbol", symbol)
      : symbol;
  }

  /** The module that each of a file's specifiers names, where it was found. */
  modules(source: Source): Map<ts.Node, ts.Symbol | undefined> {
    if (!this.targets.has(source.path)) this.loadModules([source]);
    return this.targets.get(source.path)!;
  }

  /** Runs one query by itself. */
  answer<T>(query: Query<T>): T {
    return answer(this.checker, query);
  }

  /** Whether a file is a library's: it is installed, or is a part of the standard library. */
  isLibrarys(path: string): boolean {
    return isInstalled(path) || this.checker.isLibrary(path);
  }

  loadModules(sources: Source[]): void {
    const { checker } = this;
    const lists = sources.map((source) => this.scan(source).dependencies.map(({ specifier }) => specifier));
    const symbols = checker.run(
      lists.map((list) => checker.all(list.map((specifier) => checker.ask("getSymbolAtLocation", specifier)))),
    );
    for (const [file, { path }] of sources.entries())
      this.targets.set(path, new Map(lists[file]!.map((specifier, index) => [specifier, symbols[file]![index]])));
  }

  /** The file that a symbol is first declared in. */
  fileOf(symbol: ts.Symbol | undefined): string | undefined {
    return symbol && this.checker.declarations(symbol)[0]?.file;
  }
}
