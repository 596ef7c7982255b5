// Where the code of a Vue, Svelte or Astro component stands.
import { astroScripts } from "./astro.js";
import { blanked, type Script } from "./parsers.js";
import { svelteScripts } from "./svelte.js";
import { vueScripts } from "./vue.js";

/** Scripts that see each other's names. They are read as one module. */
export interface Unit {
  scripts: Script[];
  language: string;
}

const LANGUAGES: Record<string, string> = { ts: "ts", typescript: "ts", tsx: "tsx", jsx: "jsx" };

/** It throws `Unparsed` if the framework's parser does. */
export function unitsOf(path: string, given: string): Unit[] {
  // A parser may drop a byte-order mark, which would shift its offsets.
  const text = given.replace(/^\ufeff/, " ");
  if (path.endsWith(".astro")) return astroScripts(path, text).map((script) => ({ scripts: [script], language: "ts" }));
  if (!text.includes("<script")) return [];
  const scripts = (path.endsWith(".vue") ? vueScripts : svelteScripts)(path, text).sort((a, b) => a.start - b.start);
  const language = scripts.map(({ attributes }) => LANGUAGES[String(attributes.lang)]).find(Boolean) ?? "js";
  return scripts.length > 0 ? [{ scripts, language }] : [];
}

/** The text with all but these scripts blanked, so that their offsets hold. It is a module even with no import. */
export function codeOf(text: string, { scripts }: Unit): string {
  const kept = scripts.map(
    ({ start, end }, index) => blanked(text.slice(scripts[index - 1]?.end ?? 0, start)) + text.slice(start, end),
  );
  return `${kept.join("")}${blanked(text.slice(scripts.at(-1)!.end))}\nexport {};`;
}
