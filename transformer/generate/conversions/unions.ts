// Converting a value to a union: to the member that it fits or, failing that, to the first that loses nothing of it.
import { groupBy } from "../../collections.js";
import {
  and,
  call,
  codeOf,
  isAlways,
  isNullOrUndefined,
  not,
  operand,
  or,
  type Expression,
} from "../../contract/expressions.js";
import { holdsStrip } from "../../contract/holds.js";
import {
  admits,
  alternatives,
  children,
  core,
  defaultOf,
  fingerprint,
  isList,
  isLiteral,
  isNullish,
  scalarTypeOf,
  union,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { overlapsIn } from "../../plan/overlaps.js";
import { isArray, isOneOf } from "../checks/basics.js";
import { hasKeysFor, isLargestMatch, type Takes } from "../checks/overlaps.js";
import { mayHaveTag, separateTest, switchOnTag, test } from "../checks/tests.js";
import { unless, when } from "../code.js";
import { helperFor } from "../writer.js";
import { readsEntries } from "./entries.js";
import { combined, type Converting, type Mode } from "./mode.js";
import { KEEP, unwrapSingle, withDefault } from "./scalars.js";

const mayBeList = (shape: Shape): boolean => alternatives(shape).some(isList);

function takesArrays(shape: Shape): boolean {
  const inner = core(shape);
  return (
    mayBeList(shape) || inner.kind === "present" || (inner.kind === "object" && inner.otherKinds.includes("array"))
  );
}

/** The kinds of container that a value of this shape can be. */
function containerKindsOf(shape: Shape): string[] {
  return alternatives(shape).flatMap((one) => {
    if (one.kind === "builtin") return one.element ? one.builtin : [];
    if (one.kind === "present" || one.kind === "any") return ["list", "object", "Map", "Set"];
    if (one.kind === "instance") return "object";
    return [...(takesArrays(one) ? ["list"] : []), ...(one.kind === "object" ? ["object"] : [])];
  });
}

const mayShareValues = (a: Shape, b: Shape): boolean =>
  containerKindsOf(a).some((kind) => containerKindsOf(b).includes(kind));

/** Whether converting to the shape can drop digits, as it does from a long integer to a number, or from 5 to `true`. */
function mayLose(shape: Shape): boolean {
  const scalars = alternatives(shape).flatMap((one) => (isList(one) ? children(one).flatMap(alternatives) : one));
  return scalars.some((one) => ["number", "boolean"].includes(scalarTypeOf(one)));
}

/** Writes the body of one union's helper. Its variable `next` holds what an attempt gives, and `kept` what several give. */
class UnionConverter {
  /** The members other than null and undefined. */
  private readonly members: Shape[];
  private combines = false;

  constructor(
    private readonly writer: Converting,
    private readonly shape: Union,
    private readonly mode: Mode,
  ) {
    this.members = shape.members.filter((one) => !isNullish(one));
  }

  lines(): string[] {
    const { members, mode } = this;
    const opening = this.openingLines();
    const conversions = new Set(members.map((one) => this.converted(one)));
    const needsNoChoice = members.length === 1 || members.every(({ kind }) => kind === "literal" || kind === "refined");
    if (conversions.size === 1 && needsNoChoice) return [...opening, `return ${this.converted(members[0]!)};`];

    // Where members compete, one that would lose digits is tried again only after all the others.
    const isAmbiguous = !!mode.blank && conversions.size > 1 && members.some(mayLose);
    const lists = members.filter(mayBeList);
    const listsFirst = lists.length < members.length ? this.attempts(lists, isAmbiguous) : [];
    const lines = [
      ...this.entriesLines(),
      ...this.fittingLines(),
      ...when(isArray(this.writer), ...listsFirst),
      ...this.attempts(members, isAmbiguous),
      ...(isAmbiguous ? this.attempts(members.filter(mayLose)) : []),
      ...this.refusalLines(members),
      KEEP,
    ];
    return [...opening, this.combines ? "let next, kept;" : "let next;", ...lines];
  }

  /** Whether the helper starts by taking a value out of an array of one. */
  private get unwraps(): boolean {
    return !!this.mode.blank && !this.members.some(takesArrays);
  }

  private converted(member: Shape, value = "value"): string {
    const writer = { ...this.writer, isUnwrapped: value === "value" && this.unwraps };
    return writer.convert(member, value, this.mode);
  }

  private fits(member: Shape, value = "value"): Expression {
    return separateTest(this.writer, member, value, "walk.memo");
  }

  /** Deals with a value that is absent, blank, or alone in an array. */
  private openingLines(): string[] {
    const { writer, shape, mode } = this;
    const { blank } = mode;
    const fallback = defaultOf(shape);
    const absences = [null, undefined].filter((one) => admits(shape, one));
    const blankLines =
      blank?.length && absences.length > 0
        ? when(isOneOf(writer, "value", blank), `return ${writer.output.literal(absences[0])};`)
        : [];
    const keepAbsent = when(isNullOrUndefined("value"), KEEP);
    return [
      ...(this.unwraps ? [`value = ${unwrapSingle(writer, "value")};`] : []),
      ...(fallback ? [`value = ${withDefault(writer, shape, fallback, "value", mode)};`] : []),
      ...(blank?.includes(null) ? [...blankLines, ...keepAbsent] : [...keepAbsent, ...blankLines]),
    ];
  }

  /** Whether no larger member applies to the value as it is. */
  private isLargestMatch(member: Shape): Expression {
    return isLargestMatch(this.writer, this.shape, member, "value");
  }

  /** Whether no larger member applies to the value once its parts are converted. Keys that `Strip` drops still count. */
  private staysLargestMatch(member: Shape, given: string): Expression {
    const takes: Takes = (writer, shape, part) => {
      const job = { verb: "becomes", variant: fingerprint(this.mode) };
      const { name } = helperFor(writer, shape, job, (inside) => {
        const apart = { ...this.writer, ...inside, outermost: true };
        return [
          `value = ${apart.convert(shape, "value", this.mode)};`,
          `return ${codeOf(test(apart, shape, "value"))};`,
        ];
      });
      return call(name, part);
    };
    const isLargest = isLargestMatch(this.writer, this.shape, member, given, takes);
    return isAlways(isLargest) ? isLargest : or([not(call(this.writer.output.runtime("isObject"), given)), isLargest]);
  }

  /** Whether `Strip` could drop a key for this member that another of these declares. */
  private sharesValues(member: Shape, members: Shape[]): boolean {
    const strips = (one: Shape): boolean => !!this.mode.strips || holdsStrip(one);
    return members.some(
      (other) => other !== member && (strips(member) || strips(other)) && mayShareValues(member, other),
    );
  }

  /** The statement that adds the keys of one more result to `kept`. */
  private keep(result: string): string {
    this.combines = true;
    return `kept = kept ? ${combined(this.writer, this.shape, "kept", result)} : ${result};`;
  }

  /** Converts to each of these members in turn, and returns the first result that fits. `given` holds the value's keys. */
  private attempts(members: Shape[], mustKeepDigits = false, given = "value"): string[] {
    const { writer, shape } = this;
    const groups = [...groupBy(members, (one) => this.converted(one))].filter(([code]) => code !== "value");
    const isShared = groups.some(([, [first]]) => this.sharesValues(first!, members));
    const finish = isShared ? "return kept || next;" : "return next;";
    const lines = groups.flatMap(([code, group]) => {
      const isAmbiguous = group.some((one) => overlapsIn(shape).has(one));
      const fitsAsLargest = (one: Shape): Expression =>
        and([this.fits(one, "next"), this.staysLargestMatch(one, given)]);
      const conditions = [isAmbiguous ? or(group.map(fitsAsLargest)) : this.fits(union(group), "next")];
      if (mustKeepDigits && group.some(mayLose))
        conditions.push(call(writer.output.runtime("isLossless"), "value", "next"));
      const onFit = this.sharesValues(group[0]!, members) ? this.keepIfItFits(union(group)) : [finish];
      return [`next = ${code};`, ...when(and(conditions), ...onFit)];
    });
    return isShared ? [...lines, ...when(operand("kept"), "return kept;")] : lines;
  }

  /** Adds the keys of `next` to `kept`, unless that spoils it for its member, as it does for one that is `Exact`. */
  private keepIfItFits(member: Shape): string[] {
    this.combines = true;
    return [
      `if (kept) next = ${combined(this.writer, this.shape, "kept", "next")};`,
      ...when(and([this.fits(member, "next"), this.fits(this.shape, "next")]), "kept = next;"),
    ];
  }

  /** Returns the value as the first of these members that it fits already. */
  private firstFitting(members: Shape[]): string[] {
    return members.flatMap((one) =>
      when(and([this.fits(one), this.isLargestMatch(one)]), `return ${this.converted(one)};`),
    );
  }

  /** The same, but under `Strip` several members may fit, and each key that one of them declares is kept. */
  private everyFitting(members: Shape[]): string[] {
    const sharing = members.filter((one) => this.sharesValues(one, members));
    const keepLines = (one: Shape): string[] =>
      when(and([this.fits(one), this.isLargestMatch(one)]), `next = ${this.converted(one)};`, this.keep("next"));
    return [
      ...sharing.flatMap(keepLines),
      ...(sharing.length > 0 ? when(operand("kept"), "return kept;") : []),
      ...this.firstFitting(members.filter((one) => !sharing.includes(one))),
    ];
  }

  private convertedForRefusal(member: Shape): string[] {
    return [`next = ${this.converted(member)};`, ...unless(this.fits(this.shape, "next"), "return next;")];
  }

  /** A value that will be refused is converted for the larger member that applies to it, so that its error tells only of real faults. */
  private refusalLines(members: Shape[]): string[] {
    const { writer, shape, mode } = this;
    const overlaps = mode.blank ? members.flatMap((one) => overlapsIn(shape).get(one) ?? []) : [];
    const lines = [...groupBy(overlaps, ({ larger }) => larger)].flatMap(([larger, own]) =>
      when(or(own.map((overlap) => hasKeysFor(writer, overlap, "value"))), ...this.convertedForRefusal(larger)),
    );
    return lines.length > 0 ? when(call(writer.output.runtime("isObject"), "value"), ...lines) : [];
  }

  /** Deals with a value that fits a member as it is, or whose tag says which it is meant to be. */
  private fittingLines(): string[] {
    const { writer, shape, members } = this;
    const discriminant = discriminantOf(shape);
    const literals = members.filter(isLiteral);
    const untagged = (discriminant?.others ?? members).filter((one) => !isLiteral(one));
    // A value that has a tag may fit a member that has none.
    const untaggedBeside = (tagged: Shape[]): Shape[] =>
      untagged.filter((one) => tagged.some((own) => mayShareValues(own, one)));
    const caseLines = (tagged: Shape[]): string[] => {
      const all = [...tagged, ...untaggedBeside(tagged)];
      if (all.length === 1) return [`return ${this.converted(all[0]!)};`];
      const lastResort = tagged.length === 1 ? this.convertedForRefusal(tagged[0]!) : this.refusalLines(all);
      return [...this.everyFitting(all), ...this.attempts(all), ...lastResort, KEEP];
    };
    const byTag = discriminant ? switchOnTag(writer, shape, caseLines) : [];
    const isTagOptional = !!discriminant?.cases.has(undefined);
    return [
      ...(literals.length > 0 ? when(this.fits(union(literals)), KEEP) : []),
      ...(isTagOptional ? when(mayHaveTag(writer, shape), ...byTag) : byTag),
      ...this.everyFitting(untagged),
    ];
  }

  /** Each member reads entries in its own way. If none fits, the tag says by which they are to be explained. */
  private entriesLines(): string[] {
    const { writer, shape, members } = this;
    const readers = this.mode.blank ? members.filter(readsEntries) : [];
    if (readers.length === 0) return [];
    const largestFirst = readers.toSorted((a, b) => children(core(b)).length - children(core(a)).length);
    const caseLines = ([first]: Shape[]): string[] => [`return ${this.converted(first!, "source")};`];
    return when(
      call(writer.output.runtime("hasEntries"), "value"),
      ...this.firstFitting(members.filter((one) => !isLiteral(one) && !readsEntries(one))),
      ...(overlapsIn(shape).size > 0 ? [`const given = ${writer.output.runtime("readEntries")}(value, [], {});`] : []),
      ...this.attempts(largestFirst, false, "given"),
      "const source = value;",
      `value = ${writer.output.runtime("readEntries")}(source);`,
      ...(discriminantOf(shape) ? switchOnTag(writer, shape, caseLines) : []),
      KEEP,
    );
  }
}

export const unionLines = (writer: Converting, shape: Union, mode: Mode): string[] =>
  new UnionConverter(writer, shape, mode).lines();
