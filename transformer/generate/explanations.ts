// The code that runs only once a test has failed, and tells the runtime what is wrong and where.
// Each helper takes the value and its `Place`, which runtime/place.ts defines.
import { groupBy } from "../collections.js";
import { quote } from "../contract/literals.js";
import { RULES } from "../contract/rules.js";
import {
  admits,
  alternatives,
  ANY,
  core,
  isContainer,
  isNullish,
  literal,
  primitive,
  union,
  unwrap,
  wrap,
  type ArrayShape,
  type BuiltinShape,
  type Container,
  type ObjectShape,
  type Primitive,
  type Refined,
  type Rule,
  type Shape,
  type TupleShape,
  type Union,
} from "../contract/shape.js";
import { holdsRule, traitsOf } from "../contract/traits.js";
import { discriminantOf, sortMembers } from "../contract/unions.js";
import { ownWording, words } from "../contract/words.js";
import { and, block, dataCode, member, not, unless, when, type Test } from "./code.js";
import {
  eachEntry,
  eachIndexedKey,
  fixedElements,
  isArrayTest,
  isInheritable,
  keyValue,
  kindTest,
  restEnd,
  tupleLengthTest,
  unlessGetter,
} from "./container-tests.js";
import { hasOwn, isMissing, subjectOf, unknownKeyLoop } from "./subject.js";
import { ruleTest, separateTest, switchOnTag, test } from "./tests.js";
import { helperFor, type Writer } from "./writer.js";

const MARKS: Record<string, string> = { warn: "warning", secret: "secret", coerce: "converted" };
/** Past this many choices, none is suggested. */
const MAX_SUGGESTED = 200;

const fail = (code: string, note?: string): string => `return at.fail("${code}"${note ? `, ${note}` : ""});`;
const passes = (writer: Writer, shape: Shape): Test => separateTest(writer, shape, "value", "at.search.memo");
const delegate = (writer: Writer, shape: Shape): string => `${explainer(writer, shape)}(value, at);`;

/** A helper that only records a fault. */
const fault = ({ output }: Writer, name: string, expected: string, statement: string): string =>
  output.define(expected + statement, `explain${name}`, "value, at", () => [
    `at.expect(${quote(expected)});`,
    statement,
  ]).name;

/** A predicate's own words apply only once the rules before it have passed. */
function beforeOwnWording(writer: Writer, shape: Shape): string[] {
  if (shape.kind !== "refined" || !ownWording(shape.rules) || isContainer(core(shape))) return [];
  const rules = shape.rules.filter(({ name }) => name !== "satisfies");
  const rest = { ...shape, rules };
  return rules[0]
    ? when(`${and(passes(writer, shape.base))} && ${not(passes(writer, rest))}`, `at.expect(${quote(words(rest))});`)
    : [];
}

export function explainer(writer: Writer, shape: Shape): string {
  return helperFor({ ...writer, lenient: false }, "explain", "", shape, "value, at", (inside, helper) => {
    const { marks, inner } = unwrap(shape);
    const hint = marks.flatMap((mark) => (mark.kind === "describe" && mark.hint) || [])[0];
    const hidden = traitsOf(shape).secret && !marks.some(({ kind }) => kind === "secret");
    const flags = [...new Set(marks.flatMap(({ kind }) => MARKS[kind] ?? []))];
    return [
      ...flags.map((flag) => `at = at.as("${flag}");`),
      ...(marks.some(({ kind }) => kind === "describe") ? [] : beforeOwnWording(inside, inner)),
      `at.expect(${[words(shape), ...(hint ? [hint] : [])].map(quote).join(", ")});`,
      ...(hidden ? ["at.hidden = true;"] : []),
      ...(traitsOf(shape).tracked ? [`if (at.seen(${helper.name})) return;`] : []),
      ...(inner !== shape && traitsOf(inner).tracked ? [delegate(inside, inner)] : lines(inside, inner)),
    ];
  }).name;
}

/** The explainer of a part, unless anything passes there. */
const partExplainer = (writer: Writer, shape: Shape, hint: string): string | undefined =>
  core(shape).kind === "any" && unwrap(shape).inner.kind === "any" ? undefined : explainer({ ...writer, hint }, shape);

function objectLines(writer: Writer, shape: ObjectShape): string[] {
  const properties = shape.properties.flatMap((property) => {
    const explain = partExplainer(writer, property.shape, property.key);
    const line = `at.key(${quote(property.key)}, ${explain});`;
    const own = isInheritable(property) ? when(hasOwn(writer, quote(property.key)), line) : [line];
    return unlessGetter(writer, quote(property.key), explain ? own : []);
  });
  const indexes = shape.indexes.flatMap(({ key, value }) => {
    const named = wrap(key, { kind: "describe", expected: `a key that is ${words(key)}` });
    const explain = partExplainer(writer, value, `${writer.hint} item`);
    return eachIndexedKey(writer, shape, key, [
      ...(holdsRule(key)
        ? [`at.entry(key, ${keyValue(key)}, ${explainer({ ...writer, hint: `${writer.hint} key` }, named)});`]
        : []),
      ...unlessGetter(writer, "key", explain ? [`at.entry(key, value[key], ${explain});`] : []),
    ]);
  });
  return [...properties, ...indexes];
}

/** Whether the words for a list already say what each element must be. */
const isImplied = (element: Shape): boolean =>
  !alternatives(element).some(isContainer) && !traitsOf(element).warns && !traitsOf(element).references;

function elementCall(writer: Writer, element: Shape, index: string, implied = isImplied(element)): string[] {
  const explain = partExplainer(writer, element, `${writer.hint} item`);
  return explain ? [`at.key(${index}, ${explain}${implied ? ", true" : ""});`] : [];
}

const eachIndex = (statements: string[], from = 0, to = "value.length"): string[] =>
  statements[0] ? block(`for (let i = ${from}; i < ${to}; i++)`, statements) : [];

function arrayLines(writer: Writer, { element, na, table }: ArrayShape): string[] {
  const explain = elementCall(writer, element, "i");
  if (table) return ["at.table = true;", ...eachIndex(explain)];
  if (!na) return eachIndex(explain);
  const missing = `key(i, ${fault(writer, "Missing", "a value that is not missing", 'at.fail("missing");')}${na === "warn" ? ", true" : ""});`;
  const report = na === "allow" ? [] : na === "warn" ? [`gaps.${missing}`] : [`at.${missing}`];
  return [
    ...when("value.length === 0", fail("length")),
    ...(na === "warn" ? ['const gaps = at.as("warning");', 'gaps.expect("free of missing values");'] : []),
    ...(na === "forbid"
      ? []
      : when(
          `value.every((item) => ${isMissing(writer, "item")})`,
          fail("missing", '", in which every value is missing"'),
        )),
    ...eachIndex([...when(isMissing(writer, "value[i]"), ...report, "continue;"), ...explain]),
  ];
}

function tupleLines(writer: Writer, shape: TupleShape): string[] {
  return [
    ...unless(tupleLengthTest(shape), fail("length")),
    ...fixedElements(shape)
      .slice(0, shape.head.length)
      .flatMap(([index, part]) => elementCall(writer, part, index, false)),
    ...eachIndex(elementCall(writer, shape.rest ?? ANY, "i", false), shape.head.length, restEnd(shape)),
    ...fixedElements(shape)
      .slice(shape.head.length)
      .flatMap(([index, part]) => elementCall(writer, part, index, false)),
  ];
}

function builtinLines(writer: Writer, { builtin, key, element = ANY }: BuiltinShape): string[] {
  if (builtin.endsWith("Array")) return eachIndex(elementCall(writer, element, "i"));
  const explainKey =
    key &&
    key.kind !== "any" &&
    explainer(
      { ...writer, hint: `${writer.hint} key` },
      wrap(key, { kind: "describe", expected: `a key that is ${words(key)}` }),
    );
  const explain = partExplainer(writer, element, `${writer.hint} item`);
  const name = key ? 'typeof next.value[0] === "string" || typeof next.value[0] === "number" ? next.value[0] : i' : "i";
  const entries = [
    ...(explainKey ? [`at.entry(key, next.value[0], ${explainKey});`] : []),
    ...(explain ? [`at.entry(key, next.value[1], ${explain});`] : []),
  ];
  return entries[0] ? eachEntry([`const key = ${name};`, ...entries]) : [];
}

/** Refuses a value that is not the right kind of container. */
function kindLines(writer: Writer, shape: Container): string[] {
  const row = shape.kind === "array" && shape.table && core(shape.element);
  if (!row || row.kind !== "object") return unless(kindTest(writer, shape), fail("type"));
  const lengths = `${dataCode(row.properties.map(({ key }) => key))}.filter((key) => ${isArrayTest(writer, "value[key]")}).map((key) => key + " has " + value[key].length)`;
  return unless(
    kindTest(writer, shape),
    `const lengths = at.marks.converted && value ? ${lengths} : [];`,
    fail("type", 'lengths[1] && ", whose columns differ in length: " + lengths.join(", ")'),
  );
}

function contentLines(writer: Writer, shape: Container): string[] {
  if (shape.kind === "object") return objectLines(writer, shape);
  return shape.kind === "array"
    ? arrayLines(writer, shape)
    : shape.kind === "tuple"
      ? tupleLines(writer, shape)
      : builtinLines(writer, shape);
}

function extraKeyLines(writer: Writer, shape: ObjectShape): string[] {
  const keys = shape.properties.map(({ key }) => key).slice(0, MAX_SUGGESTED);
  const explain = fault(writer, "ExtraKey", "left out", `at.suggest("extra", at.name, ${dataCode(keys)});`);
  return unknownKeyLoop(writer, shape, `at.entry(key, null, ${explain});`);
}

function repeatLines(writer: Writer, shape: Shape): string[] {
  const inner = core(shape);
  const explain = fault(writer, "Repeat", "different from every element before it", 'at.fail("unique");');
  return [
    `const seen = new ${writer.output.global("Set")}();`,
    ...eachIndex([
      ...(inner.kind === "array" && inner.na ? when(isMissing(writer, "value[i]"), "continue;") : []),
      ...when("seen.has(value[i])", `at.key(i, ${explain});`),
      "seen.add(value[i]);",
    ]),
  ];
}

function refinedLines(writer: Writer, shape: Refined): string[] {
  const { base, rules } = shape;
  const failure = ({ name, a, b, reference }: Rule): string => {
    const unnamed = name === "satisfies" && !a[0] && !b[0] && writer.references?.get(reference!)?.path.join(".");
    return unnamed
      ? fail("custom", quote(`, which ${unnamed}() refuses`))
      : fail(RULES[name].code, RULES[name].note?.(subjectOf(writer, base, "value")));
  };
  const refusal = (rule: Rule): string =>
    rule.name === "ignoreCase" && rule.a.length <= MAX_SUGGESTED
      ? `return at.suggest("choice", value, ${dataCode(rule.a)});`
      : failure(rule);
  const check = (rule: Rule): string[] => {
    if (rule.name === "exact") return extraKeyLines(writer, core(base) as ObjectShape);
    if (rule.name === "unique") return repeatLines(writer, base);
    return unless(ruleTest(writer, base, rule, "value"), refusal(rule));
  };
  const inner = core(base);
  if (!isContainer(inner)) {
    const alike = [...groupBy(rules, refusal)].flatMap(([statement, group]) =>
      unless(
        group.flatMap((rule) => ruleTest(writer, base, rule, "value")),
        statement,
      ),
    );
    return [
      ...unless(
        passes(writer, base),
        base.kind === "all" || base.kind === "literal" ? `return ${delegate(writer, base)}` : fail("type"),
      ),
      ...alike,
    ];
  }

  const early = rules.filter(({ name }) => !RULES[name].late);
  const late = rules
    .filter(({ name }) => RULES[name].late)
    .flatMap((rule) => {
      const before = rules
        .slice(0, rules.indexOf(rule))
        .filter((other) => !RULES[other.name].late || rule.name === "satisfies");
      const prior = [...new Set([...early, ...before])];
      return [...unless(passes(writer, prior[0] ? { ...shape, rules: prior } : base), "return;"), ...check(rule)];
    });
  const contents = isContainer(base) && !traitsOf(base).tracked ? contentLines(writer, base) : [delegate(writer, base)];
  return [...kindLines(writer, inner), ...early.flatMap(check), ...contents, ...late];
}

/** Whether `value` is of the same kind as a member of a union, so that this member is the one to explain. */
function resembles(writer: Writer, shape: Shape, siblings: Shape[]): Test | undefined {
  const inner = core(shape);
  if (inner.kind === "union")
    return [
      alternatives(inner)
        .flatMap((one) => (isNullish(one) ? [] : `(${and(resembles(writer, one, []) ?? ["false"])})`))
        .join(" || "),
    ].map((text) => `(${text})`);
  if (inner.kind === "literal" && shape.kind !== "literal") return test(writer, inner, "value");
  if (inner.kind === "primitive" || inner.kind === "present") return test(writer, inner, "value");
  if (!isContainer(inner)) return undefined;
  const rivals = siblings
    .filter((sibling) => sibling !== shape)
    .map(core)
    .filter(({ kind }) => kind === inner.kind);
  const kind = kindTest(writer, inner);
  if (!rivals[0]) return kind;
  if (inner.kind === "tuple") return [...kind, ...tupleLengthTest(inner)];
  if (inner.kind === "array") {
    const element = core(inner.element);
    const first = `value.find((item) => !(${isMissing(writer, "item")}))`;
    return element.kind === "primitive" ? [...kind, `typeof ${first} === "${element.type}"`] : undefined;
  }
  if (inner.kind !== "object") return kind;
  const isOwn = (key: string): boolean =>
    rivals.every((rival) => !(rival as ObjectShape).properties.some((other) => other.key === key));
  const telling = inner.properties.find(({ key, shape: part }) => !admits(part, undefined) && isOwn(key));
  return telling && [...kind, `${member("value", telling.key)} !== ${writer.output.literal(undefined)}`];
}

/** Picks the member that the value was most likely meant to be. */
function memberLines(writer: Writer, members: Shape[]): string[] {
  const accepted = members.flatMap((one) =>
    when(and(passes(writer, one)), traitsOf(one).warns ? `return ${delegate(writer, one)}` : "return;"),
  );
  const lists = members.filter((one) => core(one).kind === "array" || core(one).kind === "tuple");
  // Telling apart many objects without a tag would take time that grows with the square of their number.
  const candidates = members.length > MAX_SUGGESTED ? [] : members;
  const guesses = candidates.flatMap((one) => {
    const likeness = resembles(writer, one, members);
    return likeness ? when(and(likeness), `return ${delegate(writer, one)}`) : [];
  });
  return [
    ...accepted,
    // A wrong guess must not show what was meant for another member's secret.
    ...(members[1] && members.some((one) => traitsOf(one).secret) ? ['at = at.as("secret");'] : []),
    ...guesses,
    ...(lists[1] ? when(isArrayTest(writer), `return ${delegate(writer, lists[0]!)}`) : []),
  ];
}

function unionLines(writer: Writer, shape: Union): string[] {
  const literals = shape.members.filter(({ kind }) => kind === "literal");
  const accepted = literals[0] ? when(and(test(writer, union(literals), "value")), "return;") : [];
  const others = shape.members.filter(({ kind }) => kind !== "literal");
  const choices = literals.flatMap((one) => (one.kind === "literal" && one.value != null ? [one.value] : []));
  if (others.length === 1 && choices.length === 0) {
    const [only] = others as [Shape];
    return [
      ...accepted,
      ...(core(only).kind === "primitive" && only.kind !== "wrap" ? lines(writer, only) : [delegate(writer, only)]),
    ];
  }

  const discriminant = discriminantOf(shape);
  const strings = choices.filter((choice) => typeof choice === "string");
  const refusal =
    strings[0] !== undefined && strings.length <= MAX_SUGGESTED
      ? `at.suggest("choice", value, ${dataCode(strings)});`
      : 'at.fail("choice");';
  const types = [...new Set(choices.map((choice) => typeof choice as Primitive))];
  const ending = !others[0]
    ? [refusal]
    : [
        ...types.flatMap((type) => when(and(test(writer, primitive(type), "value")), `return ${refusal}`)),
        'at.fail("type");',
      ];
  if (!discriminant) return [...accepted, ...memberLines(writer, others), ...ending];

  const tags = union([...discriminant.cases.keys()].map(literal));
  if (tags.kind === "union") sortMembers(tags);
  const untagged = discriminant.others.filter(({ kind }) => kind !== "literal");
  const byTag = switchOnTag(writer, shape, (members) => [
    ...(members[1] ? memberLines(writer, members) : []),
    `return ${delegate(writer, members[0]!)}`,
  ]);
  const wrongTag = `return at.key(${quote(discriminant.key)}, ${explainer({ ...writer, hint: discriminant.key }, tags)});`;
  return [
    ...accepted,
    ...untagged.flatMap((one) =>
      when(and(passes(writer, one)), traitsOf(one).warns ? `return ${delegate(writer, one)}` : "return;"),
    ),
    ...block("if (value != null)", byTag),
    ...memberLines(writer, untagged),
    ...when(`${writer.output.runtime("isObject")}(value)`, wrongTag),
    ...ending,
  ];
}

function lines(writer: Writer, shape: Shape): string[] {
  if (isContainer(shape)) return [...kindLines(writer, shape), ...contentLines(writer, shape)];
  if (shape.kind === "refined") return refinedLines(writer, shape);
  if (shape.kind === "union") return unionLines(writer, shape);
  if (shape.kind !== "all")
    return unless(
      test(writer, shape, "value"),
      `at.fail("${shape.kind === "literal" && !isNullish(shape) ? "choice" : "type"}");`,
    );
  return shape.members.flatMap((one) => [
    delegate(writer, one),
    ...(one === shape.members.at(-1) ? [] : unless(passes(writer, one), "return;")),
  ]);
}
