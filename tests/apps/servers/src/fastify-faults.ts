import swagger from "@fastify/swagger";
import Fastify from "fastify";
import { fromJson, schema, type Coerce, type PositiveInt } from "inguard";
import inguard from "inguard/fastify";

type Order = { n: PositiveInt };
interface User {
  id: PositiveInt;
  name: string;
  friends?: User[];
}
const store = (order: Order) => order;

export const app = Fastify();
await app.register(swagger, { openapi: { openapi: "3.1.0", info: { title: "Faults", version: "1" } } });
await app.register(inguard);
app.setErrorHandler((error: Error, _request, reply) => reply.code(500).send({ own: error.message }));

const user = {
  params: schema<Coerce<{ id: PositiveInt }>>(),
  headers: schema<Coerce<{ "x-tenant": PositiveInt }>>(),
  querystring: { type: "object", properties: { verbose: { type: "boolean" } } },
  response: { "2xx": schema<User>() },
};
app.get("/user/:id", { schema: user }, async ({ params, headers, query }) => {
  // @ts-expect-error The handler knows its types.
  params.name satisfies unknown;
  const name = `${headers["x-tenant"]} ${(query as { verbose: boolean }).verbose} ${headers.accept}`;
  return { id: params.id, name, passwordHash: "x" };
});
app.post("/attached", { schema: { body: schema<Order>() }, attachValidation: true }, async (request) => ({
  count: request.validationError?.validation.length,
}));
app.post("/read", async (request) => fromJson<Order>(request.body));
app.post("/deep", async (request) => store(request.body as Order));
app.post("/bad-response", { schema: { response: { 200: schema<Order>() } } }, async () => ({ n: 0 }));
