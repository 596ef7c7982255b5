// What is done to the value at one place: the conversions that need no look inside it, and then a test or a parser.
import { groupBy, sole } from "../../collections.js";
import { codeOf, equals, hasType, not, or, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  core,
  isLiteral,
  isNullish,
  markOn,
  NEVER,
  primitive,
  scalarTypeOf,
  union,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { ruleTest, separateTest } from "../checks/tests.js";
import { block, when } from "../code.js";
import { helperFor, placeTitle, type Writer } from "../writer.js";
import { readyDefaultOf, withoutBlanks } from "./blanks.js";
import { modeUnder, needsParser, requiredMembers, variantOf, type Mode } from "./mode.js";

/** Gives the code for a value, converted. What cannot be converted stays as it is. */
type Conversion = (value: string) => string;

export interface Place {
  /** The shape without its wrappers, `null` and `undefined`, and what holds for that. */
  target: Shape;
  mode: Mode;
  /** The values that pass without reaching the target. */
  absences: (null | undefined)[];
  convert: Conversion;
  /** A default that can be given as it is written, and the conversion of a value that is there. */
  ready?: { standIn: string; convert: Conversion } | undefined;
  /** The target is built by a parser. Otherwise the converted value is only tested. */
  isParsed: boolean;
}

const CONVERTERS: Record<string, string> = {
  number: "toNumber",
  boolean: "toBoolean",
  string: "toText",
  bigint: "toBigInt",
  Date: "toDate",
};
const KEEP = "return value;";

/** Code that gives a word as the choices spell it. Of choices that differ only in case, the first stands for the others' misspellings. */
function respell(writer: Writer, choices: string[], value: string): string {
  const groups = [...groupBy(choices, (choice) => choice.toLowerCase())];
  const cases = groups.map(([lower, [first]]) => `case ${quote(lower)}: return ${quote(first!)};`);
  const isLaterSpelling = groups.flatMap(([, group]) => group.slice(1)).map((choice) => equals("value", quote(choice)));
  const lines = [
    ...when(or([not(hasType("value", "string")), ...isLaterSpelling]), KEEP),
    ...block("switch (value.toLowerCase())", cases),
    KEEP,
  ];
  return `${writer.output.defineLines([`respell${placeTitle(writer)}`], lines).name}(${value})`;
}

function urlConversion(writer: Writer, value: string, isJson = false): string {
  const isUrl = ruleTest(writer, primitive("string"), { name: "format", values: ["url"] }, "value");
  const { name } = writer.output.defineLines(["isUrlText"], [`return ${codeOf(isUrl)};`]);
  const converted = (given: string): string => `${writer.output.runtime("toUrl")}(${given}, ${name})`;
  return isJson ? `${writer.output.runtime("revived")}(${value}, (value) => ${converted("value")})` : converted(value);
}

function scalarConversion(writer: Writer, shape: Shape, { blank, changes = [], isJson }: Mode, value: string): string {
  const { output } = writer;
  const type = scalarTypeOf(core(shape));
  if (blank && type === "URL") return urlConversion(writer, value, isJson);
  if (!Object.hasOwn(CONVERTERS, type)) return value;
  const rules = shape.kind === "refined" ? shape.rules : [];
  const converter = rules.map((rule) => specOf(rule).converter).find(Boolean) ?? CONVERTERS[type]!;
  if (blank && isJson) return `${output.runtime("revived")}(${value}, ${output.runtime(converter)})`;
  const converted = blank ? `${output.runtime(converter)}(${value})` : value;
  const changed = (type === "string" ? changes : []).reduce(
    (code, name) => `${output.runtime(name)}(${code})`,
    converted,
  );
  const choices = blank && rules.find((rule) => specOf(rule).listsWords)?.values;
  return choices ? respell(writer, choices as string[], changed) : changed;
}

/** A value becomes the member that it fits or, failing that, the first that it converts to. */
function choiceLines(writer: Writer, { members }: Union, mode: Mode): string[] {
  const converted = (member: Shape): string => placeOf(writer, member, mode).convert("value");
  const fits = (shapes: Shape[], value: string): Expression => separateTest(writer, union(shapes), value);
  const changing = members.filter(
    (member) =>
      !isLiteral(member) &&
      converted(member) !== "value" &&
      (mode.changes || (member.kind !== "primitive" && scalarTypeOf(core(member)) === "string")),
  );
  const groups = [...groupBy(members, converted)].filter(([code]) => code !== "value");
  // Text that converts and then breaks a rule is left converted, so that its error names that rule.
  const isRuled = (member: Shape): boolean =>
    !isLiteral(core(member)) && scalarTypeOf(core(member)) !== "string" && core(member) !== member;
  const nearest = members.find((member) => isRuled(member) && converted(member) !== "value");
  const staying = members.filter((member) => !changing.includes(member));
  return [
    ...(staying.length > 0 ? when(fits(staying, "value"), KEEP) : []),
    ...changing.flatMap((member) => when(fits([member], "value"), `return ${converted(member)};`)),
    ...groups.flatMap(([code, group], index) => [
      `${index > 0 ? "" : "let "}next = ${code};`,
      ...when(fits(group, "next"), "return next;"),
    ]),
    nearest ? `return ${converted(nearest)};` : KEEP,
  ];
}

/** The conversion to a shape that has no wrappers, and needs no parser. */
function conversionTo(writer: Writer, shape: Shape, mode: Mode, value: string): string {
  const convertTo = (code: string, member: Shape): string => placeOf(writer, member, mode).convert(code);
  if (shape.kind === "all") return shape.members.reduce(convertTo, value);
  if (shape.kind === "refined" && shape.base.kind === "all") return convertTo(value, shape.base);
  if (shape.kind !== "union") return scalarConversion(writer, shape, mode, value);
  if (new Set(shape.members.map((member) => convertTo("value", member))).size === 1)
    return convertTo(value, shape.members[0]!);
  const job = { verb: "to", variant: variantOf(mode) };
  const helper = helperFor(writer, shape, job, (inside) => choiceLines(inside, shape, mode));
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}

/** The members of a union that are not null or undefined, as one shape. */
function presentIn(shape: Shape & Union): Shape {
  const members = shape.members.filter((member) => !isNullish(member));
  if (members.length === shape.members.length) return shape;
  return members.length > 1 ? { ...shape, members } : (members[0] ?? NEVER);
}

/** `nullIsAbsent` is for a key that may be left out, and for which null stands for that. */
export function placeOf(writer: Writer, shape: Shape, around: Mode, nullIsAbsent = false): Place {
  const { output } = writer;
  const steps: Conversion[] = [];
  let mode = around;
  let target = shape;
  /** What holds for the value as it comes, if that is text with JSON in it. */
  let aroundJson: Mode | undefined;
  for (let inner: Shape | undefined = shape; inner;) {
    target = inner;
    inner = undefined;
    if (target.kind === "wrap") {
      const { mark } = target;
      if (mark.kind === "jsonText") {
        const keepsOther = mode.requires === "nothing" ? ", true" : "";
        steps.push((value) => `${output.runtime("parseJson")}(${value}${keepsOther})`);
        aroundJson ??= mode;
      }
      mode = modeUnder(mode, mark);
      if (mode.blank && mark.kind === "flag") steps.push((value) => `${output.runtime("toFlag")}(${value})`);
      if (mode.blank && mark.kind === "separated")
        steps.push((value) => `${output.runtime("split")}(${value}, ${quote(mark.separator)})`);
      inner = target.inner;
    } else if (target.kind === "all") inner = sole(requiredMembers(target.members));
    else if (target.kind === "union" && presentIn(target) !== target) inner = presentIn(target);
  }
  // A member that only warns takes any value.
  if (target.kind === "union" && target.members.some((member) => markOn(member, "warn")))
    mode = { ...mode, requires: "nothing" };

  // At the top, `{}` declares no keys.
  if (target.kind === "present" && mode.drops && mode.isTop)
    steps.push((value) => `${output.runtime("likeSource")}(${value}, {})`);

  const isParsed = needsParser(target, mode);
  const absences = [null, undefined].filter(
    (one) => admits(shape, one) || (one === undefined && mode.requires === "nothing"),
  );
  function convertFilled(filled: string): string {
    const prepared = steps.reduce((code, step) => step(code), filled);
    const mayConvert = mode.blank || mode.changes || traitsOf(target).converts;
    return isParsed || !mayConvert ? prepared : conversionTo(writer, target, mode, prepared);
  }
  const convert = (value: string): string =>
    convertFilled(withoutBlanks(writer, shape, aroundJson ?? mode, value, nullIsAbsent));
  const standIn = !isParsed && !nullIsAbsent && !aroundJson && readyDefaultOf(writer, shape, mode);
  return {
    target,
    mode,
    absences,
    convert,
    isParsed,
    ready: standIn ? { standIn, convert: convertFilled } : undefined,
  };
}
