// What a conversion must give a function's body, even where guards only warn or are left out: a value of the right
// TypeScript type under each `Coerce`, and the right containers under each `Strip`. Rules are no part of that.
import { cached, memoized } from "../collections.js";
import { specOf } from "../contract/rules.js";
import {
  alternatives,
  ANY,
  intersection,
  isContainer,
  literal,
  union,
  type ArrayShape,
  type Refined,
  type Shape,
  type Union,
} from "../contract/shape.js";
import { discriminantOf } from "../contract/unions.js";
import { traitsOf } from "./traits.js";

/** How much is required at a place: only what leads to a conversion, the kinds of containers, or every type. */
type Requirement = "conversions" | "containers" | "types";

/** Whether a value is converted only if it passes the rules of one member, which then are part of the conversion. */
function choosesByRules(shape: Union): boolean {
  const discriminant = discriminantOf(shape);
  const groups = discriminant
    ? [...discriminant.cases.values()].map((one) => [...one, ...discriminant.others])
    : [shape.members];
  return groups.some((members) => members.filter((one) => alternatives(one).some(isContainer)).length > 1);
}

class RuleRemover {
  private readonly made = new Map<Shape, Map<Requirement, Shape>>();
  private readonly unfilled: (() => void)[] = [];

  run(root: Shape): Shape {
    const relaxed = this.withoutRules(root, "conversions");
    for (const fill of this.unfilled) fill();
    return relaxed;
  }

  private withoutRules(shape: Shape, requirement: Requirement): Shape {
    const isLeftAlone =
      requirement === "conversions" || (requirement === "containers" && !alternatives(shape).some(isContainer));
    if (isLeftAlone && !traitsOf(shape).converts) return ANY;
    const byRequirement = cached(this.made, shape, () => new Map<Requirement, Shape>());
    return cached(byRequirement, requirement, () => this.create(shape, requirement));
  }

  private create(shape: Shape, requirement: Requirement): Shape {
    const part = (inner: Shape): Shape => this.withoutRules(inner, requirement);
    switch (shape.kind) {
      case "wrap":
        if (shape.mark.kind === "warn") return ANY;
        if (shape.mark.kind === "coerce") return this.withoutRules(shape.inner, "types");
        return this.withoutRules(
          shape.inner,
          shape.mark.kind === "strip" && requirement !== "types" ? "containers" : requirement,
        );
      case "refined":
        return this.refined(shape, requirement);
      case "instance":
        return ANY;
      case "all":
        return intersection(shape.members.map(part));
      case "union":
        return this.union(shape, requirement);
      case "object":
        return this.later(shape, () => ({
          properties: shape.properties.map((one) => ({ ...one, shape: part(one.shape) })),
          indexes: shape.indexes.map((one) => ({
            ...one,
            key: this.withoutRules(one.key, "types"),
            value: part(one.value),
          })),
        }));
      case "array":
        return this.array(shape, requirement);
      case "tuple":
        return this.later(shape, () => ({
          head: shape.head.map(part),
          tail: shape.tail.map(part),
          ...(shape.rest && { rest: part(shape.rest) }),
        }));
      case "builtin":
        return this.later(shape, () => ({
          ...(shape.key && { key: part(shape.key) }),
          ...(shape.element && { element: part(shape.element) }),
        }));
      default:
        return shape;
    }
  }

  private refined(shape: Shape & Refined, requirement: Requirement): Shape {
    const base = this.withoutRules(shape.base, requirement);
    const rules = shape.rules.filter((rule) => specOf(rule).isTypeScripts || rule.name === "validDate");
    return rules.length > 0 && base.kind !== "any" ? { ...shape, base, rules } : base;
  }

  /** Members are told apart by their scalars, so among several, every type is required. */
  private union(shape: Shape & Union, requirement: Requirement): Shape {
    if (choosesByRules(shape)) return shape;
    const hasChoice = shape.members.filter((one) => alternatives(one).some(isContainer)).length > 1;
    const memberOf = (one: Shape): Shape => {
      const isScalar = !alternatives(one).some(isContainer);
      const inside = requirement === "conversions" ? "containers" : requirement;
      return this.withoutRules(one, hasChoice || isScalar ? "types" : inside);
    };
    return union(shape.members.map(memberOf));
  }

  private array({ na, ...list }: Shape & ArrayShape, requirement: Requirement): Shape {
    const missing = na === "allow" || na === "warn" ? [null, undefined].map(literal) : [];
    return this.later(list, () => ({ element: union([this.withoutRules(list.element, requirement), ...missing]) }));
  }

  /** A copy of a container, which gets its parts later, so that recursive types end. */
  private later<T extends Shape>(shape: T, parts: () => Partial<T>): T {
    const copy = { ...shape };
    this.unfilled.push(() => Object.assign(copy, parts()));
    return copy;
  }
}

/** The shape that a value must have once it has been through the conversions of this planned one. */
export const typesAfterConversion = memoized((shape: Shape): Shape => new RuleRemover().run(shape));
