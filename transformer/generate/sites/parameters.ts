// The start of a guarded function. Patterns and defaults may move into the body, where moving.ts says so:
//
//   function f({ n }: Options, m = n + 1) {      function f(_options: Options, m = void 0) {
//                                                  if (!_isOptions(_options)) …
//                                                  var { n } = _options;
//                                                  if (m === undefined) m = n + 1;
import { type Binding, type FunctionContract, type Parameter } from "../../contract/contract.js";
import { codeOf, isNullOrUndefined, not, operand, or, type Expression } from "../../contract/expressions.js";
import { shapeAt } from "../../contract/paths.js";
import { alternatives, isList, withoutMark, type Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { wordsIn, type Span } from "../../text.js";
import { isOneOf, isUndefined } from "../checks/basics.js";
import { readsAlong, unless, when } from "../code.js";
import type { Edit } from "../edits.js";
import { refuses } from "../evaluate.js";
import type { Line } from "../layout.js";
import { variableNames } from "../names.js";
import { isEmpty } from "../parsers/blanks.js";
import type { Writer } from "../writer.js";
import { defaultWarning, deprecationWarning, lengthLines, levelLines } from "./conditions.js";
import { errorSiteOf, type ErrorSite } from "./failures.js";
import { guardLines } from "./guards.js";
import { converts, defaultingBlanks, firstToMove, watchedDefaults } from "./moving.js";
import { bestEffortOf } from "./refusals.js";

export interface Prologue {
  lines: Line[];
  /** What follows the `@requires` conditions: warnings, which a refused call should not give. */
  warnings: string[];
  edits: Edit[];
  /** The code that has moved into the body. */
  moved: Span[];
  convertsArgument: boolean;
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
  /** Those of its names whose warnings depend on whether the default was used. */
  warned: string[];
  warn: boolean;
}

const errorSiteFor = ({ contract, warn }: Turn, argument: string): ErrorSite =>
  errorSiteOf(contract.name, argument, warn);

/** What errors call a whole argument. A plain message has no room to tell which key of a pattern is meant, so it names both. */
const argumentOf = ({ writer, contract, parameter }: Turn): string =>
  contract.setterKey ?? (writer.output.style.isPlain ? nounFor(parameter) : parameter.name);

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
  if (!moves || !initializer) return undefined;
  if (initializer.literal && warned.length === 0 && blanks.length === 0) return undefined;

  const wasAbsent = writer.output.local(`${pattern ? value.slice(1) : name}Absent`);
  const isAbsent = codeOf(isUndefined(writer, value));
  // The placeholder keeps the function's `length`.
  edits.push({ kind: "expression", span: initializer, parts: ["void 0"], moves: true });
  moved.push(initializer);
  if (blanks.length > 0) {
    const given = alternatives(shape!).some(isList) ? value : `${writer.output.runtime("unwrapSingle")}(${value})`;
    const others = blanks.filter((blank) => blank !== "");
    const isBlank = or([
      ...(others.length > 0 ? [isOneOf(writer, given, others)] : []),
      ...(blanks.includes("") ? [isEmpty(writer, shape!, given)] : []),
    ]);
    lines.push(...when(isBlank, `${value} = ${writer.output.literal(undefined)};`));
  }
  if (warned.length > 0) lines.push(`const ${wasAbsent} = ${isAbsent};`);
  lines.push([`if (${isAbsent}) ${value} = `, initializer, ";"]);
  return wasAbsent;
}

function checkArgument(turn: Turn, shape: Shape): void {
  const { writer, contract, prologue, parameter, value, moves } = turn;
  const { pattern, initializer } = parameter;
  const isRenamed = !pattern && argumentOf(turn) !== parameter.name;
  const errorSite = {
    ...errorSiteFor(turn, argumentOf(turn)),
    pattern,
    parameter: isRenamed ? parameter.name : undefined,
  };
  const guard = guardLines(writer, shape, value, errorSite, contract.guarded);
  // What is taken from `arguments` has not had its default.
  const mayBeAbsent = pattern && !moves && initializer;
  if (converts(parameter)) prologue.convertsArgument = true;
  prologue.lines.push(...(mayBeAbsent ? unless(isUndefined(writer, value), ...guard) : guard));
}

/** Whether a destructured name has got its default. */
function isDefaulted({ writer, value, moves }: Turn, { path }: Binding): Expression {
  const reads = readsAlong(value, path!);
  const owners = reads.slice(moves ? 1 : 0, -1);
  return or([...owners.map(isNullOrUndefined), isUndefined(writer, reads.at(-1)!)]);
}

/** The guard on the whole argument has not seen a default inside its pattern, so that is checked by itself. */
function checkDefaulted(turn: Turn, binding: Binding): void {
  const { writer, contract, prologue, parameter, moves } = turn;
  const { shape, pattern, initializer } = parameter;
  const { name, path, literal, defaulted } = binding;
  const mayHaveDefault = defaulted || (!moves && initializer);
  const declared = shape && path && mayHaveDefault && shapeAt(shape, path);
  if (!declared) return;
  const part = withoutMark(declared, "deprecated");
  const traits = traitsOf(part);
  const isCheckedAtBuild = literal && moves && !traits.references && !traits.warns && !traits.converts;
  if (isCheckedAtBuild && !refuses(part, literal.value)) return;

  const inside = { ...writer, place: `${contract.name} ${name}` };
  const errorSite = errorSiteFor(turn, pattern!.array ? name : path.join("."));
  const guard = guardLines(inside, part, name, errorSite, contract.guarded);
  prologue.lines.push(...when(isDefaulted(turn, binding), ...guard));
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
    const wasLeftOut = wasAbsent ? operand(wasAbsent) : isUndefined(writer, `arguments[${index}]`);
    if (contract.warnDefault.includes(name)) warnings.push(...defaultWarning(writer, contract, name, wasLeftOut));
    const wasGiven = not(parameter.initializer ? wasLeftOut : isUndefined(writer, name));
    if (parameter.deprecated && contract.guarded)
      warnings.push(...deprecationWarning(writer, contract, parameter, wasGiven));
    return;
  }
  if (moves) lines.push(["var ", span, ` = ${value};`]);
  for (const binding of pattern.bindings) {
    if (warned.includes(binding.name)) {
      const wasLeftOut = or([...(wasAbsent ? [operand(wasAbsent)] : []), isDefaulted(turn, binding)]);
      warnings.push(...defaultWarning(writer, contract, binding.name, wasLeftOut));
    }
    checkDefaulted(turn, binding);
  }
}

/** The checks of a parameter against the others, which all have passed their own. */
function relationLines({ writer, contract, parameter, value, warn }: Turn): string[] {
  const { shape } = parameter;
  const name = nounFor(parameter);
  const lengths = shape ? lengthLines(writer, contract, { shape, argument: name, name, value }, warn) : [];
  return [...lengths, ...levelLines(writer, contract, parameter, warn)];
}

/** What generated code calls a parameter. A pattern has no name of its own. */
function nounFor({ name, pattern }: Parameter): string {
  if (!pattern) return name;
  return pattern.array ? "items" : "options";
}

export function writePrologue(base: Writer, contract: FunctionContract, text: string, warn: boolean): Prologue {
  const prologue: Prologue = { lines: [], warnings: [], edits: [], moved: [], convertsArgument: false };
  const first = firstToMove(contract, text);
  const nameFor = variableNames();
  const turns: Turn[] = [];

  for (const [index, parameter] of contract.parameters.entries()) {
    const moves = index >= first;
    const warned = watchedDefaults(contract, parameter);
    if (!moves && !parameter.shape && warned.length === 0) continue;
    const noun = nounFor(parameter);
    const value = parameter.pattern ? base.output.local(nameFor(noun)) : noun;
    const writer = { ...base, place: `${contract.name} ${noun}` };
    turns.push({ writer, contract, prologue, parameter, index, value, moves, warned, warn });
  }

  turns.forEach(writeParameter);
  if (contract.guarded) prologue.lines.push(...turns.flatMap(relationLines));
  if (contract.form === "constructor") prologue.edits.push(...convertForFields(base, contract, text));
  return prologue;
}

/** Fields are initialized before a constructor's body runs, so one that reads a parameter property converts it first. */
function convertForFields(writer: Writer, { parameters, fields }: FunctionContract, text: string): Edit[] {
  const properties = parameters.filter((parameter) => parameter.property && converts(parameter));
  const readers = fields.filter(({ start, end }) => wordsIn(text.slice(start, end)).includes("this"));
  if (properties.length === 0 || readers.length === 0) return [];
  const assignments = properties.map(({ name, shape }) => {
    return `this.${name} = ${bestEffortOf({ ...writer, place: name }, shape!, `this.${name}`)}`;
  });
  return readers.map((span) => ({ kind: "expression", span, parts: [`(${assignments.join(", ")}, `, span, ")"] }));
}
