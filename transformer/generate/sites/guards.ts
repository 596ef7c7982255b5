// The statements that convert and check one value.
import type { Parameter } from "../../contract/contract.js";
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import { RULES } from "../../contract/rules.js";
import { isNullish, unwrap, type Shape } from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { test } from "../checks/tests.js";
import { dataCode, unless } from "../code.js";
import { convert } from "../conversions/conversions.js";
import { explainer, reporterFor } from "../explanations/explanations.js";
import type { Writer } from "../writer.js";

/** Who is to blame for a failure. The names are code, usually string literals. */
export interface Blame {
  functionName: string;
  argument: string;
  /** A failure warns, and does not throw. */
  warn: boolean;
  pattern?: Parameter["pattern"];
}

/** The statement that throws an error, or gives it as a warning. */
export const signal = ({ output }: Writer, error: string, warn: boolean): string =>
  warn ? `${output.runtime("warn")}(${error});` : `throw ${error};`;

/** The last arguments of `mismatch`, for a scalar so simple that it needs no explanation. This keeps small bundles small. */
function shortForm(shape: Shape): string[] | undefined {
  const { marks, inner } = unwrap(shape);
  if (
    marks.some(
      (mark) => !(mark.kind === "checked" || mark.kind === "problem" || (mark.kind === "describe" && !mark.hint)),
    )
  )
    return undefined;
  const [only, other] = inner.kind === "union" ? inner.members.filter((one) => !isNullish(one)) : [inner];
  const base = only?.kind === "refined" ? only.base : only;
  const [code = "range", second] = new Set(
    only?.kind === "refined" ? only.rules.map(({ name }) => RULES[name].code) : [],
  );
  const suggests = only?.kind === "refined" && only.rules.some(({ name }) => RULES[name].listsWords);
  if (other || second || suggests || code === "custom" || base?.kind !== "primitive") return undefined;
  return [words(shape), base.type, ...(code === "range" ? [] : [code])].map(quote);
}

export function conversionLines(writer: Writer, shape: Shape, value: string): string[] {
  const converted = convert({ ...writer, outermost: true }, shape, value);
  return converted === value ? [] : [`${value} = ${converted};`];
}

export function guardLines(
  given: Writer,
  shape: Shape,
  value: string,
  { functionName, argument, warn, pattern }: Blame,
): string[] {
  // A getter can be lazy or count its reads. One is run only for a type that asks to be checked.
  const writer = { ...given, sparesGetters: given.sparesGetters && !holdsRule(shape) };
  const conditions = test({ ...writer, outermost: true }, shape, value);
  if (conditions.length === 0) return [];
  const { output } = writer;
  const short = shortForm(shape);
  if (short) {
    const about = `${output.runtime("mismatch")}(${[functionName, argument, value, ...short].join(", ")})`;
    return unless(conditions, signal(writer, output.error(about), warn));
  }

  const named = pattern?.array ? pattern.bindings.filter(({ path }) => path?.length === 1) : [];
  const length = pattern?.array ? Number(named.at(-1)?.path![0] ?? 0) + 1 : 0;
  const keys = Array.from({ length }, (_, index) => named.find(({ path }) => path![0] === index)?.name ?? null);
  const options = warn || pattern ? [dataCode({ ...(warn && { warn }), ...(pattern && { keys }) })] : [];
  return unless(
    conditions,
    `${reporterFor(writer, shape, warn)}(${[functionName, argument, value, explainer(writer, shape), ...options].join(", ")});`,
  );
}
