// The host for Babel. The guarded text is parsed again before any visitor runs, so other plugins
// meet guards as ordinary code, and its nodes are given the positions of the user's source.
import type * as Babel from "@babel/core";
import { TraceMap, traceSegment, type SourceMapInput } from "@jridgewell/trace-mapping";
import { join } from "node:path";
import { chainMaps } from "../../apply/chain-maps.js";
import { isCoverageOn } from "../../apply/coverage.js";
import { applyToText } from "../../apply/to-text.js";
import { partitionPoint } from "../../collections.js";
import type { HostOptions } from "../../options.js";
import { handles } from "../../project/handles.js";
import { sharedWorkspace } from "../shared-workspaces.js";
import type { Result, Workspace } from "../workspace.js";
import { declareDependencies, type BabelApi } from "./caches.js";
import { keepingMocksValid } from "./jest-mocks.js";

type Position = Babel.types.SourceLocation["start"];

function relocate({ types }: BabelApi, ast: Babel.types.File, code: string, map: object): void {
  const trace = new TraceMap(map as SourceMapInput);
  const lineStarts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  // Babel also ends a line at a lone CR and at U+2028, and the map does not, so this goes by offset.
  const origin = (position: Position): Position | undefined => {
    const line = partitionPoint(lineStarts, (start) => start <= position.index) - 1;
    const column = position.index - lineStarts[line]!;
    const [segmentStart, , sourceLine, sourceColumn] = traceSegment(trace, line, column) ?? [];
    if (sourceLine === undefined) return undefined;
    return { ...position, line: sourceLine + 1, column: sourceColumn! + column - segmentStart! };
  };
  const move = (node: Babel.types.Node | Babel.types.Comment): void => {
    const start = node.loc && origin(node.loc.start);
    node.loc = start ? { ...node.loc!, start, end: origin(node.loc!.end) ?? start } : (undefined as never);
  };
  types.traverseFast(ast, move);
  ast.comments?.forEach(move);
}

/** Metro lists every function by its place, and fails on one that has none. */
function placeHelpers({ types }: BabelApi, ast: Babel.types.File, end: Position): void {
  types.traverseFast(ast, (node) => {
    if (types.isFunction(node) || types.isClass(node)) node.loc ??= { start: end, end } as Babel.types.SourceLocation;
  });
}

/** Babel prints a node that has no place as if it stood where the last one did. One with no line gets no mapping. */
function placeNowhere({ types }: BabelApi, ast: Babel.types.File): void {
  const nowhere = { line: undefined, column: 0 };
  types.traverseFast(ast, (node) => {
    node.loc ??= { start: nowhere, end: nowhere } as never;
  });
}

const METRO_CACHE =
  "inguard/babel cannot tell Metro's cache that a type has changed, so old guards may stay. Use inguard/metro in metro.config.js in its place.";

const usesIstanbul = ({ opts }: Babel.BabelFile): boolean =>
  !!opts.plugins?.some((plugin) => /istanbul/.test((plugin as { key?: string }).key ?? ""));

const STANDALONE = { configFile: false, babelrc: false, browserslistConfigFile: false } as const;

function parse(api: BabelApi, code: string, { opts: { filename, parserOpts } }: Babel.BabelFile): Babel.types.File {
  return api.parseSync(code, { ...STANDALONE, parserOpts, ...(filename && { filename }) })!;
}

/** Whether the tree is just what its text says. With `transformFromAst`, or after another plugin, it may not be. */
function isAsWritten(api: BabelApi, file: Babel.BabelFile): boolean {
  try {
    return api.types.isNodesEquivalent(file.ast.program, parse(api, file.code, file).program);
  } catch {
    return false;
  }
}

function pathOf({ opts: { filename, cwd, parserOpts } }: Babel.BabelFile): string {
  const isTypeScript = parserOpts?.plugins?.flat().includes("typescript");
  return filename ?? join(cwd!, isTypeScript ? "unnamed.ts" : "unnamed.js");
}

/** The guards for the file's text or, if its tree has been edited, for the tree as printed. That comes with a map. */
function guardsFor(api: BabelApi, workspace: Workspace, file: Babel.BabelFile): Result & { printedMap?: object } {
  const path = pathOf(file);
  if (file.code) {
    const result = workspace.transform(path, file.code);
    if (!result.analysis || isAsWritten(api, file)) return result;
  }
  const printed = api.transformFromAstSync(file.ast, "", { ...STANDALONE, sourceMaps: true })!;
  workspace.refuseIfStripped(path, printed.code!);
  return { ...workspace.transform(path, printed.code!, { isVariant: true }), printedMap: printed.map! };
}

function replaceProgram(file: Babel.BabelFile, { program, comments }: Babel.types.File): void {
  Object.assign(file.ast.program, { body: program.body, directives: program.directives });
  file.ast.comments = comments ?? [];
  file.scope.crawl();
}

export function babelPlugin(api: BabelApi, options: HostOptions, directory: string): Babel.PluginObj {
  const workspace = sharedWorkspace(options);
  const isMetro = api.caller((caller) => caller?.name === "metro");
  const isToldOfCoverage = api.caller((caller) => !!(caller as { measuresCoverage?: boolean })?.measuresCoverage);
  let hasWarned = false;
  return {
    name: declareDependencies(api, options, directory),
    visitor: {},
    pre(file) {
      if (!handles(pathOf(file))) return;
      const { analysis, warnings, printedMap } = guardsFor(api, workspace, file);
      for (const warning of warnings) console.warn(warning);
      if (!analysis) return;

      const { code, map } = applyToText(analysis);
      const ast = parse(api, code, file);
      const isMeasured = !!isToldOfCoverage || isCoverageOn() || usesIstanbul(file);
      relocate(api, ast, code, printedMap ? chainMaps([map(isMeasured), printedMap]) : map(isMeasured));
      if (isMeasured && !usesIstanbul(file)) placeNowhere(api, ast);
      if (isMetro) {
        placeHelpers(api, ast, file.ast.program.loc!.end);
        if (!hasWarned) console.warn(METRO_CACHE);
        hasWarned = true;
      }
      keepingMocksValid(api.types, file, () => replaceProgram(file, ast));
    },
  };
}
