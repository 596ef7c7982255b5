// The parser of a union that has containers: a value becomes the member that its tag names or that it fits or, failing
// that, the first that it converts to.
import { ALWAYS, and, call, codeOf, differs, operand, or, type Expression } from "../../contract/expressions.js";
import { anywhere } from "../../contract/graph.js";
import { holdsStrip, isConversion } from "../../contract/holds.js";
import {
  alternatives,
  children,
  core,
  isContainer,
  isList,
  markOn,
  scalarTypeOf,
  union,
  withoutMark,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { overlapsIn } from "../../plan/overlaps.js";
import { isArray } from "../checks/basics.js";
import { isTypedArray } from "../checks/kinds.js";
import { isLargestMatch, type Takes } from "../checks/overlaps.js";
import { mayHaveTag, separateTest, switchOnTag } from "../checks/tests.js";
import { unless, when } from "../code.js";
import { helperFor, parametersFor } from "../writer.js";
import { keysReaderOf, tagOf } from "./keys.js";
import { modeOfParts, needsParser, type Mode } from "./mode.js";
import { accepts, combined, hasResult, placeTest, sharingWalk, type Parsing } from "./parsing.js";
import { placeOf } from "./places.js";

const KEEP = "return value;";

const mayBeList = (shape: Shape): boolean => alternatives(shape).some(isList);

const takesArrays = (shape: Shape): boolean =>
  alternatives(shape).some(
    (one) => isList(one) || one.kind === "present" || (one.kind === "object" && one.otherKinds.includes("array")),
  );

/** The kinds of container that a value of this shape can be. */
const containerKindsOf = (shape: Shape): string[] =>
  alternatives(shape).flatMap((one) => {
    if (one.kind === "builtin") return one.element ? one.builtin : [];
    return [...(takesArrays(one) ? ["list"] : []), ...(one.kind === "object" ? ["object"] : [])];
  });

const mayShareValues = (a: Shape, b: Shape): boolean =>
  containerKindsOf(a).some((kind) => containerKindsOf(b).includes(kind));

/** Whether converting to the shape can make `true` of 5. */
const mayLose = (shape: Shape): boolean =>
  alternatives(shape)
    .flatMap((one) => (isList(one) ? children(one).flatMap(alternatives) : one))
    .some((one) => scalarTypeOf(one) === "boolean");

/** Whether it may do more to a value than drop keys. */
const changesValues = anywhere(
  (shape) => isConversion(shape) && shape.kind === "wrap" && shape.mark.kind !== "strip",
  children,
);

/** Whether a value is parsed only if it passes the rules of one member, which then are part of the conversion. */
function choosesByRules(shape: Union): boolean {
  const discriminant = discriminantOf(shape);
  const groups = discriminant
    ? [...discriminant.cases.values()].map((one) => [...one, ...discriminant.others])
    : [shape.members];
  return groups.some((members) => members.filter((one) => alternatives(one).some(isContainer)).length > 1);
}

/** A promise or the like, of which only that it is an object is checked. It must not take the data of another member whole. */
function takesAnyObject(shape: Shape): boolean {
  const object = core(shape);
  return (
    object.kind === "object" &&
    object.opaque &&
    !!object.name &&
    !object.platform &&
    !object.identifyingKeys &&
    !object.methods
  );
}

/** The writer for the conditions under which a larger member applies to a value that is being converted. Empty text that stays is present. */
export const comparingKeys = <W extends Parsing>(writer: W, mode: Mode): W => ({
  ...writer,
  fillsDefaults: true,
  readsText: !!mode.blank && !!mode.drops,
});

/** Whether the larger member takes a part once that is converted. */
export const takesConverted =
  (writer: Parsing, mode: Mode): Takes =>
  (inside, shape, part) =>
    accepts({ ...writer, ...inside }, shape, modeOfParts(mode), part);

/** Writes the body of one union's parser. Its variable `parsed` holds what an attempt gives, and `kept` what several give. */
class UnionParser {
  private readonly variables = new Set<string>();
  private readsKeys = false;

  constructor(
    private readonly writer: Parsing,
    private readonly shape: Shape & Union,
    private readonly mode: Mode,
  ) {}

  lines(): string[] {
    const { writer, shape, mode } = this;
    const untagged = discriminantOf(shape)?.others ?? shape.members;
    const built = untagged.filter((one) => needsParser(one, mode));
    const others = untagged.filter((one) => !built.includes(one));
    const whole = others.filter((one) =>
      alternatives(one).some((part) => part.kind !== "primitive" && part.kind !== "literal"),
    );
    const last = mode.drops ? whole.filter(takesAnyObject) : [];
    const scalars = others.filter(
      (one) => !whole.includes(one) || placeOf(writer, one, mode).convert("value") !== "value",
    );
    const lists = built.filter(mayBeList);
    const isAmbiguous = !!mode.blank && lists.length > 0 && [...scalars, ...lists].some(mayLose);
    // An object is tried after a Map or a Set, from whose entries it could be made.
    const objects = built
      .filter((one) => !lists.includes(one))
      .sort((a, b) => Number(core(a).kind === "object") - Number(core(b).kind === "object"));
    const isOwnKind = or([
      isArray(writer),
      ...(lists.flatMap(alternatives).some((one) => one.kind === "array" && one.orTyped) ? [isTypedArray(writer)] : []),
    ]);
    const lines = [
      ...this.choiceLines(whole.filter((one) => !last.includes(one))),
      ...(discriminantOf(shape) ? this.taggedLines(built) : []),
      ...(lists.length > 0 ? when(isOwnKind, ...this.choiceLines(built.filter(takesArrays), isAmbiguous)) : []),
      ...this.choiceLines(objects),
      ...this.choiceLines(last),
      ...this.scalarLines(scalars, isAmbiguous),
      ...unless(
        isArray(writer),
        ...this.attemptLines(
          lists.filter((one) => placeOf(writer, one, mode).mode.blank || markOn(one, "jsonText")),
          isAmbiguous,
        ),
      ),
      // A member that would make a boolean of another number is tried again after all the others.
      ...(isAmbiguous
        ? [...this.scalarLines(scalars.filter(mayLose)), ...this.attemptLines(lists.filter(mayLose))]
        : []),
    ];
    const unwraps = !!mode.blank && !shape.members.some(takesArrays);
    const reader = this.readsKeys && keysReaderOf(writer, shape, mode);
    return [
      ...(unwraps && discriminantOf(shape) ? [`value = ${writer.output.runtime("unwrapSingle")}(value);`] : []),
      ...(reader ? [`const given = ${reader}(value);`] : []),
      ...(this.variables.size > 0 ? [`let ${[...this.variables].join(", ")};`] : []),
      ...lines,
    ];
  }

  private parsed(member: Shape, knownKey?: string): string {
    const place = placeOf(this.writer, member, { ...this.mode, knownKey });
    return this.writer.parse(place.target, place.mode, place.convert("value"));
  }

  private fits(member: Shape): Expression {
    const writer = sharingWalk(this.writer, member);
    const passes = placeTest(
      writer,
      member,
      placeOf(writer, member, this.mode.requires ? { requires: "types" } : {}),
      "value",
    );
    return and([passes, isLargestMatch(comparingKeys(writer, this.mode), this.shape, member, "value")]);
  }

  /** Whether no larger member applies to the value once its parts are converted. Keys that are dropped still count. */
  private staysLargest(member: Shape): Expression {
    const { writer, shape, mode } = this;
    if (!overlapsIn(shape).has(member)) return ALWAYS;
    this.readsKeys = true;
    return isLargestMatch(
      comparingKeys(writer, mode),
      shape,
      member,
      mode.blank ? "given" : "value",
      takesConverted(writer, mode),
    );
  }

  private isLossless(members: Shape[], isAmbiguous: boolean): Expression {
    return isAmbiguous && members.some(mayLose)
      ? call(this.writer.output.runtime("isLossless"), "value", "parsed")
      : ALWAYS;
  }

  /** The helper that adds the keys of one more result to those that are kept, unless that spoils them, as it does for `Exact`. */
  private joiner(): string {
    const { shape } = this;
    const parameters = parametersFor(shape).replace("value", "kept, parsed");
    const { name } = helperFor(this.writer, shape, { verb: "join", parameters }, (inside) => [
      ...unless(operand("kept"), "return parsed;"),
      `const value = ${combined(inside, shape, "kept", "parsed")};`,
      `return ${codeOf(separateTest(sharingWalk(inside, shape), shape, "value"))} ? value : kept;`,
    ]);
    return `${name}(${parameters})`;
  }

  /** Parses the value as each member for which `before` holds, and returns the first result for which `after` does. */
  private tryingLines(
    members: Shape[],
    before: (one: Shape) => Expression,
    after: (one: Shape) => Expression,
  ): string[] {
    const drops = (one: Shape): boolean => !!this.mode.drops || holdsStrip(one);
    // Where several members take a value, each key that one of them declares is kept.
    const joins = members.some(
      (one, index) => drops(one) && members.some((other, position) => position !== index && mayShareValues(one, other)),
    );
    if (members.length > 0) this.variables.add("parsed");
    if (joins) this.variables.add("kept");
    const lines = members.flatMap((one) => {
      const isResult = and([hasResult(this.writer, placeOf(this.writer, one, this.mode), "parsed"), after(one)]);
      const attempt = [
        `parsed = ${this.parsed(one)};`,
        ...when(isResult, joins ? `kept = ${this.joiner()};` : "return parsed;"),
      ];
      return before(one) === ALWAYS ? attempt : when(before(one), ...attempt);
    });
    return joins ? [...lines, ...when(differs("kept", this.writer.output.literal(undefined)), "return kept;")] : lines;
  }

  private attemptLines(members: Shape[], isAmbiguous = false): string[] {
    return this.tryingLines(
      members,
      () => ALWAYS,
      (one) => and([this.staysLargest(one), this.isLossless([one], isAmbiguous)]),
    );
  }

  /** Returns the value as one of some members that may compete for it. One that it fits already comes before one that it converts to. */
  private choiceLines(members: Shape[], isAmbiguous = false): string[] {
    const { mode } = this;
    const built = members.filter((one) => needsParser(one, mode));
    const competes = built.length > 1 && (!!mode.blank || !!mode.changes || built.some(changesValues));
    return [
      ...members.filter((one) => !built.includes(one)).flatMap((one) => when(this.fits(one), KEEP)),
      ...(competes
        ? this.tryingLines(
            built,
            (one) => this.fits(one),
            () => ALWAYS,
          )
        : []),
      ...this.attemptLines(built, isAmbiguous),
    ];
  }

  private scalarLines(members: Shape[], isAmbiguous = false): string[] {
    if (members.length === 0) return [];
    const { writer } = this;
    const shape = union(members);
    const place = placeOf(writer, shape, { ...this.mode, requires: this.mode.requires && "types" });
    const converted = place.convert("value");
    if (converted === "value") return when(placeTest(writer, shape, place, "value"), KEEP);
    this.variables.add("parsed");
    const passes = and([placeTest(writer, shape, place, "parsed"), this.isLossless(members, isAmbiguous)]);
    return [`parsed = ${converted};`, ...when(passes, "return parsed;")];
  }

  private taggedLines(untagged: Shape[]): string[] {
    const { writer, shape, mode } = this;
    const { key, cases } = discriminantOf(shape)!;
    const caseLines = (tagged: Shape[]): string[] => {
      // A value that has a tag may fit a member that has none.
      const members = [...tagged, ...untagged.filter((one) => tagged.some((own) => mayShareValues(own, one)))];
      const [only] = members as [Shape];
      const isAlone = members.length === 1 && needsParser(only, mode) && !overlapsIn(shape).has(only);
      return isAlone ? [`return ${this.parsed(only, mode.drops ? key : undefined)};`] : this.choiceLines(members);
    };
    return when(
      cases.has(undefined) ? mayHaveTag(writer, shape) : operand("value"),
      ...switchOnTag(writer, shape, caseLines, tagOf(writer, shape, mode)),
    );
  }
}

/** Under `Warn`, a value that no member takes still has the parts converted that can be, and its undeclared keys dropped. */
function lenientLines(writer: Parsing, shape: Shape & Union, mode: Mode): string[] {
  const members = shape.members.map((member) => withoutMark(member, "warn"));
  const parsed = (member: Shape): string => {
    const place = placeOf(writer, member, mode);
    return place.isParsed ? writer.parse(place.target, place.mode, place.convert("value")) : "value";
  };
  const strict: Shape & Union = { ...shape, members };
  const built = members.filter((member) => needsParser(member, mode));
  const objects = built.filter((member) => core(member).kind === "object");
  const list = built.find(mayBeList);
  const joined = (all: Shape[]): string =>
    all.map(parsed).reduce((first, second) => combined(writer, shape, first, second));
  const byTag = discriminantOf(strict)
    ? switchOnTag(writer, strict, (tagged) => [`return ${joined(tagged)};`], tagOf(writer, strict, mode))
    : [];
  return [
    `const parsed = ${writer.parse(strict, { ...mode, requires: undefined }, "value")};`,
    ...when(differs("parsed", writer.output.literal(undefined)), "return parsed;"),
    ...(list ? when(isArray(writer), `return ${parsed(list)};`) : []),
    ...when(operand("value"), ...byTag),
    objects.length > 0 && (mode.drops || objects.length === 1) ? `return ${joined(objects)};` : KEEP,
  ];
}

export function unionLines(writer: Parsing, shape: Shape & Union, mode: Mode): string[] {
  const { requires } = mode;
  if (requires === "nothing") return lenientLines(writer, shape, mode);
  const relaxed = requires === "conversions" ? "containers" : requires;
  return new UnionParser(writer, shape, {
    ...mode,
    knownKey: undefined,
    requires: choosesByRules(shape) ? undefined : relaxed,
  }).lines();
}
