// The description of a union, which explains a value by the member that it was most likely meant to be.
import { cached } from "../../collections.js";
import { and, codeOf, groupedCodeOf, hasType, not, operand, or, type Expression } from "../../contract/expressions.js";
import {
  admits,
  alternatives,
  core,
  isContainer,
  isList,
  isLiteral,
  isNullish,
  presentAlternatives,
  scalarTypeOf,
  union,
  type Container,
  type ObjectShape,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { MAX_DETAILED, words } from "../../contract/words.js";
import { overlapsIn } from "../../plan/overlaps.js";
import { traitsOf } from "../../plan/traits.js";
import { isArray, isObject, isOneOf, presentItem } from "../checks/basics.js";
import { kindTest, namedKindTest, tupleLengthTest } from "../checks/kinds.js";
import { matchesLarger } from "../checks/overlaps.js";
import { mayHaveTag, separateTest } from "../checks/tests.js";
import { Verbatim, type Call } from "../code.js";
import { keysReaderOf, tagOf, tagReaderOf, tagsOf } from "../parsers/keys.js";
import { modeOfParts, needsParser, type Mode } from "../parsers/mode.js";
import { accepts } from "../parsers/parsing.js";
import { placeOf } from "../parsers/places.js";
import { comparingKeys, takesConverted } from "../parsers/unions.js";
import { forPart, type Writer } from "../writer.js";
import {
  arrowOf,
  functionOf,
  made,
  MAX_SUGGESTED,
  NEVER_PASSES,
  runtimeValue,
  underName,
  type Described,
  type Describing,
} from "./describing.js";

const isToldByKeys = (shape: Shape): boolean =>
  shape.kind === "object" && !shape.platform && !shape.identifyingKeys && !shape.methods;

/** What tells a container from others of its kind, if anything does short of their keys. */
function distinguishingTest(writer: Writer, container: Container): Expression | undefined {
  if (isToldByKeys(container)) return undefined;
  const kind = kindTest(writer, container);
  if (container.kind === "tuple") return and([kind, tupleLengthTest(container)]);
  if (container.kind !== "array") return kind;
  const element = core(container.element);
  if (element.kind !== "primitive") return undefined;
  return and([kind, hasType(`value.find(${presentItem(writer)})`, element.type)]);
}

/** Refuses a value that is none of these literals. */
function describeChoices(writer: Writer, expected: string, literals: Shape[], isKnownWrong = false): Call {
  const choices = literals.filter(isLiteral).map(({ value }) => value);
  const values = choices.map((choice) => new Verbatim(writer.output.literal(choice)));
  if (choices.length <= MAX_SUGGESTED) return made(writer, "oneOf", expected, values);
  const passes = isKnownWrong ? NEVER_PASSES : functionOf(codeOf(isOneOf(writer, "value", choices)));
  return made(writer, "checked", expected, [passes, "choice", "enum", { values: [] }, runtimeValue(writer, "suggest")]);
}

/** Writes the cases of one union, in the order in which they are tried. */
class UnionDescriber {
  private readonly isParsed: boolean;

  constructor(
    private readonly writer: Describing,
    private readonly shape: Shape & Union,
    private readonly mode: Mode,
  ) {
    this.isParsed = needsParser(shape, mode);
  }

  cases(): unknown[] {
    const { writer, shape } = this;
    const members = shape.members.filter((one) => !isLiteral(one));
    const untagged = (discriminantOf(shape)?.others ?? members).filter((one) => !isLiteral(one));
    const warning = members.filter((one) => traitsOf(one).warns);
    return [
      // A value that has been converted fits its member as it is, and may convert to another.
      ...(this.isParsed && warning.length > 1 ? warning : []).map((one) =>
        this.caseOf((inside) => separateTest(inside, one, "value"), this.member(one)),
      ),
      ...warning.map((one) => this.caseOf((inside) => this.passes(inside, one), this.member(one))),
      arrowOf(writer, (inside) => this.passes(inside, shape)),
      ...this.largerCases(members),
      ...(discriminantOf(shape) ? [this.taggedCase()] : []),
      ...this.guessCases(untagged),
      ...(discriminantOf(shape) ? [this.wrongTagCase()] : []),
      ...this.scalarCases(),
    ];
  }

  private member(one: Shape, knownKey?: string): Described {
    const mode = { ...this.mode, knownKey };
    return this.isParsed ? this.writer.describe(one, mode) : this.writer.describeConverted(one, mode);
  }

  private passes(writer: Describing, one: Shape): Expression {
    return this.isParsed ? accepts(writer, one, this.mode, "value") : separateTest(writer, one, "value");
  }

  /** A value that is explained by the wrong member could show another member's secret. */
  private guessed(described: Described): Described {
    return this.shape.secretGuesses ? made(this.writer, "secret", described) : described;
  }

  private caseOf(applies: (writer: Describing) => Expression, described: Described): Described {
    return made(this.writer, "when", arrowOf(this.writer, applies), described);
  }

  /** Explains a value that fits a member, and has not been accepted, by the larger member that applies to it. */
  private largerCases(members: Shape[]): Described[] {
    const { shape, mode, isParsed } = this;
    return members.flatMap((one) =>
      (overlapsIn(shape).get(one) ?? []).map((overlap) => {
        const applies = (writer: Describing): Expression => {
          const reader = isParsed && keysReaderOf(writer, shape, mode);
          const matches = isParsed
            ? matchesLarger(
                comparingKeys(writer, mode),
                overlap,
                reader ? `${reader}(value)` : "value",
                takesConverted(writer, mode),
              )
            : matchesLarger(writer, overlap, "value");
          return and([isObject(writer), this.passes(writer, one), matches, not(this.passes(writer, overlap.larger))]);
        };
        return this.caseOf(applies, this.guessed(this.member(overlap.larger)));
      }),
    );
  }

  private mayHaveTag(): Expression {
    const { writer, shape, mode } = this;
    return mode.blank && discriminantOf(shape)!.cases.has(undefined) ? isObject(writer) : mayHaveTag(writer, shape);
  }

  private taggedCase(): Described {
    const { writer, shape, mode } = this;
    const members = [...discriminantOf(shape)!.cases].map(([tag, all]) => [
      new Verbatim(writer.output.literal(tag)),
      all.length > 1
        ? this.guessed(this.nearestOf(all, false))
        : this.member(all[0]!, all[0]!.kind === "object" ? discriminantOf(shape)!.key : undefined),
    ]);
    return made(
      writer,
      "byTag",
      functionOf(codeOf(this.mayHaveTag())),
      functionOf(tagOf(writer, shape, mode)),
      members,
    );
  }

  private wrongTagCase(): Described {
    const { writer, shape, mode } = this;
    const { key } = discriminantOf(shape)!;
    const tag = made(
      writer,
      "wrongPart",
      key,
      underName(writer, key, forPart(writer, key).describe(tagsOf(shape), modeOfParts(mode))),
    );
    const reader = tagReaderOf(writer, shape, mode);
    const described = reader ? made(writer, "converting", new Verbatim(reader), tag) : tag;
    return this.caseOf(
      (inside) => namedKindTest(inside, "isObject"),
      shape.secretGuesses && discriminantOf(shape)!.others.some((one) => !isLiteral(one))
        ? this.guessed(described)
        : described,
    );
  }

  /** Leaves the choice to the runtime, which counts the keys that the value has of each member, and then its faults. */
  private nearestOf(members: Shape[], namesKeys: boolean): Described {
    const { writer, shape, mode } = this;
    const first = members[0]!;
    // Scalars have one fault each, so the first will do.
    if (!isContainer(core(first)) || (members.length === 1 && !namesKeys)) return this.member(first);
    const hasKeys = members.every((one) => core(one).kind === "object");
    if (!hasKeys && members.length > MAX_SUGGESTED) return this.member(first);
    const candidates = members.map((one) => {
      if (!hasKeys) return [this.member(one)];
      const { properties } = core(one) as ObjectShape;
      const keys = (isOptional: boolean): string[] =>
        properties.filter((own) => admits(own.shape, undefined) === isOptional).map(({ key }) => key);
      return [this.member(one), keys(false), keys(true)];
    });
    const reader = hasKeys && this.isParsed ? keysReaderOf(writer, shape, mode) : undefined;
    return made(writer, "nearestOf", candidates, namesKeys || undefined, reader && new Verbatim(reader));
  }

  /** Whether `value` is of the same kind as a member, so that this member is the one to explain. */
  private sameKindTest(member: Shape, members: Shape[]): Expression | undefined {
    const { writer } = this;
    const inner = core(member);
    if (inner.kind === "union") {
      const kindTests = presentAlternatives(inner).flatMap((one) => this.sameKindTest(one, []) ?? []);
      return kindTests.length > 0 ? or(kindTests) : undefined;
    }
    const isRefinedLiteral = isLiteral(inner) && inner !== member;
    if (isRefinedLiteral || inner.kind === "primitive" || inner.kind === "present")
      return separateTest(writer, inner, "value");
    if (!isContainer(inner)) return undefined;
    if (members.some((other) => other !== member && core(other).kind === inner.kind))
      return distinguishingTest(writer, inner);
    // A form stands for an object.
    return this.mode.blank && isToldByKeys(inner) ? namedKindTest(writer, "isObject") : kindTest(writer, inner);
  }

  /** Picks the member that the value was most likely meant to be. */
  private guessCases(members: Shape[]): Described[] {
    const { writer, shape } = this;
    const guesses = new Map<string, Shape[]>();
    // Telling apart many objects without a tag would take time that grows with the square of their number.
    for (const member of members.length > MAX_SUGGESTED ? [] : members) {
      const isSameKind = this.sameKindTest(member, members);
      // Any string has been accepted for `string` already.
      if (isSameKind && member.kind !== "primitive")
        cached(guesses, groupedCodeOf(isSameKind), (): Shape[] => []).push(member);
    }
    const objects = members.filter((one) => core(one).kind === "object");
    const toldByKeys = objects.filter((one) => isToldByKeys(core(one)));
    const lists = members.filter((one) => isList(core(one)));
    const namesKeys = !discriminantOf(shape) && shape.members.length <= MAX_DETAILED;
    const guess = (applies: Expression, described: Described): Described =>
      this.caseOf(() => applies, this.guessed(described));
    return [
      ...[...guesses].map(([code, alike]) => guess(operand(code), this.nearestOf(alike, false))),
      ...(objects.length > 1 && toldByKeys.length > 0
        ? [guess(namedKindTest(writer, "isObject"), this.nearestOf(toldByKeys, namesKeys))]
        : []),
      ...(lists.length > 1 && !guesses.has(codeOf(isArray(writer)))
        ? [guess(isArray(writer), this.nearestOf(lists, false))]
        : []),
    ];
  }

  /** A value that is like no member is a wrong choice if a literal has its type. Text may first convert to a scalar. */
  private scalarCases(): unknown[] {
    const { writer, shape, mode } = this;
    const scalars = shape.members.filter((one) => !needsParser(one, mode) && !isNullish(one));
    const converts =
      this.isParsed && scalars.length > 0 && placeOf(writer, union(scalars), mode).convert("value") !== "value";
    if (converts) return [this.caseOf((inside) => not(isObject(inside)), writer.describe(union(scalars), mode))];
    const choices = shape.members.filter(isLiteral).filter((one) => !isNullish(one));
    const hasOwnType = or(choices.map(({ value }) => hasType("value", typeof value)));
    const wantsText = alternatives(shape).some(
      (one) => !isLiteral(one) && ["string", "URL"].includes(scalarTypeOf(one)),
    );
    const quotes =
      !wantsText &&
      alternatives(shape).some((one) =>
        isLiteral(one) ? !isNullish(one) : ["number", "bigint", "boolean", "Date"].includes(scalarTypeOf(one)),
      );
    const wrongText = made(writer, "checked", "", [NEVER_PASSES, "type", "type", {}, runtimeValue(writer, "quoted")]);
    return [
      ...(choices.length > 0 ? [this.caseOf(() => hasOwnType, describeChoices(writer, "", choices, true))] : []),
      ...(quotes && !choices.some(({ value }) => typeof value === "string")
        ? [this.caseOf(() => hasType("value", "string"), wrongText)]
        : []),
    ];
  }
}

export function describeUnion(writer: Describing, shape: Shape & Union, mode: Mode): Described {
  if (!shape.members.every(isLiteral))
    return made(writer, "union", words(shape), ...new UnionDescriber(writer, shape, mode).cases());
  const choices = describeChoices(
    writer,
    words(shape),
    shape.members.filter((one) => !isNullish(one)),
  );
  const absences = shape.members.filter(isNullish).filter(isLiteral);
  return absences.length > 0
    ? made(
        writer,
        "allowing",
        absences.map(({ value }) => value),
        choices,
      )
    : choices;
}
