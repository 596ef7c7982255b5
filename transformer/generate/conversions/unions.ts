// Converting a value to a union: to the member that it fits or, failing that, to the first that loses nothing of it.
import { groupBy } from "../../collections.js";
import {
  admits,
  alternatives,
  children,
  core,
  isNullish,
  union,
  type ObjectShape,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { isArrayTest } from "../checks/container-tests.js";
import { isOneOf } from "../checks/subject.js";
import { separateTest, switchOnTag } from "../checks/tests.js";
import { and, when } from "../code.js";
import type { Writer } from "../writer.js";
import { convert, type Mode } from "./conversions.js";
import { readsEntries } from "./entries.js";
import { defaultOf, KEEP, lone, scalarTypeOf, withDefault } from "./scalars.js";

const isList = (shape: Shape): boolean => alternatives(shape).some(({ kind }) => kind === "array" || kind === "tuple");

/** Whether converting to the shape can drop digits, as it does from a long integer to a number, or from 5 to `true`. */
function mayLose(shape: Shape): boolean {
  const scalars = alternatives(shape).flatMap((one) => (isList(one) ? children(one).flatMap(alternatives) : one));
  return scalars.some((one) => /^(?:number|boolean)$/.test(scalarTypeOf(one)));
}

/** The lines that deal with a value that is absent, blank, or alone in an array. */
function openingLines(writer: Writer, shape: Union, members: Shape[], mode: Mode): string[] {
  const { blank } = mode;
  const absent = admits(shape, null) ? "null" : admits(shape, undefined) ? writer.output.literal(undefined) : undefined;
  const takesArrays = members.some((one) => isList(one) || (core(one) as ObjectShape).otherKinds?.includes("array"));
  const fallback = (blank || mode.strips) && defaultOf(shape);
  return [
    ...(blank && !takesArrays ? [`value = ${lone(writer, "value")};`] : []),
    ...(fallback ? [`value = ${withDefault(writer, shape, fallback, "value", mode)};`] : []),
    ...when("value == null", KEEP),
    ...(absent && blank?.length ? when(and(isOneOf(writer, "value", blank)), `return ${absent};`) : []),
  ];
}

export function unionLines(writer: Writer, shape: Union, mode: Mode): string[] {
  const { output } = writer;
  const members = shape.members.filter((one) => !isNullish(one));
  const converted = (one: Shape, value = "value"): string => convert(writer, one, value, mode);
  const fits = (one: Shape, value: string): string => and(separateTest(writer, one, value, "walk.memo"));
  const start = openingLines(writer, shape, members, mode);
  const conversions = [...new Set(members.map((one) => converted(one)))];
  if (
    conversions.length === 1 &&
    (members.length === 1 || members.every((one) => one.kind === "literal" || one.kind === "refined"))
  )
    return [...start, `return ${conversions[0]};`];

  const attempts = (chosen: Shape[], isStrict = false): string[] =>
    [...groupBy(chosen, (one) => converted(one))].flatMap(([code, group]) => {
      const whole = isStrict && group.some(mayLose) ? ` && ${output.runtime("isLossless")}(value, next)` : "";
      return code === "value" ? [] : [`next = ${code};`, ...when(fits(union(group), "next") + whole, "return next;")];
    });

  /** Under `Strip`, several objects may fit. The one that keeps most keys is taken. */
  const settled = (chosen: Shape[]): string[] => {
    const objects = mode.strips ? chosen.filter((one) => core(one).kind === "object") : [];
    const rivals = objects.length > 1 ? objects : [];
    const size = (name: string): string => `${output.global("Object")}.keys(${name}).length`;
    const fuller = (): string =>
      output.define("fuller", "fuller", "kept, value", () => [
        `return kept && ${size("kept")} >= ${size("value")} ? kept : value;`,
      ]).name;
    return [
      ...chosen
        .filter((one) => !rivals.includes(one))
        .flatMap((one) => when(fits(one, "value"), `return ${converted(one)};`)),
      ...rivals.flatMap((one) => when(fits(one, "value"), `next = ${fuller()}(next, ${converted(one)});`)),
      ...(rivals.length > 0 ? when("next", "return next;") : []),
    ];
  };

  const discriminant = discriminantOf(shape);
  const literals = members.filter(({ kind }) => kind === "literal");
  const others = members.filter(({ kind }) => kind !== "literal");
  const byTag = discriminant
    ? switchOnTag(writer, shape, (tagged) =>
        tagged.length > 1 ? [...settled(tagged), ...attempts(tagged), KEEP] : [`return ${converted(tagged[0]!)};`],
      )
    : [];

  // Each member reads entries in its own way. If none fits, the tag says by which they are to be explained.
  const readers = mode.blank ? members.filter(readsEntries) : [];
  const entries =
    readers.length > 0
      ? when(
          `${output.runtime("hasEntries")}(value)`,
          ...others
            .filter((one) => !readers.includes(one))
            .flatMap((one) => when(fits(one, "value"), `return ${converted(one)};`)),
          ...attempts(readers.toSorted((a, b) => children(core(b)).length - children(core(a)).length)),
          "const source = value;",
          `value = ${output.runtime("readEntries")}(source);`,
          ...(discriminant ? switchOnTag(writer, shape, ([first]) => [`return ${converted(first!, "source")};`]) : []),
          KEEP,
        )
      : [];
  const isContested = !!mode.blank && conversions.length > 1 && members.some(mayLose);
  return [
    ...start,
    "let next;",
    ...entries,
    ...(literals.length > 0 ? when(fits(union(literals), "value"), KEEP) : []),
    ...settled(discriminant ? others.filter((one) => discriminant.others.includes(one)) : others),
    ...byTag,
    ...(members.every(isList) ? [] : when(isArrayTest(writer), ...attempts(members.filter(isList), isContested))),
    ...attempts(members, isContested),
    ...(isContested ? attempts(members.filter(mayLose)) : []),
    KEEP,
  ];
}
