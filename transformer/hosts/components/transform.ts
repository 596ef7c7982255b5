// The guards of a Vue, Svelte or Astro component. Its props are no parameter, so a function that takes their type is
// added to its code, guarded like any other, and called with them.
import { basename, extname } from "node:path";
import { applyToText } from "../../apply/to-text.js";
import { BuildError, type Diagnostic, type Problem } from "../../diagnostics.js";
import type { Watched } from "../../disk/disk.js";
import { isIgnored } from "../../findings/ignore.js";
import { formatAt, formatDiagnostic, placeOf } from "../../frame.js";
import type { Edit } from "../../generate/edits.js";
import { pascal } from "../../generate/names.js";
import type { Analysis } from "../../generate/placement.js";
import { NOTHING_WATCHED, watchedBy } from "../watched.js";
import type { Result, Workspace } from "../workspace.js";
import { Unparsed, type Script } from "./parsers.js";
import { propsOf, type Props } from "./props.js";
import { codeOf, unitsOf, type Unit } from "./scripts.js";

interface Component {
  path: string;
  text: string;
}

const CHECK = "_inguardProps";

const CONVERTED_PROPS: Problem = {
  code: "unenforced-rule",
  message:
    "A component's props cannot be converted, so the rules in these are not checked. Use to<T>() on the props that need it.",
};

const insertAt = (offset: number, ...parts: string[]): Edit => ({
  kind: "insert",
  span: { start: offset, end: offset },
  parts,
});

/** The inner function gives errors the component's name. */
function propsFunction(path: string, { language }: Unit, script: Script, { type }: Props): string {
  const title = pascal(basename(path, extname(path))).replace(/^(?![A-Z])/, "Page");
  const generics = script.attributes.generic ?? script.attributes.generics;
  const head = language.startsWith("ts")
    ? `function ${title}${generics ? `<${generics}>` : ""}(props: ${type})`
    : `/** @param {${type}} props */\nfunction ${title}(props)`;
  return `\nfunction ${CHECK}(given) {\n${head} {}\n${title}(given);\n}\n`;
}

/** Imports and helpers go where the code that runs once can see them, and the code of each instance sees that. */
function placeInsertions({ path, text }: Component, { scripts }: Unit, analysis: Analysis): Edit[] {
  const once = scripts.find(({ isInstance }) => !isInstance);
  const instance = scripts.find(({ isInstance }) => isInstance);
  const outermost = (once ?? instance)!;
  // Astro moves the exports of the frontmatter out of the function that holds the rest of it.
  const hasHoisted =
    path.endsWith(".astro") &&
    outermost.isInstance &&
    /^\s*export\s+(?!type\b|interface\b)/m.test(text.slice(outermost.start, outermost.end));
  // A helper that names one of the user's values may find it only among those of the instance.
  const needsInstance = analysis.mentions.size > 0 && instance && (once ?? hasHoisted);

  return analysis.edits.flatMap(({ kind, span, parts }) => {
    if (kind !== "insert") return [];
    const code = parts as string[];
    if (span.start < analysis.text.length) return insertAt(outermost.start, "\n", ...code);
    const outer = hasHoisted ? code.map((part) => part.replace(/^(?=function |var )/gm, "export ")) : code;
    return [insertAt(outermost.end, "\n", ...outer), ...(needsInstance ? [insertAt(instance.end, "\n", ...code)] : [])];
  });
}

/** The compiler knows a unit's code by a name that no file has, so that is not to be watched. */
const without = (name: string, { dependencies, missing }: Watched): Watched => ({
  dependencies: dependencies.filter((file) => file !== name),
  missing,
});

/** `guards` are the edits to the function that was added after `code`. */
function propsEdits(props: Props, instance: Script, analysis: Analysis, guards: Edit[], code: string): Edit[] {
  const guarded = applyToText({ ...analysis, edits: guards }).code.slice(code.length);
  return [
    insertAt(instance.start, props.imports ?? ""),
    insertAt(props.readyAt, `\n;${props.calls(CHECK)}\n`),
    insertAt(instance.end, guarded),
  ];
}

/** `name` is what the compiler knows the unit's code by. */
function transformUnit(workspace: Workspace, component: Component, unit: Unit, name: string): Result {
  const { path, text } = component;
  const code = codeOf(text, unit);
  const instance = unit.scripts.find(({ isInstance }) => isInstance);
  const props = instance && propsOf(workspace.configOf(name).toolchain, path, name, code, instance);
  const added = props ? propsFunction(path, unit, instance, props) : "";
  // What is found in the added function is reported where the props are declared.
  const format = (diagnostic: Diagnostic): string => {
    const start = props && diagnostic.start > code.length ? props.span.start : diagnostic.start;
    return formatAt(placeOf(path, code, start), diagnostic);
  };

  let result: Result;
  try {
    result = workspace.transform(name, code + added, { isVariant: true, format });
  } catch (error) {
    throw error instanceof BuildError ? Object.assign(error, without(name, watchedBy(error))) : error;
  }
  const { analysis, warnings } = result;
  if (!analysis) return { warnings, ...without(name, result) };

  const inPlace = analysis.edits.filter(({ kind }) => kind !== "insert");
  const forProps = inPlace.filter(({ span }) => span.start >= code.length);
  const edits = [...inPlace.filter((edit) => !forProps.includes(edit)), ...placeInsertions(component, unit, analysis)];
  if (props && forProps.length > 0) {
    if (!forProps.some(({ convertsArgument }) => convertsArgument)) {
      edits.push(...propsEdits(props, instance, analysis, forProps, code));
    } else if (!isIgnored(text, props.span.start)) {
      warnings.push(formatDiagnostic({ file: path, source: text, ...props.span, ...CONVERTED_PROPS }));
    }
  }
  return { analysis: { ...analysis, path, text, edits }, warnings, ...without(name, result) };
}

/** What `Workspace.transform` gives for a file, for the whole text of a component. */
export function transformComponent(workspace: Workspace, path: string, text: string): Result {
  let units: Unit[];
  try {
    units = unitsOf(path, text);
  } catch (error) {
    if (!(error instanceof Unparsed)) throw error;
    const message = `The framework's parser cannot read this component as it is written, so it has no guards. ${error.message.split("\n")[0]}`;
    const warning = formatDiagnostic({ file: path, source: text, start: 0, end: 0, code: "unenforced-rule", message });
    return { warnings: [warning], ...NOTHING_WATCHED };
  }
  const results = units.map((unit, index) =>
    transformUnit(workspace, { path, text }, unit, `${path}${index > 0 ? `.${index}` : ""}.${unit.language}`),
  );
  const analyses = results.flatMap(({ analysis }) => analysis ?? []);
  const [first] = analyses;
  return {
    ...(first && { analysis: { ...first, edits: analyses.flatMap(({ edits }) => edits) } }),
    warnings: results.flatMap(({ warnings }) => warnings),
    dependencies: results.flatMap(({ dependencies }) => dependencies),
    missing: results.flatMap(({ missing }) => missing),
  };
}
