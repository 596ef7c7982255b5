// An intersection is a base, and the rules and wrappers that its brands carry.
import type ts from "typescript";
import type { NaPolicy } from "../../../runtime/types.js";
import { refine } from "../../contract/refine.js";
import { RULES, type RuleName } from "../../contract/rules.js";
import {
  ANY,
  withProblem,
  intersection,
  isContainer,
  isNullish,
  literal,
  NEVER,
  UNCHECKED,
  union,
  wrap,
  type Literal,
  type Mark,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import type { Problem } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { applyKeywords } from "../tags/keywords.js";
import { argumentsOf, literalsIn, literalsOfTuple, type Arguments, type BrandSpec } from "./arguments.js";
import { applyEach, applyInstance, applyNumericArray, applyTable, applyVector } from "./base-brands.js";
import { readBase } from "./bases.js";
import { brandsOn, hasMembers, scopeOf, type Brand } from "./brand-list.js";
import type { Facts } from "./facts.js";
import { isAddedByShadow, isJoinedByShadow, withConstraints } from "./generics.js";
import { givesPromise } from "./promises.js";
import { wordingsOf, type Wordings } from "./wordings.js";

interface WrapperSpec extends BrandSpec {
  mark(given: Arguments): Mark;
}

/** The wrappers, innermost first. `Warn` and `Unchecked` are not here, since each covers only some of a type's rules. */
const WRAPPERS: Record<string, WrapperSpec> = {
  flag: { title: "Flag", mark: () => ({ kind: "flag" }) },
  separated: {
    title: "Separated",
    takes: "one",
    mark: ({ values: [separator] }) => ({ kind: "separated", separator: separator as string }),
  },
  default: { title: "Default", takes: "one", mark: ({ values: [value] }) => ({ kind: "default", value }) },
  describe: {
    title: "Describe",
    takes: "one",
    mark: ({ values: [expected], detail: hint }) => ({
      kind: "describe",
      expected: expected as string,
      ...(typeof hint === "string" && { hint }),
    }),
  },
  message: {
    title: "Message",
    takes: "one",
    mark: ({ values: [text] }) => ({ kind: "message", text: text as string }),
  },
  deprecated: {
    title: "Deprecated",
    mark: ({ values: [hint] }) => ({ kind: "deprecated", ...(typeof hint === "string" && { hint }) }),
  },
  secret: { title: "Secret", mark: () => ({ kind: "secret" }) },
  sampled: {
    title: "Sampled",
    takes: "one",
    mark: ({ values: [count] }) => ({ kind: "sampled", count: count as number }),
  },
  trim: { title: "Trim", mark: () => ({ kind: "text", change: "trim" }) },
  toLowerCase: { title: "ToLowerCase", mark: () => ({ kind: "text", change: "toLowerCase" }) },
  toUpperCase: { title: "ToUpperCase", mark: () => ({ kind: "text", change: "toUpperCase" }) },
  jsonText: { title: "JsonText", mark: () => ({ kind: "jsonText" }) },
  strip: { title: "Strip", mark: () => ({ kind: "strip" }) },
  coerce: { title: "Coerce", mark: ({ values: blank }) => ({ kind: "coerce", blank }) },
  levels: {
    title: "A dichotomous type",
    takes: "one",
    mark: ({ values: [parameter], detail: most }) => ({
      kind: "levels",
      parameter: parameter as string,
      ...(typeof most === "number" && { most }),
    }),
  },
  checked: { title: "Checked", mark: () => ({ kind: "checked" }) },
};

const asyncPredicate = (title: string): Problem => ({
  code: "bad-argument",
  message: `The function of a ${title} must answer at once, but this one gives a promise, which would count as true. Await it in the body instead.`,
});

function applyWrapper(context: Context, shape: Shape, brand: Brand): Shape {
  const list = brand.name === "default" ? literalsOfTuple(context, brand.first) : undefined;
  if (list) return wrap(shape, { kind: "default", value: list });
  const spec = WRAPPERS[brand.name]!;
  const given = argumentsOf(context, brand, spec);
  return "code" in given ? withProblem(shape, given) : wrap(shape, spec.mark(given));
}

function applyRule(context: Context, shape: Shape, brand: Brand, name: RuleName, wordings: Wordings): Shape {
  const spec = RULES[name];
  // A `Satisfies` that names a key has its words and that key in a tuple.
  const pair = context.facts.of(brand.second);
  const [second = brand.second, keyType] = pair.kind === "tuple" ? pair.members : [];
  const given = argumentsOf(context, { ...brand, second }, spec);
  if ("code" in given) return withProblem(shape, given);
  const key = keyType && argumentsOf(context, { ...brand, second: keyType }, spec);
  if (key && "code" in key) return withProblem(shape, key);
  const rule: Rule = {
    name,
    values: given.values,
    detail: given.detail?.toString(),
    key: key?.detail?.toString(),
    ...wordings.of(brand),
  };
  if (spec.takes !== "predicate") return refine(shape, rule);
  if (givesPromise(context, brand.first)) return withProblem(shape, asyncPredicate(spec.title));
  return refine(shape, { ...rule, reference: context.shapes.need({ predicate: brand.first }) });
}

/** Applies a brand that is no wrapper. `members` are those of the intersection that has it. */
function applyBrand(
  context: Context,
  shape: Shape,
  brand: Brand,
  members: readonly ts.Type[],
  wordings: Wordings,
): Shape {
  const { name, first, second } = brand;
  if (Object.hasOwn(RULES, name)) return applyRule(context, shape, brand, name as RuleName, wordings);
  switch (name) {
    case "tags": {
      const [id] = literalsIn(context, first)!;
      return applyKeywords(
        context,
        shape,
        context.shadows.tagsOf(id as number),
        context.shapes.outline(second),
        wordings.of(brand),
      );
    }
    case "vector": {
      const given = argumentsOf(context, brand, { title: "Vector", takes: "one" });
      return "code" in given ? withProblem(shape, given) : applyVector(context, shape, given.values[0] as NaPolicy);
    }
    case "each":
      return applyEach(context, shape, first);
    case "numericArray":
      return applyNumericArray(context, shape, first);
    case "table":
      return applyTable(context, shape);
    case "instance":
      return applyInstance(context, shape, members);
    default: {
      const message = `The rule "${name}" is not known to this version of inguard. Update the package.`;
      return withProblem(shape, { code: "bad-argument", message });
    }
  }
}

const LOST: Problem = {
  code: "unenforced-rule",
  message:
    "A mapped type has taken this rule apart, so it is not checked. Make the mapped type pass strings, numbers and arrays through as they are.",
};

const isRule = ({ name }: Brand): boolean =>
  !Object.hasOwn(WRAPPERS, name) &&
  !["warn", "unchecked", "nullish", "partOf", "describeScope", "messageScope"].includes(name);

/** The rules that stand outside every wrapper of this name, or nothing if the wrappers cover the base too. */
function rulesOutside(context: Context, brands: Brand[], wrapper: "warn" | "unchecked"): Brand[] | undefined {
  const scopes = brands.filter(({ name }) => name === wrapper).map((brand) => scopeOf(context, brand));
  const outside = brands.filter((brand) => isRule(brand) && !scopes.some(({ inside }) => inside.has(brand.type)));
  return outside.length === 0 && scopes.some(({ coversBase }) => coversBase) ? undefined : outside;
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
  const wordings = wordingsOf(
    context,
    brands,
    brands.filter(({ name }) => Object.hasOwn(RULES, name) || name === "tags"),
  );
  const baseWith = (rules: Brand[]): Shape =>
    rules.reduce((shape, brand) => applyBrand(context, shape, brand, members, wordings), base);

  const checked = rulesOutside(context, brands, "unchecked");
  if (!checked) return has("secret") ? wrap(UNCHECKED, { kind: "secret" }) : UNCHECKED;
  let shape = baseWith(checked);
  if (shape !== base && (shape.kind === "refined" || isContainer(shape))) shape.name = name ?? shape.name;

  if (has("warn")) {
    const inForce = brands.filter((brand) => !isRule(brand) || checked.includes(brand));
    const throwing = rulesOutside(context, inForce, "warn");
    shape = intersection([throwing ? baseWith(throwing) : ANY, wrap(shape, { kind: "warn" })]);
  }

  // Every `Coerce` counts, since each may add blanks. Of any other wrapper, only the outermost does.
  const wrappers = Object.keys(WRAPPERS).flatMap((wrapper) => {
    const all = brands.filter((brand) => brand.name === wrapper);
    if (wrapper === "describe" || wrapper === "message") return all.filter((one) => wordings.wrappers.includes(one));
    return wrapper === "coerce" ? all : all.slice(-1);
  });
  return wrappers.reduce((inner, brand) => applyWrapper(context, inner, brand), shape);
}

/** The constraint to read in place of an intersection that has a type parameter among its members. */
function constraintFor(context: Context, type: ts.Type, members: Facts[]): ts.Type | undefined {
  // The compiler's constraint would take just one branch of a conditional type.
  const hasConditional = members.some((facts) => facts.kind === "conditional" && !isJoinedByShadow(facts));
  if (hasConditional || !members.some(({ kind }) => kind === "generic")) return undefined;
  const constraint = context.ask("getBaseConstraintOfType", type);
  return constraint === type ? undefined : constraint;
}

const STRIPPED_PARAMETER: Problem = {
  code: "wrong-base",
  message:
    "Strip cannot know which keys a type parameter declares, so it would drop too many or too few. " +
    "Strip to a type that lists the keys to keep.",
};

/** Whether these members are nothing but a type parameter and brands, of which one is that of `Strip`. */
function stripsTypeParameter(context: Context, members: readonly ts.Type[]): boolean {
  const telling = members
    .map((member) => context.facts.of(member))
    .filter((facts) => hasMembers(facts) && facts.kind !== "conditional");
  const isParameter = telling.length === 1 && telling[0]!.kind === "generic" && !!telling[0]!.name;
  return isParameter && members.some((member) => brandsOn(context, member)?.some(({ name }) => name === "strip"));
}

/** Which of null and undefined a type is made of, or nothing if that depends on a type parameter. */
const absencesIn = (context: Context, type: ts.Type): Literal[] | undefined =>
  literalsIn(context, type) ?? (context.ask("isTypeAssignableTo", type, context.ask("getNeverType")) ? [] : undefined);

export function readBranded(
  context: Context,
  type: ts.Type,
  given: readonly ts.Type[],
  name: string | undefined,
): Shape {
  const facts = given.map((member) => context.facts.of(member));
  if (facts.some(isAddedByShadow)) return NEVER;
  if (stripsTypeParameter(context, given)) return withProblem(ANY, STRIPPED_PARAMETER);
  const constraint = constraintFor(context, type, facts);
  if (constraint) return context.shapes.outline(constraint);

  const members = withConstraints(context, given);
  const carried = members.map((member) => brandsOn(context, member));
  const brands = carried.flatMap((list) => list ?? []);
  let base = readBase(context, type, members, name);
  if (carried.includes(undefined)) base = withProblem(base, LOST);
  // A shadow carries a wrapper on null, undefined or never by a brand that stands for them.
  const nullish = brands.find((brand) => brand.name === "nullish");
  const absences = nullish && absencesIn(context, nullish.first);
  if (nullish) base = union((absences ?? []).map(literal));
  if (!absences && (base === NEVER || isNullish(base))) return base;
  return applyBrands(context, base, brands, members, name);
}
