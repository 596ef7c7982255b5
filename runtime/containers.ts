// The descriptions of objects, lists and collections, and of the rules on them.
import type { Check, Described, Description, Detail, Explain, Fault, Place } from "./description.js";
import { enter, fail, visit, visitKey } from "./search.js";
import { visitEntry } from "./secrets.js";
import { amend, amending, MAX_COUNTED } from "./wording.js";
import { explaining, warningAt, wrapper } from "./wrappers.js";

type Passes = (value: unknown, at: Place) => unknown;

type List = ArrayLike<unknown>;

const isCollection = (value: object): boolean => Symbol.toStringTag in value && "has" in value;

/** A Map or the like is an object too. */
const asPlainObject: Detail = (value, { issue }) => {
  if ((value as Map<unknown, unknown> | null)?.has)
    issue.expected = issue.expected.replace("an object", "a plain object");
};

/** A value of the kind `type`, whose parts are explained in turn. */
export const container = (expected: string, type: string, isKind: Check[0], ...parts: Explain[]): Description => ({
  expected,
  checks: [[isKind, "type", "type", { type }, asPlainObject]],
  explain(at) {
    for (const explain of parts) explain(at);
  },
});

export function properties(fields: Record<string, Described>): Explain {
  const declared = Object.entries(fields);
  return (at) => declared.forEach(([key, described]) => visitKey(at, key, described));
}

/** Neither an array nor a collection, unless it has keys of its own. */
const seemsRecord = (value: unknown): boolean =>
  Object(value) === value &&
  (!(Array.isArray(value) || isCollection(value as object)) ||
    Object.keys(value!).length > ((value as List).length || 0));

/** An object whose properties alone decide whether it passes. Its kind only tells a message where to start. */
export const object = (expected: string, fields: Record<string, Described>, ...more: Explain[]): Description =>
  container(expected, "object", seemsRecord, properties(fields), ...more);

export const array = (expected: string, ...parts: Explain[]): Description =>
  container(expected, "array", Array.isArray, ...parts);

/** An element is not called required, and a long list of faults has an end. */
const asElement = (fault: Fault): Fault =>
  amend(fault, { isRequired: fault.isRequired && typeof fault.at.key !== "number" });

function visitElement(at: Place, index: number, described: Described): void {
  visitKey(
    at,
    index,
    wrapper(described, (element) => amending(element, asElement)),
  );
}

/** The part at one key, if `applies` says so of the whole value. A negative index counts from the end. */
export const part =
  (key: string | number, described: Described, applies?: Passes): Explain =>
  (at) => {
    if (applies && !applies(at.value, at)) return;
    if (typeof key === "string") visitKey(at, key, described);
    else visitElement(at, key < 0 ? (at.value as List).length + key : key, described);
  };

/** Whether the part under a key passes, so that it needs no explanation. One that throws does not. */
function isSkipped(at: Place, key: string | number, passes: Passes | undefined): unknown {
  try {
    return passes?.((at.value as Record<string, unknown>)[key], at);
  } catch {
    return false;
  }
}

const hasRoom = ({ scope }: Place): boolean => !(scope.faults.total! > MAX_COUNTED);

/** The elements of a list, less some at its start and its end. */
export const elements =
  (described: Described, passes?: Passes, before = 0, after = 0): Explain =>
  (at) => {
    const end = (at.value as List).length - after;
    for (let i = before; i < end && hasRoom(at); i++) if (!isSkipped(at, i, passes)) visitElement(at, i, described);
  };

/** The same where the words for the list say what each element must be, so that a message names the whole argument. */
export const implied =
  (explain: Explain): Explain =>
  (at) => {
    const isArgument = !at.parent || at.parent.isPattern;
    const list = { ...at };
    if (isArgument)
      amending(list, (fault) => {
        const [first] = list.scope.faults;
        amend(fault, { cut: 1, wanted: list.expected, isSaid: !first || !!first.cut || !!at.parent });
      });
    explain(list);
  };

const isMissing = (item: unknown): boolean => item == null || Number.isNaN(item);

const MISSING: Description = {
  expected: "a value that is not missing",
  checks: [[() => false, "missing", "required"]],
};

/** The elements of a `Vector`. `prepare` converts one, if that can make it a missing one. */
export const vector =
  (na: string, described: Described, isImplied: boolean, prepare = (item: unknown) => item): Explain =>
  (at) => {
    const items = at.value as unknown[];
    const isGap = (item: unknown): boolean => isMissing(prepare(item));
    if (items.length === 0) return fail(at, [isGap, "length", "minItems", { limit: 1 }]);
    if (na !== "forbid" && items.every(isGap))
      return fail(at, [isGap, "missing", "required", {}, () => ", in which every value is missing"]);
    const explainGaps = elements(MISSING, (item) => !isGap(item));
    if (na === "forbid") explainGaps(at);
    if (na === "warn") implied(explainGaps)(warningAt(at, "free of missing values"));
    const explainOthers = elements(described, isGap);
    (isImplied ? implied(explainOthers) : explainOthers)(at);
  };

/** The values under an index signature. `covers` picks its keys, and `key` describes them if they have rules. */
export const indexed =
  (
    described: Described,
    passes?: Passes,
    covers?: (key: string, value: unknown) => unknown,
    key?: Described,
    hidesKeys?: boolean,
  ): Explain =>
  (at) => {
    const value = at.value as Record<string, unknown>;
    for (const name of Object.keys(value)) {
      if (covers && !covers(name, value)) continue;
      if (key) visitEntry(at, name, name, key, hidesKeys);
      if (!isSkipped(at, name, passes)) visitEntry(at, name, value[name], described, hidesKeys);
    }
  };

/** The entries of a Map or a Set. That of a Map is named by its key if that is text or a number, and otherwise by its position. */
export const entries =
  (described: Described, key?: Described, hidesKeys?: boolean): Explain =>
  (at) =>
    Array.from((at.value as Map<unknown, unknown>).entries()).forEach(([name, item], index) => {
      const isNamed = key && (typeof name === "string" || typeof name === "number");
      const step = isNamed ? name : index;
      if (key) visitEntry(at, step, name, key, hidesKeys);
      visitEntry(at, step, item, described, hidesKeys);
    });

/** The parts that break a rule. `find` is generated from the rule, and gives the key of each to its second argument. */
export const badParts =
  (
    find: (value: unknown, found: (key: string | number) => void) => void,
    described: Described,
    areKeys?: boolean,
  ): Explain =>
  (at) =>
    find(at.value, (key) => enter(described, at.scope, at, key, areKeys ? [null] : undefined));

/** A predicate on an object, whose issue goes to one of its keys. */
export const blaming =
  (key: string, passes: Check[0], described: Described): Explain =>
  (at) => {
    const tried = { ...at };
    if (!passes(at.value, tried))
      visitKey(
        at,
        key,
        wrapper(described, (about) => Object.assign(about, tried.thrown && { thrown: tried.thrown })),
      );
  };

/** A container with rules that come before its parts. One that names bad parts lets the others be explained too. */
export const withRules = (
  { expected, checks, explain }: Description,
  own: Check[],
  ...bad: Explain[]
): Description => ({
  expected,
  checks: [...checks, ...own],
  explain: (at) => [...bad, explain!].forEach((one) => one(at)),
});

/**
 * A container with rules that are about its valid contents. `parse` gives the value as those rules see it, if all else
 * passes. A group of rules is explained only if those before it pass.
 */
export const withLateRules = (inner: Described, parse: Passes, ...groups: (Check | Explain)[][]): Description =>
  explaining((at) => {
    const { faults, search } = at.scope;
    const { length } = faults;
    let value = parse(at.value, at);
    visit(at, inner);
    const isOfLength = (fault: Fault): boolean => fault.at.parent === at.parent && fault.issue.code === "length";
    if (search.allRules && faults.slice(length).every(isOfLength)) value ??= at.value;
    if (value === undefined) return;
    const { total } = faults;
    const whole = { ...at, value };
    for (const group of groups) {
      for (const rule of group) {
        if (typeof rule === "function") rule(whole);
        else if ((search.allRules || faults.total === total) && !rule[0](value, whole)) fail(whole, rule);
      }
      if (faults.total !== total && !search.allRules) return;
    }
  });
