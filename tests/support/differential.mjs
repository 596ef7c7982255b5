// Compares the guards for random types with the compiler, and holds their conversions to a few laws.
import { isDeepStrictEqual } from "node:util";
import { attempt, load } from "./compile.mjs";
import { sourceOf } from "./model.mjs";
import { expectations } from "./oracle.mjs";
import { DECLARATIONS, MEMBERS, samplePlainTypes } from "./plain-types.mjs";

const formsFor = (T) => `{
  is: is<${T}>, issues: issues<${T}>, check: check<${T}>, guard: (value: Checked<${T}>) => value,
  to: to<${T}>, strip: check<Strip<${T}>>, toStripped: to<Strip<${T}>>, coerce: check<Coerce<${T}>>,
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
  for (const name of ["to", "strip", "toStripped", "coerce"]) {
    const before = structuredClone(value);
    const { error, value: result } = attempt(() => forms[name](value));
    if (!isDeepStrictEqual(value, before)) yield `${name} changed its argument`;
    if (error) {
      if (fits) yield `${name} refused a value that fits`;
      continue;
    }
    const gave = `${name} gave ${sourceOf(result)}`;
    const isRight = name === "coerce" ? Object.is(result, value) : isDeepStrictEqual(result, stripped);
    if (fits && !isRight) yield `${gave}, and not ${sourceOf(name === "coerce" ? value : stripped)}`;
    if (!fits && name === "strip") yield `${gave} for a value that does not fit`;
    if (!forms.is(result)) yield `${gave}, which does not fit`;
    if (!isDeepStrictEqual(attempt(() => forms[name](result)).value, result)) yield `${gave}, and then something else`;
  }
}

const isRecord = (value) =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A copy in which each plain object is what `make` makes of its entries. */
function remade(value, make) {
  if (Array.isArray(value)) return Object.freeze(value.map((item) => remade(item, make)));
  return isRecord(value) ? make(Object.entries(value).map(([key, part]) => [key, remade(part, make)])) : value;
}

class Model {
  toJSON() {
    return "the whole row";
  }
}

const withGetters = (object, entries) =>
  Object.defineProperties(
    object,
    Object.fromEntries(entries.map(([key, part]) => [key, { get: () => part, enumerable: true }])),
  );

/** Other ways in which programs hold the same data. Each is frozen, so that a write to it throws or is lost. */
const HOLDERS = {
  frozen: (entries) => Object.freeze(Object.fromEntries(entries)),
  instance: (entries) => Object.freeze(Object.assign(new Model(), Object.fromEntries(entries))),
  getters: (entries) => Object.freeze(withGetters({}, entries)),
  "hidden cycle"(entries) {
    const object = Object.fromEntries(entries);
    return Object.freeze(Object.defineProperties(object, { owner: { value: object }, [Symbol()]: { value: 1 } }));
  },
};

function objectsIn(value, found = new Set()) {
  if (typeof value !== "object" || value === null) return found;
  for (const part of Object.values(value)) objectsIn(part, found);
  return found.add(value);
}

/** However the data is held, the result has the same data, and none of the objects that hold it. */
function* brokenForObjects(forms, { value, fits, stripped }, source) {
  if (!fits) return;
  const keepsPartsWhole = /unknown|object|\{\}/.test(source);
  for (const [name, make] of Object.entries(HOLDERS)) {
    const given = remade(value, make);
    const { error, value: result } = attempt(() => forms.to(given));
    if (error) yield `to refused it as ${name}`;
    else if (!isDeepStrictEqual(structuredClone(result), stripped))
      yield `to gave ${sourceOf(result)} for it as ${name}`;
    else if (!keepsPartsWhole && [...objectsIn(result)].some((part) => objectsIn(given).has(part)))
      yield `to gave back a part of it as ${name}`;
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
    const [fault] = [
      ...wrongOutcomes(forms[one.index], one),
      ...brokenLaws(forms[one.index], one),
      ...brokenForObjects(forms[one.index], one, sources[one.index]),
    ];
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
