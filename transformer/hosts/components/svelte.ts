// The scripts of a Svelte component.
import type { Span } from "../../text.js";
import { blanked, loadParser, Unparsed, type Script } from "./parsers.js";

interface Attribute {
  name: string;
  value: true | { data: string }[];
}

interface Block extends Span {
  content: Span;
  /** Svelte 4 does not give these. */
  attributes?: Attribute[];
}

interface Tree {
  instance?: Block | null;
  module?: Block | null;
  html?: { children: { attributes: Attribute[] }[] };
}

interface Compiler {
  parse(text: string, options?: { modern: boolean }): Tree;
}

/**
 * What a preprocessor may turn into something that Svelte reads: a style in another language, a template in one, and under
 * Svelte 4 any TypeScript. Svelte's own preprocessing finds these by their tags too.
 */
const FOR_PREPROCESSORS =
  /<!--[^]*?-->|(<(script|style|template(?=[^>]*\slang=))(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>)([^]*?)(?=<\/\2\s*>)/g;

function treeOf(compiler: Compiler, text: string): Tree {
  const bare = text.replace(FOR_PREPROCESSORS, (whole, tag?: string, _?: string, content = "") =>
    tag ? tag + blanked(content) : whole,
  );
  let reason = "";
  for (const attempt of [text, bare]) {
    try {
      return compiler.parse(attempt, { modern: true });
    } catch (error) {
      reason = (error as Error).message;
    }
  }
  throw new Unparsed(reason);
}

function attributesOf(compiler: Compiler, text: string, block: Block): Script["attributes"] {
  const asElement = (): string => `<div${text.slice(block.start + "<script".length, block.content.start)}</div>`;
  const attributes = block.attributes ?? compiler.parse(asElement()).html!.children[0]!.attributes;
  return Object.fromEntries(
    attributes.map(({ name, value }) => [name, value === true || value.map(({ data }) => data).join("")]),
  );
}

export function svelteScripts(path: string, text: string): Script[] {
  const compiler = loadParser<Compiler>("svelte/compiler", path);
  const { instance, module } = treeOf(compiler, text);
  return [module, instance].flatMap((block) => {
    if (!block) return [];
    const { start, end } = block.content;
    return { start, end, attributes: attributesOf(compiler, text, block), isInstance: block === instance };
  });
}
