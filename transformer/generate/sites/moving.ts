// Which of a function's parameters move into its body. A guard must see a destructured argument whole, and a default
// must see the checked or converted parameters before it.
import { namesOf, type FunctionContract, type Parameter } from "../../contract/contract.js";
import { admits, defaultOf, markOn, type Literal } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { wordsIn } from "../../text.js";
import { blanksIn, takesEmptyText } from "../parsers/blanks.js";

export const converts = ({ shape }: Parameter): boolean => !!shape && traitsOf(shape).converts;

/** The blanks for which a parameter takes its default, with empty text if it has no other use. Where the type admits `null`, they become that. */
export function defaultingBlanks({ shape, initializer }: Parameter): Literal[] {
  if (!shape || !initializer || admits(shape, null)) return [];
  const dropsEmptyText = markOn(shape, "coerce") && !takesEmptyText(shape) && !defaultOf(shape);
  return [...new Set([...blanksIn(shape), ...(dropsEmptyText ? [""] : [])])];
}

/** The names of a parameter whose warnings depend on whether the default was used. */
export const watchedDefaults = ({ warnDefault, guarded }: FunctionContract, parameter: Parameter): string[] =>
  namesOf(parameter).filter(
    (name) => warnDefault.includes(name) || (guarded && parameter.deprecated && parameter.initializer),
  );

/** Whether a parameter's pattern or default may use one of these others. */
function mayUse({ pattern, span, initializer }: Parameter, others: Parameter[], text: string): boolean {
  const code = [...(pattern ? [span] : []), ...(initializer ? [initializer] : [])];
  const words = code.flatMap(({ start, end }) => wordsIn(text.slice(start, end)));
  return others.flatMap(namesOf).some((name) => words.includes(name));
}

/** Whether moving would change how the function works, so that only a conversion is reason enough. */
function needsBindingAtEntry({ bindsEarly, form, parameters }: FunctionContract): boolean {
  // A parameter property is stored before the body starts, so its default must have been applied.
  const storesDefault = ({ property, initializer }: Parameter): boolean =>
    property && !!initializer && !initializer.literal;
  return bindsEarly || (form === "constructor" && parameters.some(storesDefault));
}

/** The index of the first parameter whose pattern or default moves. All later ones follow, to keep their order. */
export function firstToMove(contract: FunctionContract, text: string): number {
  const { parameters, form, bindsEarly } = contract;
  const movesOnlyToConvert = needsBindingAtEntry(contract);
  // A compiler for an older target puts the body of an async function into another, which has its own `arguments`.
  const hasArguments = form !== "arrow" && (!contract.async || bindsEarly);
  const hasWork = (parameter: Parameter): boolean => (movesOnlyToConvert ? converts(parameter) : !!parameter.shape);

  const mustMove = (parameter: Parameter, index: number): boolean => {
    const warns = watchedDefaults(contract, parameter).length > 0;
    if (parameter.pattern && (hasWork(parameter) || (warns && !movesOnlyToConvert))) return true;
    if ((warns && !hasArguments) || defaultingBlanks(parameter).length > 0) return true;
    return mayUse(parameter, parameters.slice(0, index).filter(hasWork), text);
  };
  let first = parameters.findIndex(mustMove);
  if (first < 0) return Infinity;
  // An earlier default may hold a closure over a name that moves.
  for (let index = first - 1; index >= 0; index--)
    if (mayUse(parameters[index]!, parameters.slice(first), text)) first = index;
  return first;
}
