// The frontmatter of an Astro component, and the scripts in its markup that Astro bundles: those that have no attributes.
import { dirname } from "node:path";
import type { Span } from "../../text.js";
import { foldersFor, loadParser, resolveFrom, type Script } from "./parsers.js";

/** The compiler of Astro 7 and later, and that of earlier versions. */
const COMPILER = "@astrojs/compiler-rs";
const OLDER_COMPILER = "@astrojs/compiler/sync";

interface Node extends Span {
  type: string;
  program: Span;
  openingElement?: Span & { name: { name?: string }; attributes: unknown[] };
  closingElement?: Span | null;
}

interface OlderNode {
  type: string;
  name?: string;
  value: string;
  attributes?: unknown[];
  children?: OlderNode[];
  /** Offsets count bytes. */
  position: { start: { offset: number } };
}

interface Compiler<Tree> {
  parse(text: string, options?: { position: boolean }): { ast: Tree };
}

/** Every object in a tree, at any depth. */
function nodesIn<T>(tree: object): T[] {
  const nodes = new Set([tree]);
  for (const node of nodes)
    for (const part of Object.values(node) as unknown[]) if (part && typeof part === "object") nodes.add(part);
  return [...nodes] as T[];
}

const scriptAt = ({ start, end }: Span, isInstance: boolean): Script => ({ start, end, attributes: {}, isInstance });

const scriptsIn = (tree: object): Script[] =>
  nodesIn<Node>(tree).flatMap(({ type, program, openingElement: opening, closingElement: closing }) => {
    if (type === "AstroFrontmatter") return program.end > program.start ? scriptAt(program, true) : [];
    const isBundled = opening?.name.name === "script" && opening.attributes.length === 0;
    return isBundled && closing ? scriptAt({ start: opening.end, end: closing.start }, false) : [];
  });

function scriptsInOlder(tree: object, text: string): Script[] {
  const bytes = Buffer.from(text);
  function spanOf({ value, position }: OlderNode): Span {
    const start = text.indexOf(value, bytes.toString("utf8", 0, position.start.offset).length);
    return { start, end: start + value.length };
  }
  return nodesIn<OlderNode>(tree).flatMap((node) => {
    if (node.type === "frontmatter") return node.value ? scriptAt(spanOf(node), true) : [];
    const isBundled = node.type === "element" && node.name === "script" && node.attributes!.length === 0;
    return isBundled ? node.children!.map((code) => scriptAt(spanOf(code), false)) : [];
  });
}

export function astroScripts(path: string, text: string): Script[] {
  const astro = resolveFrom("astro/package.json", foldersFor(path));
  const folders = astro ? [dirname(astro)] : foldersFor(path);
  if (resolveFrom(COMPILER, folders))
    return scriptsIn(loadParser<Compiler<object>>(COMPILER, path, folders).parse(text).ast);
  const { ast } = loadParser<Compiler<object>>(OLDER_COMPILER, path, folders).parse(text, { position: true });
  return scriptsInOlder(ast, text);
}
