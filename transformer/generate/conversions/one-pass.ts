// The quick way through a conversion, for plain objects: one helper tests each part as it converts it, and builds the result
// as a literal. It gives nothing for a value that is wrong or unusual, which then takes the general conversion and its guard.
import {
  and,
  call,
  codeOf,
  differs,
  equals,
  isAlways,
  not,
  operand,
  or,
  relation,
  type Expression,
} from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  fingerprint,
  isNullish,
  unwrap,
  type ArrayShape,
  type Mark,
  type ObjectShape,
  type Property,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { isArray, isUndefined } from "../checks/basics.js";
import { eachIndex, eachUnknownKey } from "../checks/loops.js";
import { isInheritable } from "../checks/properties.js";
import { ruleTest, test } from "../checks/tests.js";
import { dataCode, member, unless, Verbatim, when } from "../code.js";
import { variableNames } from "../names.js";
import { forPart, helperFor, type Writer } from "../writer.js";
import { convert } from "./conversions.js";
import { mayConvert, modeUnder, type Mode } from "./mode.js";

const GIVE_UP = "return;";

/** The wrappers that do nothing to a container itself. */
const PASSIVE: Mark["kind"][] = ["coerce", "strip", "trim", "checked", "secret", "describe", "message"];

/** A container that has such a helper, with the rules on it and the conversions that hold inside it. */
interface Target {
  container: Shape & (ObjectShape | ArrayShape);
  rules: Rule[];
  mode: Mode;
  /** The values that may stand in its place. */
  absences: Shape[];
}

const isUsual = (property: Property): boolean =>
  !(property.mayBeUnset || property.skipsGetter || property.refusesUndefined || isInheritable(property)) &&
  !property.nullIsAbsent &&
  property.key !== "__proto__";

function isPlainData(shape: Shape & ObjectShape): boolean {
  const {
    record,
    opaque,
    stateful,
    ofClass,
    platform,
    identifyingKeys,
    indexes,
    unread = [],
    unreached,
    properties,
  } = shape;
  const isSpecial = !record || opaque || stateful || ofClass || platform || identifyingKeys;
  return !isSpecial && indexes.length + unread.length + unreached.length === 0 && properties.every(isUsual);
}

function targetIn(shape: Shape, around: Mode): Target | undefined {
  const { marks, inner } = unwrap(shape);
  if (!marks.every(({ kind }) => PASSIVE.includes(kind))) return undefined;
  const mode = marks.reduce(modeUnder, around);
  if (inner.kind === "union") {
    const [only, ...others] = inner.members.filter((one) => !isNullish(one));
    const target = only && others.length === 0 ? targetIn(only, mode) : undefined;
    return target && { ...target, absences: inner.members.filter(isNullish) };
  }
  const [container, rules] = inner.kind === "refined" ? [inner.base, inner.rules] : [inner, []];
  if (!rules.every((rule) => specOf(rule).test)) return undefined;
  if (container.kind === "object") return isPlainData(container) ? { container, rules, mode, absences: [] } : undefined;
  const isPlainList = container.kind === "array" && !container.na && !container.table && !container.orTyped;
  const holdsObjects = isPlainList && !!targetIn(container.element, mode);
  return holdsObjects ? { container, rules, mode, absences: [] } : undefined;
}

/** The statements that convert and test the part in `name`, and the variable that then holds it: that, or `result`. */
function partLines(
  writer: Writer,
  shape: Shape,
  name: string,
  result: string,
  mode: Mode,
): { lines: string[]; result: string } {
  const target = mayConvert(shape, mode) ? targetIn(shape, mode) : undefined;
  if (target) {
    const isAbsent = or(target.absences.map((one) => test(writer, one, name)));
    const made = `${helperOf(writer, target)}(${name})`;
    if (target.absences.length === 0)
      return { lines: [`const ${result} = ${made};`, ...unless(operand(result), GIVE_UP)], result };
    const lines = unless(or([operand(result), isAbsent]), GIVE_UP);
    return { lines: [`const ${result} = ${name} && ${made};`, ...lines], result };
  }
  const converted = convert(writer, shape, name, mode);
  if (converted === name) return { lines: unless(test(writer, shape, name), GIVE_UP), result: name };
  return { lines: [`const ${result} = ${converted};`, ...unless(test(writer, shape, result), GIVE_UP)], result };
}

function objectLines(writer: Writer, shape: ObjectShape, mode: Mode): string[] {
  const { output } = writer;
  const object = output.global("Object");
  const nameFor = variableNames(["result", "isClean"]);
  const parts = shape.properties.map(({ key, shape: part }) => {
    const name = nameFor(key);
    const isRequired = !admits(part, undefined);
    return { key, name, isRequired, ...partLines(forPart(writer, key), part, name, nameFor(`new ${name}`), mode) };
  });
  const changed = parts.filter(({ name, result }) => name !== result);
  const isSame = ({ name, result }: (typeof parts)[number]): Expression => call(`${object}.is`, result, name);
  const opening = [
    ...when(or([differs("typeof value", '"object"'), equals("value", "null")]), GIVE_UP),
    ...parts.map(({ key, name }) => `const ${name} = ${member("value", key)};`),
    ...when(differs(`${object}.getPrototypeOf(value)`, `${object}.prototype`), GIVE_UP),
    ...parts.flatMap(({ lines }) => lines),
  ];
  if (!mode.strips) {
    // The keys that the type does not declare stay, so the result starts as a copy.
    const writes = changed.flatMap((one) => {
      const write = `${member("result", one.key)} = ${one.result};`;
      return changed.length > 1 ? unless(isSame(one), write) : write;
    });
    const copying = [`result = ${output.runtime("copy")}(value);`, ...writes];
    return [...opening, "let result = value;", ...unless(and(changed.map(isSame)), ...copying)];
  }

  const literal = Object.fromEntries(
    parts.flatMap(({ key, isRequired, result }) => (isRequired ? [[key, new Verbatim(result)]] : [])),
  );
  const optional = parts
    .filter(({ isRequired }) => !isRequired)
    .flatMap(({ key, result }) =>
      when(
        or([not(isUndefined(writer, result)), relation(quote(key), "in", "value")]),
        `${member("result", key)} = ${result};`,
      ),
    );
  const unchanged = and(changed.map(isSame));
  const scan = eachUnknownKey(writer, shape, "{ isClean = false; break; }");
  return [
    ...opening,
    `let result = value, isClean = ${codeOf(unchanged)};`,
    ...(isAlways(unchanged) ? scan : when(operand("isClean"), ...scan)),
    ...unless(operand("isClean"), `result = ${dataCode(literal)};`, ...optional),
  ];
}

function arrayLines(writer: Writer, { element }: ArrayShape, mode: Mode): string[] {
  const { lines, result } = partLines(forPart(writer, "item"), element, "item", "newItem", mode);
  const write = when(
    differs(result, "item"),
    "if (result === value) result = value.slice();",
    `result[i] = ${result};`,
  );
  return [
    ...unless(isArray(writer), GIVE_UP),
    "let result = value;",
    ...eachIndex(["const item = value[i];", ...lines, ...(result === "item" ? [] : write)]),
  ];
}

function helperOf(writer: Writer, { container, rules, mode }: Target): string {
  const shape: Shape = rules.length > 0 ? { kind: "refined", base: container, rules } : container;
  const job = { verb: "parse", variant: fingerprint(mode), suffix: mode.strips ? "Stripped" : "" };
  const helper = helperFor(writer, shape, job, (inside) => {
    const lines =
      container.kind === "object" ? objectLines(inside, container, mode) : arrayLines(inside, container, mode);
    const ruleLines = rules.flatMap((rule) => unless(ruleTest(inside, container, rule, "result"), GIVE_UP));
    return [...lines, ...ruleLines, "return result;"];
  });
  if (writer.outermost) helper.fallback = "";
  return helper.name;
}

/** Code for the value, converted and valid, or else for `undefined`. There is none if the shape has no such helper. */
export function inOnePass(writer: Writer, shape: Shape, value: string): string | undefined {
  const { converts: holdsConversion, warns, samples, needsWalk } = traitsOf(shape);
  const { isPlain, isForDevelopment } = writer.output.style;
  // Those two styles are for small bundles.
  if (!holdsConversion || warns || samples || needsWalk || isPlain || isForDevelopment) return undefined;
  const target = targetIn(shape, {});
  return target && `${helperOf({ ...writer, outermost: true }, target)}(${value})`;
}
