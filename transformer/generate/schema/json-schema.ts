// A shape as JSON Schema. What that cannot state is listed, and noted in a `$comment`.
import { cached } from "../../collections.js";
import { holdsRule } from "../../contract/holds.js";
import { isJsonLiteral } from "../../contract/literals.js";
import { baseOf } from "../../contract/rule-spec.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  alternatives,
  children,
  core,
  fingerprint,
  isContainer,
  isLiteral,
  type ArrayShape,
  type Index,
  type Literal,
  type Mark,
  type ObjectShape,
  type Property,
  type Refined,
  type Rule,
  type Shape,
  type TupleShape,
  type Union,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { identityOf } from "../../plan/merge.js";
import { traitsOf } from "../../plan/traits.js";
import type { Mode } from "../conversions/conversions.js";
import { takesEmptyText } from "../conversions/entries.js";
import { defaultOf } from "../conversions/scalars.js";
import { annotated, both, described, either, NOTHING, type Json } from "./json.js";
import { toOpenApi } from "./openapi.js";
import { FLAG_TEXT, textFor } from "./texts.js";

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

class Converter {
  readonly unstated = new Set<string>();
  readonly definitions: Json = {};
  private readonly named = new Map<string, { name: string; shape: Shape; mode: Mode }>();
  /** The conversions that the value at hand is still to go through. Only an input has any. */
  private mode: Mode = {};

  constructor(
    private readonly draft07: boolean,
    private readonly input: boolean,
  ) {}

  convert(root: Shape): Json {
    const schema = this.schema(root);
    for (const { name, shape, mode } of this.named.values())
      this.definitions[name] = this.under(mode, () => this.inline(shape));
    const dialect = this.draft07
      ? "http://json-schema.org/draft-07/schema#"
      : "https://json-schema.org/draft/2020-12/schema";
    const body = "$ref" in schema && this.draft07 ? { allOf: [schema] } : schema;
    return { $schema: dialect, ...body, ...(this.named.size > 0 && { [this.definitionsKey]: this.definitions }) };
  }

  private get definitionsKey(): string {
    return this.draft07 ? "definitions" : "$defs";
  }

  private cannotState(what: string): Json {
    this.unstated.add(what);
    return { $comment: `Not stated here: ${what}.` };
  }

  /** The schema of a type that no JSON value has. */
  private notInJson(what: string): Json {
    return { ...NOTHING, ...this.cannotState(what) };
  }

  /** Makes a schema for a value that is still to go through one more conversion. */
  private under(mode: Mode, make: () => Json): Json {
    const outer = this.mode;
    this.mode = this.input ? { ...outer, ...mode } : outer;
    const schema = make();
    this.mode = outer;
    return schema;
  }

  /** The schema of a value as it is, or as the text that converts to it. */
  private schema(shape: Shape): Json {
    const mayBeScalar = shape.kind === "refined" || children(shape).length === 0;
    const text = this.mode.blank && mayBeScalar ? textFor(shape) : undefined;
    if (!text) return this.own(shape);
    return text.isOnlyForm ? text.schema : either([this.own(shape), text.schema]);
  }

  /** The schema of a value as it is. A recursive or very large type gets a definition. */
  private own(shape: Shape): Json {
    if (!traitsOf(shape).countsSteps) return this.inline(shape);
    const { mode, named } = this;
    const { name } = cached(named, identityOf(shape) + fingerprint(mode), () => {
      const base = shape.name?.replace(/\W|^_+/g, "") || "Type";
      const isTaken = [...named.values()].some((other) => other.name === base);
      return { name: isTaken ? `${base}_${named.size}` : base, shape, mode };
    });
    return { $ref: `#/${this.definitionsKey}/${name}` };
  }

  /** The literals that count as blank, as a schema. */
  private blanks(): Json[] {
    const values = this.mode.blank?.filter(isJsonLiteral) ?? [];
    return values.length > 0 ? [{ enum: values }] : [];
  }

  private wrapped(inner: Shape, mark: Mark): Json {
    const { blank } = this.mode;
    const own = (): Json => this.schema(inner);
    if (mark.kind === "warn") return {};
    if (mark.kind === "describe") return annotated(own(), { description: mark.expected });
    if (mark.kind === "deprecated") return annotated(own(), { deprecated: true, ...described(mark.hint) });
    if (mark.kind === "strip") return this.under({ strips: true }, own);
    if (mark.kind === "coerce") return this.under({ blank: [...(blank ?? []), ...mark.blank] }, own);
    if (mark.kind === "flag" && blank) return either([own(), FLAG_TEXT]);
    if (mark.kind === "separated" && blank) return either([own(), { type: "string" }]);
    if (mark.kind !== "default") return own();
    const spaces = blank && !takesEmptyText(inner) ? [{ type: "string", pattern: "^\\s*$" }] : [];
    const isStated = [mark.value].flat().every(isJsonLiteral);
    return annotated(either([own(), ...this.blanks(), ...spaces]), isStated ? { default: mark.value } : {});
  }

  private inline(shape: Shape): Json {
    switch (shape.kind) {
      case "any":
        return {};
      case "never":
        return NOTHING;
      case "present":
        return { not: { type: "null" } };
      case "literal":
        return isJsonLiteral(shape.value) ? { const: shape.value } : NOTHING;
      case "primitive":
        return ["string", "number", "boolean"].includes(shape.type)
          ? { type: shape.type }
          : this.notInJson(words(shape));
      case "wrap":
        return this.wrapped(shape.inner, shape.mark);
      case "all":
        return { allOf: shape.members.map((member) => this.schema(member)) };
      case "union":
        return this.union(shape);
      case "refined":
        return this.orLone(shape, this.refined(shape));
      case "array":
        return this.orLone(shape, this.array(shape));
      case "tuple":
        return this.tuple(shape);
      case "object":
        return this.object(shape);
      default:
        return this.notInJson(words(shape, false, 0));
    }
  }

  private union(shape: Union): Json {
    const literals = shape.members.filter(isLiteral);
    const values = literals.map(({ value }) => value).filter(isJsonLiteral);
    const valueSchema = (value: Literal): Json => (value === null ? { type: "null" } : { const: value });
    return either([
      ...shape.members.filter((member) => !isLiteral(member)).map((member) => this.schema(member)),
      ...(values.length > 1 ? [{ enum: values }] : values.map(valueSchema)),
      ...(this.mode.blank ? literals.flatMap<Json>((literal) => textFor(literal)?.schema ?? []) : []),
      ...(admits(shape, null) || admits(shape, undefined) ? this.blanks() : []),
    ]);
  }

  /** Under conversion, one element stands for an array of it. */
  private orLone(shape: Shape, schema: Json): Json {
    const list = core(shape);
    if (!this.mode.blank || list.kind !== "array" || list.table || traitsOf(list).countsSteps) return schema;
    const takesOne = ((schema.minItems as number | undefined) ?? 0) <= 1 && schema.maxItems !== 0;
    const isOfScalars = !alternatives(list.element).some(isContainer);
    return takesOne && isOfScalars ? either([schema, this.schema(list.element)]) : schema;
  }

  private keywordsOf(rule: Rule, base: Shape): Json {
    const { json, title } = specOf(rule);
    const keywords = json(rule, base);
    if (!keywords) return this.cannotState(`${title}, in ${words({ kind: "refined", base, rules: [rule] }, false, 1)}`);
    // A `const` names no type, and strict validators want one beside keywords such as `minimum`.
    return base.kind === "literal" && baseOf(base) !== "other" ? { type: baseOf(base), ...keywords } : keywords;
  }

  private refined({ base, rules }: Refined): Json {
    // Keywords such as additionalProperties see only the properties beside them, so the base is written out.
    let schema = base.kind === "array" ? this.array(base) : this.inline(base);
    for (const rule of rules) {
      const takesAnyKey = "additionalProperties" in schema || this.mode.strips;
      if (!(specOf(rule).closesKeys && takesAnyKey)) schema = both(schema, this.keywordsOf(rule, base));
    }
    return schema;
  }

  private array({ element, na }: ArrayShape): Json {
    const items = this.schema(element);
    if (!na) return { type: "array", items };
    const present = { not: { type: "null" } };
    if (na !== "forbid")
      return { type: "array", minItems: 1, items: { anyOf: [items, { type: "null" }] }, contains: present };
    const takesNull = admits(element, null) || traitsOf(element).warns;
    return { type: "array", minItems: 1, items: takesNull ? both(items, present) : items };
  }

  private tuple(shape: TupleShape): Json {
    const { head, required, rest, tail } = shape;
    const [headKeyword, restKeyword] = this.draft07 ? ["items", "additionalItems"] : ["prefixItems", "items"];
    const others =
      tail.length > 0 ? { anyOf: [rest!, ...tail].map((part) => this.schema(part)) } : rest && this.schema(rest);
    return {
      type: "array",
      minItems: required + tail.length,
      ...(head.length > 0 && { [headKeyword]: head.map((part) => this.schema(part)) }),
      ...(others ? { [head.length > 0 ? restKeyword : "items"]: others } : { maxItems: head.length }),
      ...(tail.length > 0 && this.cannotState(`the last elements of ${words(shape)}`)),
    };
  }

  private isRequired({ shape }: Property): boolean {
    return !admits(shape, undefined) && !isOnlyWarned(shape) && !(this.input && !!defaultOf(shape));
  }

  private index(owner: Shape, { key, value }: Index): Json {
    if (baseOf(key) !== "string") return this.cannotState(`the numeric keys of ${words(owner)}`);
    if (holdsRule(key)) return { additionalProperties: this.schema(value), propertyNames: this.schema(key) };
    // A key that is a template literal type picks the keys that the signature is about.
    const { pattern } = key.kind === "refined" ? this.refined(key) : { pattern: undefined };
    const values = this.schema(value);
    return typeof pattern === "string"
      ? { patternProperties: { [pattern]: values } }
      : { additionalProperties: values };
  }

  private object(shape: Shape & ObjectShape): Json {
    if (shape.platform) return this.notInJson(words(shape));
    const { properties, indexes, otherKinds } = shape;
    const required = properties.filter((property) => this.isRequired(property)).map(({ key }) => key);
    const entries = properties.map(({ key, shape: part, doc }) => [
      key,
      annotated(this.schema(part), described(doc?.())),
    ]);
    const declared: Json = {
      type: "object",
      ...described(shape.doc?.()),
      ...(entries.length > 0 && { properties: Object.fromEntries(entries) }),
      ...(required.length > 0 && { required }),
    };
    const schema = indexes.reduce((made, index) => both(made, this.index(shape, index)), declared);
    if (otherKinds.length === 0) return schema;

    const demandsContents = properties.length > 0 || indexes.some(({ value }) => value.kind !== "any");
    if (demandsContents) return both(schema, this.cannotState(`that ${words(shape)} may also be a string or an array`));
    const jsonKinds = otherKinds.filter((type) => type !== "bigint" && type !== "symbol");
    return { anyOf: [schema, ...jsonKinds.map((type) => ({ type }))] };
  }
}

function isOnlyWarned(shape: Shape): boolean {
  if (shape.kind === "wrap") return shape.mark.kind === "warn" || isOnlyWarned(shape.inner);
  return shape.kind === "union" && shape.members.some(isOnlyWarned);
}

/** `input` asks for the schema of what goes in, before any conversion. */
export function toJsonSchema(
  shape: Shape,
  target: (typeof TARGETS)[number],
  input: boolean,
): { schema: Json; unstated: string[] } {
  const converter = new Converter(target !== "draft-2020-12", input);
  const schema = converter.convert(shape);
  return { schema: target === "openapi-3.0" ? toOpenApi(schema) : schema, unstated: [...converter.unstated] };
}
