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

/** One parameter, while its part of the prologue is written. */
interface Turn {
  writer: Writer;
  contract: FunctionContract;
  prologue: Prologue;
  parameter: Parameter;
  index: number;
  /** The name that holds the whole argument. */
  value: string;
  /** Its pattern and its default may move into the body. */
  moves: boolean;
  /** Those of its names that `@warnDefault` lists. */
  warned: string[];
  warn: boolean;
}

const isAbsent = ({ output }: Writer, value: string): string => `${value} === ${output.literal(undefined)}`;

const blameFor = ({ contract, warn }: Turn, argument: string): Blame => ({
  functionName: quote(contract.name),
  argument: quote(argument),
  warn,
});

/** Gives a destructured argument a name: in the pattern's place, or from `arguments` if the pattern must stay. */
function nameArgument({ prologue, parameter: { span, rest }, index, value, moves }: Turn): void {
  if (moves) {
    prologue.edits.push({ kind: "pattern", span, parts: [value], moves: true });
    prologue.moved.push(span);
  } else {
    prologue.lines.push(`const ${value} = ${rest ? `[].slice.call(arguments, ${index})` : `arguments[${index}]`};`);
  }
}

/** Moves the default into the body, if it must go there. It then gives the name that says whether the default was used. */
function moveDefault({ writer, prologue, parameter, value, moves, warned }: Turn): string | undefined {
  const { name, shape, pattern, initializer } = parameter;
  const { lines, edits, moved } = prologue;
  const blanks = defaultingBlanks(parameter);
  if (!moves || !initializer || (initializer.literal && warned.length + blanks.length === 0)) return undefined;

  const wasAbsent = writer.output.local(`${pattern ? value.slice(1) : name}Absent`);
  // The placeholder keeps the function's `length`.
  edits.push({ kind: "expression", span: initializer, parts: ["void 0"], moves: true });
  moved.push(initializer);
  if (blanks.length > 0) {
    const isList = alternatives(shape!).some(({ kind }) => kind === "array" || kind === "tuple");
    const given = isList ? value : lone({ ...writer, outermost: true }, value);
    lines.push(...when(and(isOneOf(writer, given, blanks)), `${value} = ${writer.output.literal(undefined)};`));
  }
  if (warned.length > 0) lines.push(`const ${wasAbsent} = ${isAbsent(writer, value)};`);
  lines.push([`if (${isAbsent(writer, value)}) ${value} = `, initializer, ";"]);
  return wasAbsent;
}

function checkArgument(turn: Turn, shape: Shape): void {
  const { writer, contract, prologue, parameter, value, moves } = turn;
  const { name, pattern, initializer } = parameter;
  const guard = contract.guarded ? guardLines(writer, shape, value, { ...blameFor(turn, name), pattern }) : [];
  // What is taken from `arguments` has not had its default.
  const mayBeAbsent = pattern && !moves && initializer;
  prologue.lines.push(
    ...conversionLines(writer, shape, value),
    ...(mayBeAbsent ? when(`!(${isAbsent(writer, value)})`, ...guard) : guard),
  );
}

/** Code for whether a destructured name has got its default. */
function isDefaulted({ writer, value, moves }: Turn, { path }: Binding): string {
  const read = path!.reduce<string>((owner, key, depth) => member(owner, key, depth > 0 || !moves ? "?." : "."), value);
  return isAbsent(writer, read);
}

/** The guard on the whole argument has not seen a default inside its pattern, so that is checked by itself. */
function checkDefaulted(turn: Turn, binding: Binding): void {
  const { writer, contract, prologue, parameter, moves } = turn;
  const { shape, pattern, initializer } = parameter;
  const { name, path, literal, defaulted } = binding;
  const mayHaveDefault = defaulted || (!moves && initializer);
  const part = shape && path && mayHaveDefault && shapeAt(shape, path);
  if (!part) return;
  const traits = traitsOf(part);
  const isPlain = !traits.references && !traits.warns && !traits.converts;
  if (literal && moves && isPlain && !refusal(part, literal.value, "", "")) return;

  const inside = { ...writer, hint: `${contract.name} ${name}` };
  const blame = blameFor(turn, pattern!.array ? name : path.join("."));
  const guard = contract.guarded ? guardLines(inside, part, name, blame) : [];
  prologue.lines.push(...when(isDefaulted(turn, binding), ...conversionLines(inside, part, name), ...guard));
}

function writeParameter(turn: Turn): void {
  const { writer, contract, prologue, parameter, index, value, moves, warned } = turn;
  const { name, span, shape, pattern, property } = parameter;
  const { lines, warnings } = prologue;
  if (pattern) nameArgument(turn);
  const wasAbsent = moveDefault(turn);
  if (shape) checkArgument(turn, shape);
  if (property && contract.form === "constructor" && (wasAbsent || converts(parameter)))
    lines.push(`this.${name} = ${name};`);

  if (!pattern) {
    const absent = wasAbsent ?? isAbsent(writer, `arguments[${index}]`);
    if (warned.length > 0) warnings.push(...defaultWarning(writer, contract, name, absent));
    return;
  }
  if (moves) lines.push(["var ", span, ` = ${value};`]);
  for (const binding of pattern.bindings) {
    if (warned.includes(binding.name)) {
      const absent = (wasAbsent ? `${wasAbsent} || ` : "") + isDefaulted(turn, binding);
      warnings.push(...defaultWarning(writer, contract, binding.name, absent));
    }
    checkDefaulted(turn, binding);
  }
}

export function writePrologue(base: Writer, contract: FunctionContract, text: string, warn: boolean): Prologue {
  const prologue: Prologue = { lines: [], warnings: [], edits: [], moved: [] };
  const first = firstToMove(contract, text);
  let patterns = 0;

  for (const [index, parameter] of contract.parameters.entries()) {
    const { name, shape, pattern } = parameter;
    const moves = index >= first;
    const warned = namesOf(parameter).filter((one) => contract.warnDefault.includes(one));
    if (!moves && !shape && warned.length === 0) continue;
    const title = !pattern ? name : pattern.array ? "items" : "options";
    const value = pattern ? base.output.local(patterns > 0 ? `${title}${patterns}` : title) : name;
    if (pattern) patterns++;
    const writer = { ...base, hint: `${contract.name} ${title}` };
    writeParameter({ writer, contract, prologue, parameter, index, value, moves, warned, warn });
  }

  if (contract.guarded)
    prologue.lines.push(...contract.parameters.flatMap((parameter) => levelLines(base, contract, parameter, warn)));
  if (contract.form === "constructor") prologue.edits.push(...convertForFields(base, contract, text));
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
    return steps.length > 0 ? [{ kind: "expression", span, parts: [`(${steps.join("")}`, span, ")"] }] : [];
  });
}
