// Converting a value to a union: to the member that it fits or, failing that, to the first that loses nothing of it.
import { groupBy } from "../../collections.js";
import { and, call, isNullOrUndefined, operand, type Expression } from "../../contract/expressions.js";
import {
  admits,
  alternatives,
  children,
  core,
  isList,
  isLiteral,
  isNullish,
  union,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { isArray, isOneOf } from "../checks/basics.js";
import { separateTest, switchOnTag } from "../checks/tests.js";
import { when } from "../code.js";
import type { Writer } from "../writer.js";
import { convert, type Mode } from "./conversions.js";
import { readsEntries } from "./entries.js";
import { defaultOf, KEEP, lone, scalarTypeOf, withDefault } from "./scalars.js";

const mayBeList = (shape: Shape): boolean => alternatives(shape).some(isList);

function takesArrays(shape: Shape): boolean {
  const inner = core(shape);
  return mayBeList(shape) || (inner.kind === "object" && inner.otherKinds.includes("array"));
}

/** Whether converting to the shape can drop digits, as it does from a long integer to a number, or from 5 to `true`. */
function mayLose(shape: Shape): boolean {
  const scalars = alternatives(shape).flatMap((one) => (isList(one) ? children(one).flatMap(alternatives) : one));
  return scalars.some((one) => ["number", "boolean"].includes(scalarTypeOf(one)));
}

/** Writes the body of one union's helper. Its variable `next` holds what an attempt gives. */
class UnionConverter {
  /** The members other than null and undefined. */
  private readonly members: Shape[];

  constructor(
    private readonly writer: Writer,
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
    const isContested = !!mode.blank && conversions.size > 1 && members.some(mayLose);
    const lists = members.filter(mayBeList);
    const listsFirst = lists.length < members.length ? this.attempts(lists, isContested) : [];
    return [
      ...opening,
      "let next;",
      ...this.entriesLines(),
      ...this.fittingLines(),
      ...when(isArray(this.writer), ...listsFirst),
      ...this.attempts(members, isContested),
      ...(isContested ? this.attempts(members.filter(mayLose)) : []),
      KEEP,
    ];
  }

  private converted(member: Shape, value = "value"): string {
    return convert(this.writer, member, value, this.mode);
  }

  private fits(member: Shape, value = "value"): Expression {
    return separateTest(this.writer, member, value, "walk.memo");
  }

  /** Deals with a value that is absent, blank, or alone in an array. */
  private openingLines(): string[] {
    const { writer, shape, mode } = this;
    const { blank } = mode;
    const fallback = (blank || mode.strips) && defaultOf(shape);
    const absences = [null, undefined].filter((one) => admits(shape, one));
    const blankLines =
      blank?.length && absences.length > 0
        ? when(isOneOf(writer, "value", blank), `return ${writer.output.literal(absences[0])};`)
        : [];
    return [
      ...(blank && !this.members.some(takesArrays) ? [`value = ${lone(writer, "value")};`] : []),
      ...(fallback ? [`value = ${withDefault(writer, shape, fallback, "value", mode)};`] : []),
      ...when(isNullOrUndefined("value"), KEEP),
      ...blankLines,
    ];
  }

  /** Converts to each of these members in turn, and returns the first result that fits. */
  private attempts(members: Shape[], mustKeepDigits = false): string[] {
    return [...groupBy(members, (one) => this.converted(one))].flatMap(([code, group]) => {
      if (code === "value") return [];
      const conditions = [this.fits(union(group), "next")];
      if (mustKeepDigits && group.some(mayLose))
        conditions.push(call(this.writer.output.runtime("isLossless"), "value", "next"));
      return [`next = ${code};`, ...when(and(conditions), "return next;")];
    });
  }

  /** Returns the value as the first of these members that it fits already. */
  private firstFitting(members: Shape[]): string[] {
    return members.flatMap((one) => when(this.fits(one), `return ${this.converted(one)};`));
  }

  /** The same, but under `Strip` several objects may fit, and the one that keeps most keys is taken. */
  private bestFitting(members: Shape[]): string[] {
    const objects = members.filter((one) => core(one).kind === "object");
    if (!this.mode.strips || objects.length < 2) return this.firstFitting(members);
    const { output } = this.writer;
    const size = (name: string): string => `${output.global("Object")}.keys(${name}).length`;
    const keepFuller = [`return kept && ${size("kept")} >= ${size("value")} ? kept : value;`];
    const fuller = output.defineLines(["fuller"], keepFuller, "kept, value").name;
    return [
      ...this.firstFitting(members.filter((one) => core(one).kind !== "object")),
      ...objects.flatMap((one) => when(this.fits(one), `next = ${fuller}(next, ${this.converted(one)});`)),
      ...when(operand("next"), "return next;"),
    ];
  }

  /** Deals with a value that fits a member as it is, or whose tag says which it is meant to be. */
  private fittingLines(): string[] {
    const { writer, shape, members } = this;
    const discriminant = discriminantOf(shape);
    const literals = members.filter(isLiteral);
    const untagged = (discriminant?.others ?? members).filter((one) => !isLiteral(one));
    const caseLines = (tagged: Shape[]): string[] =>
      tagged.length > 1
        ? [...this.bestFitting(tagged), ...this.attempts(tagged), KEEP]
        : [`return ${this.converted(tagged[0]!)};`];
    return [
      ...(literals.length > 0 ? when(this.fits(union(literals)), KEEP) : []),
      ...this.bestFitting(untagged),
      ...(discriminant ? switchOnTag(writer, shape, caseLines) : []),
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
      ...this.attempts(largestFirst),
      "const source = value;",
      `value = ${writer.output.runtime("readEntries")}(source);`,
      ...(discriminantOf(shape) ? switchOnTag(writer, shape, caseLines) : []),
      KEEP,
    );
  }
}

export const unionLines = (writer: Writer, shape: Union, mode: Mode): string[] =>
  new UnionConverter(writer, shape, mode).lines();
