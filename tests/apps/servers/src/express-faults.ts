import express, { type Request, type Response } from "express";
import { fromJson, to, type PositiveInt } from "inguard";
import { guardErrors } from "inguard/express";

type Order = { n: PositiveInt };
const store = (order: Order) => order;
const charge = (req: Order) => req;
const forward = (request: { body: unknown }) => fromJson<Order>(request.body);
const count = (): PositiveInt => JSON.parse("0");
const settings = { n: "none" };

export const app = express().set("env", "test").use(express.json());
app.get("/param/:id", (req, res) => res.json(to<PositiveInt>(req.params.id)));
app.get("/params/:id", ({ params }, res) => res.json(to<{ id: PositiveInt }>(params)));
app.get("/query", (req, res) => res.json(to<PositiveInt>(req.query.page)));
app.get("/destructured", ({ query }, res) => res.json(to<{ page: PositiveInt }>(query)));
app.post("/nested", ({ body: { order } }, res) => res.json(fromJson<Order>(order)));
app.post("/req", (req: Request<object, unknown, Order>, res: Response) => res.json(req.body));
app.post("/passed-on", (req, res) => res.json(store(req.body)));
app.post("/named-req", (req, res) => res.json(charge(req.body)));
app.post("/upstream", (_req, res) => res.json(forward({ body: { n: 0 } })));
app.post("/setting", (_req, res) => res.json(to<PositiveInt>(settings.n)));
app.post("/result", (_req, res) => res.json(count()));
app.use(guardErrors);
