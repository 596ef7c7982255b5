// A type's description: what the runtime reads to explain a value that has failed. Each base has a helper that makes its
// own, and wrappers are calls around that.
import { sole } from "../../collections.js";
import { mayHoldSecret } from "../../contract/holds.js";
import { requirementsOf } from "../../contract/rules.js";
import {
  alternatives,
  children,
  core,
  isContainer,
  isLiteral,
  isNullish,
  markOn,
  scalarTypeOf,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { overlap } from "../../plan/shapes.js";
import { traitsOf } from "../../plan/traits.js";
import { kindTest } from "../checks/kinds.js";
import { dataLines, Verbatim, type Call } from "../code.js";
import {
  holdsElements,
  modeOfMembers,
  modeUnder,
  needsParser,
  suffixOf,
  variantOf,
  type Mode,
} from "../parsers/mode.js";
import { modeFor, parsing } from "../parsers/parsers.js";
import { placeOf } from "../parsers/places.js";
import { separateTest } from "../checks/tests.js";
import { helperFor, type Writer } from "../writer.js";
import { describeContainer } from "./containers.js";
import { arrowOf, functionOf, made, passesOf, type Described, type Describing } from "./describing.js";
import { describeScalar, pointsAtParts } from "./rules.js";
import { describeUnion } from "./unions.js";

/** The kinds of scalar that text is converted to at this place. */
function targetsOf(shape: Shape): string[] {
  const isInteger = shape.kind === "refined" && requirementsOf(shape.rules).some(({ integer }) => integer);
  if (isInteger && shape.base.converted) return ["integer"];
  if (!shape.converted) return isContainer(shape) ? [] : children(shape).flatMap(targetsOf);
  if (shape.kind === "wrap") return ["flag"];
  const type = scalarTypeOf(shape);
  return [type === "bigint" ? "integer" : type];
}

/** The helper that makes a description when it is first needed. */
export function helperOf(
  writer: Describing,
  shape: Shape,
  variant: unknown,
  suffix: string,
  write: (writer: Describing) => Described,
): Verbatim {
  const job = { verb: "describe", parameters: "", variant, suffix };
  return new Verbatim(helperFor(writer, shape, job, (inside) => dataLines("return ", write(inside), ";")).name);
}

/** A member is explained only if those before it pass, unless they are objects that share no key with it. */
function describeIntersection(
  writer: Describing,
  { members }: Shape & { kind: "all" },
  around: Mode,
  expected: string,
): Call {
  const mode = modeOfMembers(members, around);
  const modeOfMember = (member: Shape): Mode =>
    !holdsElements(member) && members.some(holdsElements) ? { ...mode, addsMembers: true } : mode;
  const gate = (member: Shape, later: Shape[]): Verbatim => {
    const inner = core(member);
    const isApart =
      inner.kind === "object" &&
      later.every((other) => core(other).kind === "object" && !overlap(member, other) && !markOn(other, "warn"));
    if (isApart && !mode.blank) return arrowOf(writer, (inside) => kindTest(inside, inner));
    return needsParser(member, mode)
      ? passesOf(writer, member, modeOfMember(member))
      : arrowOf(writer, (inside) => separateTest(inside, member, "value"));
  };
  const described = members.map((member, index) => [
    describeConverted(writer, member, modeOfMember(member)),
    ...(index < members.length - 1 ? [gate(member, members.slice(index + 1))] : []),
  ]);
  return made(writer, "all", expected, described);
}

function describeBase(writer: Describing, shape: Shape, mode: Mode): Described {
  if (shape.kind === "union") return describeUnion(writer, shape, mode);
  if (shape.kind === "all") return describeIntersection(writer, shape, mode, words(shape));
  const inner = core(shape);
  const isDeep = shape.kind === "refined" && (shape.rules.some(pointsAtParts) || shape.base.kind === "all");
  const hasParts =
    isContainer(inner) &&
    (isDeep ||
      (inner.kind !== "builtin" && inner.kind !== "object") ||
      children(inner).length > 0 ||
      needsParser(shape, mode));
  return hasParts ? describeContainer(writer, shape, mode) : describeScalar(writer, shape);
}

/** The one member of a union that is not null or undefined, if that needs no guess. */
function onlyMemberOf({ members }: Union): Shape | undefined {
  const only = sole(members.filter((one) => !isNullish(one)));
  return only && !isLiteral(only) ? only : undefined;
}

function describeWrapped(writer: Describing, shape: Shape & { kind: "wrap" }, mode: Mode, expected: string): Described {
  const { mark } = shape;
  const inside = mark.kind === "warn" ? mode : modeUnder(mode, mark);
  const inner = describeConverted(writer, shape.inner, inside, expected);
  switch (mark.kind) {
    case "coerce":
      return mode.blank ? inner : made(writer, "coerced", inner);
    case "jsonText":
      return made(writer, "jsonText", inner, expected);
    case "warn":
      return made(writer, "warning", inner, expected);
    case "secret":
      return made(writer, "secret", inner);
    case "describe":
      return made(
        writer,
        "described",
        words(shape),
        inner,
        mark.hint,
        alternatives(shape).some(isContainer) || undefined,
      );
    case "message":
      return made(writer, "withMessage", mark.text, inner);
    case "deprecated":
      return made(writer, "deprecated", inner, mark.hint);
    default:
      return inner;
  }
}

/** `expected` has the words of the outermost wrapper. */
function describeConverted(writer: Describing, shape: Shape, mode: Mode, expected = words(shape)): Described {
  if (shape.kind === "wrap") return describeWrapped(writer, shape, mode, expected);
  const only = shape.kind === "union" ? onlyMemberOf(shape) : undefined;
  if (only) {
    const absences = children(shape)
      .filter(isLiteral)
      .map(({ value }) => value);
    const own = words(shape) === words(only) ? undefined : words(shape);
    const inner = describeConverted(writer, only, mode);
    return absences.includes(null) || own
      ? made(writer, "allowing", absences, inner, own)
      : made(writer, "optional", inner);
  }
  const own = needsParser(shape, mode) ? modeFor(shape, mode) : { knownKey: mode.knownKey };
  return helperOf(writer, shape, variantOf(own), needsParser(shape, mode) ? suffixOf(own) : "", (inside) =>
    describeBase(inside, shape, own),
  );
}

function describe(writer: Describing, shape: Shape, mode: Mode, nullIsAbsent = false): Described {
  const place = placeOf(writer, shape, mode, nullIsAbsent);
  const converted = place.convert("value");
  const inner = describeConverted(writer, shape, mode);
  const targets = place.isParsed ? [] : new Set(targetsOf(shape));
  const described =
    converted === "value" ? inner : made(writer, "converting", functionOf(converted), inner, ...targets);
  if (!mayHoldSecret(shape) || markOn(shape, "secret")) return described;
  // Text that stands for an object is quoted only under `showValues`, and may be its JSON.
  const showsItself = !traitsOf(shape).secret && !writer.output.style.showValues;
  return made(writer, "holdingSecret", described, showsItself || undefined);
}

export const describing = (writer: Writer): Describing => ({
  ...parsing({ ...writer, lenient: false, thorough: true, outermost: false }),
  describe(shape, mode, nullIsAbsent) {
    return describe(this, shape, mode, nullIsAbsent);
  },
  describeConverted(shape, mode) {
    return describeConverted(this, shape, mode);
  },
});
