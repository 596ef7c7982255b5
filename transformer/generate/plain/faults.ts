// How a plain guard gives a fault. It throws there and then, or hands the fault back as data for `makeError` or a warning.
import { mapValues } from "../../../runtime/json-parts.js";
import type { RuleData } from "../../../runtime/rules.js";
import { HARMLESS_KEY, HIDDEN_KEY, namesSecret } from "../../../runtime/secrets.js";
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
import { quote, type Literal } from "../../contract/literals.js";
import type { Step } from "../checks/parts.js";
import { construct, dataCode, IDENTIFIER, Verbatim, when } from "../code.js";
import type { Writer } from "../writer.js";

/** What is wrong: an issue's code, the rule with its arguments, and the text of a `Message` that applies. */
export interface Cause {
  code: string;
  rule: RuleData;
  message?: string | undefined;
}

export interface Fault {
  /** The cause is that of the first of these conditions that holds. The last always does. */
  causes: [Expression, Cause][];
  /** Code for the value, unless it may be a secret. */
  value?: string | undefined;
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

/** Code that picks among the spellings of a fault's causes. */
function chosen({ causes }: Fault, spell: (cause: Cause) => string): string {
  return causes.reduceRight((otherwise, [condition, cause]) => {
    const own = spell(cause);
    return own === otherwise || isAlways(condition) ? own : `${groupedCodeOf(condition)} ? ${own} : ${otherwise}`;
  }, "");
}

/** Code for the `params` of a `GuardFault`. */
const paramsCode = ({ output }: Writer, [, params = {}]: RuleData): string =>
  dataCode(mapValues(params, (value: unknown) => literalsIn(value, (one) => output.literal(one))));

const literalsIn = (value: unknown, spell: (one: Literal) => string): unknown =>
  Array.isArray(value) ? value.map((one) => literalsIn(one, spell)) : new Verbatim(spell(value as Literal));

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
  const errorClass = chosen(fault, ({ code }) => writer.output.global(classFor(code)));
  const usual = (): string => joined([start, ...steps.flatMap((step) => piecesOf(writer, step)), endOf(fault)]);
  const message = chosen(fault, (cause) => (cause.message === undefined ? usual() : quote(cause.message)));
  return `throw ${construct(errorClass, message)};`;
}

/** A way for helpers to give faults. Each helper takes the value and its `place`. */
export interface FaultOutput {
  verb: string;
  /** The statement that gives a fault at a place, or below it. */
  fault(writer: Writer, steps: Step[], fault: Fault): string;
  /** The statement that leaves a part to another helper. */
  delegate(writer: Writer, helper: string, value: string, steps: Step[], isSecret: boolean): string;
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

/** A key of the data's own is not known until it runs. */
const mayNameSecret = (step: Step): boolean => (typeof step === "string" ? namesSecret(step) : "key" in step);

/** Code for what a helper has found, less the value if that is inside a secret. */
export function withoutValue({ output }: Writer, found: string, isSecret: boolean): string {
  if (!isSecret || !output.style.errorMaker) return found;
  return `${output.defineLines(["withoutValue"], ["delete found.value;", "return found;"], "found").name}(${found})`;
}

/** Here `place` is a list of keys. */
export const RETURNED: FaultOutput = {
  verb: "faultIn",
  fault(writer, steps, fault) {
    const pick = (spell: (cause: Cause) => string): Verbatim => new Verbatim(chosen(fault, spell));
    const hasMessage = fault.causes.some(([, { message }]) => message !== undefined);
    // Only `makeError` is told the rule and the value.
    const forMaker = writer.output.style.errorMaker && {
      rule: pick(({ rule }) => quote(rule[0])),
      params: pick(({ rule }) => paramsCode(writer, rule)),
      ...(fault.value && !steps.some(mayNameSecret) && { value: new Verbatim(fault.value) }),
    };
    const fields = {
      path: new Verbatim(pathOf(steps)),
      code: pick(({ code }) => quote(code)),
      expected: fault.expected,
      ...((fault.hint || fault.isDeprecation) && { end: endOf(fault) }),
      ...(hasMessage && { message: pick(({ message }) => writer.output.literal(message)) }),
      ...forMaker,
    };
    return `return ${dataCode(fields)};`;
  },
  delegate: (writer, helper, value, steps, isSecret) =>
    `return ${withoutValue(writer, `${helper}(${value}, ${pathOf(steps)})`, isSecret || steps.some(mayNameSecret))};`,
  maxLength: 50,
};

/** The helper that makes a `GuardFault` of what was returned. `name` is what the message calls the argument. */
export function wordingHelper(writer: Writer): string {
  const lines = [
    `const place = name + found.path.map(${accessorHelper(writer)}).join("");`,
    'const end = found.end || "` must be " + found.expected + ".";',
    "delete found.end;",
    'const message = found.message || (functionName && functionName + "(): ") + "`" + place + end;',
    `return ${writer.output.global("Object")}.assign(found, { message, functionName, argument });`,
  ];
  return writer.output.defineLines(["worded"], lines, "functionName, argument, name, found").name;
}

/** The helper that makes the error for a `GuardFault`. */
export function plainErrorHelper({ output }: Writer): string {
  const made = (name: string): string => `return ${construct(output.global(name), "fault.message")};`;
  const ofRange = when(or(["range", "length"].map((code) => equals("fault.code", quote(code)))), made("RangeError"));
  return output.defineLines(["plainError"], [...ofRange, made("TypeError")], "fault").name;
}
