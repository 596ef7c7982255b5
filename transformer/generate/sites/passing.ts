// Guards on values that pass through a place: what a generator yields, and what an `accessor` field or a typed variable is given.
import { YIELDED } from "../../../runtime/arguments.js";
import type { AccessorContract, FunctionContract, ValueContract } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import type { Shape } from "../../contract/shape.js";
import type { Options } from "../../options.js";
import { traitsOf } from "../../plan/traits.js";
import type { Span } from "../../text.js";
import type { Edit } from "../edits.js";
import { helperFor, type Writer } from "../writer.js";
import { inDevelopment, passingInDevelopment } from "./development.js";
import { errorSiteOf, type ErrorSite } from "./failures.js";
import { guardLines } from "./guards.js";

interface PassedValue extends ErrorSite {
  guarded: boolean;
  /** A promise is checked once it has settled. */
  awaits: boolean;
}

/** A helper that gives back its argument, converted and checked. */
function passHelper(writer: Writer, shape: Shape, passed: PassedValue): string {
  const job = { verb: "guard", variant: [passed, !!writer.hidesProcess] };
  return helperFor(writer, shape, job, (inside, { name }) => [
    ...(passed.awaits ? [`if (value && typeof value.then === "function") return value.then(${name});`] : []),
    ...guardLines(inside, shape, "value", passed, passed.guarded),
    "return value;",
  ]).name;
}

/** A call that production leaves out, unless it converts. */
const calleeFor = (writer: Writer, shape: Shape, callee: string): string =>
  traitsOf(shape).converts ? callee : passingInDevelopment(writer, callee);

const around = (before: string, span: Span, after: string): Edit => ({
  kind: "expression",
  span,
  parts: [before, span, after],
});

export function guardYields(writer: Writer, contract: FunctionContract, text: string, options: Options): Edit[] {
  const { name, yields, body, guarded } = contract;
  if (!yields || body.yields.length === 0) return [];
  const helper = passHelper({ ...writer, place: `${name} item` }, yields, {
    ...errorSiteOf(name, YIELDED, options.mode === "warn"),
    guarded: guarded && options.returns,
    awaits: contract.async,
  });
  return body.yields.map(({ delegates, ...span }) => {
    const callee = calleeFor(writer, yields, delegates ? writer.output.runtime("guardEach") : helper);
    if (delegates) return around(`${callee}(`, span, `, ${calleeFor(writer, yields, helper)}, ${contract.async})`);
    // In `yield(x)`, nothing parts the keyword from its operand.
    return around(`${/\w/.test(text[span.start - 1]!) ? " " : ""}${callee}(`, span, ")");
  });
}

/** The field stays as it is, so that its decorators do too. A static block then puts the guard before its setter. */
export function guardAccessor(writer: Writer, accessor: AccessorContract, { mode }: Options): Edit[] {
  const { name, key, shape, guarded, initializer, members } = accessor;
  const helper = passHelper({ ...writer, place: name }, shape, {
    ...errorSiteOf(name, key, mode === "warn"),
    guarded,
    awaits: false,
  });
  const owner = accessor.static ? "this" : "this.prototype";
  const lines = [`${writer.output.runtime("guardSetter")}(${owner}, ${quote(key)}, ${helper});`];
  const statement = (traitsOf(shape).converts ? lines : inDevelopment(writer, lines))
    .map((line) => line.trim())
    .join(" ");
  const code = `\n  static { ${statement} }`;
  return [
    { kind: "member", span: { start: members, end: members }, parts: [code] },
    ...(initializer ? [around(`${calleeFor(writer, shape, helper)}(`, initializer, ")")] : []),
  ];
}

export function guardValue(writer: Writer, value: ValueContract, text: string, { mode }: Options): Edit {
  const { span, name, functionName, shape, guarded } = value;
  const passed = { ...errorSiteOf(functionName, name, mode === "warn"), guarded, awaits: false };
  const helper = passHelper({ ...writer, place: /^\w+$/.test(name) ? name : "value" }, shape, passed);
  return around(`${/\w/.test(text[span.start - 1] ?? "") ? " " : ""}${helper}(`, span, ")");
}
