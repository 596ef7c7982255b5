// The statements that convert and check one value.
import { isAlways, not, type Expression } from "../../contract/expressions.js";
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import type { Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { test } from "../checks/tests.js";
import { unless, when } from "../code.js";
import { camel } from "../names.js";
import { DECLARED_KEYS, needsParser, type Mode } from "../parsers/mode.js";
import { parsing } from "../parsers/parsers.js";
import { changes, hasResult, isAbsent, mayBeFalsy, placeTest } from "../parsers/parsing.js";
import { placeOf } from "../parsers/places.js";
import { onePassLines } from "../plain/finders.js";
import type { Writer } from "../writer.js";
import { inDevelopment } from "./development.js";
import { directStart, type ErrorSite } from "./failures.js";
import { bestEffortOf, plainRefusal, refusalCall, testRefusal } from "./refusals.js";

/** Whether a value of this shape may be changed on its way in. */
export const mayChange = (shape: Shape, mode: Mode = {}): boolean =>
  traitsOf(shape).converts || needsParser(shape, mode);

const modeAt = ({ dropsKeys }: Pick<ErrorSite, "dropsKeys">): Mode => (dropsKeys ? DECLARED_KEYS : {});

const refusing = (condition: Expression, statement: () => string): string[] =>
  isAlways(condition) ? [] : unless(condition, statement());

/** A plain guard has one test for errors, and another for warnings. */
function plainLines(writer: Writer, shape: Shape, value: string, site: ErrorSite, isValid: boolean): string[] {
  const linesFor = (inside: Writer, given: ErrorSite): string[] =>
    refusing(test({ ...inside, outermost: true }, shape, value), () => plainRefusal(inside, shape, value, given));
  if (!traitsOf(shape).warns) return linesFor(writer, site);
  const errors = site.warn || isValid ? [] : linesFor({ ...writer, lenient: true }, site);
  return [...errors, ...linesFor(writer, { ...site, warn: true })];
}

/** The test of a value as it is. `isValid` says that it can have nothing but warnings. */
function checkLines(given: Writer, shape: Shape, value: string, site: ErrorSite, isValid = false): string[] {
  // A getter can be lazy or count its reads. One is run only for a type that asks to be checked.
  const writer = { ...given, skipsGetters: given.skipsGetters && !holdsRule(shape) };
  if (isValid && writer.lenient) return [];
  if (!writer.output.style.isPlain)
    return refusing(test({ ...writer, outermost: true }, shape, value), () =>
      testRefusal(writer, shape, value, site, modeAt(site)),
    );
  const start = directStart(writer, site);
  return (start && onePassLines(writer, shape, value, quote(start))) || plainLines(writer, shape, value, site, isValid);
}

/** The statements that convert a value in its variable, and refuse one that the mode does not let through. */
function conversionLines(given: Writer, shape: Shape, value: string, site: ErrorSite, mode: Mode): string[] {
  const writer = parsing({ ...given, skipsGetters: false, outermost: true });
  const place = placeOf(writer, shape, mode);
  const converted = place.convert(value);
  const lines = converted === value ? [] : [`${value} = ${converted};`];
  const throwing = { ...site, warn: false };
  const { isPlain } = writer.output.style;
  const refusal = (): string =>
    isPlain
      ? plainRefusal(
          { ...writer, lenient: true, outermost: false },
          shape,
          place.isParsed ? bestEffortOf(writer, shape, value) : value,
          throwing,
        )
      : `${refusalCall(writer, shape, value, throwing, modeAt(site))};`;
  if (!place.isParsed)
    return mode.requires ? [...lines, ...refusing(placeTest(writer, shape, place, value), refusal)] : lines;

  const parsed = writer.parse(place.target, place.mode, value);
  const result = writer.output.local(camel(`parsed ${value}`));
  const assignment =
    isPlain || mayBeFalsy(place)
      ? [
          `const ${result} = ${parsed};`,
          ...unless(hasResult(writer, place, result), refusal()),
          `${value} = ${result};`,
        ]
      : [`${value} = ${parsed} || ${refusal()}`];
  return [
    ...lines,
    ...(place.absences.length > 0 ? when(not(isAbsent(writer, place, value)), ...assignment) : assignment),
  ];
}

/**
 * The statements that convert and check a value. Where it is not `guarded`, or guards only warn or may be left out, one
 * that cannot be converted is still refused, since the body relies on its type.
 */
export function guardLines(writer: Writer, shape: Shape, value: string, site: ErrorSite, guarded = true): string[] {
  const mode = modeAt(site);
  const checking = (isValid = false): string[] => {
    const lines = guarded ? checkLines(writer, shape, value, site, isValid) : [];
    return site.call ? lines : inDevelopment(writer, lines);
  };
  const place = mayChange(shape, mode) ? placeOf({ ...writer, outermost: true }, shape, mode) : undefined;
  if (!place || !changes(place)) return checking();
  const mayGoOn = site.warn || !guarded || (writer.output.style.isForDevelopment && !site.call);
  if (mayGoOn)
    return [...conversionLines(writer, shape, value, site, { ...mode, requires: "conversions" }), ...checking()];
  const isSettled = place.isParsed && !traitsOf(shape).warns;
  return [...conversionLines(writer, shape, value, site, mode), ...(isSettled ? [] : checking(place.isParsed))];
}

/** The same for a value that is not converted. */
export const unconvertedGuardLines = (writer: Writer, shape: Shape, value: string, site: ErrorSite): string[] =>
  inDevelopment(writer, checkLines(writer, shape, value, site));
