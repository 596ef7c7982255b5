// How a plain guard gives a fault. It throws there and then, or hands the fault back as data for `makeError` or a warning.
import { HARMLESS_KEY, HIDDEN_KEY } from "../../../runtime/secrets.js";
import {
  codeOf,
  equals,
  groupedCodeOf,
  hasType,
  isAlways,
  not,
  or,
  type Expression,
} from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import type { Step } from "../checks/parts.js";
import { construct, dataCode, IDENTIFIER, Verbatim, when } from "../code.js";
import type { Writer } from "../writer.js";

export interface Fault {
  /** The code of the first of these conditions that holds, or else "type". */
  codes: [Expression, string][];
  expected: string;
  hint?: string | undefined;
  isDeprecation?: boolean;
}

/** Text, and code that gives text. */
type Piece = string | Verbatim;

function joined(pieces: Piece[]): string {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (typeof piece === "string" && typeof last === "string") merged.splice(-1, 1, last + piece);
    else merged.push(piece);
  }
  return merged.map(dataCode).join(" + ");
}

export const classFor = (code: string): string => (code === "range" || code === "length" ? "RangeError" : "TypeError");

/** Code that picks among the spellings of a fault's codes. */
function chosen({ codes }: Fault, spell: (code: string) => string): string {
  return codes.reduceRight((otherwise, [condition, code]) => {
    const own = spell(code);
    return own === otherwise || isAlways(condition) ? own : `${groupedCodeOf(condition)} ? ${own} : ${otherwise}`;
  }, spell("type"));
}

/** An unknown key is shown only if it is a few words. The test of full errors would cost a library more bytes. */
const NAME = /^[a-z_$\s-]{1,40}\d?$/i;

/** The step for a key of the data's own, which stands in the path only if it gives nothing away. */
export function shownKey({ output }: Writer, key: string, isUnknown = false): Step {
  const isShown = `${codeOf(not(hasType("key", "string")))} || ${isUnknown ? NAME : HARMLESS_KEY}.test(key)`;
  const { name } = output.defineLines(
    [isUnknown ? "shownName" : "shownKey"],
    [`return ${isShown} ? key : ${quote(HIDDEN_KEY)};`],
    "key",
  );
  return { key: `${name}(${key})` };
}

/** The helper that writes a key as code would. */
function accessorHelper({ output }: Writer): string {
  const isName = `${codeOf(hasType("key", "string"))} && /${IDENTIFIER.source}/.test(key)`;
  const lines = [`return ${isName} ? "." + key : "[" + ${output.global("JSON")}.stringify(key) + "]";`];
  return output.defineLines(["accessorOf"], lines, "key").name;
}

function piecesOf(writer: Writer, step: Step): Piece[] {
  if (typeof step === "string") return [IDENTIFIER.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`];
  if ("index" in step) return ["[", new Verbatim(step.index), "]"];
  return [new Verbatim(`${accessorHelper(writer)}(${step.key})`)];
}

const endOf = ({ expected, hint, isDeprecation }: Fault): string =>
  `\` ${isDeprecation ? "is deprecated" : `must be ${expected}`}.${hint ? ` ${hint}` : ""}`;

/** The statement that throws for a fault. `start` is the message up to the end of the argument's name. */
export function throwing(writer: Writer, start: Piece, steps: Step[], fault: Fault): string {
  const errorClass = chosen(fault, (code) => writer.output.global(classFor(code)));
  const message = joined([start, ...steps.flatMap((step) => piecesOf(writer, step)), endOf(fault)]);
  return `throw ${construct(errorClass, message)};`;
}

/** A way for helpers to give faults. Each helper takes the value and its `place`. */
export interface FaultOutput {
  verb: string;
  /** The statement that gives a fault at a place, or below it. */
  fault(writer: Writer, steps: Step[], fault: Fault): string;
  /** The statement that leaves a part to another helper. */
  delegate(writer: Writer, helper: string, value: string, steps: Step[]): string;
  /** A `place` that is longer than this is deep enough, in data that may be cyclic. */
  maxLength: number;
}

const PLACE = new Verbatim("place");

/** Here `place` is the start of the message. */
export const THROWN: FaultOutput = {
  verb: "refuse",
  fault: (writer, steps, fault) => throwing(writer, PLACE, steps, fault),
  delegate: (writer, helper, value, steps) =>
    `${helper}(${value}, ${joined([PLACE, ...steps.flatMap((step) => piecesOf(writer, step))])});`,
  maxLength: 400,
};

function pathOf(steps: Step[]): string {
  const keys = steps.map((step) => (typeof step === "string" ? quote(step) : Object.values(step)[0]));
  return keys.length > 0 ? `place.concat(${keys.join(", ")})` : "place";
}

/** Here `place` is a list of keys. */
export const RETURNED: FaultOutput = {
  verb: "faultIn",
  fault(_, steps, fault) {
    const [path, code] = [pathOf(steps), chosen(fault, quote)].map((one) => new Verbatim(one));
    const hasOwnEnd = fault.hint || fault.isDeprecation;
    return `return ${dataCode({ path, code, expected: fault.expected, ...(hasOwnEnd && { end: endOf(fault) }) })};`;
  },
  delegate: (_, helper, value, steps) => `return ${helper}(${value}, ${pathOf(steps)});`,
  maxLength: 50,
};

/** The helper that makes a `GuardFault` of what was returned. `name` is what the message calls the argument. */
export function wordingHelper(writer: Writer): string {
  const lines = [
    `const place = name + found.path.map(${accessorHelper(writer)}).join("");`,
    'const end = found.end || "` must be " + found.expected + ".";',
    'const message = (functionName && functionName + "(): ") + "`" + place + end;',
    "return { message, functionName, argument, path: found.path, code: found.code, expected: found.expected };",
  ];
  return writer.output.defineLines(["worded"], lines, "functionName, argument, name, found").name;
}

/** The helper that makes the error for a `GuardFault`. */
export function plainErrorHelper({ output }: Writer): string {
  const made = (name: string): string => `return ${construct(output.global(name), "fault.message")};`;
  const ofRange = when(or(["range", "length"].map((code) => equals("fault.code", quote(code)))), made("RangeError"));
  return output.defineLines(["plainError"], [...ofRange, made("TypeError")], "fault").name;
}
