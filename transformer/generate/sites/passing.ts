// Guards on values that pass through a place: what a generator yields, and what an `accessor` field is given.
import { YIELDED } from "../../../runtime/message.js";
import type { AccessorContract, FunctionContract } from "../../contract/contract.js";
import { quote } from "../../contract/literals.js";
import type { Shape } from "../../contract/shape.js";
import type { Options } from "../../options.js";
import type { Span } from "../../text.js";
import type { Edit } from "../edits.js";
import { helperFor, type Writer } from "../writer.js";
import { conversionLines, guardLines, type Blame } from "./guards.js";

interface Passage extends Blame {
  guarded: boolean;
  /** A promise is checked once it has settled. */
  awaits: boolean;
}

/** A helper that gives back its argument, converted and checked. */
function passHelper(writer: Writer, shape: Shape, passage: Passage): string {
  const job = { verb: "guard", variant: passage };
  return helperFor(writer, shape, job, (inside, { name }) => [
    ...(passage.awaits ? [`if (typeof value?.then === "function") return value.then(${name});`] : []),
    ...conversionLines(inside, shape, "value"),
    ...guardLines(inside, shape, "value", passage, passage.guarded),
    "return value;",
  ]).name;
}

const around = (before: string, span: Span, after: string): Edit => ({
  kind: "expression",
  span,
  parts: [before, span, after],
});

export function guardYields(writer: Writer, contract: FunctionContract, text: string, options: Options): Edit[] {
  const { name, yields, body, guarded } = contract;
  if (!yields || body.yields.length === 0) return [];
  const helper = passHelper({ ...writer, place: `${name} item` }, yields, {
    functionName: quote(name),
    argument: quote(YIELDED),
    warn: options.mode === "warn",
    guarded: guarded && options.returns,
    awaits: contract.async,
  });
  return body.yields.map(({ delegates, ...span }) => {
    if (delegates) return around(`${writer.output.runtime("guardEach")}(`, span, `, ${helper}, ${contract.async})`);
    // In `yield(x)`, nothing parts the keyword from its operand.
    return around(`${/\w/.test(text[span.start - 1]!) ? " " : ""}${helper}(`, span, ")");
  });
}

/** The field stays as it is, so that its decorators do too. A static block then puts the guard before its setter. */
export function guardAccessor(writer: Writer, accessor: AccessorContract, { mode }: Options): Edit[] {
  const { name, key, shape, guarded, initializer, members } = accessor;
  const helper = passHelper({ ...writer, place: name }, shape, {
    functionName: quote(name),
    argument: quote(key),
    warn: mode === "warn",
    guarded,
    awaits: false,
  });
  const owner = accessor.static ? "this" : "this.prototype";
  const code = `\n  static { ${writer.output.runtime("guardSetter")}(${owner}, ${quote(key)}, ${helper}); }`;
  return [
    { kind: "member", span: { start: members, end: members }, parts: [code] },
    ...(initializer ? [around(`${helper}(`, initializer, ")")] : []),
  ];
}
