import type ts from "typescript";
import { cached } from "../collections.js";
import { answer, type Checker, type Query, type Questions } from "../compiler/checker.js";
import { isReactTypes } from "../paths.js";
import { scan, type Scan } from "./scan.js";
import type { ShadowSource } from "./shadow/shadows.js";
import { Source } from "./source.js";
import { FactFinder } from "./types/facts.js";
import { ShapeReader } from "./types/shapes.js";

// A syntax tree outlives its program if its file did not change, and so does what was found in it.
const sources = new WeakMap<ts.SourceFile, Source>();
const scans = new WeakMap<Source, Scan>();

/** One state of one program, and all that has been read from it. */
export class Context {
  readonly facts: FactFinder;
  readonly shapes: ShapeReader;
  /** React's types are in the program. */
  readonly hasReact: boolean;
  private readonly sources = new Map<ts.SourceFile, Source>();
  private readonly targets = new Map<string, Map<ts.Node, ts.Symbol | undefined>>();

  constructor(
    readonly checker: Checker,
    readonly shadows: ShadowSource,
    /** The extension to give an added import when the file's own imports do not show one. */
    readonly importExtension: ".js" | "",
  ) {
    this.hasReact = checker.files().some(isReactTypes);
    this.facts = new FactFinder(checker);
    this.shapes = new ShapeReader(this);
  }

  source(path: string): Source | undefined {
    const file = this.checker.sourceFile(path);
    return file && this.sourceOf(file);
  }

  sourceOf(node: ts.Node): Source {
    const file = node.getSourceFile();
    return cached(this.sources, file, () => {
      const shadow = this.shadows.shadow(file.fileName);
      if (sources.get(file)?.shadow !== shadow) sources.set(file, new Source(file, shadow, this.checker));
      return sources.get(file)!;
    });
  }

  scan(source: Source): Scan {
    return cached(scans, source, () => scan(source));
  }

  /** Asks one question by itself. */
  ask<Name extends keyof Questions>(name: Name, ...args: Parameters<Questions[Name]>): ReturnType<Questions[Name]> {
    return answer(this.checker, this.checker.ask(name, ...args));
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

  loadModules(sources: Source[]): void {
    const { checker } = this;
    const lists = sources.map((source) => this.scan(source).dependencies.map(({ specifier }) => specifier));
    const symbols = checker.run(
      lists.map((list) => checker.all(list.map((specifier) => checker.ask("getSymbolAtLocation", specifier)))),
    );
    sources.forEach(({ path }, file) =>
      this.targets.set(path, new Map(lists[file]!.map((specifier, index) => [specifier, symbols[file]![index]]))),
    );
  }

  /** The file that a symbol is first declared in. */
  fileOf(symbol: ts.Symbol | undefined): string | undefined {
    return symbol && this.checker.declarations(symbol)[0]?.file;
  }
}
