// The helpers with which a plain guard finds the first fault of a value. They go by the same tests as any guard, and look
// into a part only once it has failed its own.
import { HIDDEN_KEY } from "../../../runtime/secrets.js";
import { distinctBy, groupBy, sole } from "../../collections.js";
import { ALWAYS, and, differs, isAlways, not, or, relation, type Expression } from "../../contract/expressions.js";
import { mayHoldSecret } from "../../contract/holds.js";
import { expectedAtKey, specOf } from "../../contract/rules.js";
import {
  admits,
  alternatives,
  children,
  core,
  isContainer,
  isLiteral,
  isNullish,
  markOn,
  union,
  unwrap,
  withoutUndefined,
  type Container,
  type Refined,
  type Rule,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { asKey, MAX_DETAILED, words } from "../../contract/words.js";
import { identityOf } from "../../plan/merge.js";
import { traitsOf } from "../../plan/traits.js";
import { isMissing, isObject, isUndefined } from "../checks/basics.js";
import { isProvenByProperties } from "../checks/containers.js";
import { kindTest, tupleLengthTest } from "../checks/kinds.js";
import { exactOptionalLines, exactOptionalsOf, groupLines, groupsOf, type Part, type Step } from "../checks/parts.js";
import { subjectOf } from "../checks/subject.js";
import { mayHaveTag, ruleTest, switchOnTag, test } from "../checks/tests.js";
import { member, unless, when } from "../code.js";
import { tagsOf } from "../parsers/keys.js";
import { helperFor, type Writer } from "../writer.js";
import { causeOf, faultOf, faultWith, messageOn, MISSING } from "./codes.js";
import { shownKey, THROWN, type FaultOutput, type Fault } from "./faults.js";

/** Whether a fault needs a helper to be found: it may lie in a part, in one of several types, or be only a warning. */
export function needsFinder(shape: Shape): boolean {
  if (traitsOf(shape).warns) return true;
  if (markOn(shape, "describe")) return false;
  const { inner } = unwrap(shape);
  if (inner.kind === "union") return inner.members.some(needsFinder);
  return inner.kind === "all" || isContainer(core(inner));
}

/** Whether a value is a secret as a whole, and not only under some key. */
export const isSecret = (shape: Shape): boolean =>
  !isContainer(shape) && (!!markOn(shape, "secret") || children(shape).some(isSecret));

class Finder {
  /** `whole` gives the words for a fault of the value itself. */
  constructor(
    private readonly writer: Writer,
    private readonly faultOutput: FaultOutput,
    private readonly whole: Shape,
  ) {}

  /** Statements that give the value's first fault, if they can tell which that is. */
  lines(shape: Shape): string[] {
    const { writer } = this;
    const { inner } = unwrap(shape);
    const deprecated = markOn(shape, "deprecated");
    if (deprecated && !writer.lenient) {
      const fault = {
        ...faultWith({ code: "deprecated", rule: ["deprecated"] }, "left out"),
        hint: deprecated.hint,
        isDeprecation: true,
      };
      return [...unless(isUndefined(writer, "value"), this.give([], fault)), ...this.lines(inner)];
    }
    if (markOn(shape, "describe")) return [];
    if (inner.kind === "all") return inner.members.flatMap((one) => this.check(writer, one, "value", []));
    if (inner.kind === "union") return this.union(inner);
    const container = core(inner);
    if (!isContainer(container)) return [];
    return [...this.kind(container), ...(inner.kind === "refined" ? this.refined(inner) : this.contents(container))];
  }

  /** The statement that reports the value as a whole. */
  refusal(): string {
    return this.give([], faultOf(this.writer, this.whole, "value"));
  }

  private give(steps: Step[], fault: Fault): string {
    return this.faultOutput.fault(this.writer, steps, isSecret(this.whole) ? { ...fault, value: undefined } : fault);
  }

  private delegate(writer: Writer, shape: Shape, value: string, steps: Step[]): string {
    return this.faultOutput.delegate(
      writer,
      finderFor(writer, shape, this.faultOutput),
      value,
      steps,
      isSecret(this.whole) || isSecret(shape),
    );
  }

  private check(writer: Writer, shape: Shape, value: string, steps: Step[]): string[] {
    const condition = test({ ...writer, outermost: traitsOf(shape).needsWalk }, shape, value);
    if (isAlways(condition)) return [];
    const onFault = needsFinder(shape)
      ? this.delegate(writer, shape, value, steps)
      : this.give(steps, faultOf(writer, shape, value));
    return unless(condition, onFault);
  }

  /** Reads a part into a variable, and checks it. */
  private part({ shape, name, read, step, isKey }: Part, writer: Writer): string[] {
    const shown = typeof step === "object" && "key" in step ? shownKey(writer, step.key) : step;
    const lines = this.check(writer, isKey ? asKey(shape) : shape, name, [shown]);
    return lines.length > 0 ? [`const ${name} = ${read};`, ...lines] : [];
  }

  private kind(shape: Container): string[] {
    return unless(isProvenByProperties(shape) ? isObject(this.writer) : kindTest(this.writer, shape), this.refusal());
  }

  private rule({ base }: Refined, rule: Rule): string[] {
    const { badParts } = specOf(rule);
    const cause = causeOf(rule, base, badParts || rule.key !== undefined ? undefined : messageOn(this.whole));
    if (!badParts) {
      const [steps, expected] = rule.key === undefined ? [[], words(this.whole)] : [[rule.key], expectedAtKey(rule)];
      return unless(
        ruleTest(this.writer, base, rule, "value"),
        this.give(steps, faultWith(cause, expected, steps.length > 0 || mayHoldSecret(base) ? undefined : "value")),
      );
    }
    const key = mayHoldSecret(base) ? HIDDEN_KEY : shownKey(this.writer, "key", true);
    const steps = { element: { index: "i" }, key, property: rule.values[0] as string };
    const refuseWhole = this.give([steps[badParts.part]], faultWith(cause, badParts.expected(rule)));
    return badParts.find(subjectOf(this.writer, base, "value"), rule, refuseWhole);
  }

  private refined(shape: Refined): string[] {
    const { base, rules } = shape;
    const linesOf = (isLate: boolean): string[] =>
      rules.filter((rule) => !!specOf(rule).late === isLate).flatMap((rule) => this.rule(shape, rule));
    const contents = isContainer(base) ? this.contents(base) : this.check(this.writer, base, "value", []);
    return [...linesOf(false), ...contents, ...linesOf(true)];
  }

  private contents(shape: Container): string[] {
    const { writer } = this;
    const na = shape.kind === "array" ? shape.na : undefined;
    const isAllowed = na === "allow" || (na === "warn" && writer.lenient);
    const onMissing = (): string =>
      isAllowed ? "continue;" : this.give([{ index: "i" }], faultWith(MISSING, "a value that is not missing"));
    const ownLength = shape.kind === "tuple" ? tupleLengthTest(shape) : ALWAYS;
    const hasLength = na ? differs("value.length", "0") : ownLength;
    const parts = groupsOf(writer, shape).flatMap((group) => {
      // A part that leads back to the object fails whenever another does, so it is looked at last.
      const recursiveLast = group.parts.toSorted((a, b) => +traitsOf(a.shape).recursive - +traitsOf(b.shape).recursive);
      return groupLines(writer, { ...group, parts: recursiveLast }, (part, inside) => [
        ...(na ? when(isMissing(writer, part.read), onMissing()) : []),
        ...this.part(part, inside),
      ]);
    });
    const refuseUndefined = (key: string | number): string =>
      this.give(
        [typeof key === "string" ? key : { index: String(key) }],
        faultWith(MISSING, "left out, or given a value"),
      );
    return [
      ...(isAlways(hasLength)
        ? []
        : unless(
            hasLength,
            this.give(
              [],
              faultWith({ code: "length", rule: ["other"], message: messageOn(this.whole) }, words(this.whole)),
            ),
          )),
      ...parts,
      ...exactOptionalLines(exactOptionalsOf(writer, shape), refuseUndefined),
    ];
  }

  private tagged(shape: Union): string[] {
    const { writer } = this;
    const { key, others } = discriminantOf(shape)!;
    const byTag = switchOnTag(writer, shape, (members) => [
      members.length === 1 ? this.delegate(writer, members[0]!, "value", []) : this.refusal(),
    ]);
    const wrongTag = this.give([key], faultOf(writer, tagsOf(shape), member("value", key)));
    const isOnlyObject = !others.some((one) => alternatives(one).some(isContainer));
    return [...when(mayHaveTag(writer, shape), ...byTag), ...(isOnlyObject ? when(isObject(writer), wrongTag) : [])];
  }

  /** A member is looked into if the value can have been meant for no other. Otherwise the union's words name them all. */
  private union(shape: Union): string[] {
    const { writer } = this;
    const delegate = (one: Shape): string => this.delegate(writer, one, "value", []);
    const passesWithWarning = (one: Shape): string[] =>
      when(test({ ...writer, lenient: true, outermost: true }, one, "value"), delegate(one));
    const warning = writer.lenient ? [] : shape.members.filter((one) => traitsOf(one).warns).flatMap(passesWithWarning);
    const only = sole(shape.members.filter((one) => !isNullish(one)));
    if (only) return isContainer(core(only)) || only.kind === "all" ? this.lines(only) : [delegate(only)];

    const untagged = (discriminantOf(shape)?.others ?? shape.members).filter((one) => !isLiteral(one));
    const byKind = untagged.flatMap((one) => {
      const container = core(one);
      const isAlone = shape.members.every((other) => other === one || core(other).kind !== container.kind);
      if (!isContainer(container) || !isAlone) return [];
      const isOfOtherKind = untagged
        .map(core)
        .filter(isContainer)
        .filter((other) => container.kind === "object" && other.kind !== "object");
      const kinds = [kindTest(writer, container), ...isOfOtherKind.map((other) => not(kindTest(writer, other)))];
      return when(and(kinds), delegate(one));
    });
    return [...warning, ...byKind, ...(discriminantOf(shape) ? this.tagged(shape) : this.byKeys(untagged))];
  }

  /** Among several objects, a key is at fault if it is wrong for each. Otherwise the one that has keys of its own there is looked into. */
  private byKeys(members: Shape[]): string[] {
    const { writer } = this;
    const objects = members.flatMap((one) => {
      const object = core(one);
      return object.kind === "object" ? { ...object, one } : [];
    });
    const data = objects.filter(
      ({ opaque, methods, platform, identifyingKeys }) => !(opaque || methods || platform || identifyingKeys),
    );
    if (objects.length < 2 || data.length === 0 || data.length > MAX_DETAILED) return [];
    const isThere = (key: string): Expression => not(isUndefined(writer, member("value", key)));
    const byKey = groupBy(
      data.flatMap(({ properties }) => properties),
      ({ key }) => key,
    );
    const shared = [...byKey].flatMap(([key, all]) => {
      const shapes = distinctBy(
        all.map(({ shape }) => withoutUndefined(shape)),
        identityOf,
      );
      if (all.length < data.length || shapes.length > 1) return [];
      const lines = this.check(writer, shapes[0]!, "part", [key]);
      return lines.length > 0 ? when(isThere(key), `const part = ${member("value", key)};`, ...lines) : [];
    });
    const hasOwnKeys = data.map(({ properties }) =>
      or(properties.filter(({ key }) => byKey.get(key)!.length < data.length).map(({ key }) => isThere(key))),
    );
    const alone = data.flatMap(({ one, properties }, index) => {
      const isComplete = properties.filter(({ shape }) => !admits(shape, undefined)).map(({ key }) => isThere(key));
      const isOnlyOne = and([...isComplete, ...hasOwnKeys.map((has, other) => (other === index ? has : not(has)))]);
      const statement = this.delegate(writer, one, "value", []);
      return data.length > 1 ? when(isOnlyOne, statement) : statement;
    });
    return when(isObject(writer), ...shared, ...alone);
  }
}

/** The helper that gives the first fault of a value that has failed its test. */
export function finderFor(given: Writer, shape: Shape, faultOutput: FaultOutput): string {
  const isLenient = traitsOf(shape).warns && !!given.lenient;
  const job = {
    verb: faultOutput.verb,
    parameters: "value, place",
    variant: isLenient,
    suffix: isLenient ? "Leniently" : "",
  };
  return helperFor({ ...given, thorough: true }, shape, job, (writer) => {
    const finder = new Finder(writer, faultOutput, shape);
    const lines = finder.lines(shape);
    const isDeep = traitsOf(shape).recursive && relation("place.length", ">", faultOutput.maxLength);
    return [...(isDeep ? when(isDeep, finder.refusal()) : []), ...lines, finder.refusal()];
  }).name;
}

/**
 * The statement that tests an object and throws for its first fault in one pass, if that can be done. It takes half the
 * bytes of a test and a finder. `start` is code for the message up to the end of the argument's name.
 */
export function onePassLines(given: Writer, shape: Shape, value: string, start: string): string[] | undefined {
  const { inner } = unwrap(shape);
  const members = inner.kind === "union" ? inner.members : [inner];
  const object = sole(members.filter((one) => !isNullish(one)));
  const base = object?.kind === "refined" ? object.base : object;
  const { warns, needsWalk } = traitsOf(shape);
  if (!object || base?.kind !== "object" || warns || needsWalk || markOn(shape, "describe") || messageOn(shape))
    return undefined;
  const job = { verb: "guard", parameters: "value, place", variant: "plain" };
  const { name } = helperFor(given, object, job, (writer) => new Finder(writer, THROWN, object).lines(object));
  const absences = members.filter(isNullish);
  const statement = `${name}(${value}, ${start});`;
  return absences.length > 0 ? unless(test(given, union(absences), value), statement) : [statement];
}
