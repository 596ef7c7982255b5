// A shape as JSON Schema, in draft 2020-12. What that cannot state is listed, and noted in a `$comment`.
// The runtime makes the other dialects from it.
import { either, type Json } from "../../../runtime/json-parts.js";
import type { Side } from "../../../runtime/json-sides.js";
import type { PlaceDocs } from "../../contract/docs.js";
import { holdsRequirement, holdsRule, holdsSecret } from "../../contract/holds.js";
import { isJsonLiteral } from "../../contract/literals.js";
import { baseOf } from "../../contract/rule-spec.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  alternatives,
  children,
  core,
  defaultOf,
  fingerprint,
  isContainer,
  isLiteral,
  markOn,
  presentAlternatives,
  scalarTypeOf,
  type ArrayShape,
  type Index,
  type Literal,
  type Mark,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
  type TupleShape,
  type Union,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { isMissingFromJson } from "../../plan/json.js";
import { traitsOf } from "../../plan/traits.js";
import { takesEmptyText } from "../parsers/blanks.js";
import { modeUnder, type Mode } from "../parsers/mode.js";
import { groupedByAlias, isJustAlias, partsOf, writtenFor, type Written } from "./aliases.js";
import { annotationsOf } from "./annotations.js";
import type { Definitions } from "./definitions.js";
import { both, described, NOTHING } from "./json.js";
import { asText, EMPTY_TEXT, FLAG_TEXT, INTEGER_TEXT, boundedTextFor, textFor, usualFormOf } from "./texts.js";

/** What the wrappers around a value say. */
interface Surroundings extends Pick<Mode, "blank" | "strips" | "isJson"> {
  isSecret?: boolean;
}

/** A member of an `anyOf` that only these sides have. */
const onlyIn = (sides: Side[], schema: Json): Json => ({ ...schema, $sides: sides });

export class Converter {
  readonly unstated = { input: new Set<string>(), output: new Set<string>() };
  /** The sides that the schema which is being made is for. */
  private sides: ("input" | "output")[] = ["input", "output"];
  private around: Surroundings = {};

  /** A model is not told of the text that would also convert to a value, nor of the members of a union that JSON lacks. */
  constructor(
    private readonly definitions: Definitions,
    private readonly isForTool: boolean,
  ) {}

  /** The schema of a property, a parameter or a result. */
  atPlace(shape: Shape, docs: PlaceDocs<Shape> | undefined): Json {
    return { ...this.schema(shape, docs?.types ?? []), ...annotationsOf(docs?.notes ?? {}, shape, this.hides(shape)) };
  }

  private hides(shape: Shape): boolean {
    return !!this.around.isSecret || holdsSecret(shape);
  }

  /** The literals that count as blank, where the text that converts to a value is described. */
  private get blank(): Literal[] | undefined {
    return this.isForTool ? undefined : this.around.blank;
  }

  private cannotState(what: string): Json {
    for (const side of this.sides) this.unstated[side].add(what);
    return { $comment: `Not stated here: ${what}.` };
  }

  private onSide(side: "input" | "output", make: () => Json): Json {
    const outer = this.sides;
    this.sides = outer.filter((one) => one === side);
    const schema = make();
    this.sides = outer;
    return schema;
  }

  /** The schema of a scalar that may differ between the sides. Only an input has conversions still to go through. */
  private bySide(make: () => Json): Json {
    const output = this.onSide("output", () => this.under({}, make));
    const input = this.onSide("input", make);
    if (fingerprint(output) === fingerprint(input)) return output;
    return { anyOf: [onlyIn(["output"], output), onlyIn(["input", "text"], input)] };
  }

  private under(around: Surroundings, make: () => Json): Json {
    const outer = this.around;
    this.around = around;
    const schema = make();
    this.around = outer;
    return schema;
  }

  /** A reference to a definition, which is made later, so that recursive types end and each type is made once. */
  private reference(shape: Shape, name: string | undefined, variant: unknown[], make: () => Json): Json {
    const { around } = this;
    return this.definitions.refer(shape, name, [...variant, fingerprint(around)], () => this.under(around, make));
  }

  /** The schema of a value. `written` holds the types that are written at its place, one of which may be its alias. */
  private schema(shape: Shape, written: Written[]): Json {
    const type = writtenFor(shape, written);
    if (!type?.alias) return this.unnamed(shape, written);
    // A wrapper or a null that was added to the alias is no part of its definition.
    const addsWrapper = shape.kind === "wrap" && !markOn(type.shape, shape.mark.kind);
    const addsNull = shape.kind === "union" && admits(shape, null) && !admits(type.shape, null);
    if (addsWrapper || addsNull) return this.unnamed(shape, written);

    const { name, id, notes, target } = type.alias;
    const make = (): Json => this.atPlace(shape, { notes, types: target() });
    return name && isJustAlias(shape, type) ? this.reference(shape, name, [id], make) : make();
  }

  /** The schema of a value as it is, or as the text that converts to it. A container gets a definition. */
  private unnamed(shape: Shape, written: Written[]): Json {
    const mayBeScalar = shape.kind === "refined" || children(shape).length === 0;
    const text = this.blank && !this.around.isJson && mayBeScalar ? textFor(shape) : undefined;
    if (text) {
      const typed = this.inline(shape, written);
      return either([text.isOnlyForm ? onlyIn(["output", "input"], typed) : typed, ...asText(text.schema)]);
    }
    if (this.blank && mayBeScalar && scalarTypeOf(core(shape)) === "number") {
      const typed = this.inline(shape, written);
      return either([typed, ...boundedTextFor(typed).flatMap(asText)]);
    }
    const base = shape.kind === "refined" ? shape.base : shape;
    if (!isContainer(base) || children(base).length === 0) return this.inline(shape, written);
    const hasOnlyProperties = base.kind === "object" && base.indexes.length === 0;
    const type = hasOnlyProperties ? undefined : writtenFor(shape, written);
    const name = shape.kind === "object" ? shape.docs?.().name : undefined;
    return this.reference(shape, name, [type], () => this.inline(shape, type ? [type] : []));
  }

  /** The literals that count as blank, as a schema. */
  private blanks(): Json[] {
    const values = this.blank?.filter(isJsonLiteral) ?? [];
    return values.length > 0 ? asText({ enum: values }) : [];
  }

  private wrapped(inner: Shape, mark: Mark, written: Written[]): Json {
    const { blank } = this;
    const own = (): Json => this.schema(inner, written);
    if (mark.kind === "warn") return {};
    if (mark.kind === "describe") return { ...own(), description: mark.expected };
    if (mark.kind === "deprecated") return { ...own(), deprecated: true, ...described(mark.hint) };
    if (mark.kind === "secret") return this.under({ ...this.around, isSecret: true }, own);
    if (mark.kind === "strip") return this.under({ ...this.around, strips: true }, own);
    if (mark.kind === "coerce")
      return this.under({ ...this.around, blank: modeUnder(this.around, mark).blank, isJson: mark.isJson }, own);
    if (mark.kind === "flag" && blank) return either([own(), ...asText(FLAG_TEXT)]);
    if (mark.kind === "separated" && blank && isListOfAnyText(inner))
      return either([own(), ...asText({ type: "string" })]);
    if (mark.kind === "jsonText") {
      const value = this.under({ ...this.around, blank: undefined }, own);
      const text = { type: "string", contentMediaType: "application/json", contentSchema: value };
      return { anyOf: [onlyIn(["output"], value), onlyIn(["input", "text"], text)] };
    }
    if (mark.kind !== "default") return own();
    const spaces = blank && !takesEmptyText(inner) ? asText(EMPTY_TEXT) : [];
    const isStated = [mark.value].flat().every(isJsonLiteral) && !this.hides(inner);
    return { ...either([own(), ...this.blanks(), ...spaces]), ...(isStated && { default: mark.value }) };
  }

  /** A bigint that is converted is given as text. */
  private inJson(value: Literal): Literal {
    return typeof value === "bigint" && this.around.blank ? String(value) : value;
  }

  /** The schema of a type that JSON does not have. */
  private notInJson(shape: Shape): Json {
    return this.bySide(() => this.usualForm(shape));
  }

  private usualForm(shape: Shape): Json {
    if (scalarTypeOf(shape) === "bigint" && this.around.blank) return either([{ type: "integer" }, INTEGER_TEXT]);
    const usual = usualFormOf(shape);
    return usual ?? { ...NOTHING, ...this.cannotState(words(shape, false, 0)) };
  }

  private inline(shape: Shape, written: Written[]): Json {
    switch (shape.kind) {
      case "any":
        return {};
      case "never":
        return NOTHING;
      case "present":
        return { not: { type: "null" } };
      case "literal":
        return this.bySide(() =>
          isJsonLiteral(this.inJson(shape.value)) ? { const: this.inJson(shape.value) } : NOTHING,
        );
      case "primitive":
        return ["string", "number", "boolean"].includes(shape.type) ? { type: shape.type } : this.notInJson(shape);
      case "wrap":
        return this.wrapped(shape.inner, shape.mark, written);
      case "all":
        return { allOf: shape.members.map((member) => this.schema(member, written)) };
      case "union":
        return this.union(shape, written);
      case "refined":
        return this.orSingle(shape, this.refined(shape, written));
      case "array":
        return this.orSingle(shape, this.array(shape, written));
      case "tuple":
        return this.tuple(shape, written);
      case "object":
        return shape.platform ? this.notInJson(shape) : this.object(shape, written);
      default:
        return this.notInJson(shape);
    }
  }

  private union(shape: Union, written: Written[]): Json {
    const members = groupedByAlias(shape.members, written, shape);
    const literals = members.filter(isLiteral);
    const memberSchema = (member: Shape): Json =>
      this.isForTool && alternatives(member).every(isMissingFromJson)
        ? onlyIn(
            ["output"],
            this.onSide("output", () => this.schema(member, written)),
          )
        : this.schema(member, written);
    const choices = this.bySide(() => {
      const values = literals.map(({ value }) => this.inJson(value)).filter(isJsonLiteral);
      if (values.length === 1) return values[0] === null ? { type: "null" } : { const: values[0] };
      return values.length > 1 ? { enum: values } : { anyOf: [] };
    });
    return either([
      ...members.filter((member) => !isLiteral(member)).map(memberSchema),
      choices,
      ...(this.blank ? literals.flatMap(({ value }) => boundedTextFor({ const: value })).flatMap(asText) : []),
      ...(admits(shape, null) || admits(shape, undefined) ? this.blanks() : []),
    ]);
  }

  /** Under conversion, one element stands for an array of it. */
  private orSingle(shape: Shape, schema: Json): Json {
    const list = core(shape);
    if (!this.blank || list.kind !== "array" || list.table || traitsOf(list).countsSteps) return schema;
    const takesOne = ((schema.minItems as number | undefined) ?? 0) <= 1 && schema.maxItems !== 0;
    const isOfScalars = !alternatives(list.element).some(isContainer);
    return takesOne && isOfScalars ? either([schema, ...asText(this.schema(list.element, []))]) : schema;
  }

  private keywordsOf(rule: Rule, base: Shape): Json {
    const { json, title } = specOf(rule);
    const keywords = json(rule, base);
    if (!keywords) return this.cannotState(`${title}, in ${words({ kind: "refined", base, rules: [rule] }, false, 1)}`);
    // A `const` names no type, and strict validators want one beside keywords such as `minimum`.
    return base.kind === "literal" && baseOf(base) !== "other" ? { type: baseOf(base), ...keywords } : keywords;
  }

  private refined({ base, rules }: Refined, written: Written[]): Json {
    if (scalarTypeOf(base) === "bigint") {
      return this.bySide(() => {
        if (!this.around.blank) return this.usualForm(base);
        const integer = rules.map((rule) => this.keywordsOf(rule, base)).reduce(both, { type: "integer" });
        return either([integer, ...boundedTextFor(integer)]);
      });
    }
    // Keywords such as additionalProperties see only the properties beside them, so the base is written out.
    let schema = base.kind === "array" ? this.array(base, written) : this.inline(base, written);
    for (const rule of rules) {
      const { closesKeys } = specOf(rule);
      if (closesKeys && "additionalProperties" in schema) continue;
      schema = both(schema, this.keywordsOf(rule, base));
      if (closesKeys && this.around.strips) schema.$input = { ...(schema.$input as Json), additionalProperties: null };
    }
    return schema;
  }

  /** In a list, JSON has null in the place of `undefined`. */
  private element(shape: Shape, written: Written[]): Json {
    const schema = this.schema(shape, written);
    const becomesNull = admits(shape, undefined) && !admits(shape, null);
    return becomesNull ? either([schema, onlyIn(["output"], { type: "null" })]) : schema;
  }

  private array({ element, na }: ArrayShape, written: Written[]): Json {
    const items = this.element(element, partsOf(written));
    if (!na) return { type: "array", items };
    const present = { not: { type: "null" } };
    if (na !== "forbid")
      return { type: "array", minItems: 1, items: { anyOf: [items, { type: "null" }] }, contains: present };
    const takesNull = admits(element, null) || traitsOf(element).warns;
    return { type: "array", minItems: 1, items: takesNull ? both(items, present) : items };
  }

  private tuple(shape: TupleShape, written: Written[]): Json {
    const { head, required, rest, tail } = shape;
    const others = rest && either([rest, ...tail].map((part) => this.element(part, [])));
    return {
      type: "array",
      minItems: required + tail.length,
      ...(head.length > 0 && { prefixItems: head.map((part, index) => this.element(part, partsOf(written, index))) }),
      ...(others ? { items: others } : { maxItems: head.length }),
      ...(tail.length > 0 && this.cannotState(`the last elements of ${words(shape)}`)),
    };
  }

  private index(owner: Shape, { key, value }: Index, written: Written[]): Json {
    if (baseOf(key) !== "string") return this.cannotState(`the numeric keys of ${words(owner)}`);
    const values = this.schema(value, partsOf(written));
    if (holdsRule(key)) return { additionalProperties: values, propertyNames: this.schema(key, []) };
    // A key that is a template literal type picks the keys that the signature is about.
    const { pattern } = key.kind === "refined" ? this.refined(key, []) : { pattern: undefined };
    return typeof pattern === "string"
      ? { patternProperties: { [pattern]: values } }
      : { additionalProperties: values };
  }

  private object(shape: Shape & ObjectShape, written: Written[]): Json {
    const { properties, indexes, otherKinds } = shape;
    const present = properties.filter(({ shape: part }) => !admits(part, undefined) && !isOnlyWarned(part));
    const required = present.map(({ key }) => key);
    const given = present.filter(({ shape: part }) => !defaultOf(part)).map(({ key }) => key);
    const entries = properties.map(({ key, shape: part, docs }) => [key, this.atPlace(part, docs?.())]);
    const declared: Json = {
      type: "object",
      ...annotationsOf(shape.docs?.().notes ?? {}, shape, this.hides(shape)),
      ...(entries.length > 0 && { properties: Object.fromEntries(entries) }),
      ...(required.length > 0 && { required }),
      ...(given.length < required.length && { $input: { required: given.length > 0 ? given : null } }),
    };
    const schema = indexes.reduce((made, index) => both(made, this.index(shape, index, written)), declared);
    if (otherKinds.length === 0) return schema;

    const requiresContents = properties.length > 0 || indexes.some(({ value }) => value.kind !== "any");
    if (requiresContents)
      return both(schema, this.cannotState(`that ${words(shape)} may also be a string or an array`));
    const jsonKinds = otherKinds.filter((type) => type !== "bigint" && type !== "symbol");
    return { anyOf: [schema, ...jsonKinds.map((type) => ({ type }))] };
  }
}

/** Whether every text splits into a valid list. */
const isListOfAnyText = (shape: Shape): boolean =>
  !holdsRequirement(shape) &&
  presentAlternatives(shape).every(
    (list) =>
      list.kind === "array" && core(list.element).kind === "primitive" && scalarTypeOf(core(list.element)) === "string",
  );

function isOnlyWarned(shape: Shape): boolean {
  if (shape.kind === "wrap") return shape.mark.kind === "warn" || isOnlyWarned(shape.inner);
  return shape.kind === "union" && shape.members.some(isOnlyWarned);
}
