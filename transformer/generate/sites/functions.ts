// The edits for one function: its guards first and, if its result is checked, one exit at the end.
import { RESULT } from "../../../runtime/message.js";
import { namesOf, type FunctionContract, type Value } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import type { Report } from "../../diagnostics.js";
import type { Options } from "../../options.js";
import type { Span } from "../../text.js";
import type { Edit, Part } from "../edits.js";
import type { Writer } from "../writer.js";
import { conditionLines, parametersIn } from "./conditions.js";
import { conversionLines, guardLines } from "./guards.js";
import { writePrologue, type Line } from "./parameters.js";

/** The white space that starts the line with this offset. */
export const marginAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset))![0];

/** A block's statements, less the white space before its closing brace, and their indentation. */
export function layoutOf(text: string, { start, end }: Span): { span: Span; margin: string; closing: string } {
  const inside = text.slice(start, end);
  const outer = marginAt(text, end);
  const margin = /^[^\n]*\n(?:\s*\n)?([ \t]*)\S/.exec(inside)?.[1] ?? `${outer}  `;
  const span = { start, end: start + inside.trimEnd().length };
  return { span, margin, closing: text.slice(span.end, end).includes("\n") ? "" : `\n${outer}`.replace(/ $/, "") };
}

export const onLines = (lines: Line[], margin: string): Part[] =>
  lines.flatMap((line) => [`\n${margin}`, ...(typeof line === "string" ? [line] : line)]);

// `(0, fn)` would keep a function anonymous too, but bundlers simplify it away.
const operand = (value: Value): Part[] => (value.needsWrapping ? ["[(", value, ")][0]"] : [value]);

/** The checks on the result, and the statements that keep each parameter's first value for them. */
function writeExit(
  writer: Writer,
  contract: FunctionContract,
  { returns, mode }: Options,
  result: string,
): { entry: string[]; exit: string[] } {
  const { output } = writer;
  const warn = mode === "warn";
  const kept = (name: string): string => output.local(`${name}AtEntry`);
  const inside = { ...writer, hint: `${contract.name} result` };
  const blame = { functionName: quote(contract.name), argument: quote(RESULT), warn };
  const shape = contract.result;
  return {
    entry: [...new Set(contract.ensures.flatMap(parametersIn))].map((name) => `const ${kept(name)} = ${name};`),
    exit: [
      // Awaiting only a promise keeps the timing of a function that returns a plain value.
      ...(contract.async ? [`if (typeof ${result}?.then === "function") ${result} = await ${result};`] : []),
      ...(shape ? conversionLines(inside, shape, result) : []),
      ...(shape && contract.guarded && returns ? guardLines(inside, shape, result, blame) : []),
      ...contract.ensures.flatMap((condition) => conditionLines(writer, contract, condition, warn, kept, result)),
      `return ${result};`,
    ],
  };
}

/** The names that generated code takes from outside the function, and that its body declares again. */
function hiddenNames({ requires, ensures, body, parameters }: FunctionContract, moved: Span[], text: string): string[] {
  const mentioned = [...requires, ...ensures].flatMap(({ parts }) =>
    parts.flatMap((part) =>
      typeof part === "object" && "reference" in part && !part.reference.module ? part.reference.path[0]! : [],
    ),
  );
  const words = moved.flatMap(
    ({ start, end }) =>
      text.slice(start, end).match(/(?<![.\p{ID_Continue}$])[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|\s*:)/gu) ?? [],
  );
  const own = parameters.flatMap(namesOf);
  return [...mentioned, ...words].filter((name) => body.declares.has(name) && !own.includes(name));
}

export function guardFunction(
  writer: Writer,
  contract: FunctionContract,
  text: string,
  options: Options,
  report: Report,
): Edit[] {
  const { body } = contract;
  const warn = options.mode === "warn";
  const { lines, warnings, edits, moved } = writePrologue(writer, contract, text, warn);
  const result = contract.result || contract.ensures.length > 0 ? writer.output.local("result") : undefined;
  const { entry, exit } = result ? writeExit(writer, contract, options, result) : { entry: [], exit: [] };
  const before = [
    ...lines,
    ...contract.requires.flatMap((condition) => conditionLines(writer, contract, condition, warn)),
    ...warnings,
    ...entry,
  ];
  if (before.length === 0 && !result) return edits;

  if (body.expression) {
    const outer = marginAt(text, contract.span.start);
    const main: Line = result ? [`let ${result} = `, ...operand(body.expression), ";"] : ["return ", body.span, ";"];
    return [
      ...edits,
      {
        kind: "arrow",
        span: body.span,
        parts: ["{", ...onLines([...before, main, ...exit], `${outer}  `), `\n${outer}}`],
      },
    ];
  }

  const hidden = hiddenNames(contract, moved, text);
  const stuck = hidden.find((name) => !body.declares.get(name) || contract.form === "derived constructor");
  if (stuck)
    report(
      { start: body.span.start - 1, end: body.span.start },
      "shadowed-name",
      `The guard needs the outer \`${stuck}\`, but this body declares its own. Rename one of them.`,
    );

  // Every `return` leaves a labelled block, so the check comes after the function's own try, catch and finally.
  const needsNoLabel = body.returnsOnlyAtEnd && hidden.length === 0;
  const label = result && !needsNoLabel && body.returns.length > 0 ? writer.output.local("body") : undefined;
  for (const { value, isAmongStatements, ...span } of result ? body.returns : []) {
    const assigned = value ? [`${result} = `, ...operand(value)] : [`${result} = void 0`];
    edits.push({
      kind: "return",
      span,
      parts: label
        ? [isAmongStatements ? "" : "{ ", ...assigned, `; break ${label};${isAmongStatements ? "" : " }"}`]
        : ["let ", ...assigned, ";"],
    });
  }
  const isWrapped = label ?? hidden[0];
  const opening = [
    ...before,
    ...(result && !needsNoLabel ? [`let ${result};`] : []),
    ...(isWrapped ? [label ? `${label}: {` : "{"] : []),
  ];
  const { span, margin, closing } = layoutOf(text, body.span);
  const sameLine =
    opening.length > 0 && /^[ \t]*\S/.test(text.slice(span.start, span.end)) ? [`\n${margin}`.replace(/ $/, "")] : [];
  const parts = [
    ...onLines(opening, margin),
    ...sameLine,
    span,
    ...onLines([...(isWrapped ? ["}"] : []), ...exit], margin),
    closing,
  ];
  return [...edits, { kind: "block", span, parts }];
}
