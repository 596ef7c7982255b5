// The edits for one function: its guards first and, if its result is checked, one exit at the end.
import { RESULT } from "../../../runtime/arguments.js";
import { namesOf, type FunctionContract, type Return, type Value } from "../../contract/contract.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import { openLengthsIn } from "../../plan/lengths.js";
import type { Span } from "../../text.js";
import type { Edit, Part } from "../edits.js";
import { breakBeforeSpace, layoutOf, marginAt, onLines, type Line } from "../layout.js";
import type { Writer } from "../writer.js";
import { conditionLines, lengthLines, parametersIn } from "./conditions.js";
import { joinDevelopment } from "./development.js";
import { errorSiteOf } from "./failures.js";
import { guardLines, unconvertedGuardLines } from "./guards.js";
import { writePrologue } from "./parameters.js";

/** What goes around a function's own code. */
interface Frame {
  before: Line[];
  after: string[];
  /** The variable that holds the result, if that is checked or converted. */
  result: string | undefined;
  convertsArgument: boolean;
}

/** A word that is neither a property's name nor a key. */
const FREE_NAME = /(?<![.\p{ID_Continue}$])[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|\s*:)/gu;

// `(0, fn)` would keep a function anonymous too, but bundlers simplify it away.
const assignable = (value: Value): Part[] => (value.needsWrapping ? ["[(", value, ")][0]"] : [value]);

/** An `@ensures` sees each parameter as it was at entry, so that value is kept under this name. */
const atEntry = ({ output }: Writer, name: string): string => output.local(`${name}AtEntry`);

function keepingLines(writer: Writer, { ensures, result }: FunctionContract): string[] {
  const compared = result ? openLengthsIn(result).map(({ other }) => other) : [];
  const names = new Set([...ensures.flatMap(parametersIn), ...compared]);
  return [...names].map((name) => `const ${atEntry(writer, name)} = ${name};`);
}

function receiverLines(writer: Writer, { name, receiver }: FunctionContract, warn: boolean): string[] {
  const errorSite = errorSiteOf(name, "this", warn);
  return receiver?.shape
    ? unconvertedGuardLines({ ...writer, place: `${name} this` }, receiver.shape, "this", errorSite)
    : [];
}

function exitLines(writer: Writer, contract: FunctionContract, { returns, mode }: Options, result: string): string[] {
  const { result: shape, name, ensures } = contract;
  const warn = mode === "warn";
  const inside = { ...writer, place: `${name} result` };
  const errorSite = errorSiteOf(name, RESULT, warn);
  const isChecked = contract.guarded && returns;
  const names = { parameter: (parameter: string) => atEntry(writer, parameter), result };
  return [
    // Awaiting only a promise keeps the timing of a function that returns a plain value.
    ...(contract.async ? [`if (${result} && typeof ${result}.then === "function") ${result} = await ${result};`] : []),
    ...(shape ? guardLines(inside, shape, result, errorSite, isChecked) : []),
    ...(shape && isChecked
      ? lengthLines(writer, contract, { shape, argument: RESULT, name: "result", value: result }, warn, names)
      : []),
    ...ensures.flatMap((condition) => conditionLines(writer, contract, condition, warn, names)),
    `return ${result};`,
  ];
}

/** The names that generated code takes from outside the function, and that its body declares again. */
function hiddenNames({ requires, ensures, body, parameters }: FunctionContract, moved: Span[], text: string): string[] {
  const references = [...requires, ...ensures]
    .flatMap(({ parts }) => parts)
    .flatMap((part) => (typeof part === "object" && "reference" in part ? part.reference : []));
  const inConditions = references.filter(({ module }) => !module).map(({ path }) => path[0]!);
  const inMovedCode = moved.flatMap(({ start, end }) => text.slice(start, end).match(FREE_NAME) ?? []);
  const own = parameters.flatMap(namesOf);
  // A function that has a parameter's name takes its place before the first statement runs.
  const replaced = own.filter((name) => body.declares.get(name) === "block-scoped");
  return [...inConditions, ...inMovedCode]
    .filter((name) => body.declares.has(name) && !own.includes(name))
    .concat(replaced);
}

/** A block around the body keeps its names from the guards. That cannot contain a `var`, or a call to `super`. */
function reportUncontained({ body, form }: FunctionContract, hidden: string[], report: Report): void {
  const name = hidden.find((one) => body.declares.get(one) === "var" || form === "derived constructor");
  if (name === undefined) return;
  const brace = { start: body.span.start - 1, end: body.span.start };
  const message = `The guard needs the outer \`${name}\`, but this body declares its own. Rename one of them.`;
  report(brace, "shadowed-name", message);
}

function arrowEdit({ span, body }: FunctionContract, { before, after, result }: Frame, text: string): Edit {
  const outer = marginAt(text, span.start);
  const own: Line = result ? [`let ${result} = `, ...assignable(body.expression!), ";"] : ["return ", body.span, ";"];
  const parts = ["{", ...onLines([...before, own, ...after], `${outer}  `), `\n${outer}}`];
  return { kind: "arrow", span: body.span, parts };
}

/** A `return` becomes an assignment that leaves the labelled block or, if there is none, the declaration of the result. */
function returnEdit({ value, isAmongStatements, ...span }: Return, result: string, label: string | undefined): Edit {
  const assignment = value ? [`${result} = `, ...assignable(value)] : [`${result} = void 0`];
  if (!label) return { kind: "return", span, parts: ["let ", ...assignment, ";"] };
  const statements = [...assignment, `; break ${label};`];
  return { kind: "return", span, parts: isAmongStatements ? statements : ["{ ", ...statements, " }"] };
}

/** A `finally` that ends without leaving gives back the result that was on its way, even if it has cancelled one of its own. */
function finalizerEdit({ output }: Writer, statements: Span, result: string, text: string): Edit {
  const pending = output.local("pending");
  const { span, margin, closing } = layoutOf(text, statements);
  const [before, after] = [`const ${pending} = ${result};`, `${result} = ${pending};`].map((line) =>
    onLines([line], margin),
  );
  return { kind: "block", span, parts: [...before!, span, ...after!, closing] };
}

/** A default that has moved into the body would see the body's `var`, so a function that it makes gets a copy of its own. */
function closureEdits({ closures }: FunctionContract, moved: Span[], report: Report): Edit[] {
  const hasMoved = (closure: Span): boolean =>
    moved.some(({ start, end }) => start <= closure.start && closure.end <= end);
  return closures.filter(hasMoved).flatMap(({ redeclared, ...span }): Edit[] => {
    const later = redeclared.find(({ isBoundLater }) => isBoundLater);
    if (later) {
      const message = `The guard moves this default into the body, which declares its own \`${later.name}\`. Rename one of them.`;
      report(span, "shadowed-name", message);
      return [];
    }
    const names = redeclared.map(({ name }) => name).join(", ");
    return [{ kind: "expression", span, parts: [`((${names}) => (`, span, `))(${names})`] }];
  });
}

/** Every `return` leaves a labelled block, so the check comes after the function's own try, catch and finally. */
function blockEdits(
  writer: Writer,
  { body }: FunctionContract,
  frame: Frame,
  hidesNames: boolean,
  text: string,
): Edit[] {
  const { result } = frame;
  const declaresResult = !!result && (!body.returnsOnlyAtEnd || hidesNames);
  const label = declaresResult && body.returns.length > 0 ? writer.output.local("body") : undefined;
  const before = declaresResult ? [...frame.before, `let ${result};`] : [...frame.before];
  const after = [...frame.after];
  if (label || hidesNames) {
    before.push(label ? `${label}: {` : "{");
    after.unshift(...(label && body.mayCancelReturn ? [`${result} = void 0;`] : []), "}");
  }

  const { span, margin, closing } = layoutOf(text, body.span);
  const startsBesideBrace = /^[ \t]*\S/.test(text.slice(span.start, span.end));
  const lineBreak = before.length > 0 && startsBesideBrace ? [breakBeforeSpace(margin)] : [];
  const parts = [...onLines(before, margin), ...lineBreak, span, ...onLines(after, margin), closing];
  const returnEdits = result ? body.returns.map((statement) => returnEdit(statement, result, label)) : [];
  const finalizerEdits = label ? body.finalizers.map((one) => finalizerEdit(writer, one, result!, text)) : [];
  return [...returnEdits, ...finalizerEdits, { kind: "block", span, parts, convertsArgument: frame.convertsArgument }];
}

export function guardFunction(
  writer: Writer,
  contract: FunctionContract,
  text: string,
  options: Options,
  report: Report,
): Edit[] {
  const warn = options.mode === "warn";
  const { lines, warnings, edits, moved, convertsArgument } = writePrologue(writer, contract, text, warn);
  const result = contract.result || contract.ensures.length > 0 ? writer.output.local("result") : undefined;
  const requirements = contract.requires.flatMap((condition) => conditionLines(writer, contract, condition, warn));
  const before = joinDevelopment(writer, [
    ...receiverLines(writer, contract, warn),
    ...lines,
    ...requirements,
    ...warnings,
    ...keepingLines(writer, contract),
  ]);
  if (before.length === 0 && !result) return edits;

  const after = result ? joinDevelopment(writer, exitLines(writer, contract, options, result)) : [];
  const frame = { before, after, result, convertsArgument };
  if (contract.body.expression) return [...edits, arrowEdit(contract, frame, text)];
  const hidden = hiddenNames(contract, moved, text);
  reportUncontained(contract, hidden, report);
  return [
    ...closureEdits(contract, moved, report),
    ...edits,
    ...blockEdits(writer, contract, frame, hidden.length > 0, text),
  ];
}
