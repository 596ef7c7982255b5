// A shape as JSON Schema. What that cannot state is listed, and noted in a `$comment`.
import { baseOf } from "../contract/rule-spec.js";
import { RULES } from "../contract/rules.js";
import {
  admits,
  alternatives,
  core,
  isContainer,
  type ArrayShape,
  type Literal,
  type ObjectShape,
  type Refined,
  type Shape,
  type TupleShape,
} from "../contract/shape.js";
import { holdsRule } from "../contract/holds.js";
import { traitsOf } from "../plan/traits.js";
import { words } from "../contract/words.js";

type Json = Record<string, unknown>;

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

class Converter {
  readonly unstated = new Set<string>();
  readonly definitions: Json = {};
  private readonly names = new Map<Shape, string>();

  constructor(
    private readonly draft07: boolean,
    private readonly input: boolean,
  ) {}

  convert(root: Shape): Json {
    const schema = this.schema(root);
    for (const [shape, name] of this.names) this.definitions[name] = this.inline(shape);
    const dialect = this.draft07
      ? "http://json-schema.org/draft-07/schema#"
      : "https://json-schema.org/draft/2020-12/schema";
    const body = "$ref" in schema && this.draft07 ? { allOf: [schema] } : schema;
    return {
      $schema: dialect,
      ...body,
      ...(this.names.size > 0 && { [this.draft07 ? "definitions" : "$defs"]: this.definitions }),
    };
  }

  private cannotState(what: string): Json {
    this.unstated.add(what);
    return { $comment: `Not stated here: ${what}.` };
  }

  private schema(shape: Shape): Json {
    if (!traitsOf(shape).tracked) return this.inline(shape);
    if (!this.names.has(shape)) {
      const base = shape.name?.replace(/\W|^_+/g, "") || "Type";
      this.names.set(shape, [...this.names.values()].includes(base) ? `${base}_${this.names.size}` : base);
    }
    return { $ref: `#/${this.draft07 ? "definitions" : "$defs"}/${this.names.get(shape)}` };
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
      case "wrap": {
        const { mark, inner } = shape;
        if (mark.kind === "warn") return {};
        if (mark.kind === "describe") return { ...this.schema(inner), description: mark.expected };
        const note = { $comment: "Values that convert to this are accepted too." };
        return mark.kind === "coerce" && this.input ? both(this.schema(inner), note) : this.schema(inner);
      }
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
        ];
        return options.length > 1 ? { anyOf: options } : (options[0] ?? NOTHING);
      }
      case "refined":
        return this.refined(shape);
      case "array":
        return this.array(shape);
      case "tuple":
        return this.tuple(shape);
      case "object":
        return this.object(shape);
      default:
        return { ...NOTHING, ...this.cannotState(words(shape, false, 0)) };
    }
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
    return rules.reduce((schema, rule) => {
      if (rule.name === "exact" && "additionalProperties" in schema) return schema;
      const stated =
        rule.name === "unique" && (isUniqueOtherwise || inner.kind === "tuple")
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
    }, this.inline(base));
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
    const others = tail[0] ? { anyOf: [rest!, ...tail].map((part) => this.schema(part)) } : rest && this.schema(rest);
    return {
      type: "array",
      minItems: required + tail.length,
      ...(head[0] && { [first]: head.map((part) => this.schema(part)) }),
      ...(others ? { [head[0] ? more : "items"]: others } : { maxItems: head.length }),
      ...(tail[0] && this.cannotState(`the last elements of ${words(shape)}`)),
    };
  }

  private object(shape: Shape & ObjectShape): Json {
    if (shape.platform) return { ...NOTHING, ...this.cannotState(words(shape)) };
    const { properties, indexes, also } = shape;
    const required = properties
      .filter((property) => !admits(property.shape, undefined) && !isOnlyWarned(property.shape))
      .map(({ key }) => key);
    let schema: Json = {
      type: "object",
      ...(properties[0] && {
        properties: Object.fromEntries(properties.map(({ key, shape: part }) => [key, this.schema(part)])),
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
    if (!also[0]) return schema;
    if (properties[0] || indexes.some(({ value }) => value.kind !== "any"))
      return both(schema, this.cannotState(`that ${words(shape)} may also be a string or an array`));
    return {
      anyOf: [schema, ...also.filter((type) => type !== "bigint" && type !== "symbol").map((type) => ({ type }))],
    };
  }
}

const isOnlyWarned = (shape: Shape): boolean =>
  shape.kind === "wrap"
    ? shape.mark.kind === "warn" || isOnlyWarned(shape.inner)
    : shape.kind === "union" && shape.members.some(isOnlyWarned);

/** `input` asks for the schema of what goes in, before any conversion. */
export function toJsonSchema(shape: Shape, draft07: boolean, input: boolean): { schema: Json; unstated: string[] } {
  const converter = new Converter(draft07, input);
  return { schema: converter.convert(shape), unstated: [...converter.unstated] };
}
