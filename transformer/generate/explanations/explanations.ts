// The code that runs only once a test has failed, and tells the runtime what is wrong and where.
// Each helper takes the value and its `Place`, which runtime/place.ts defines.
import { groupBy } from "../../collections.js";
import { quote } from "../../contract/literals.js";
import { isAsJson, RULES } from "../../contract/rules.js";
import {
  alternatives,
  core,
  isContainer,
  isNullish,
  unwrap,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { ownWording, words } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import { isMissing, subjectOf, unknownKeyLoop } from "../checks/subject.js";
import { ruleTest, separateTest, test } from "../checks/tests.js";
import { and, dataCode, not, pascal, unless, when, type Test } from "../code.js";
import { helperFor, type Writer } from "../writer.js";
import { contentLines, eachIndex, kindLines } from "./containers.js";
import { spellingLines } from "./spellings.js";
import { unionLines } from "./unions.js";

const MARKS: Record<string, string> = { warn: "warning", secret: "secret", coerce: "converted" };
/** Past this many choices, none is suggested. */
export const MAX_SUGGESTED = 200;

export const fail = (code: string, note?: string): string => `return at.fail("${code}"${note ? `, ${note}` : ""});`;
export const marked = ({ output }: Writer, mark: string): string => `${output.runtime("under")}(at, "${mark}")`;
export const suggestion = ({ output }: Writer, code: string, word: string, choices: unknown[]): string =>
  `${output.runtime("suggest")}(at, "${code}", ${word}, ${dataCode(choices)});`;
export const passes = (writer: Writer, shape: Shape): Test => separateTest(writer, shape, "value", "at.search.memo");
export const delegate = (writer: Writer, shape: Shape): string => `${explainer(writer, shape)}(value, at);`;

/** A helper that only records a fault. */
export const fault = ({ output }: Writer, name: string, expected: string, statement: string): string =>
  output.define(expected + statement, `explain${name}`, "value, at", () => [
    `at.expect(${quote(expected)});`,
    statement,
  ]).name;

/** A predicate's own words apply only once the rules before it have passed. */
function beforeOwnWording(writer: Writer, shape: Shape): string[] {
  if (shape.kind !== "refined" || !ownWording(shape.rules) || isContainer(core(shape))) return [];
  const rules = shape.rules.filter(({ name }) => name !== "satisfies");
  const rest = { ...shape, rules };
  return rules.length > 0
    ? when(`${and(passes(writer, shape.base))} && ${not(passes(writer, rest))}`, `at.expect(${quote(words(rest))});`)
    : [];
}

/** The runtime's function for a value that has failed. The one that can also warn makes a larger bundle. */
export const reporterFor = ({ output }: Writer, shape: Shape, warn = false): string =>
  output.runtime(warn || traitsOf(shape).warns ? "fail" : "refuse");

export function explainer(writer: Writer, shape: Shape): string {
  return helperFor(
    { ...writer, lenient: false, thorough: true },
    "explain",
    "",
    shape,
    "value, at",
    (inside, helper) => {
      const { marks, inner } = unwrap(shape);
      const hint = marks.flatMap((mark) => (mark.kind === "describe" && mark.hint) || [])[0];
      const hidden = traitsOf(shape).secret && !marks.some(({ kind }) => kind === "secret");
      const flags = [...new Set(marks.flatMap(({ kind }) => MARKS[kind] ?? []))];
      return [
        ...flags.map((flag) => `at = ${marked(inside, flag)};`),
        ...(marks.some(({ kind }) => kind === "describe") ? [] : beforeOwnWording(inside, inner)),
        `at.expect(${[words(shape), ...(hint ? [hint] : [])].map(quote).join(", ")});`,
        ...(marks.some(({ kind }) => kind === "describe") && alternatives(inner).some(isContainer)
          ? ["at.worded = true;"]
          : []),
        ...(inner.kind === "never" ? ["at.closed = true;"] : []),
        ...spellingLines(shape),
        ...(hidden ? ["at.hidden = true;"] : []),
        ...(traitsOf(shape).tracked ? [`if (${inside.output.runtime("wasSeen")}(at, ${helper.name})) return;`] : []),
        ...(inner !== shape && traitsOf(inner).tracked ? [delegate(inside, inner)] : lines(inside, inner)),
      ];
    },
  ).name;
}

function extraKeyLines(writer: Writer, shape: ObjectShape): string[] {
  const keys = shape.properties.map(({ key }) => key).slice(0, MAX_SUGGESTED);
  const explain = fault(
    writer,
    `ExtraKeyOf${pascal(writer.hint)}`,
    "left out",
    suggestion(writer, "extra", "at.name", keys),
  );
  return unknownKeyLoop(writer, shape, `at.entry(key, null, ${explain});`);
}

function repeatLines(writer: Writer, { base, secretItems }: Refined, rule: Rule): string[] {
  const inner = core(base);
  const place = secretItems ? marked(writer, "secret") : "at";
  const explain = fault(writer, "Repeat", "different from every element before it", `${place}.fail("unique");`);
  const item = isAsJson(rule) ? "contents[i]" : "value[i]";
  return [
    ...(isAsJson(rule) ? [`const contents = ${writer.output.runtime("contents")}(value);`] : []),
    `const seen = new ${writer.output.global("Set")}();`,
    ...eachIndex([
      ...(inner.kind === "array" && inner.na ? when(isMissing(writer, "value[i]"), "continue;") : []),
      ...when(`seen.has(${item})`, `at.key(i, ${explain});`),
      `seen.add(${item});`,
    ]),
  ];
}

function refinedLines(writer: Writer, shape: Refined): string[] {
  const { base, rules } = shape;
  const failure = (rule: Rule): string => {
    const { name, a, b, reference } = rule;
    const unnamed = name === "satisfies" && !a[0] && !b[0] && writer.references?.get(reference!)?.path.join(".");
    return unnamed
      ? fail("custom", quote(`, which ${unnamed}() refuses`))
      : fail(RULES[name].code, RULES[name].note?.(subjectOf(writer, base, "value"), rule));
  };
  const refusal = (rule: Rule): string =>
    RULES[rule.name].listsWords && rule.a.length <= MAX_SUGGESTED
      ? `return ${suggestion(writer, "choice", "value", rule.a)}`
      : failure(rule);
  const check = (rule: Rule): string[] => {
    if (rule.name === "exact") return extraKeyLines(writer, core(base) as ObjectShape);
    // A list may have both the tag and the type, and the tag finds every repeat that the type does.
    if (rule.name === "unique") {
      const isCovered = !isAsJson(rule) && rules.some((other) => other.name === "unique" && isAsJson(other));
      return isCovered ? [] : repeatLines(writer, shape, rule);
    }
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
      return [
        ...unless(passes(writer, prior.length > 0 ? { ...shape, rules: prior } : base), "return;"),
        ...check(rule),
      ];
    });
  const contents = isContainer(base) && !traitsOf(base).tracked ? contentLines(writer, base) : [delegate(writer, base)];
  return [...kindLines(writer, inner), ...early.flatMap(check), ...contents, ...late];
}

export function lines(writer: Writer, shape: Shape): string[] {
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
