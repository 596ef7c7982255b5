// What the code for every kind of description is written with. runtime/description.ts says what a description is.
import { namesSecret } from "../../../runtime/secrets.js";
import { codeOf, type Expression } from "../../contract/expressions.js";
import type { Shape } from "../../contract/shape.js";
import { Call, Verbatim } from "../code.js";
import { unlinked } from "../links.js";
import type { Mode } from "../parsers/mode.js";
import { accepts, type Parsing } from "../parsers/parsing.js";
import type { Writer } from "../writer.js";

/** Code for a description, or for the helper that makes one. */
export type Described = Call | Verbatim;

export interface Describing extends Parsing {
  /** The description of a place, with its conversions. `nullIsAbsent` is that of its property. */
  describe(shape: Shape, mode: Mode, nullIsAbsent?: boolean): Described;
  /** That of a value that has been through them. */
  describeConverted(shape: Shape, mode: Mode): Described;
}

/** Past this many choices, none is suggested. */
export const MAX_SUGGESTED = 200;

/** A call to one of the runtime's functions. */
export const made = ({ output }: Writer, name: string, ...given: unknown[]): Call =>
  new Call(output.runtime(name), given);

export const runtimeValue = ({ output }: Writer, name: string): Verbatim => new Verbatim(output.runtime(name));

/** What stands under a name such as `password` is a secret, with no `Secret` written. */
export const underName = (writer: Writer, name: string, described: Described): Described =>
  namesSecret(name) ? made(writer, "secret", described) : described;

/** A function of `value`, and of its place `at` if it needs that. One that only passes those on is that other function. */
export function functionOf(code: string, parameters = "value"): Verbatim {
  const callee = code.slice(0, code.indexOf("("));
  const isPassedOn = code === `${callee}(${parameters})` && /^(?!value\b)[\w.$]+(?<!\.call)$/.test(unlinked(callee));
  return new Verbatim(isPassedOn ? callee : `(${parameters}) => ${code}`);
}

/** The function for the code that `write` gives, whose walks share their results with the search. */
export function arrowOf<W extends Writer>(
  writer: W,
  write: (writer: W) => string | Expression,
  needsPlace = false,
): Verbatim {
  let usesPlace = needsPlace;
  const memo = (): string => {
    usesPlace = true;
    return `${writer.output.runtime("memoOf")}(at)`;
  };
  const code = write({ ...writer, memo, notesCause: needsPlace });
  return functionOf(typeof code === "string" ? code : codeOf(code), usesPlace ? "value, at" : "value");
}

/** The function that says whether a value is valid once it is converted. */
export const passesOf = (writer: Describing, shape: Shape, mode: Mode): Verbatim =>
  arrowOf(writer, (inside) => accepts(inside, shape, mode, "value", true));

/** The test of a check that is only reached by a value that fails it. */
export const NEVER_PASSES = new Verbatim("() => false");
