// The entry `inguard/fastify`. A route's validators are taken out of its schema while Fastify compiles that, so its own
// compilers still serve every JSON Schema. Hooks do their work.
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from "fastify";
import { isGuardError } from "../runtime/error.js";
import type { Json } from "../runtime/json-parts.js";
import { problemOf, type Problem } from "../runtime/problem.js";
import type { SchemaIssue, Validator } from "../runtime/schema.js";
import { isValidator, PARTS, replaced, swaggerTransform, type Part, type Transform } from "./fastify-schemas.js";
import { problemIn } from "./request-faults.js";

type OutputOf<S> = S extends Validator<infer T, unknown> ? T : unknown;

declare module "fastify" {
  interface FastifyTypeProviderDefault {
    validator: OutputOf<this["schema"]>;
    serializer: OutputOf<this["schema"]>;
  }
}

const refuse = (reply: FastifyReply, problem: Problem): FastifyReply =>
  reply.code(400).type("application/problem+json").send(JSON.stringify(problem));

/** A part of a schema may be given for each content type. */
function forContent(schema: unknown, contentType: unknown): unknown {
  const { content } = (schema ?? {}) as { content?: Record<string, { schema: unknown }> };
  if (!content) return schema;
  const type = typeof contentType === "string" ? contentType.split(";")[0]!.trim().toLowerCase() : "application/json";
  return (content[type] ?? content["*/*"])?.schema;
}

function requestHook(schema: Json, isAttached: boolean | undefined): NonNullable<RouteOptions["preValidation"]> {
  const parts = (Object.keys(PARTS) as Part[]).filter((part) => schema[part]);
  return (request, reply, done) => {
    let issues: SchemaIssue[] = [];
    for (const part of parts) {
      const validator = forContent(schema[part], request.headers["content-type"]);
      if (!isValidator(validator)) continue;
      const result = validator["~standard"].validate(request[PARTS[part]]);
      if (result.issues) issues = [...issues, ...result.issues];
      // Fastify adds these to the headers that it has, so the others stay.
      else (request as unknown as Json)[PARTS[part]] = result.value;
    }
    if (issues.length === 0) return done();
    if (!isAttached) return void refuse(reply, problemOf(issues));
    const error = new Error("The request is not valid.");
    request.validationError = Object.assign(error, {
      validation: issues,
      validationContext: "request",
      statusCode: 400,
    });
    return done();
  };
}

function filtered(responses: Json, request: FastifyRequest, reply: FastifyReply, payload: unknown): unknown {
  const { statusCode } = reply;
  const range = String(statusCode)[0]!;
  const schema = responses[statusCode] ?? responses[`${range}xx`] ?? responses[`${range}XX`] ?? responses.default;
  const validator = forContent(schema, reply.getHeader("content-type"));
  if (!isValidator(validator)) return payload;
  const result = validator["~standard"].validate(payload);
  if (!result.issues) return result.value;
  request.log.error({ issues: result.issues }, "The response does not fit its schema.");
  reply.code(500);
  throw new Error("Internal Server Error", { cause: result.issues });
}

/** Fastify sends an error's message to the caller, so a guard's error goes on as the cause of one that says nothing. */
const withoutMessage = (error: Error): Error =>
  isGuardError(error) ? new Error("Internal Server Error", { cause: error }) : error;

function addErrorHandler(route: RouteOptions): void {
  const own = route.errorHandler;
  route.errorHandler = function (error, request, reply) {
    const problem = problemIn(error, request);
    if (problem) return void refuse(reply, problem);
    if (own) return own.call(this, withoutMessage(error) as typeof error, request, reply);
    throw withoutMessage(error);
  };
}

/** Validates requests and filters responses by the `schema<T>()` of each route that is added after it. */
export default function inguard(app: FastifyInstance, _options: unknown, done: () => void): void {
  app.addHook("onRoute", (route) => {
    addErrorHandler(route);
    const schema = (route.schema ?? {}) as Json;
    const sides = new Set<string>();
    route.schema &&= replaced(schema, (_, side) => {
      sides.add(side);
      return {};
    });
    const own = (route.config as { swaggerTransform?: Transform } | undefined)?.swaggerTransform;
    if (sides.size > 0) route.config = { ...route.config, swaggerTransform: swaggerTransform(schema, own) } as never;
    if (sides.has("input"))
      route.preValidation = [route.preValidation ?? [], requestHook(schema, route.attachValidation)].flat() as never;
    if (!sides.has("output")) return;
    const filter: RouteOptions["preSerialization"] = (request, reply, payload, next) =>
      next(null, filtered(schema.response as Json, request, reply, payload));
    route.preSerialization = [route.preSerialization ?? [], filter].flat() as never;
  });
  done();
}

// With these, the hooks hold for the routes of the instance that registers the plugin.
Object.assign(inguard, { [Symbol.for("skip-override")]: true, [Symbol.for("fastify.display-name")]: "inguard" });
