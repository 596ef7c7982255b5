// What stands in the place of NestJS's `@Body()`, `@Query()` and `@Param()`.
import { mapValues, type Json } from "./json-parts.js";
import type { Metadata } from "./metadata.js";
import { problemOf } from "./problem.js";
import type { Schema } from "./schema.js";

type Decorator = (target: object, key: string, index: number) => void;

/** Where in a request an argument is, in OpenAPI's words, and its key there if it is not the whole part. */
type Source = [part: "body" | "query" | "path", name?: string];

/** The keys under which @nestjs/swagger keeps what its decorators say. */
const PARAMETERS = "swagger/apiParameters";
const MODELS = "swagger/apiExtraModels";

/** The schema with what the `@ApiProperty` decorators of a class add in words. */
function withApiProperties(schema: Json, type: unknown): Json {
  if (typeof type !== "function" || !schema.properties) return schema;
  const properties = mapValues(schema.properties, (part, key) => {
    const said = (Reflect as Metadata).getMetadata!("swagger/apiModelProperties", type.prototype as object, key) ?? {};
    const notes = Object.entries(said).filter(([word]) => /^(?:description|example|deprecated|title)$/.test(word));
    return { ...part, ...Object.fromEntries(notes) };
  });
  return { ...schema, properties };
}

/** Swagger's entries for an argument. With the type `String`, it takes a schema as it is. */
function parametersOf(schema: Json, part: Source[0], isOptional: boolean): Json[] {
  if (part === "body") return [{ in: part, type: String, required: !isOptional, schema }];
  const options = (schema.anyOf ?? schema.allOf ?? [schema]) as Json[];
  const needs = (name: string) => (one: Json) => ((one.required ?? []) as string[]).includes(name);
  const entries = Object.entries(Object.assign({}, ...options.map((one) => one.properties)) as Record<string, Json>);
  return entries.map(([name, { description, ...own }]) => ({
    name,
    in: part,
    type: String,
    required: part === "path" || (schema.anyOf ? options.every(needs(name)) : options.some(needs(name))),
    ...(!!description && { description }),
    ...(own.type === "object" && { style: "deepObject" }),
    schema: own,
  }));
}

/** A class from which Swagger makes this definition. */
function modelOf([name, definition]: [string, Json]): object {
  const model = class {};
  const schema = { type: undefined, properties: undefined, name, ...definition };
  (Reflect as Metadata).defineMetadata!("swagger/apiSchema", [schema], model);
  return model;
}

/** The bodies of several `@Body("key")` arguments are one. */
function withBody(entries: Json[], added: Json): Json[] {
  const known = entries.find((one) => one.in === "body");
  if (known?.[PARAMETERS]) known.schema = { allOf: [known.schema, added.schema] };
  return known ? entries : [...entries, Object.defineProperty(added, PARAMETERS, { value: true })];
}

/** Adds an argument to what Swagger knows of a method. What the method's own decorators say of it comes first. */
function document(method: object, { "~standard": standard }: Schema<unknown>, [part]: Source, type: unknown): void {
  const reflect = Reflect as Metadata as Required<Metadata>;
  const libraryOptions = { refs: "#/components/schemas/", inline: true };
  const { definitions = {}, ...schema } = standard.jsonSchema.input({ target: "openapi-3.0", libraryOptions });
  let entries = (reflect.getMetadata(PARAMETERS, method) ?? []) as Json[];
  const isOptional = !standard.validate(undefined).issues;
  for (const added of parametersOf(withApiProperties(schema, type), part, isOptional)) {
    const known = entries.find((one) => one.in === part && one.name === added.name);
    if (part === "body") entries = withBody(entries, added);
    else entries = [...entries.filter((one) => one !== known), { ...added, ...known }];
  }
  reflect.defineMetadata(PARAMETERS, entries, method);
  const models = Object.entries(definitions as Record<string, Json>).map(modelOf);
  reflect.defineMetadata(MODELS, [...((reflect.getMetadata(MODELS, method) ?? []) as object[]), ...models], method);
}

/** The decorator with a pipe that reads its argument. If that has a name, `schema` is for an object with just that key. */
export function routeArgument(
  decorator: (...given: unknown[]) => Decorator,
  BadRequest: new (body: object) => Error,
  schema: Schema<unknown>,
  ...source: Source
): Decorator {
  const [, name] = source;
  const { validate } = schema["~standard"];
  function transform(value: unknown): unknown {
    let result = validate(name === undefined ? value : { [name]: value });
    // A request with no body lacks each of its keys.
    const empty = result.issues && value === undefined && validate({});
    if (empty && !empty.issues?.some(({ path }) => path.length === 0)) result = empty;
    if (result.issues) throw new BadRequest(problemOf(result.issues));
    return name === undefined ? result.value : (result.value as Json)[name];
  }
  return (target, key, index) => {
    decorator(name, { transform })(target, key, index);
    const types = (Reflect as Metadata).getOwnMetadata!("design:paramtypes", target, key) as unknown[] | undefined;
    // By then, the method's own decorators have run, and may have replaced it.
    void Promise.resolve().then(() =>
      document((target as Record<string, object>)[key]!, schema, source, name === undefined && types?.[index]),
    );
  };
}
