// The edits for `assertThat`.
import { prefix } from "../../../runtime/report.js";
import type { Assertion } from "../../contract/contract.js";
import { codeOf } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import { dataCode, Verbatim } from "../code.js";
import type { Edit, Part } from "../edits.js";
import type { Writer } from "../writer.js";
import { shownEntry } from "./conditions.js";
import { isDevelopment } from "./development.js";
import { signalling } from "./failures.js";

/** The helper that makes the `GuardFault`. A message of the user's own is the whole of it, as in a check written by hand. */
function plainHelper({ output }: Writer): string {
  const lines = [
    'if (message == null) message = (functionName && functionName + "(): ") + "`" + expected + "` must be true.";',
    'return { message, functionName, argument, path: [], code: "assert", expected, rule: "assert", params: {} };',
  ];
  return output.defineLines(["assertionFault"], lines, "functionName, argument, expected, message").name;
}

/** The call that makes the failure, up to where the user's message goes. */
function failureStart(writer: Writer, { functionName, argument, text, values }: Assertion): string {
  const { output } = writer;
  const names = [functionName, argument, text].map(quote).join(", ");
  if (output.style.isPlain) return `${plainHelper(writer)}(${names}`;
  const shown = (output.style.showValues === false ? [] : values).map(({ text: name, root, path, isChoice }) => {
    const keys = path.map((key) =>
      typeof key === "object" ? new Verbatim(output.reference({ path: [key.variable] })) : key,
    );
    return new Verbatim(shownEntry(writer, name, output.reference({ path: [root] }), keys, isChoice));
  });
  return `${output.runtime("failedAssertion")}(${names}, ${dataCode(shown)}`;
}

/** The code that makes the error, if that needs no fault: it is of the user's own class, or is plain and has a known message. */
function directError({ output }: Writer, assertion: Assertion, warn: boolean): Part[] | undefined {
  const { functionName, text, message, hasText, errorClass } = assertion;
  if (errorClass?.name) return [`new ${output.reference({ path: [errorClass.name] })}(`, message!, ")"];
  if (errorClass) {
    const { name } = output.defineLines(["errorOf"], ["return new Class(message);"], "message, Class");
    return [`${name}(`, message!, ", ", errorClass, ")"];
  }
  const { isPlain, errorMaker } = output.style;
  if (!isPlain || (errorMaker && !warn) || (message && !hasText)) return undefined;
  return [
    `new ${output.global("TypeError")}(`,
    message ?? quote(`${prefix(functionName)}\`${text}\` must be true.`),
    ")",
  ];
}

export function replaceAssertion(writer: Writer, assertion: Assertion, warn: boolean): Edit {
  const { span, statement, condition, message, guarded } = assertion;
  if (!guarded) return { kind: "expression", span, parts: ["void 0"] };
  const direct = directError(writer, assertion, warn);
  const failure = direct ?? [failureStart(writer, assertion), ...(message ? [", ", message] : []), ")"];
  const asItIs = (): string[] => (warn ? [`${writer.output.runtime("warn")}(`, ")"] : ["throw ", ""]);
  const [before, after] = direct ? asItIs() : signalling(writer, warn);
  const development = isDevelopment(writer);
  const fails: Part[] = [`${development ? `${codeOf(development)} && ` : ""}!(`, condition, ")"];
  if (statement)
    return { kind: "statement", span: statement, parts: ["if (", ...fails, `) ${before}`, ...failure, `${after};`] };

  // An expression cannot throw by itself.
  const helper = writer.output.defineLines(["failAssertion"], [`${before}failure${after};`], "failure");
  return { kind: "expression", span, parts: ["void (", ...fails, ` && ${helper.name}(`, ...failure, "))"] };
}
