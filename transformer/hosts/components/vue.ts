// The scripts of a Vue component.
import { loadParser, type Script } from "./parsers.js";

/** Vue 3 gives a block's place in `loc`, and Vue 2.7 in `start`. */
interface Block {
  content: string;
  attrs: Script["attributes"];
  loc?: { start: { offset: number } };
  start?: number;
}

interface Blocks {
  script: Block | null;
  scriptSetup: Block | null;
}

interface Compiler {
  parse(text: string, options: { sourceMap: boolean }): { descriptor: Blocks };
  /** Only Vue 2.7 has this. */
  parseComponent?(text: string): Blocks;
}

export function vueScripts(path: string, text: string): Script[] {
  const compiler = loadParser<Compiler>("vue/compiler-sfc", path);
  const { script, scriptSetup } =
    compiler.parseComponent?.(text) ?? compiler.parse(text, { sourceMap: false }).descriptor;
  return [script, scriptSetup].flatMap((block) => {
    if (!block || block.attrs.src) return [];
    const start = block.loc?.start.offset ?? block.start!;
    return { start, end: start + block.content.length, attributes: block.attrs, isInstance: block === scriptSetup };
  });
}
