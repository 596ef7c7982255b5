// What a guard does once a check has failed, under the options `errors` and `makeError`.
import { RESULT, YIELDED } from "../../../runtime/arguments.js";
import { prefix } from "../../../runtime/report.js";
import { namesSecret } from "../../../runtime/secrets.js";
import type { Parameter } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import { plainErrorHelper } from "../plain/faults.js";
import type { Writer } from "../writer.js";

/** The function and the argument that an error names. The names are code, usually string literals. */
export interface ErrorSite {
  functionName: string;
  argument: string;
  /** A failure warns, and does not throw. */
  warn: boolean;
  pattern?: Parameter["pattern"];
  /** For a setter, whose key is the `argument` here, the name that the error's field has. */
  parameter?: string | undefined;
  /** For a plain message, if the names are known: what it calls the argument, and all of it up to the end of that. */
  plain?: { name: string; start: string };
  /** For a result or a yielded value, what messages call it, and the variable whose parts they name. */
  outgoing?: { subject: string; name: string } | undefined;
  /** For `check` and `to`, the code for the helper that stands for the call and for the user's options. */
  call?: string;
  /** Its name says that it is a secret. */
  isSecret?: boolean;
  /** The result has only declared keys. */
  dropsKeys?: boolean;
}

const PLAIN_NAMES = new Map([
  [RESULT, "result"],
  [YIELDED, "value"],
]);

export function outgoingOf(argument: string): ErrorSite["outgoing"] {
  const name = PLAIN_NAMES.get(argument);
  return name === undefined ? undefined : { subject: `the ${argument}`, name };
}

export function errorSiteOf(functionName: string, argument: string, warn: boolean): ErrorSite {
  const name = PLAIN_NAMES.get(argument) ?? argument;
  return {
    functionName: quote(functionName),
    argument: quote(argument),
    warn,
    isSecret: namesSecret(argument),
    outgoing: outgoingOf(argument),
    plain: { name, start: `${prefix(functionName)}\`${name}` },
  };
}

/** The helper that gives what the user's `makeError` makes of a `GuardError` or, for plain errors, of a `GuardFault`. */
export function ownErrorHelper({ output }: Writer): string | undefined {
  const { errorMaker, isPlain } = output.style;
  if (!errorMaker) return undefined;
  const given = output.local(isPlain ? "fault" : "error");
  const fault = isPlain ? given : `${output.runtime("faultOf")}(${given})`;
  return output.defineLines(["ownError"], [`return ${output.reference(errorMaker)}(${fault});`], given).name;
}

/** The code to put on each side of a `GuardError` or, for plain errors, of a `GuardFault`, to throw it or to warn of it. */
export function signalling(writer: Writer, warn: boolean): [before: string, after: string] {
  const { output } = writer;
  const own = warn ? undefined : ownErrorHelper(writer);
  const maker = own ?? (output.style.isPlain ? plainErrorHelper(writer) : undefined);
  const [before, after] = maker ? [`${maker}(`, ")"] : ["", ""];
  return warn ? [`${output.runtime("warn")}(${before}`, `${after})`] : [`throw ${before}`, after];
}

/** The statement that does so. */
export function signal(writer: Writer, failure: string, warn: boolean): string {
  const [before, after] = signalling(writer, warn);
  return `${before}${failure}${after};`;
}

/** The start of the message, if a plain guard can throw its error as soon as it finds a fault. */
export const directStart = ({ output }: Writer, { plain, warn }: ErrorSite): string | undefined =>
  warn || output.style.errorMaker ? undefined : plain?.start;
