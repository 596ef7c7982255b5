// The scripts of a Vue or Svelte component. They are read as one module, in which all else is blanked so that offsets hold.
import { basename } from "node:path";
import type { Span } from "../contract/contract.js";
import { BuildError } from "../diagnostics.js";
import { isIgnored } from "../findings/ignore.js";
import { formatDiagnostic } from "../frame.js";
import { watchedBy, type Result, type Watched, type Workspace } from "../project/workspace.js";

interface Script extends Span {
  attributes: string;
}

export const isComponent = (path: string): boolean => /\.(?:vue|svelte)$/.test(path);

/** A script of the component itself starts its line. One further in belongs to the markup. */
const SCRIPT = /<!--[^]*?-->|^(\ufeff?<script((?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?)>)([^]*?)<\/script>/gm;

function scriptsIn(text: string): Script[] {
  return [...text.matchAll(SCRIPT)].flatMap(({ 1: opening, 2: attributes = "", 3: code = "", index }) => {
    if (!opening || /\s(?:src|type)=/.test(attributes)) return [];
    const start = index + opening.length;
    return { start, end: start + code.length, attributes };
  });
}

function onlyScripts(text: string, scripts: Script[]): string {
  const blank = (start: number, end?: number): string => text.slice(start, end).replace(/[^\r\n]/g, " ");
  const kept = scripts.map(
    ({ start, end }, index) => blank(scripts[index - 1]?.end ?? 0, start) + text.slice(start, end),
  );
  return `${kept.join("")}${blank(scripts.at(-1)!.end)}\nexport {};`;
}

/** The type of the props, as `defineProps<T>()` or `let props: T = $props()` gives it. */
const PROPS =
  /\bdefineProps<([^]*?)>\(\)|\blet\s+(?:\{(?:(?!\blet\b)[^])*?\}|\w+)\s*:((?:(?!\blet\b)[^])*?)=\s*\$props\(\)/;

/** Props are no parameter, so nothing guards them. Whether they hold a rule shows in a function that takes their type. */
function propsWarnings(workspace: Workspace, path: string, name: string, text: string, code: string): string[] {
  const found = PROPS.exec(code);
  if (!found) return [];
  const { analysis } = workspace.transform(
    name,
    `${code}\nexport function inguardProps(props: ${found[1] ?? found[2]}) {}`,
    true,
  );
  if (!analysis?.edits.some(({ kind, span }) => kind !== "insert" && span.start > code.length)) return [];
  const message = "The rules in this component's props are not checked. Use check<T>() on the props that matter.";
  const [start, end] = [found.index, found.index + found[0].length];
  return isIgnored(text, start)
    ? []
    : [formatDiagnostic({ file: path, source: text, start, end, code: "unenforced-rule", message })];
}

/** What `Workspace.transform` gives for a file, for the whole text of a component. */
export function transformComponent(workspace: Workspace, path: string, text: string): Result {
  const scripts = scriptsIn(text);
  if (!scripts[0]) return { warnings: [], dependencies: [], missing: [] };
  const language = /\slang=["']?(tsx?|jsx)\b/.exec(scripts.map(({ attributes }) => attributes).join())?.[1] ?? "js";
  const name = `${path}.${language}`;
  const code = onlyScripts(text, scripts);
  const reworded = (message: string): string => message.replaceAll(`${basename(name)}:`, `${basename(path)}:`);
  const real = ({ dependencies, missing }: Watched): Watched => ({
    dependencies: dependencies.filter((file) => file !== name),
    missing,
  });

  let result: Result;
  try {
    const aboutProps = language.startsWith("ts") ? propsWarnings(workspace, path, name, text, code) : [];
    result = workspace.transform(name, code, true);
    result = { ...result, ...real(result), warnings: [...aboutProps, ...result.warnings.map(reworded)] };
  } catch (error) {
    throw error instanceof BuildError
      ? Object.assign(new BuildError(reworded(error.message)), real(watchedBy(error)))
      : error;
  }
  if (!result.analysis) return result;

  // Imports and helpers go in the script that runs once, since the other sees its names.
  const once = scripts.find(({ attributes }) =>
    path.endsWith(".vue") ? !/\ssetup\b/.test(attributes) : /\bmodule\b/.test(attributes),
  );
  const home = once ?? scripts[0];
  const edits = result.analysis.edits.map((edit) => {
    if (edit.kind !== "insert") return edit;
    const offset = edit.span.start === code.length ? home.end : home.start;
    return { ...edit, span: { start: offset, end: offset } };
  });
  return { ...result, analysis: { ...result.analysis, path, text, edits } };
}
