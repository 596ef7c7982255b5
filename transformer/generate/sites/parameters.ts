// The start of a guarded function. A guard must see a destructured argument whole, and a default
// must see the converted parameters before it, so patterns and defaults may move into the body:
//
//   function f({ n }: Options, m = n + 1) {      function f(_options: Options, m = void 0) {
//                                                  if (!_isOptions(_options)) …
//                                                  var { n } = _options;
//                                                  if (m === undefined) m = n + 1;
import { namesOf, type Binding, type FunctionContract, type Parameter } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { shapeAt } from "../../contract/paths.js";
import { admits, alternatives, children, isContainer, type Literal, type Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { wordsIn, type Span } from "../../text.js";
import { isOneOf } from "../checks/subject.js";
import { and, member, when } from "../code.js";
import { convert } from "../conversions/conversions.js";
import { lone } from "../conversions/scalars.js";
import type { Edit, Part } from "../edits.js";
import { refusal } from "../evaluate.js";
import type { Writer } from "../writer.js";
import { defaultWarning, levelLines } from "./conditions.js";
import { conversionLines, guardLines, type Blame } from "./guards.js";

/** A line of code, which may hold code of the user's. */
export type Line = string | Part[];

export interface Prologue {
  lines: Line[];
  /** What follows the `@requires` conditions: warnings, which a refused call should not give. */
  warnings: string[];
  edits: Edit[];
  /** The code that has moved into the body. */
  moved: Span[];
}

const converts = ({ shape }: Parameter): boolean => !!shape && traitsOf(shape).converts;

const blanksIn = (shape: Shape): Literal[] => [
  ...(shape.kind === "wrap" && shape.mark.kind === "coerce" ? shape.mark.blank : []),
  ...(isContainer(shape) ? [] : children(shape).flatMap(blanksIn)),
];

/** The blanks for which a parameter takes its default. Where the type admits `null`, they become that. */
const defaultingBlanks = ({ shape, initializer }: Parameter): Literal[] =>
  shape && initializer && !admits(shape, null) ? [...new Set(blanksIn(shape))] : [];

/** The index of the first parameter whose pattern or default moves. All later ones follow, to keep their order. */
function firstToMove(contract: FunctionContract, text: string): number {
  const { parameters, form, bindsEarly, warnDefault } = contract;
  // A parameter property is stored before the body starts, so its default must have been applied.
  const staysPut =
    bindsEarly ||
    (form === "constructor" &&
      parameters.some(({ property, initializer }) => property && initializer && !initializer.literal));
  const hasArguments = form !== "arrow" && !(contract.async && !bindsEarly);
  const uses = ({ pattern, span, initializer }: Parameter, others: Parameter[]): boolean => {
    const words = [pattern && span, initializer].flatMap((part) =>
      part ? wordsIn(text.slice(part.start, part.end)) : [],
    );
    return others.flatMap(namesOf).some((name) => words.includes(name));
  };
  let first = parameters.findIndex((parameter, index) => {
    const warns = namesOf(parameter).some((name) => warnDefault.includes(name));
    if (parameter.pattern && (converts(parameter) || (!staysPut && (parameter.shape || warns)))) return true;
    return (
      (warns && !hasArguments) ||
      defaultingBlanks(parameter).length > 0 ||
      uses(
        parameter,
        parameters.slice(0, index).filter((earlier) => (staysPut ? converts(earlier) : earlier.shape)),
      )
    );
  });
  for (let index = first - 1; index >= 0; index--) if (uses(parameters[index]!, parameters.slice(first))) first = index;
  return first < 0 ? Infinity : first;
}

export function writePrologue(base: Writer, contract: FunctionContract, text: string, warn: boolean): Prologue {
  const { output } = base;
  const prologue: Prologue = { lines: [], warnings: [], edits: [], moved: [] };
  const { lines, warnings, edits, moved } = prologue;
  const first = firstToMove(contract, text);
  const isAbsent = (value: string): string => `${value} === ${output.literal(undefined)}`;
  let patterns = 0;

  contract.parameters.forEach((parameter, index) => {
    const { name, span, shape, pattern, initializer, property } = parameter;
    const writer = { ...base, hint: pattern ? `${contract.name} ${pattern.array ? "items" : "options"}` : name };
    const blame = (argument: string, whole = false): Blame => ({
      functionName: quote(contract.name),
      argument: quote(argument),
      warn,
      pattern: whole ? pattern : undefined,
    });
    const moves = index >= first;
    const warned = namesOf(parameter).filter((one) => contract.warnDefault.includes(one));
    if (!moves && !shape && !warned[0]) return;

    const value = pattern ? output.local(`${pattern.array ? "items" : "options"}${patterns++ || ""}`) : name;
    if (pattern && moves) {
      edits.push({ kind: "pattern", span, parts: [value], moves: true });
      moved.push(span);
    } else if (pattern) {
      lines.push(`const ${value} = ${parameter.rest ? `[].slice.call(arguments, ${index})` : `arguments[${index}]`};`);
    }
    const blanks = defaultingBlanks(parameter);
    const movesDefault = moves && initializer && (warned[0] || !initializer.literal || blanks.length > 0);
    const absent = movesDefault
      ? output.local(`${pattern ? value.slice(1) : name}Absent`)
      : isAbsent(`arguments[${index}]`);
    if (movesDefault) {
      // The placeholder keeps the function's `length`.
      edits.push({ kind: "expression", span: initializer, parts: ["void 0"], moves: true });
      moved.push(initializer);
      if (blanks.length > 0) {
        const isList = alternatives(shape!).some(({ kind }) => kind === "array" || kind === "tuple");
        const given = isList ? value : lone({ ...writer, outermost: true }, value);
        lines.push(...when(and(isOneOf(writer, given, blanks)), `${value} = ${output.literal(undefined)};`));
      }
      if (warned[0]) lines.push(`const ${absent} = ${isAbsent(value)};`);
      lines.push([`if (${isAbsent(value)}) ${value} = `, initializer, ";"]);
    }

    if (shape) {
      const guard = contract.guarded ? guardLines(writer, shape, value, blame(name, true)) : [];
      lines.push(
        ...conversionLines(writer, shape, value),
        ...(pattern && !moves && initializer ? when(`!(${isAbsent(value)})`, ...guard) : guard),
      );
    }
    if (property && contract.form === "constructor" && (movesDefault || converts(parameter)))
      lines.push(`this.${name} = ${name};`);
    if (!pattern) return void (warned[0] && warnings.push(...defaultWarning(writer, contract, name, absent)));

    if (moves) lines.push(["var ", span, ` = ${value};`]);
    const isDefaulted = ({ path }: Binding): string =>
      isAbsent(path!.reduce<string>((owner, key, depth) => member(owner, key, depth || !moves ? "?." : "."), value));
    for (const binding of pattern.bindings) {
      const { path, literal, defaulted } = binding;
      if (warned.includes(binding.name))
        warnings.push(
          ...defaultWarning(
            writer,
            contract,
            binding.name,
            `${movesDefault ? `${absent} || ` : ""}${isDefaulted(binding)}`,
          ),
        );
      const part = shape && path && (defaulted || (!moves && initializer)) && shapeAt(shape, path);
      if (!part) continue;
      const { references, warns, converts: converted } = traitsOf(part);
      if (literal && moves && !references && !warns && !converted && !refusal(part, literal.value, "", "")) continue;
      const inside = { ...writer, hint: binding.name };
      const guard = contract.guarded
        ? guardLines(inside, part, binding.name, blame(pattern.array ? binding.name : path.join(".")))
        : [];
      lines.push(...when(isDefaulted(binding), ...conversionLines(inside, part, binding.name), ...guard));
    }
  });

  if (contract.guarded)
    lines.push(...contract.parameters.flatMap((parameter) => levelLines(base, contract, parameter, warn)));
  if (contract.form === "constructor") edits.push(...convertForFields(base, contract, text));
  return prologue;
}

/** Fields are initialized before a constructor's body runs, so one that reads a parameter property converts it first. */
function convertForFields(writer: Writer, { parameters, fields }: FunctionContract, text: string): Edit[] {
  return fields.flatMap((span): Edit[] => {
    const words = wordsIn(text.slice(span.start, span.end));
    const steps = parameters
      .filter((parameter) => parameter.property && converts(parameter) && words.includes("this"))
      .map(
        ({ name, shape }) =>
          `this.${name} = ${convert({ ...writer, hint: name, outermost: true }, shape!, `this.${name}`)}, `,
      );
    return steps[0] ? [{ kind: "expression", span, parts: [`(${steps.join("")}`, span, ")"] }] : [];
  });
}
