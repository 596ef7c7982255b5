// From the checker's types to shapes. A container is made empty and filled later, level by level,
// so that recursive types end, deep ones need no recursion, and each level is fetched in one batch.
import type ts from "typescript";
import { cached } from "../../collections.js";
import type { Query } from "../../compiler/checker.js";
import {
  ANY,
  children,
  emptyObject,
  nameUnion,
  NEVER,
  primitive,
  reachable,
  union,
  unreachedIn,
  type PrimitiveShape,
  type Shape,
} from "../../contract/shape.js";
import type { Context } from "../context.js";
import { isComponent } from "../functions/functions.js";
import { isScalar, withoutNarrowedScalars } from "./bases.js";
import { isBrandedObject, membersOf, withoutPlainCopies } from "./brand-list.js";
import { readBranded } from "./brands.js";
import { readContainer } from "./containers.js";
import { readLiteral, readUnionMembers } from "./enums.js";
import type { ObjectFacts } from "./facts.js";
import { boundOf, readConditional } from "./generics.js";
import { Budget, type Visit } from "./limits.js";
import { readMapping, readTemplate } from "./literal-types.js";
import type { Needed, Pending, Shapes } from "./shape-store.js";

type ShapeVisit = Visit & { shape: Shape };

const targetOf = (needed: Needed): object => ("class" in needed ? needed.class : needed.predicate);

const PRIMITIVES = {
  string: "getStringType",
  number: "getNumberType",
  boolean: "getBooleanType",
  bigint: "getBigIntType",
  symbol: "getESSymbolType",
} as const;

export class ShapeReader implements Shapes {
  readonly needed: Needed[] = [];
  readonly functions = new Map<Shape, ts.Type>();
  conditionals = 0;
  private readonly known = new Map<ts.Type, Shape>();
  private readonly pending = new Map<Shape, Pending>();
  private readonly complete = new WeakSet<Shape>();
  private readonly finished = new WeakSet<Shape>();
  /** The objects for which the checker must still say whether it lets primitives through. */
  private readonly undecided = new Map<Shape, ts.Type>();
  private readonly postponed = new Map<Shape, () => void>();
  private hasCut = false;

  constructor(private readonly context: Context) {}

  read(type: ts.Type): Shape {
    return this.filled(this.outline(type));
  }

  filled(root: Shape): Shape {
    this.expand(root);
    return root;
  }

  isCut(root: Shape): boolean {
    return this.hasCut && [...reachable(root)].some(({ problem }) => problem);
  }

  finish(root: Shape): Shape {
    if (this.finished.has(root)) return root;
    this.expand(root);
    const shapes = [...reachable(root)].filter((shape) => !this.finished.has(shape));
    this.decidePrimitives(shapes);
    for (const shape of shapes) {
      this.postponed.get(shape)?.();
      this.finished.add(shape);
    }
    return root;
  }

  outline(type: ts.Type): Shape {
    return cached(this.known, type, () => {
      // A type that is its own constraint must not be entered again.
      this.known.set(type, ANY);
      return this.create(type);
    });
  }

  defer<T extends Shape>(shape: T, pending: Pending): T {
    this.pending.set(shape, pending);
    return shape;
  }

  derive<T extends Shape>(base: T, change: (copy: T) => void): T {
    const copy = { ...base };
    const fill = (): void => {
      this.fill(base);
      change(Object.assign(copy, base, { name: copy.name }));
    };
    return this.defer(copy, { contents: this.pending.get(base)?.contents ?? [], fill });
  }

  mayAdmitPrimitives(shape: Shape, type: ts.Type): void {
    this.undecided.set(shape, type);
  }

  whenChecked(shape: Shape, work: () => void): void {
    this.postponed.set(shape, work);
  }

  functionOf(type: ts.Type): Shape {
    const shape: PrimitiveShape = { kind: "primitive", type: "function" };
    this.functions.set(shape, type);
    this.whenChecked(shape, () => {
      shape.component = isComponent(this.context, type);
    });
    return shape;
  }

  need(value: Needed): number {
    const known = this.needed.findIndex((other) => targetOf(other) === targetOf(value));
    if (known >= 0) return known;
    this.needed.push(value);
    return this.needed.length - 1;
  }

  private create(type: ts.Type): Shape {
    const facts = this.context.facts.of(type);
    switch (facts.kind) {
      case "any":
      case "unknown":
        return ANY;
      case "rule":
      case "never":
        return NEVER;
      case "nonPrimitive":
        return emptyObject(true);
      case "primitive":
        return primitive(facts.type);
      case "literal":
        return readLiteral(this.context, facts);
      case "template":
        return readTemplate(this.context, facts);
      case "mapping":
        return readMapping(this.context, facts);
      case "conditional":
        return readConditional(this.context, type, facts);
      case "generic":
        return facts.constraint ? this.outline(facts.constraint) : ANY;
      case "union": {
        const members = withoutNarrowedScalars(this.context, withoutPlainCopies(this.context, facts.members));
        const shape = union(readUnionMembers(this.context, members));
        nameUnion(shape, facts.name);
        return shape;
      }
      case "intersection":
        return readBranded(this.context, type, facts.members, facts.name);
      case "tuple":
        return readContainer(this.context, type, facts);
      default:
        return this.createObject(type, facts as ObjectFacts);
    }
  }

  private createObject(type: ts.Type, facts: ObjectFacts): Shape {
    const { context } = this;
    // A mapped type leaves a plain scalar as it is, and would take one that has a brand apart.
    const source = facts.source && (facts.brand || facts.generic) ? boundOf(context, facts.source) : undefined;
    const mapped = source ? membersOf(context, source, "intersection") : [];
    if (mapped.some((member) => isScalar(context.facts.of(member)))) return this.outline(source!);
    const isBranded = isBrandedObject(context, type, facts);
    return isBranded ? readBranded(context, type, [type], facts.name) : readContainer(context, type, facts);
  }

  private fill(shape: Shape): void {
    const pending = this.pending.get(shape);
    this.pending.delete(shape);
    pending?.fill();
  }

  /** Fills every container below a shape, a level at a time. */
  private expand(root: Shape): void {
    const budget = new Budget();
    let level: ShapeVisit[] = [{ shape: root, depth: 0 }];
    while (level.length > 0) {
      this.context.facts.load(level.flatMap(({ shape }) => this.pending.get(shape)?.contents ?? []));
      level = level.flatMap((visit) => this.enter(visit, budget));
    }
  }

  /** Fills one shape, unless it is past a limit, and gives its parts. */
  private enter(visit: ShapeVisit, budget: Budget): ShapeVisit[] {
    const { shape } = visit;
    if (this.complete.has(shape)) return [];
    this.complete.add(shape);
    const pending = this.pending.get(shape);
    visit.origin = pending?.origin;
    const problem = pending && budget.spend(visit);
    if (problem) {
      this.pending.delete(shape);
      this.hasCut = true;
      shape.problem = problem;
      return [];
    }
    this.fill(shape);
    const depth = pending ? visit.depth + 1 : visit.depth;
    return [...children(shape), ...unreachedIn(shape)].map((part) => ({ shape: part, parent: visit, depth }));
  }

  private decidePrimitives(shapes: Shape[]): void {
    const { checker } = this.context;
    const objects = shapes.filter((shape) => shape.kind === "object").filter((shape) => this.undecided.has(shape));
    if (objects.length === 0) return;
    const names = Object.keys(PRIMITIVES) as (keyof typeof PRIMITIVES)[];
    const primitives = checker.run(names.map((name) => checker.ask(PRIMITIVES[name])));
    const askAbout = (object: Shape): Query<boolean[]> =>
      checker.all(primitives.map((type) => checker.ask("isTypeAssignableTo", type, this.undecided.get(object)!)));
    const outcomes = checker.run(objects.map(askAbout));
    for (const [index, object] of objects.entries())
      object.otherKinds = [...object.otherKinds, ...names.filter((_, position) => outcomes[index]![position])];
  }
}
