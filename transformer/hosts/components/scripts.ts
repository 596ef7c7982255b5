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

const ATTRIBUTES = String.raw`(?<attributes>(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?)`;

/** The blocks at the top level of a file. Comments and Vue's template are matched only to be passed over. */
const TOP_LEVEL_SCRIPT = new RegExp(
  String.raw`<!--[^]*?-->|^<template\b(?:.*</template>|[^]*?^</template>)|<svelte:head>[^]*?</svelte:head>|` +
    String.raw`(?<=^\ufeff?[ \t]*|</script>[ \t]*)(?<tag><script${ATTRIBUTES}>)(?<code>[^]*?)</script\s*>`,
  "gm",
);

const FRONTMATTER = /^(\ufeff?(?:\s|<!--[^]*?-->)*---)([^]*?)^---/m;

/** Astro bundles a script of the markup only if it has no attributes. */
const BUNDLED_SCRIPT = /<!--[^]*?-->|(?<tag><script\s*>)(?<code>[^]*?)<\/script\s*>/g;

/** The scripts that a pattern finds from this offset on. */
function scriptsIn(text: string, pattern: RegExp, offset = 0): (Span & { attributes: string })[] {
  return [...text.slice(offset).matchAll(pattern)].flatMap(({ index, groups }) => {
    const { tag, attributes = "", code = "" } = groups!;
    if (!tag) return [];
    const start = offset + index + tag.length;
    return { start, end: start + code.length, attributes };
  });
}

function astroUnits(text: string): Unit[] {
  const found = FRONTMATTER.exec(text);
  const [frontmatter = "", opening = "", code = ""] = found?.index === 0 ? found : [];
  const scripts = scriptsIn(text, BUNDLED_SCRIPT, frontmatter.length).map((one) => ({ ...one, isInstance: false }));
  if (frontmatter)
    scripts.unshift({ start: opening.length, end: opening.length + code.length, attributes: "", isInstance: true });
  return scripts.map((script) => ({ scripts: [script], language: "ts" }));
}

/** A script that is loaded from elsewhere, or that holds data. */
const HOLDS_NO_CODE = /\s(?:src=|type=(?!["']?module))/;

export function unitsOf(path: string, text: string): Unit[] {
  if (path.endsWith(".astro")) return astroUnits(text);
  const isInstance = (attributes: string): boolean =>
    path.endsWith(".vue") ? /\ssetup\b/.test(attributes) : !/\s(?:context=["']?)?module\b/.test(attributes);
  const scripts = scriptsIn(text, TOP_LEVEL_SCRIPT)
    .filter(({ attributes }) => !HOLDS_NO_CODE.test(attributes))
    .map((script) => ({ ...script, isInstance: isInstance(script.attributes) }));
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
