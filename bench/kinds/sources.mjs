// A type as each contender writes it. In `text`, every scalar comes as text; in `json`, only dates do; in `typed`, none.
import { mapFields } from "./types.mjs";

const json = JSON.stringify;
const literalOf = (fields, write) =>
  `{ ${Object.entries(mapFields(fields, write))
    .map(([key, code]) => `${key}: ${code}`)
    .join(", ")} }`;
const bounds = ({ min, max }, low, high) => (min === undefined ? "" : low(min)) + (max === undefined ? "" : high(max));

/** `declarations` gets the aliases that recursive types need. */
export function inguard(type, form, declarations) {
  const write = (part) => inguard(part, form, declarations);
  const fieldsOf = (fields) =>
    Object.entries(fields).map(([key, part]) =>
      part.kind === "optional" ? `${key}?: ${write(part.inner)}` : `${key}: ${write(part)}`,
    );
  const limits = bounds(
    type,
    (n) => ` & Min<${n}>`,
    (n) => ` & Max<${n}>`,
  );
  return {
    int: () => `(Int${limits})`,
    number: () => `(number${limits})`,
    string: () => (type.minLength ? `(string & MinLength<${type.minLength}>)` : "string"),
    email: () => '(string & Format<"email">)',
    boolean: () => "boolean",
    choice: () => `(${type.values.map((value) => json(value)).join(" | ")})`,
    date: () => (form === "json" ? "Coerce<Date>" : "Date"),
    nullable: () => `(${write(type.inner)} | null)`,
    default: () => (form === "typed" ? write(type.inner) : `Default<${write(type.inner)}, ${json(type.value)}>`),
    object: () => `({ ${fieldsOf(type.fields).join("; ")} }${type.isExact ? " & Exact" : ""})`,
    list: () => `${write(type.item)}[]`,
    tuple: () => `[${type.items.map(write).join(", ")}]`,
    record: () => `Record<string, ${write(type.item)}>`,
    union: () => `(${type.members.map(write).join(" | ")})`,
    tagged: () => `(${type.members.map(write).join(" | ")})`,
    tree() {
      const fields = fieldsOf(type.fields).join("; ");
      const name = `Tree${declarations.length}`;
      declarations.push(`interface ${name} { ${fields}; children: ${name}[] }`);
      return name;
    },
  }[type.kind]();
}

export function zod(type, form) {
  const write = (part) => zod(part, form);
  const start = form === "text" ? "z.coerce.number()" : "z.number()";
  const limits = bounds(
    type,
    (n) => `.min(${n})`,
    (n) => `.max(${n})`,
  );
  return {
    int: () => `${start}.int()${limits}`,
    number: () => start + limits,
    string: () => `z.string()${type.minLength ? `.min(${type.minLength})` : ""}`,
    email: () => "z.email()",
    boolean: () => (form === "text" ? "z.stringbool()" : "z.boolean()"),
    choice: () => (type.values.length > 1 ? `z.enum(${json(type.values)})` : `z.literal(${json(type.values[0])})`),
    date: () => (form === "typed" ? "z.date()" : "z.coerce.date()"),
    optional: () => `${write(type.inner)}.optional()`,
    nullable: () => `${write(type.inner)}.nullable()`,
    default: () => write(type.inner) + (form === "typed" ? "" : `.default(${json(type.value)})`),
    object: () => `z.${type.isExact ? "strictObject" : "object"}(${literalOf(type.fields, write)})`,
    list: () => `z.array(${write(type.item)})`,
    tuple: () => `z.tuple([${type.items.map(write)}])`,
    record: () => `z.record(z.string(), ${write(type.item)})`,
    union: () => `z.union([${type.members.map(write)}])`,
    tagged: () => `z.discriminatedUnion("kind", [${type.members.map(write)}])`,
    tree: () =>
      `(() => { const node = z.object({ ...${literalOf(type.fields, write)}, children: z.array(z.lazy(() => node)) }); return node; })()`,
  }[type.kind]();
}

export function sury(type, form) {
  const write = (part) => sury(part, form);
  const fromText = (code, converts = form === "text") => (converts ? `S.to(S.string, ${code})` : code);
  const limits = bounds(
    type,
    (n) => `.with(S.gte, ${n})`,
    (n) => `.with(S.lte, ${n})`,
  );
  return {
    int: () => fromText(`S.integer${limits}`),
    number: () => fromText(`S.number${limits}`),
    string: () => `S.string${type.minLength ? `.with(S.minLength, ${type.minLength})` : ""}`,
    email: () => "S.email",
    boolean: () => fromText("S.boolean"),
    choice: () => (type.values.length > 1 ? `S.union(${json(type.values)})` : `S.schema(${json(type.values[0])})`),
    date: () => fromText("S.date", form !== "typed"),
    optional: () => `S.optional(${write(type.inner)})`,
    nullable: () => `S.union([${write(type.inner)}, null])`,
    default: () => (form === "typed" ? write(type.inner) : `S.optional(${write(type.inner)}, ${json(type.value)})`),
    object: () => `S.schema(${literalOf(type.fields, write)})${type.isExact ? ".with(S.strict)" : ""}`,
    list: () => `S.array(${write(type.item)})`,
    tuple: () => `S.schema([${type.items.map(write)}])`,
    record: () => `S.record(${write(type.item)})`,
    union: () => `S.union([${type.members.map(write)}])`,
    tagged: () => `S.union([${type.members.map(write)}])`,
    tree: () =>
      `S.recursive("Node", (node) => S.schema({ ...${literalOf(type.fields, write)}, children: S.array(node) }))`,
  }[type.kind]();
}

export function valibot(type, form) {
  const write = (part) => valibot(part, form);
  const start = form === "text" ? "v.string(), v.toNumber()" : "v.number()";
  const limits = bounds(
    type,
    (n) => `, v.minValue(${n})`,
    (n) => `, v.maxValue(${n})`,
  );
  return {
    int: () => `v.pipe(${start}, v.safeInteger()${limits})`,
    number: () => (form === "text" || limits ? `v.pipe(${start}${limits})` : start),
    string: () => (type.minLength ? `v.pipe(v.string(), v.minLength(${type.minLength}))` : "v.string()"),
    email: () => "v.pipe(v.string(), v.email())",
    boolean: () =>
      form === "text" ? 'v.pipe(v.picklist(["true", "false"]), v.transform((x) => x === "true"))' : "v.boolean()",
    choice: () => (type.values.length > 1 ? `v.picklist(${json(type.values)})` : `v.literal(${json(type.values[0])})`),
    date: () => (form === "typed" ? "v.date()" : "v.pipe(v.string(), v.toDate())"),
    optional: () => `v.optional(${write(type.inner)})`,
    nullable: () => `v.nullable(${write(type.inner)})`,
    default: () =>
      form === "typed"
        ? write(type.inner)
        : `v.optional(${write(type.inner)}, ${json(form === "text" ? String(type.value) : type.value)})`,
    object: () => `v.${type.isExact ? "strictObject" : "object"}(${literalOf(type.fields, write)})`,
    list: () => `v.array(${write(type.item)})`,
    tuple: () => `v.strictTuple([${type.items.map(write)}])`,
    record: () => `v.record(v.string(), ${write(type.item)})`,
    union: () => `v.union([${type.members.map(write)}])`,
    tagged: () => `v.variant("kind", [${type.members.map(write)}])`,
    tree: () =>
      `(() => { const node = v.object({ ...${literalOf(type.fields, write)}, children: v.array(v.lazy(() => node)) }); return node; })()`,
  }[type.kind]();
}

export function arktype(type, form) {
  const write = (part) => arktype(part, form);
  const limits = bounds(
    type,
    (n) => `.atLeast(${n})`,
    (n) => `.atMost(${n})`,
  );
  const fromText = (code) => (form === "text" ? `type("string.numeric.parse").to(${code})` : code);
  const either = (members) => members.map(write).reduce((all, one) => `${all}.or(${one})`);
  return {
    int: () => fromText(`type("number.integer")${limits}`),
    number: () => fromText(`type("number")${limits}`),
    string: () => `type("string >= ${type.minLength}")`,
    email: () => 'type("string.email")',
    boolean: () => (form === "text" ? `type("'true' | 'false'").pipe((x) => x === "true")` : 'type("boolean")'),
    choice: () => `type.enumerated(...${json(type.values)})`,
    date: () => (form === "typed" ? 'type("Date")' : 'type("string.date.parse")'),
    optional: () => `${write(type.inner)}.optional()`,
    nullable: () => `${write(type.inner)}.or("null")`,
    default: () =>
      write(type.inner) +
      (form === "typed" ? "" : `.default(${json(form === "text" ? String(type.value) : type.value)})`),
    object: () => `type(${literalOf(type.fields, write)})${type.isExact ? '.onUndeclaredKey("reject")' : ""}`,
    list: () => `${write(type.item)}.array()`,
    tuple: () => `type([${type.items.map(write)}])`,
    record: () => `type({ "[string]": ${write(type.item)} })`,
    union: () => either(type.members),
    tagged: () => either(type.members),
    tree: () => `scope({ node: { ...${literalOf(type.fields, write)}, children: "node[]" } }).export().node`,
  }[type.kind]();
}
