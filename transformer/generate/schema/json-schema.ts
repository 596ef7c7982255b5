// A shape as JSON Schema. What that cannot state is listed, and noted in a `$comment`.
import { cached } from "../../collections.js";
import { holdsRule } from "../../contract/holds.js";
import { baseOf } from "../../contract/rule-spec.js";
import { isAsJson, RULES } from "../../contract/rules.js";
import {
  admits,
  alternatives,
  children,
  core,
  fingerprint,
  isContainer,
  type ArrayShape,
  type Literal,
  type Mark,
  type ObjectShape,
  type Refined,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { identityOf } from "../../plan/merge.js";
import { traitsOf } from "../../plan/traits.js";
import type { Mode } from "../conversions/conversions.js";
import { takesEmptyText } from "../conversions/entries.js";
import { defaultOf } from "../conversions/scalars.js";
import { FLAG_TEXT, textFor } from "../explanations/spellings.js";
import { toOpenApi } from "./openapi.js";

export type Json = Record<string, unknown>;

export const TARGETS = ["draft-2020-12", "draft-07", "openapi-3.0"] as const;

const NOTHING: Json = { not: {} };
const isJson = (value: Literal): boolean =>
  value !== undefined && typeof value !== "bigint" && (typeof value !== "number" || Number.isFinite(value));

/** Both schemas. Keywords that they share are narrowed where that is plain, and otherwise kept apart. */
function both(a: Json, b: Json): Json {
  const merged = { ...a };
  for (const [keyword, value] of Object.entries(b)) {
    if (!(keyword in a) || (keyword === "type" && value === "integer")) merged[keyword] = value;
    else if (/^(min|max|exclusiveM)/.test(keyword))
      merged[keyword] = (/min/i.test(keyword) ? Math.max : Math.min)(a[keyword] as number, value as number);
    else if (keyword === "$comment") merged[keyword] = `${a[keyword] as string} ${value as string}`;
    else
      merged.allOf = [
        ...((merged.allOf as Json[] | undefined) ?? []),
        { ...("type" in a && { type: a.type }), [keyword]: value },
      ];
  }
  return merged;
}

/** Any of these schemas. */
function either(given: Json[]): Json {
  const flat = given.flatMap<Json>((one) => (Object.keys(one).join() === "anyOf" ? (one.anyOf as Json[]) : one));
  const options = [...new Map(flat.map((one) => [JSON.stringify(one), one])).values()];
  return options.length > 1 ? { anyOf: options } : (options[0] ?? NOTHING);
}

const described = (description: string | undefined): Json => (description ? { description } : {});

/** The schema with keywords that demand nothing. Before 2019, whatever stood beside a `$ref` was passed over. */
const annotated = (schema: Json, notes: Json): Json =>
  "$ref" in schema && Object.keys(notes).length > 0 ? { allOf: [schema], ...notes } : { ...schema, ...notes };

const takesDefault = (shape: Shape, { blank, strips }: Mode): boolean =>
  !!defaultOf(shape) && (!!blank || !!strips || traitsOf(shape).converts);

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
    return {
      $schema: dialect,
      ...body,
      ...(this.named.size > 0 && { [this.draft07 ? "definitions" : "$defs"]: this.definitions }),
    };
  }

  private cannotState(what: string): Json {
    this.unstated.add(what);
    return { $comment: `Not stated here: ${what}.` };
  }

  private under(mode: Mode, make: () => Json): Json {
    const outer = this.mode;
    this.mode = this.input ? { ...outer, ...mode } : outer;
    const schema = make();
    this.mode = outer;
    return schema;
  }

  /** The schema of a value as it is, or as the text that converts to it. */
  private schema(shape: Shape): Json {
    const text =
      this.mode.blank && (shape.kind === "refined" || children(shape).length === 0) ? textFor(shape) : undefined;
    if (!text) return this.own(shape);
    return text.isOnly ? text.schema : either([this.own(shape), text.schema]);
  }

  private own(shape: Shape): Json {
    if (!traitsOf(shape).tracked) return this.inline(shape);
    const { mode, named } = this;
    const { name } = cached(named, identityOf(shape) + fingerprint(mode), () => {
      const base = shape.name?.replace(/\W|^_+/g, "") || "Type";
      const isTaken = [...named.values()].some((other) => other.name === base);
      return { name: isTaken ? `${base}_${named.size}` : base, shape, mode };
    });
    return { $ref: `#/${this.draft07 ? "definitions" : "$defs"}/${name}` };
  }

  /** The literals that count as blank, as a schema. */
  private blanks(): Json[] {
    const values = this.mode.blank?.filter(isJson) ?? [];
    return values.length > 0 ? [{ enum: values }] : [];
  }

  private wrapped(inner: Shape, mark: Mark): Json {
    const { blank, strips } = this.mode;
    const own = (): Json => this.schema(inner);
    if (mark.kind === "warn") return {};
    if (mark.kind === "describe") return annotated(own(), { description: mark.expected });
    if (mark.kind === "strip") return this.under({ strips: true }, own);
    if (mark.kind === "coerce") return this.under({ blank: [...(blank ?? []), ...mark.blank] }, own);
    if (mark.kind === "flag" && blank) return either([own(), FLAG_TEXT]);
    if (mark.kind === "separated" && blank) return either([own(), { type: "string" }]);
    if (mark.kind !== "default") return own();
    const spaces = blank && !takesEmptyText(inner) ? [{ type: "string", pattern: "^\\s*$" }] : [];
    const isStated = [mark.value].flat().every(isJson) && (!this.input || blank || strips);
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
        return isJson(shape.value) ? { const: shape.value } : NOTHING;
      case "primitive":
        return ["string", "number", "boolean"].includes(shape.type)
          ? { type: shape.type }
          : { ...NOTHING, ...this.cannotState(words(shape)) };
      case "wrap":
        return this.wrapped(shape.inner, shape.mark);
      case "all":
        return { allOf: shape.members.map((member) => this.schema(member)) };
      case "union": {
        const values = shape.members.flatMap((member) =>
          member.kind === "literal" && isJson(member.value) ? [member.value] : [],
        );
        const chosen =
          values.length > 1
            ? [{ enum: values }]
            : values.map((value) => (value === null ? { type: "null" } : { const: value }));
        const options = [
          ...shape.members.filter(({ kind }) => kind !== "literal").map((member) => this.schema(member)),
          ...chosen,
          ...(this.mode.blank
            ? shape.members.flatMap<Json>((one) => (one.kind === "literal" && textFor(one)?.schema) || [])
            : []),
          ...(admits(shape, null) || admits(shape, undefined) ? this.blanks() : []),
        ];
        return either(options);
      }
      case "refined":
        return this.orLone(shape, this.refined(shape));
      case "array":
        return this.orLone(shape, this.array(shape));
      case "tuple":
        return this.tuple(shape);
      case "object":
        return this.object(shape);
      default:
        return { ...NOTHING, ...this.cannotState(words(shape, false, 0)) };
    }
  }

  /** Under conversion, one element stands for an array of it. */
  private orLone(shape: Shape, schema: Json): Json {
    const list = core(shape);
    const isWrapped = this.mode.blank && list.kind === "array" && !list.table && !traitsOf(list).tracked;
    const takesOne = isWrapped && ((schema.minItems as number | undefined) ?? 0) <= 1 && schema.maxItems !== 0;
    return takesOne && !alternatives(list.element).some(isContainer)
      ? either([schema, this.schema(list.element)])
      : schema;
  }

  private refined({ base, rules }: Refined): Json {
    const inner = core(base);
    const kind = baseOf(base);
    const isUniqueOtherwise =
      inner.kind === "array" &&
      (inner.na === "allow" ||
        inner.na === "warn" ||
        alternatives(inner.element).some((one) => isContainer(one) || one.kind === "any" || one.kind === "present"));
    // Keywords such as additionalProperties see only the properties beside them, so the base is written out.
    return rules.reduce(
      (schema, rule) => {
        if (rule.name === "exact" && ("additionalProperties" in schema || this.mode.strips)) return schema;
        if (rule.name === "validDate") return schema;
        const stated =
          rule.name === "unique" && !isAsJson(rule) && (isUniqueOtherwise || inner.kind === "tuple")
            ? undefined
            : RULES[rule.name].json(rule, kind);
        const typed = stated && base.kind === "literal" && kind !== "other" ? { type: kind, ...stated } : stated;
        return both(
          schema,
          typed ??
            this.cannotState(
              `${RULES[rule.name].title}, in ${words({ kind: "refined", base, rules: [rule] }, false, 1)}`,
            ),
        );
      },
      base.kind === "array" ? this.array(base) : this.inline(base),
    );
  }

  private array({ element, na }: ArrayShape): Json {
    const items = this.schema(element);
    if (!na) return { type: "array", items };
    const present = { not: { type: "null" } };
    if (na === "forbid")
      return {
        type: "array",
        minItems: 1,
        items: admits(element, null) || traitsOf(element).warns ? both(items, present) : items,
      };
    return { type: "array", minItems: 1, items: { anyOf: [items, { type: "null" }] }, contains: present };
  }

  private tuple(shape: TupleShape): Json {
    const { head, required, rest, tail } = shape;
    const [first, more] = this.draft07 ? ["items", "additionalItems"] : ["prefixItems", "items"];
    const others =
      tail.length > 0 ? { anyOf: [rest!, ...tail].map((part) => this.schema(part)) } : rest && this.schema(rest);
    return {
      type: "array",
      minItems: required + tail.length,
      ...(head.length > 0 && { [first]: head.map((part) => this.schema(part)) }),
      ...(others ? { [head.length > 0 ? more : "items"]: others } : { maxItems: head.length }),
      ...(tail.length > 0 && this.cannotState(`the last elements of ${words(shape)}`)),
    };
  }

  private object(shape: Shape & ObjectShape): Json {
    if (shape.platform) return { ...NOTHING, ...this.cannotState(words(shape)) };
    const { properties, indexes, otherKinds } = shape;
    const required = properties
      .filter((property) => !admits(property.shape, undefined) && !isOnlyWarned(property.shape))
      .filter((property) => !(this.input && takesDefault(property.shape, this.mode)))
      .map(({ key }) => key);
    let schema: Json = {
      type: "object",
      ...described(shape.doc?.()),
      ...(properties.length > 0 && {
        properties: Object.fromEntries(
          properties.map(({ key, shape: part, doc }) => [key, annotated(this.schema(part), described(doc?.()))]),
        ),
      }),
      ...(required.length > 0 && { required }),
    };
    for (const { key, value } of indexes) {
      if (baseOf(key) !== "string") schema = both(schema, this.cannotState(`the numeric keys of ${words(shape)}`));
      else if (key.kind === "refined" && !holdsRule(key))
        schema = both(schema, { patternProperties: { [key.rules[0]!.a[0] as string]: this.schema(value) } });
      else
        schema = both(schema, {
          additionalProperties: this.schema(value),
          ...(holdsRule(key) && { propertyNames: this.schema(key) }),
        });
    }
    if (otherKinds.length === 0) return schema;
    if (properties.length > 0 || indexes.some(({ value }) => value.kind !== "any"))
      return both(schema, this.cannotState(`that ${words(shape)} may also be a string or an array`));
    return {
      anyOf: [schema, ...otherKinds.filter((type) => type !== "bigint" && type !== "symbol").map((type) => ({ type }))],
    };
  }
}

const isOnlyWarned = (shape: Shape): boolean =>
  shape.kind === "wrap"
    ? shape.mark.kind === "warn" || isOnlyWarned(shape.inner)
    : shape.kind === "union" && shape.members.some(isOnlyWarned);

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
