// Compares the guards for random types with the compiler, and holds their conversions to a few laws.
import { isDeepStrictEqual } from "node:util";
import { attempt, load } from "./compile.mjs";
import { sourceOf } from "./model.mjs";
import { expectations } from "./oracle.mjs";
import { DECLARATIONS, MEMBERS, samplePlainTypes } from "./plain-types.mjs";

const formsFor = (T) => `{
  is: is<${T}>, issues: issues<${T}>, check: check<${T}>, guard: (value: Checked<${T}>) => value,
  to: to<${T}>, strip: check<Strip<${T}>>, toStripped: to<Strip<${T}>>,
}`;

const passes = (call) => attempt(call).outcome === "pass";

function* wrongOutcomes(forms, { value, fits }) {
  const outcomes = {
    is: forms.is(value),
    issues: forms.issues(value).length === 0,
    check: passes(() => forms.check(value)),
    guard: passes(() => forms.guard(value)),
  };
  const wrong = Object.keys(outcomes).filter((name) => outcomes[name] !== fits);
  if (wrong.length > 0) yield `${fits ? "refused" : "taken"} by ${wrong.join(", ")}`;
}

function* brokenLaws(forms, { value, fits, stripped }) {
  for (const name of ["to", "strip", "toStripped"]) {
    const before = structuredClone(value);
    const { error, value: result } = attempt(() => forms[name](value));
    if (!isDeepStrictEqual(value, before)) yield `${name} changed its argument`;
    if (error) {
      if (fits) yield `${name} refused a value that fits`;
      continue;
    }
    const gave = `${name} gave ${sourceOf(result)}`;
    const isRight = name === "to" ? Object.is(result, value) : isDeepStrictEqual(result, stripped);
    if (fits && !isRight) yield `${gave}, and not ${sourceOf(name === "to" ? value : stripped)}`;
    if (!fits && name === "strip") yield `${gave} for a value that does not fit`;
    if (!forms.is(result)) yield `${gave}, which does not fit`;
    if (!isDeepStrictEqual(attempt(() => forms[name](result)).value, result)) yield `${gave}, and then something else`;
  }
}

/** What is wrong, and how many values were `compared`, `fitting`, and `overruled` in a union with no tag. */
export function compareWithCompiler(count, seed, compilerOptions = {}) {
  const types = samplePlainTypes(count, 25, seed);
  const sources = types.map(({ source }) => source.replaceAll(`${MEMBERS} `, ""));
  const { forms } = load(`${DECLARATIONS}\nexport const forms = [${sources.map(formsFor).join(",\n")}];`, {
    compilerOptions,
  });
  const cases = expectations(types, compilerOptions).flatMap((row, index) => row.map((one) => ({ ...one, index })));
  // One fault for each type is enough to go by.
  const byType = new Map();
  for (const one of cases) {
    const [fault] = [...wrongOutcomes(forms[one.index], one), ...brokenLaws(forms[one.index], one)];
    if (fault && !byType.has(one.index))
      byType.set(one.index, `${sources[one.index]} on ${sourceOf(one.value)}: ${fault}`);
  }
  const faults = [...byType.values()];
  return {
    faults: faults.sort((a, b) => a.length - b.length),
    compared: cases.length,
    fitting: cases.filter(({ fits }) => fits).length,
    overruled: cases.filter(({ fits, isAssignable }) => isAssignable && !fits).length,
  };
}
