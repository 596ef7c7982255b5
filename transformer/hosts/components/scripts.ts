// Where the code of a Vue, Svelte or Astro component stands.
import type { Span } from "../../text.js";

export interface Script extends Span {
  attributes: string;
  /** It runs for each instance of the component, and so has the props. */
  isInstance: boolean;
}

/** Scripts that see each other's names. They are read as one module. */
export interface Unit {
  scripts: Script[];
  language: string;
}

export const isComponent = (path: string): boolean => /\.(?:vue|svelte|astro)$/.test(path);

const ATTRIBUTES = String.raw`((?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?)`;

/** The blocks at the top level of a file. Comments and Vue's template are matched only to be passed over. */
const TOP_LEVEL_SCRIPT = new RegExp(
  String.raw`<!--[^]*?-->|^<template\b(?:.*</template>|[^]*?^</template>)|<svelte:head>[^]*?</svelte:head>|` +
    String.raw`(?<=^\ufeff?[ \t]*|</script>[ \t]*)(<script${ATTRIBUTES}>)([^]*?)</script\s*>`,
  "gm",
);

const FRONTMATTER = /^(\ufeff?(?:\s|<!--[^]*?-->)*---)([^]*?)^---/m;

/** Astro bundles a script of the markup only if it has no attributes. */
const BUNDLED_SCRIPT = /<!--[^]*?-->|(<script\s*>)([^]*?)<\/script\s*>/g;

function astroUnits(text: string): Unit[] {
  const found = FRONTMATTER.exec(text);
  const [whole = "", opening = "", code = ""] = found?.index === 0 ? found : [];
  const scripts: Script[] = whole
    ? [{ start: opening.length, end: opening.length + code.length, attributes: "", isInstance: true }]
    : [];
  for (const { 1: tag, 2: inner = "", index } of text.slice(whole.length).matchAll(BUNDLED_SCRIPT)) {
    if (!tag) continue;
    const start = whole.length + index + tag.length;
    scripts.push({ start, end: start + inner.length, attributes: "", isInstance: false });
  }
  return scripts.map((script) => ({ scripts: [script], language: "ts" }));
}

export function unitsOf(path: string, text: string): Unit[] {
  if (path.endsWith(".astro")) return astroUnits(text);
  const isVue = path.endsWith(".vue");
  const scripts = [...text.matchAll(TOP_LEVEL_SCRIPT)].flatMap(
    ({ 1: tag, 2: attributes = "", 3: code = "", index }) => {
      if (!tag || /\s(?:src=|type=(?!["']?module))/.test(attributes)) return [];
      const start = index + tag.length;
      const isInstance = isVue ? /\ssetup\b/.test(attributes) : !/\s(?:context=["']?)?module\b/.test(attributes);
      return { start, end: start + code.length, attributes, isInstance };
    },
  );
  const language = /\slang=["']?(tsx?|jsx)\b/.exec(scripts.map(({ attributes }) => attributes).join())?.[1] ?? "js";
  return scripts.length > 0 ? [{ scripts, language }] : [];
}

/** The text with all but these scripts blanked, so that their offsets hold. It is a module even with no import. */
export function codeOf(text: string, { scripts }: Unit): string {
  const blank = (start: number, end?: number): string => text.slice(start, end).replace(/[^\r\n]/g, " ");
  const kept = scripts.map(
    ({ start, end }, index) => blank(scripts[index - 1]?.end ?? 0, start) + text.slice(start, end),
  );
  return `${kept.join("")}${blank(scripts.at(-1)!.end)}\nexport {};`;
}
