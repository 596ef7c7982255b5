// An intersection is a base, and the rules and wrappers that its brands carry.
import type ts from "typescript";
import { compareLiterals } from "../../contract/literals.js";
import { fits, refine, wrongBase } from "../../contract/refine.js";
import { baseOf } from "../../contract/rule-spec.js";
import { RULES, type RuleName } from "../../contract/rules.js";
import {
  ANY,
  emptyObject,
  flawed,
  intersection,
  isContainer,
  isNullish,
  literal,
  mapAlternatives,
  NEVER,
  PRESENT,
  primitive,
  UNCHECKED,
  union,
  wrap,
  type ArrayShape,
  type Literal,
  type Mark,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import type { Problem } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { applyKeywords } from "../tags/keywords.js";
import { readBase } from "./bases.js";
import { brandsOn, hasBase, hasMembers, membersOf, withoutTwins, type Brand } from "./brand-list.js";
import type { Facts, ObjectFacts } from "./facts.js";
import { isTwinOfLiterals } from "./generics.js";
import { givesPromise } from "./promises.js";

/** Wrappers, innermost first. */
const MARKS = ["flag", "separated", "default", "describe", "secret", "sampled", "strip", "coerce", "levels", "checked"];
const TITLES: Record<string, string> = {
  each: "Each",
  vector: "Vector",
  table: "Table",
  instance: "Instance",
  describe: "Describe",
  coerce: "Coerce",
  default: "Default",
  separated: "Separated",
  sampled: "Sampled",
  levels: "A dichotomous type",
};

/** The literals of a type argument, or nothing if it is not made of literals. */
function literalsIn(context: Context, type: ts.Type): Literal[] | undefined {
  const values: Literal[] = [];
  for (const member of withoutTwins(context, membersOf(context, type, "union"))) {
    // A wrapped literal is as good as a plain one.
    const parts = membersOf(context, member, "intersection").map((part) => context.facts.of(part));
    const facts = parts.find(({ kind }) => kind === "literal") ?? context.facts.of(member);
    if (facts.kind === "literal") values.push(facts.value);
    else if (facts.kind === "primitive" && facts.type === "boolean") values.push(false, true);
    else if (facts.kind !== "never") return undefined;
  }
  return values.sort(compareLiterals);
}

/** The elements of a tuple type, if each is one literal. */
function literalsOfTuple(context: Context, type: ts.Type): Literal[] | undefined {
  const facts = context.facts.of(type);
  const elements = facts.kind === "tuple" ? facts.members.map((member) => literalsIn(context, member)) : undefined;
  return elements?.every((one) => one?.length === 1) ? elements.map((one) => one![0]) : undefined;
}

function predicateName(context: Context, predicate: ts.Type): string {
  const { symbol } = context.facts.of(predicate) as Partial<ObjectFacts>;
  const node = symbol && context.checker.declarations(symbol)[0]?.node();
  const source = node && context.sourceOf(node);
  const holder = source?.is(node!.parent, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration")
    ? node!.parent
    : node;
  return source?.nameOf(holder) ?? "";
}

/** Changes the innermost container of a shape, under its rules. */
function changeBase(shape: Shape, change: (base: Shape) => Shape): Shape {
  return mapAlternatives(shape, (one) => {
    if (one.kind === "all") return { ...one, members: one.members.with(0, changeBase(one.members[0]!, change)) };
    return one.kind === "refined" ? { ...one, base: change(one.base) } : change(one);
  });
}

/** `Each`, `Vector` and `Table`, which say something about every element. */
function applyToElements(context: Context, base: Shape, brand: Brand, na: Literal): Shape {
  const { shapes } = context;
  const each = (element: Shape = ANY): Shape => {
    const wanted = shapes.outline(brand.a);
    const isBare = element.kind === "any" || (element.kind === "primitive" && baseOf(wanted) === baseOf(element));
    return isBare ? wanted : intersection([wanted, element]);
  };
  if (base.kind === "array") {
    return shapes.derive(base, (copy: ArrayShape) => {
      if (brand.name === "each") copy.element = each(copy.element);
      if (brand.name === "vector") {
        copy.na = na as ArrayShape["na"] & string;
        copy.element = mapAlternatives(copy.element, (one) => (isNullish(one) ? NEVER : one));
      }
      if (brand.name === "table") {
        copy.table = true;
        const exact: Rule = { name: "exact", a: [], b: [] };
        copy.element = mapAlternatives(copy.element, (row) => (fits(row, exact) ? refine(row, exact) : row));
      }
    });
  }
  if (base.kind === "tuple")
    return intersection([base, applyToElements(context, { kind: "array", element: ANY }, brand, na)]);
  if (base.kind !== "builtin" || brand.name !== "each" || baseOf(base) !== "typed array") {
    return flawed(base, wrongBase(TITLES[brand.name]!, ["array", "typed array"], base));
  }
  const element = primitive(base.builtin.startsWith("Big") ? "bigint" : "number");
  return shapes.derive(base, (copy) => (copy.element = each(copy.element ?? element)));
}

function markOf(name: string, all: Literal[], second: Literal[]): Mark {
  const [first] = all;
  if (name === "describe")
    return { kind: name, expected: first as string, ...(second[0] !== undefined && { hint: second[0] as string }) };
  if (name === "levels")
    return { kind: name, parameter: first as string, ...(second[0] !== undefined && { most: second[0] as number }) };
  if (name === "default") return { kind: name, value: first };
  if (name === "sampled") return { kind: name, count: first as number };
  if (name === "separated") return { kind: name, separator: first as string };
  return name === "coerce" ? { kind: name, blank: all } : { kind: name as "checked" };
}

const ASYNC_PREDICATE: Problem = {
  code: "bad-argument",
  message:
    "The function of a Satisfies must answer at once, but this one gives a promise, which would count as true. Await it in the body instead.",
};

function applyBrand(context: Context, shape: Shape, brand: Brand, members: readonly ts.Type[]): Shape {
  const { name } = brand;
  if (name === "tags") {
    return applyKeywords(
      shape,
      context.shadows.tagsOf(literalsIn(context, brand.a)![0] as number),
      context.shapes.outline(brand.b),
    );
  }
  const defaultList = name === "default" ? literalsOfTuple(context, brand.a) : undefined;
  if (defaultList) return wrap(shape, { kind: "default", value: defaultList });
  const spec = Object.hasOwn(RULES, name) ? RULES[name as RuleName] : undefined;
  const a =
    name === "satisfies" ? [predicateName(context, brand.a)] : name === "each" ? [] : literalsIn(context, brand.a);
  const b = literalsIn(context, brand.b);
  const takes =
    spec?.takes ??
    (["vector", "describe", "levels", "default", "separated", "sampled"].includes(name) ? "one" : undefined);
  if (!a || !b || b.length > 1 || (takes && a.length === 0) || (takes === "one" && a.length > 1)) {
    const message = `${spec?.title ?? TITLES[name] ?? name} needs ${takes === "one" ? "one literal for each argument" : "literal arguments"}, since the build writes them into the guard.`;
    return flawed(shape, { code: "non-literal-argument", message });
  }
  if (name === "satisfies" && givesPromise(context, brand.a)) return flawed(shape, ASYNC_PREDICATE);
  if (name === "satisfies")
    return refine(shape, { name, a, b, reference: context.shapes.need({ predicate: brand.a }) });
  if (spec)
    return refine(
      name === "exact" ? changeBase(shape, (base) => (base === PRESENT ? emptyObject(false) : base)) : shape,
      { name: name as RuleName, a, b },
    );
  if (MARKS.includes(name)) return wrap(shape, markOf(name, a, b));
  if (name === "instance") {
    const classes = members
      .map((member) => context.facts.of(member))
      .filter((facts) => facts.kind === "object" && facts.symbol && hasMembers(facts));
    const { symbol, name: className } = (classes.find((facts) => (facts as ObjectFacts).origin !== "plain") ??
      classes[0] ??
      {}) as Partial<ObjectFacts>;
    if (!symbol || !className) return flawed(shape, wrongBase("Instance", ["class"], shape));
    const instance: Shape = { kind: "instance", className, reference: context.shapes.need({ class: symbol }) };
    const isOfClass = (base: Shape): boolean => base.kind === "object" && (base.opaque || !!base.classOf);
    return changeBase(shape, (base) => intersection(isOfClass(base) ? [instance, base] : [base, instance]));
  }
  if (name in TITLES) return changeBase(shape, (base) => applyToElements(context, base, brand, a[0]));
  return flawed(shape, {
    code: "bad-argument",
    message: `The rule "${name}" is not known to this version of inguard. Update the package.`,
  });
}

/** The brands that `Warn<T>` or `Unchecked<T>` has in its `T`, and whether `T` has a base too. */
function scopeOf(context: Context, { a }: Brand): { inside: Set<ts.Type>; whole: boolean } {
  const members = membersOf(context, a, "union").flatMap((one) => membersOf(context, one, "intersection"));
  const inside = new Set(members.flatMap((member) => brandsOn(context, member) ?? []).map(({ type }) => type));
  return { inside, whole: hasBase(context, a) };
}

const LOST: Problem = {
  code: "unenforced-rule",
  message:
    "A mapped type has taken this rule apart, so it is not checked. Make the mapped type pass strings, numbers and arrays through as they are.",
};

const isRule = ({ name }: Brand): boolean => ![...MARKS, "warn", "unchecked", "nullish", "partOf"].includes(name);

/** The rules that stand outside every wrapper of this name, or nothing if the wrappers cover the base too. */
function rulesOutside(context: Context, brands: Brand[], wrapper: "warn" | "unchecked"): Brand[] | undefined {
  const scopes = brands.filter(({ name }) => name === wrapper).map((brand) => scopeOf(context, brand));
  const outside = brands.filter((brand) => isRule(brand) && !scopes.some(({ inside }) => inside.has(brand.type)));
  return outside.length === 0 && scopes.some(({ whole }) => whole) ? undefined : outside;
}

/** A base with its rules, then its warnings, then its wrappers. */
function applyBrands(
  context: Context,
  base: Shape,
  brands: Brand[],
  members: readonly ts.Type[],
  name: string | undefined,
): Shape {
  const has = (wanted: string): boolean => brands.some((brand) => brand.name === wanted);
  const apply = (start: Shape, list: Brand[]): Shape =>
    list.reduce((shape, brand) => applyBrand(context, shape, brand, members), start);

  const checked = rulesOutside(context, brands, "unchecked");
  if (!checked) return has("secret") ? wrap(UNCHECKED, { kind: "secret" }) : UNCHECKED;
  let shape = apply(base, checked);
  if (shape !== base && (shape.kind === "refined" || isContainer(shape))) shape.name = name ?? shape.name;

  if (has("warn")) {
    const inForce = brands.filter((brand) => !isRule(brand) || checked.includes(brand));
    const firm = rulesOutside(context, inForce, "warn");
    shape = intersection([firm ? apply(base, firm) : ANY, wrap(shape, { kind: "warn" })]);
  }

  // Every `Coerce` counts, since each may add blanks. Of any other wrapper, only the outermost does.
  const wrappers = MARKS.flatMap((mark) => {
    const all = brands.filter((brand) => brand.name === mark);
    return mark === "coerce" ? all : all.slice(-1);
  });
  return apply(shape, wrappers);
}

/** The constraint to read in place of an intersection that has a type parameter among its members. */
function constraintFor(context: Context, type: ts.Type, members: Facts[]): ts.Type | undefined {
  // The compiler's constraint would take just one branch of a conditional type.
  const hasConditional = members.some((facts) => facts.kind === "conditional" && facts.name !== "__InguardScalar");
  if (hasConditional || !members.some(({ kind }) => kind === "generic")) return undefined;
  const constraint = context.ask("getBaseConstraintOfType", type);
  return constraint === type ? undefined : constraint;
}

export function readBranded(
  context: Context,
  type: ts.Type,
  members: readonly ts.Type[],
  name: string | undefined,
): Shape {
  const facts = members.map((member) => context.facts.of(member));
  if (facts.some(isTwinOfLiterals)) return NEVER;
  const constraint = constraintFor(context, type, facts);
  if (constraint) return context.shapes.outline(constraint);

  const carried = members.map((member) => brandsOn(context, member));
  const brands = carried.flatMap((list) => list ?? []);
  let base = readBase(context, type, members, name);
  if (carried.includes(undefined)) base = flawed(base, LOST);
  const nullish = brands.find((brand) => brand.name === "nullish");
  if (nullish) base = union((literalsIn(context, nullish.a) ?? []).map(literal));
  if (base === NEVER || (isNullish(base) && !nullish)) return base;
  return applyBrands(context, base, brands, members, name);
}
