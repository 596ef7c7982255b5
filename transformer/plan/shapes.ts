// From what a type is to what its guard checks. A container is made empty and filled later, so that recursive
// types end and deep ones need no recursion.
import { cached } from "../collections.js";
import { holdsRule, holdsSecret, reachesRule } from "../contract/holds.js";
import { refine } from "../contract/refine.js";
import { baseOf } from "../contract/rule-spec.js";
import {
  children,
  core,
  emptyObject,
  isContainer,
  isNullish,
  nameUnion,
  PRESENT,
  union,
  unreachedIn,
  wrap,
  type Mark,
  type Rule,
  type Shape,
  type Union,
} from "../contract/shape.js";
import type { Problem } from "../diagnostics.js";
import { planObject, type Setting } from "./objects.js";
import { arrangeMembers } from "./order.js";
import { isLargeLibraryType, isWhole, type Reach } from "./reach.js";
import { rivalsAmong } from "./rivals.js";
import { sampleUnder } from "./samples.js";

const UNDECIDED: Problem = {
  code: "unenforced-rule",
  message:
    "A rule in a conditional type is not checked: which branch applies depends on a type parameter, and the other branch takes any value.",
};

const VALID_DATE: Rule = { name: "validDate", a: [], b: [] };

const plans = new WeakMap<Shape, Map<string, Shape>>();

function reachUnder({ kind }: Mark, reach: Reach): Reach {
  if (isWhole(reach)) return reach;
  return kind === "checked" ? "checked" : kind === "coerce" || kind === "strip" ? "converted" : reach;
}

/** What of a setting holds for the parts of a shape too. */
const inside = ({ reach, inLargeType, coerced, sample }: Setting): Setting => ({ reach, inLargeType, coerced, sample });

const takesAnyObject = (shape: Shape): boolean =>
  shape.kind === "object" && shape.opaque && !shape.platform && !shape.witnesses && !shape.problem;

/** Whether two members of an intersection can point at the same part of a value. */
function overlap(a: Shape, b: Shape): boolean {
  const [x, y] = [core(a), core(b)];
  if (x.kind !== "object" || y.kind !== "object" || x.indexes.length + y.indexes.length > 0) return isContainer(x);
  return x.properties.some(({ key }) => y.properties.some((other) => other.key === key));
}

class Planner {
  private readonly unfilled: (() => void)[] = [];
  private readonly unions: Union[] = [];

  run(root: Shape, setting: Setting): Shape {
    const planned = this.plan(root, setting);
    for (const fill of this.unfilled) fill();
    for (const made of this.unions) arrangeMembers(made);
    return planned;
  }

  private plan(shape: Shape, setting: Setting): Shape {
    if (!setting.inLargeType && isWhole(setting.reach) && isLargeLibraryType(shape))
      return this.plan(shape, { ...setting, inLargeType: true });
    const isSpecial = (setting.rivals || setting.exact) && core(shape).kind === "object";
    if (isSpecial) return this.create(shape, setting);
    const known = cached(plans, shape, () => new Map<string, Shape>());
    return cached(known, `${setting.reach} ${setting.inLargeType} ${!!setting.coerced} ${setting.sample}`, () =>
      this.create(shape, inside(setting)),
    );
  }

  private create(shape: Shape, setting: Setting): Shape {
    const { reach } = setting;
    const part = (inner: Shape): Shape => this.plan(inner, inside(setting));
    const sampled = <T extends Shape>(list: T): T => (setting.sample ? { ...list, sample: setting.sample } : list);
    switch (shape.kind) {
      case "any":
        return unreachedIn(shape).some(holdsRule) ? { kind: "any", problem: UNDECIDED } : shape;
      case "primitive":
        return setting.coerced && /^(?:number|bigint|boolean)$/.test(shape.type)
          ? { ...shape, converted: true }
          : shape;
      case "wrap": {
        const coerced = setting.coerced || shape.mark.kind === "coerce";
        const inner = this.plan(shape.inner, {
          ...setting,
          coerced,
          sample: sampleUnder(shape, setting.sample),
          reach: reachUnder(shape.mark, reach),
        });
        return { ...shape, inner, converted: coerced && shape.mark.kind === "flag" };
      }
      case "refined": {
        const exact = shape.rules.some(({ name }) => name === "exact");
        const base = this.plan(shape.base, { ...setting, exact, sample: sampleUnder(shape, setting.sample) });
        // A converted Date has got a rule from the plan.
        if (base.kind === "refined" && baseOf(base) === "Date")
          return shape.rules.reduce<Shape>((made, rule) => refine(made, rule), base);
        return { ...shape, base, secretItems: holdsSecret(shape.base) };
      }
      case "all":
        return this.intersection(shape.members, setting);
      case "union":
        return this.union(shape, inside(setting));
      case "object": {
        const { planned, fill } = planObject(shape, setting);
        this.unfilled.push(() => fill(part));
        return planned;
      }
      case "array":
        return this.later(sampled(shape), () => ({ element: part(shape.element) }));
      case "tuple":
        return this.later(shape.rest ? sampled(shape) : shape, () => ({
          head: shape.head.map(part),
          tail: shape.tail.map(part),
          ...(shape.rest && { rest: part(shape.rest) }),
        }));
      case "builtin":
        if (shape.builtin === "Date" && setting.coerced) return refine({ ...shape, converted: true }, VALID_DATE);
        return this.later(shape.element ? sampled(shape) : shape, () => ({
          ...(shape.key && { key: part(shape.key), secretKeys: holdsSecret(shape.key) }),
          ...(shape.element && { element: part(shape.element) }),
        }));
      default:
        return shape;
    }
  }

  /** A copy of a container, which gets its planned parts later. */
  private later<T extends Shape>(shape: T, parts: () => Partial<T>): T {
    const planned = { ...shape };
    this.unfilled.push(() => Object.assign(planned, parts()));
    return planned;
  }

  private intersection(given: Shape[], setting: Setting): Shape {
    // `instanceof` tells an instance from its rivals, and says all that a library's class does, apart from rules.
    const hasInstance = given.some(({ kind }) => kind === "instance");
    const secrets = given.filter(holdsSecret);
    const members = given.flatMap((member) => {
      const isLibrarys = member.kind === "object" && (member.opaque || member.classOf === "library");
      const own: Setting = isLibrarys
        ? { reach: "rules", inLargeType: false, sample: setting.sample }
        : inside(setting);
      const planned = this.plan(member, hasInstance ? own : setting);
      if (hasInstance && takesAnyObject(planned)) return [];
      const showsSecret = !holdsSecret(member) && secrets.some((other) => overlap(member, other));
      return showsSecret ? wrap(planned, { kind: "secret" }) : planned;
    });
    return members.length > 1 ? { kind: "all", members } : members[0]!;
  }

  private union(shape: Shape & Union, setting: Setting): Shape {
    const rivals = rivalsAmong(shape.members);
    const planned = shape.members.map((member) => {
      const usual = this.plan(member, setting);
      const inner = core(usual);
      const isPartial = inner.kind === "object" && (inner.opaque || !!inner.unread?.length);
      return isPartial && rivals.containers.size > 0 ? this.plan(member, { ...setting, rivals }) : usual;
    });
    const result = union(reachesRule(shape) || isWhole(setting.reach) ? planned : simplified(planned));
    const secretGuesses = holdsSecret(shape) && shape.members.filter(({ kind }) => kind !== "literal").length > 1;
    // Building a union can gather members under wrappers, into unions of their own. All of those are new.
    const made = [result];
    for (const one of made) {
      if (one.kind === "union") this.unions.push(Object.assign(one, { secretGuesses }));
      if (one.kind === "union" || one.kind === "wrap") for (const inner of children(one)) made.push(inner);
    }
    nameUnion(result, shape.name);
    return result;
  }
}

/** The members of a union with no rule, less the checks that say nothing once some member takes any object. */
function simplified(members: Shape[]): Shape[] {
  const unopened = members.filter(takesAnyObject);
  if (unopened.length === 0) return members;
  const takes = (type: string): boolean => members.some((one) => one.kind === "primitive" && one.type === type);
  // This is React's `ReactNode`, for one. All that it refuses is a symbol.
  if (["string", "number", "boolean"].every(takes)) return [PRESENT, ...members.filter(isNullish)];
  if (unopened.length === 1) return members;
  const otherKinds = [...new Set(unopened.flatMap((one) => (one.kind === "object" ? one.otherKinds : [])))].sort();
  const unread = unopened.flatMap((one) => (one.kind === "object" && one.unread) || []);
  return [{ ...emptyObject(true), otherKinds, unread }, ...members.filter((member) => !takesAnyObject(member))];
}

/** What a guard on a value of this shape checks. `sample` is the option of that name. */
export const planShape = (shape: Shape, reach: Reach = "rules", sample?: number): Shape =>
  new Planner().run(shape, { reach, inLargeType: false, sample });
