// From what a type is to what its guard checks. A container is made empty and filled later, so that recursive
// types end and deep ones need no recursion.
import { cached, memoized } from "../collections.js";
import { holdsRequirement, holdsRule, holdsSecret, reachesRule } from "../contract/holds.js";
import { refine, refineWithAll } from "../contract/refine.js";
import { specOf } from "../contract/rules.js";
import {
  admits,
  alternatives,
  ANY,
  core,
  emptyObject,
  isContainer,
  isNullish,
  literal,
  mapAlternatives,
  nameUnion,
  PRESENT,
  primitive,
  union,
  unreachedIn,
  wrap,
  type BuiltinShape,
  type Mark,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
  type Union,
} from "../contract/shape.js";
import type { Problem } from "../diagnostics.js";
import { overlapsIn } from "./overlaps.js";
import { isTextInJson } from "./json.js";
import { withSiblingLengths } from "./lengths.js";
import { planObject, type Setting, type ToolSide } from "./objects.js";
import { arrangeMembers } from "./order.js";
import { isLargeLibraryType, isWhole, type Reach } from "./reach.js";
import { otherMembersAmong } from "./other-members.js";
import { sampleUnder } from "./samples.js";

const UNDECIDED: Problem = {
  code: "unenforced-rule",
  message:
    "A rule in a conditional type is not checked: which branch applies depends on a type parameter, and the other branch takes any value.",
};

const VALID_DATE: Rule = { name: "validDate", values: [] };

const coercedFromText = memoized((shape: Shape) => wrap(shape, { kind: "coerce", blank: [], isJson: true }));

/** What `unknown` comes to in JSON text, so that text which is not JSON is refused there too. */
const ANY_JSON = union([...(["string", "number", "boolean"] as const).map(primitive), emptyObject(true)]);

const takesAnyValue = (shape: Shape): boolean =>
  alternatives(shape).some(({ kind }) => kind === "any" || kind === "present");

function asJsonValue(shape: Shape): Shape {
  if (shape.kind === "any") return union([ANY_JSON, literal(null), literal(undefined)]);
  return mapAlternatives(shape, (one) => (one.kind === "present" ? ANY_JSON : one));
}

/** The plans that a shape has had, by the setting of each. */
const plansOf = memoized<Shape, Map<string, Shape>>(() => new Map());

function reachUnder({ kind }: Mark, reach: Reach): Reach {
  if (isWhole(reach)) return reach;
  if (kind === "checked") return "checked";
  return ["coerce", "strip", "text", "jsonText"].includes(kind) ? "converted" : reach;
}

/** What of a setting holds for the parts of a shape too. */
function inside({ reach, inLargeType, coerced, fromJson, sample }: Setting): Setting {
  return { reach, inLargeType, coerced, fromJson, sample };
}

const takesAnyObject = (shape: Shape): boolean =>
  shape.kind === "object" &&
  shape.opaque &&
  !shape.platform &&
  !shape.identifyingKeys &&
  !shape.methods &&
  !shape.problem;

/** Whether two members of an intersection can point at the same part of a value. */
export function overlap(a: Shape, b: Shape): boolean {
  const [first, second] = [core(a), core(b)];
  if (first.kind !== "object" || second.kind !== "object") return isContainer(first);
  if (first.indexes.length + second.indexes.length > 0) return true;
  return first.properties.some(({ key }) => second.properties.some((other) => other.key === key));
}

/** A shape if it is a union, and the unions that stand in it under nothing but wrappers and other unions. */
function unionsAtTop(shape: Shape): Union[] {
  if (shape.kind === "wrap") return unionsAtTop(shape.inner);
  return shape.kind === "union" ? [shape, ...shape.members.flatMap(unionsAtTop)] : [];
}

/** The members of a union, each under the wrappers that were gathered around it. */
function spread(shape: Shape): Shape[] {
  if (shape.kind === "wrap")
    return spread(shape.inner).map((inner) => (inner === shape.inner ? shape : { ...shape, inner }));
  return shape.kind === "union" ? shape.members.flatMap(spread) : [shape];
}

/** The objects of a union compete for a value, so they must be members of one union, whatever wraps some of them. */
function withObjectsSideBySide(shape: Shape): Shape {
  if (shape.kind === "wrap") return { ...shape, inner: withObjectsSideBySide(shape.inner) };
  if (shape.kind !== "union") return shape;
  const withObjects = shape.members.filter((member) => alternatives(member).some(({ kind }) => kind === "object"));
  const isNested = withObjects.length > 1 && withObjects.some((member) => core(member).kind === "union");
  return isNested ? { ...shape, members: spread(shape) } : shape;
}

/** A member accepts no value of the other members if each of them is larger than it, as a subclass does beside its base class. */
function clearResolvedProblems(made: Union): void {
  for (const member of made.members) {
    const object = core(member);
    if (object.kind !== "object" || !object.acceptsOtherMembers) continue;
    const largerMembers = (overlapsIn(made).get(member) ?? []).map(({ larger }) => larger);
    const otherMembers = made.members.filter(
      (other) => other !== member && isContainer(core(other)) && holdsRequirement(other),
    );
    if (otherMembers.length > 0 && otherMembers.every((otherMember) => largerMembers.includes(otherMember)))
      delete (object as Shape).problem;
  }
}

/** A `NumericArray` is a union of an array and each typed array. The plan has its array stand for them all. */
function withoutTypedArrays(members: Shape[]): Shape[] {
  const cores = members.map(core);
  if (!cores.some((one) => one.kind === "array" && one.orTyped)) return members;
  return members.filter((_, index) => !(cores[index] as BuiltinShape).inNumericArray);
}

class Planner {
  private readonly unfilled: (() => void)[] = [];
  private readonly unions: Union[] = [];

  run(root: Shape, setting: Setting): Shape {
    const planned = this.plan(root, setting);
    for (const fill of this.unfilled) fill();
    for (const made of this.unions) arrangeMembers(made);
    for (const made of this.unions) clearResolvedProblems(made);
    return planned;
  }

  private plan(shape: Shape, setting: Setting): Shape {
    const { reach, inLargeType, coerced, fromJson, sample, otherMembers, isClosed } = setting;
    if (fromJson && !coerced && shape.kind !== "wrap" && isTextInJson(core(shape)))
      return this.plan(coercedFromText(shape), setting);
    if (!inLargeType && isWhole(reach) && isLargeLibraryType(shape))
      return this.plan(shape, { ...setting, inLargeType: true });
    const isOnlyForHere = (otherMembers || isClosed) && core(shape).kind === "object";
    if (isOnlyForHere) return this.create(shape, setting);
    const { isInstance } = setting;
    const needsElements = reach === "paths" && setting.needsElements;
    const key = `${reach} ${inLargeType} ${!!coerced} ${fromJson || false} ${sample} ${!!isInstance} ${!!needsElements}`;
    return cached(plansOf(shape), key, () => this.create(shape, { ...inside(setting), isInstance, needsElements }));
  }

  private create(shape: Shape, setting: Setting): Shape {
    const part = (inner: Shape): Shape => this.plan(inner, inside(setting));
    const needsElements = setting.needsElements || (shape.kind === "array" && !!(shape.na ?? shape.table));
    const element = (inner: Shape): Shape => {
      if (setting.fromJson === "result" && admits(inner, undefined)) return part(union([inner, literal(null)]));
      return setting.reach === "paths" && !needsElements && !reachesRule(inner) && !holdsRule(inner)
        ? ANY
        : part(inner);
    };
    const sampled = <T extends Shape>(list: T): T => (setting.sample ? { ...list, sample: setting.sample } : list);
    switch (shape.kind) {
      case "any":
        return unreachedIn(shape).some(holdsRule) ? { kind: "any", problem: UNDECIDED } : shape;
      case "primitive":
        return setting.coerced && ["number", "bigint", "boolean"].includes(shape.type)
          ? { ...shape, converted: true }
          : shape;
      case "wrap":
        return this.wrapped(shape, setting);
      case "refined":
        return this.refined(shape, setting);
      case "all":
        return this.intersection(shape.members, setting);
      case "union":
        return this.union(shape, inside(setting));
      case "object": {
        const { planned, fill } = planObject(shape, setting);
        // An instance of a class with methods is kept as it is.
        const unconverted = (inner: Shape): Shape =>
          this.plan(inner, { ...inside(setting), coerced: false, fromJson: false });
        this.unfilled.push(() => fill((planned as ObjectShape).methods ? unconverted : part));
        return withSiblingLengths(planned, shape);
      }
      case "array":
        return this.later(sampled(shape), () => ({ element: element(shape.element) }));
      case "tuple":
        return this.later(shape.rest ? sampled(shape) : shape, () => ({
          head: shape.head.map(element),
          tail: shape.tail.map(element),
          ...(shape.rest && { rest: element(shape.rest) }),
        }));
      case "builtin":
        if (shape.builtin === "Date" && setting.coerced) return refine({ ...shape, converted: true }, VALID_DATE);
        return this.later(shape.element ? sampled(shape) : shape, () => ({
          ...(shape.key && { key: element(shape.key), secretKeys: holdsSecret(shape.key) }),
          ...(shape.element && { element: element(shape.element) }),
        }));
      default:
        return shape;
    }
  }

  private wrapped(shape: Shape & { kind: "wrap" }, setting: Setting): Shape {
    const coerced = setting.coerced || shape.mark.kind === "coerce";
    const under = {
      ...setting,
      sample: sampleUnder(shape, setting.sample),
      reach: reachUnder(shape.mark, setting.reach),
    };
    const inner =
      shape.mark.kind === "jsonText"
        ? this.plan(takesAnyValue(shape.inner) ? asJsonValue(shape.inner) : shape.inner, {
            ...under,
            coerced: false,
            fromJson: true,
          })
        : this.plan(shape.inner, { ...under, coerced });
    return { ...shape, inner, converted: coerced && shape.mark.kind === "flag" };
  }

  private refined(shape: Shape & Refined, setting: Setting): Shape {
    const isClosed = shape.rules.some((rule) => specOf(rule).closesKeys);
    const needsElements = setting.needsElements || shape.rules.some((rule) => specOf(rule).elements);
    const sample = sampleUnder(shape, setting.sample);
    const base = this.plan(shape.base, { ...setting, isClosed, needsElements, sample });
    // The plan gives a rule to a converted Date, and to an object whose keys must be of one length. These rules join it.
    const joined = base.kind === "refined" ? (refineWithAll(base, shape.rules) as Refined) : { ...shape, base };
    return { ...joined, secretItems: holdsSecret(shape.base) };
  }

  /** A copy of a container, which gets its planned parts later. */
  private later<T extends Shape>(shape: T, parts: () => Partial<T>): T {
    const planned = { ...shape };
    this.unfilled.push(() => Object.assign(planned, parts()));
    return planned;
  }

  private intersection(given: Shape[], setting: Setting): Shape {
    const hasInstance = given.some(({ kind }) => kind === "instance");
    // Beside `instanceof`, an object needs nothing to tell it from the other members, and a library's class is read only for rules.
    const settingFor = (member: Shape): Setting => {
      if (!hasInstance) return setting;
      const isLibrarys = member.kind === "object" && (member.opaque || member.classOf === "library");
      return isLibrarys
        ? { reach: setting.reach === "paths" ? "paths" : "rules", inLargeType: false, sample: setting.sample }
        : { ...inside(setting), isInstance: true };
    };
    const secrets = given.filter(holdsSecret);
    const members = given.flatMap((member) => {
      const planned = this.plan(member, settingFor(member));
      if (hasInstance && takesAnyObject(planned)) return [];
      const showsSecret = !holdsSecret(member) && secrets.some((other) => overlap(member, other));
      return showsSecret ? wrap(planned, { kind: "secret" }) : planned;
    });
    return members.length > 1 ? { kind: "all", members } : members[0]!;
  }

  private union(shape: Shape & Union, setting: Setting): Shape {
    const members = withoutTypedArrays(shape.members);
    const otherMembers = otherMembersAmong(members);
    // A list whose elements are not read would take in the values of another.
    const needsElements = members.filter((one) => isContainer(core(one)) && core(one).kind !== "object").length > 1;
    const planMember = (member: Shape, own: Setting): Shape => {
      const usual = this.plan(member, own);
      const inner = core(usual);
      const isPartial = inner.kind === "object" && (inner.opaque || !!inner.unread?.length);
      if (!isPartial || otherMembers.containers.size === 0) return usual;
      const toldApart = this.plan(member, { ...own, otherMembers });
      const mustReadAll = own.reach === "paths" && (core(toldApart) as ObjectShape).acceptsOtherMembers;
      return mustReadAll ? planMember(member, { ...own, reach: "rules" }) : toldApart;
    };
    const planned = members.map((member) => planMember(member, { ...setting, needsElements }));
    const result = withObjectsSideBySide(
      union(reachesRule(shape) || isWhole(setting.reach) ? planned : simplified(planned)),
    );
    const secretGuesses = holdsSecret(shape) && shape.members.filter(({ kind }) => kind !== "literal").length > 1;
    // Building a union can gather members under wrappers, into unions of their own. All of those are new.
    for (const made of unionsAtTop(result)) {
      made.secretGuesses = secretGuesses;
      this.unions.push(made);
    }
    nameUnion(result, shape.name);
    return result;
  }
}

/** The members of a union with no rule, less the checks that say nothing once some member takes any object. */
function simplified(members: Shape[]): Shape[] {
  const unopened = members.filter(takesAnyObject) as ObjectShape[];
  if (unopened.length === 0) return members;
  const takes = (type: string): boolean => members.some((one) => one.kind === "primitive" && one.type === type);
  // React's `ReactNode` is such a union. It would refuse only a symbol, which is not worth a test.
  if (["string", "number", "boolean"].every(takes)) return [PRESENT, ...members.filter(isNullish)];
  if (unopened.length === 1) return members;
  const otherKinds = [...new Set(unopened.flatMap((one) => one.otherKinds))].sort();
  const unread = unopened.flatMap((one) => one.unread ?? []);
  return [
    { ...emptyObject(true), otherKinds, unread, stateful: true },
    ...members.filter((member) => !takesAnyObject(member)),
  ];
}

/** What a guard on a value of this shape checks. `sample` is the option of that name. */
export const planShape = (shape: Shape, reach: Reach = "rules", sample?: number): Shape =>
  new Planner().run(shape, { reach, inLargeType: false, sample });

/** The same for a value that arrives as JSON, and is checked whole. */
export const planJsonShape = (shape: Shape, side?: ToolSide): Shape =>
  new Planner().run(shape, { reach: "form", inLargeType: false, fromJson: side ?? true });
