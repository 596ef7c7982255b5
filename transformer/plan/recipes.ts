// From planned shapes to the recipe by which `inguard/test` makes their values.
import type { Requirement, Form, Simple } from "../../testing/recipe.js";
import { cached } from "../collections.js";
import { requirementsOf, specOf } from "../contract/rules.js";
import {
  admits,
  alternatives,
  ANY,
  core,
  intersection,
  isContainer,
  isList,
  isFunction,
  mapAlternatives,
  markOn,
  NEVER,
  primitive,
  unwrap,
  type BuiltinShape,
  type ObjectShape,
  type Shape,
} from "../contract/shape.js";
import { words } from "../contract/words.js";
import { overlapsIn } from "./overlaps.js";

export interface PlannedPart {
  form: Form;
  requirements: Requirement[];
  /** The shape whose test each value must pass, since the requirements may not say all. */
  tested?: Shape | undefined;
}

/** The platform's classes whose instances can be made. */
const PLATFORM = ["URL", "Error"];

/** Why values of this very shape cannot be made, whatever its parts are. */
function obstacleIn(shape: Shape): string | undefined {
  switch (shape.kind) {
    case "wrap":
      return obstacleIn(shape.inner);
    case "all":
      return shape.members.map(obstacleIn).find(Boolean);
    case "refined":
      return shape.rules.map((rule) => specOf(rule).obstacle?.(rule)).find(Boolean) ?? obstacleIn(shape.base);
    case "never":
      return "a value of the type never";
    case "instance":
      return `an instance of ${shape.className}`;
    case "object":
      return isBeyondData(shape) ? `an instance of ${shape.name ?? "a class"}` : undefined;
    default:
      return isFunction(shape) ? "a function" : undefined;
  }
}

/** The values to make for an optional key that may not hold `undefined`. What cannot be made is left out. */
const withoutAbsence = (shape: Shape): Shape =>
  mapAlternatives(shape, (one) => (admits(one, undefined) || obstacleIn(one) ? NEVER : one));

/** Whether a value that is made part by part can still fail. */
function needsTest(shape: Shape): boolean {
  if (shape.kind === "union") return overlapsIn(shape).size > 0;
  if (shape.kind === "tuple") return !!shape.refusesUndefined;
  // A list of floats of 32 bits is rounded as it is made.
  return shape.kind === "builtin" && !!shape.element && shape.builtin.startsWith("Float");
}

/** What the elements of a typed array can be. */
function elementOf({ builtin, element }: BuiltinShape): [Shape, Requirement[]] {
  const [, isBig, kind, width = "0"] = /^(Big)?(Int|Uint|Float)(\d+)/.exec(builtin) ?? [];
  const shape = element ?? primitive(isBig ? "bigint" : "number");
  if (kind === "Float") return [shape, []];
  const count = 2n ** BigInt(width);
  const [min, max] = kind === "Int" ? [-count / 2n, count / 2n - 1n] : [0n, count - 1n];
  return [shape, isBig ? [{ min, max }] : [{ integer: true, min: Number(min), max: Number(max) }]];
}

/** Whether a valid object needs more than the properties that its guard reads. */
function isBeyondData({ platform, unread = [], opaque, name }: Shape & ObjectShape): boolean {
  if (platform) return !PLATFORM.includes(platform);
  return unread.some(({ optional }) => !optional) || (opaque && !!name);
}

/** The parts that a value must have, and so that must be made before it can end. */
function neededBy({ form, requirements }: PlannedPart): number[] {
  const mustHoldSome = requirements.some(({ minSize, sizes, sum }) => minSize || sum || (sizes && !sizes.includes(0)));
  if (form.kind === "merged") return form.members;
  if (form.kind === "tuple") return [...form.head, ...form.tail];
  if (form.kind === "object") {
    const entry = mustHoldSome && form.index ? form.index : [];
    return [...form.properties.map(([, part]) => part), ...entry];
  }
  const isVector = form.kind === "array" && !!form.missing;
  return "element" in form && (mustHoldSome || isVector) ? [form.element] : [];
}

export class RecipePlanner {
  readonly parts: PlannedPart[] = [];
  /** Why the values of the shapes that were added cannot be made, if they cannot. */
  obstacle: string | undefined;
  private readonly indexes = new Map<Shape, number>();
  private readonly unplanned: (() => void)[] = [];

  /** Why the values of a shape cannot be made, if they cannot. */
  static obstacleTo(shape: Shape): string | undefined {
    const planner = new RecipePlanner();
    planner.add(shape);
    return planner.obstacle;
  }

  /** Takes a shape in, and gives the index of its part. */
  add(shape: Shape): number {
    const index = this.part(shape);
    while (this.unplanned.length > 0) this.unplanned.shift()!();
    this.putEndingsFirst();
    return index;
  }

  /** Has the values of a part that was added pass the test of its whole shape. */
  testWhole(index: number): void {
    this.parts[index]!.tested = [...this.indexes].find(([, own]) => own === index)![0];
  }

  private part(shape: Shape): number {
    return cached(this.indexes, shape, () => this.fresh(shape, []));
  }

  private fresh(shape: Shape, requirements: Requirement[]): number {
    const part: PlannedPart = { form: { kind: "any" }, requirements: [...requirements] };
    this.obstacle ??= obstacleIn(shape);
    this.unplanned.push(() => this.fill(part, shape));
    this.parts.push(part);
    return this.parts.length - 1;
  }

  private fill(part: PlannedPart, given: Shape): void {
    const shape = unwrap(given).inner;
    if (shape.kind === "refined" || shape.kind === "all") part.tested ??= shape;
    if (shape.kind === "refined") {
      part.requirements.push(...requirementsOf(shape.rules));
      this.fill(part, shape.base);
    } else if (shape.kind === "all") this.fillIntersection(part, shape.members);
    else part.form = this.formOf(shape, part);
    if (needsTest(shape)) part.tested ??= shape;
  }

  private fillIntersection(part: PlannedPart, members: Shape[]): void {
    // Values are made for the member that only warns, since one that gives no warning passes the others too.
    const strict = members.find((one) => markOn(one, "warn"));
    const [first, second] = members.map(core);
    if (strict) return this.fill(part, strict);
    if (first?.kind === "tuple" && second?.kind === "array") {
      const each = (one: Shape): Shape => intersection([second.element, one]);
      const { head, rest, tail } = first;
      return this.fill(part, {
        ...first,
        head: head.map(each),
        tail: tail.map(each),
        ...(rest && { rest: each(rest) }),
      });
    }
    const takesMembers = first!.kind === "object" || isList(first!);
    if (takesMembers && members.slice(1).every((one) => core(one).kind === "object")) {
      part.form = { kind: "merged", members: members.map((one) => this.part(one)) };
      return;
    }
    // The narrowest member gives the values, and the rules of the others narrow them further.
    const narrowest = members.find((one) => alternatives(one).every(({ kind }) => kind === "literal")) ?? members[0]!;
    const others = members.filter((one) => one !== narrowest).map((one) => unwrap(one).inner);
    for (const other of others)
      if (other.kind === "refined" && !isContainer(core(other))) part.requirements.push(...requirementsOf(other.rules));
    this.fill(part, narrowest);
  }

  private formOf(shape: Shape, { requirements }: PlannedPart): Form {
    switch (shape.kind) {
      case "primitive":
        return { kind: shape.type as Simple };
      case "present":
        return { kind: "present" };
      case "literal":
        return { kind: "constant", value: shape.value };
      case "union": {
        // What is optional and cannot be made is left out.
        const made = shape.members.filter((one) => !admits(shape, undefined) || !obstacleIn(one));
        const members = made.map((one) => (requirements.length > 0 ? this.fresh(one, requirements) : this.part(one)));
        return { kind: "union", members };
      }
      case "array": {
        const missing = shape.na && (shape.na === "forbid" ? "never" : "some");
        return {
          kind: "array",
          element: this.part(shape.element),
          ...(missing && { missing }),
          ...(shape.orTyped && { orTyped: true }),
        };
      }
      case "tuple": {
        const { head, required, rest, tail } = shape;
        const each = (list: Shape[]): number[] => list.map((one) => this.part(one));
        return { kind: "tuple", head: each(head), required, tail: each(tail), ...(rest && { rest: this.part(rest) }) };
      }
      case "object":
        return this.objectForm(shape);
      case "builtin":
        return this.builtinForm(shape);
      default:
        return { kind: "any" };
    }
  }

  private objectForm({ platform, properties, indexes }: ObjectShape): Form {
    if (platform) return { kind: platform as Simple };
    const [index] = indexes;
    return {
      kind: "object",
      properties: properties.flatMap(({ key, shape, optional, refusesUndefined }) => {
        const made = refusesUndefined ? withoutAbsence(shape) : shape;
        return refusesUndefined && core(made).kind === "never" ? [] : [[key, this.part(made), optional]];
      }),
      // Under several index signatures, a key would have to suit them all.
      ...(index && indexes.length === 1 && { index: [this.part(index.key), this.part(index.value)] }),
    };
  }

  private builtinForm(shape: BuiltinShape): Form {
    const { builtin, key = ANY, element = ANY } = shape;
    if (builtin === "Map") return { kind: builtin, key: this.part(key), element: this.part(element) };
    if (builtin === "Set") return { kind: builtin, element: this.part(element) };
    if (builtin === "Date" || builtin === "RegExp") return { kind: builtin };
    if (builtin.endsWith("Array"))
      return { kind: "typed array", name: builtin, element: this.fresh(...elementOf(shape)) };
    this.obstacle ??= words(shape);
    return { kind: "any" };
  }

  /** Puts first, in each union, a member whose values end soonest. */
  private putEndingsFirst(): void {
    /** The parts that are known to have a value that ends. Each round adds those that need only these. */
    const ending = new Set<number>();
    const canEnd = (part: PlannedPart): boolean =>
      part.form.kind === "union"
        ? part.form.members.some((one) => ending.has(one))
        : neededBy(part).every((one) => ending.has(one));
    const rankOf = (index: number): number => {
      const { form } = this.parts[index]!;
      if (form.kind === "constant" && form.value == null) return 0;
      return ending.has(index) ? 1 : 2;
    };

    for (;;) {
      const found = [...this.parts.entries()].filter(([index, part]) => !ending.has(index) && canEnd(part));
      if (found.length === 0) break;
      for (const [, { form }] of found) if (form.kind === "union") form.members.sort((a, b) => rankOf(a) - rankOf(b));
      for (const [index] of found) ending.add(index);
    }
    if (ending.size < this.parts.length) this.obstacle ??= "a recursive type whose values never end";
  }
}
