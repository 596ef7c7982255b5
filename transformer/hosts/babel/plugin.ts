// The host for Babel. The guarded text is parsed again before any visitor runs, so other plugins
// meet guards as ordinary code, and its nodes are given the positions of the user's source.
import type * as Babel from "@babel/core";
import { TraceMap, traceSegment, type SourceMapInput } from "@jridgewell/trace-mapping";
import { join } from "node:path";
import { chainMaps } from "../../apply/chain-maps.js";
import { isCoverageOn } from "../../apply/coverage.js";
import { applyToText, isGuarded } from "../../apply/to-text.js";
import type { HostOptions } from "../../options.js";
import { handles } from "../../project/handles.js";
import { sharedWorkspace } from "../guarded-text.js";
import { declareDependencies } from "./caches.js";

export type BabelApi = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };
type Position = Babel.types.SourceLocation["start"];

function relocate({ types }: BabelApi, ast: Babel.types.File, code: string, map: object): void {
  const trace = new TraceMap(map as SourceMapInput);
  const starts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  // Babel also ends a line at a lone CR and at U+2028, and the map does not, so this goes by offset.
  const origin = (position: Position): Position | undefined => {
    let line = Math.min(position.line, starts.length) - 1;
    while (starts[line]! > position.index) line--;
    const column = position.index - starts[line]!;
    const segment = traceSegment(trace, line, column);
    return segment?.[2] !== undefined
      ? { ...position, line: segment[2]! + 1, column: segment[3]! + column - segment[0] }
      : undefined;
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
  types.traverseFast(ast, (node) => void (node.loc ??= { start: nowhere, end: nowhere } as never));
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

export function babelPlugin(api: BabelApi, options: HostOptions, directory: string): Babel.PluginObj {
  const workspace = sharedWorkspace(options);
  const isMetro = api.caller((caller) => caller?.name === "metro");
  const isToldOfCoverage = api.caller((caller) => !!(caller as { measuresCoverage?: boolean })?.measuresCoverage);
  let hasWarned = false;
  return {
    name: declareDependencies(api, workspace, directory),
    visitor: {},
    pre(file) {
      const { filename, cwd, parserOpts } = file.opts;
      const isTypeScript = parserOpts?.plugins?.flat().includes("typescript");
      const path = filename ?? join(cwd!, isTypeScript ? "unnamed.ts" : "unnamed.js");
      if (!handles(path) || (isMetro && isGuarded(file.code))) return;
      let result = file.code ? workspace.transform(path, file.code) : undefined;
      const isEdited = !result || (result.analysis && !isAsWritten(api, file));
      const printed = isEdited
        ? api.transformFromAstSync(file.ast, "", { ...STANDALONE, sourceMaps: true })!
        : undefined;
      if (printed) {
        workspace.refuseIfStripped(path, printed.code!);
        result = workspace.transform(path, printed.code!, true);
      }
      for (const warning of result!.warnings) console.warn(warning);
      if (!result!.analysis) return;

      const { code, map } = applyToText(result!.analysis);
      const ast = parse(api, code, file);
      const isMeasured = !!isToldOfCoverage || isCoverageOn() || usesIstanbul(file);
      relocate(api, ast, code, printed ? chainMaps([map(isMeasured), printed.map!]) : map(isMeasured));
      if (isMeasured && !usesIstanbul(file)) placeNowhere(api, ast);
      if (isMetro) {
        placeHelpers(api, ast, file.ast.program.loc!.end);
        if (!hasWarned) console.warn(METRO_CACHE);
        hasWarned = true;
      }
      Object.assign(file.ast.program, { body: ast.program.body, directives: ast.program.directives });
      file.ast.comments = ast.comments ?? [];
      file.scope.crawl();
    },
  };
}
