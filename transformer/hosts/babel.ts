// The host for Babel. The guarded text is parsed again before any visitor runs, so other plugins
// meet guards as ordinary code, and its nodes are given the positions of the user's source.
import type * as Babel from "@babel/core";
import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { join } from "node:path";
import { cached } from "../collections.js";
import type { HostOptions } from "../options.js";
import { isSource, normalize } from "../paths.js";
import { Workspace } from "../project/workspace.js";
import { applyToText, type Rewritten } from "./apply-to-text.js";

export type BabelApi = typeof Babel & Babel.ConfigAPI & { addExternalDependency?(path: string): void };
type Position = Babel.types.SourceLocation["start"];

// Babel makes a new instance of a plugin whenever it reads a config, and they should share one program.
const workspaces = new Map<string, Workspace>();

export const sharedWorkspace = (options: HostOptions = {}): Workspace =>
  cached(workspaces, JSON.stringify(options), () => new Workspace(options));

function relocate({ types }: BabelApi, ast: Babel.types.File, { code, map }: Rewritten): void {
  const trace = new TraceMap(map());
  const starts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  // Babel also ends a line at a lone CR and at U+2028, and the map does not, so this goes by offset.
  const origin = (position: Position): Position | undefined => {
    let line = Math.min(position.line, starts.length) - 1;
    while (starts[line]! > position.index) line--;
    const column = position.index - starts[line]!;
    const segment = traceSegment(trace, line, column);
    return segment ? { ...position, line: segment[2]! + 1, column: segment[3]! + column - segment[0] } : undefined;
  };
  const move = (node: Babel.types.Node | Babel.types.Comment): void => {
    const start = node.loc && origin(node.loc.start);
    node.loc = start ? { ...node.loc!, start, end: origin(node.loc!.end) ?? start } : (undefined as never);
  };
  types.traverseFast(ast, move);
  ast.comments?.forEach(move);
}

/** These callers cache and watch by a list that must be given before any file is seen, so it holds every file that can lend a type. */
function declareDependencies(api: BabelApi, workspace: Workspace, directory: string): void {
  if (!["babel-loader", "@babel/cli"].includes(api.caller((caller) => caller?.name) as string)) return;
  const { config, session, texts } = workspace.projectOf(normalize(directory, "index.ts"));
  const lendsTypes = (path: string): boolean =>
    /\b(?:type|interface|enum|class)\s+[\w{]|@typedef|export\s*(?:\*|\{[^}]*\}\s*from)/.test(texts.find(path) ?? "");
  const files = config.path
    ? session
        .checker()
        .files()
        .filter((path) => (isSource(path) || config.files.includes(path)) && lendsTypes(path))
    : [];
  for (const path of [...files, ...config.chain]) api.addExternalDependency?.(path);
}

export function babelPlugin(api: BabelApi, options: HostOptions, directory: string): Babel.PluginObj {
  const workspace = sharedWorkspace(options);
  declareDependencies(api, workspace, directory);
  return {
    name: "inguard",
    visitor: {},
    pre(file) {
      const { filename, cwd, parserOpts } = file.opts;
      const isTypeScript = parserOpts?.plugins?.flat().includes("typescript");
      const { analysis, warnings } = workspace.transform(
        filename ?? join(cwd!, isTypeScript ? "unnamed.ts" : "unnamed.js"),
        file.code,
      );
      for (const warning of warnings) console.warn(warning);
      if (!analysis) return;
      const rewritten = applyToText(analysis);
      const ast = api.parseSync(rewritten.code, {
        configFile: false,
        babelrc: false,
        browserslistConfigFile: false,
        parserOpts,
        ...(filename && { filename }),
      })!;
      relocate(api, ast, rewritten);
      Object.assign(file.ast.program, { body: ast.program.body, directives: ast.program.directives });
      file.ast.comments = ast.comments ?? [];
      file.scope.crawl();
    },
  };
}
