import express, { type NextFunction, type Request, type RequestHandler, type Response } from "express";
import { isGuardError, type Coerce, type NonEmptyString, type PositiveInt } from "inguard";

declare global {
  namespace Express {
    interface Request {
      user: { name: string };
    }
  }
}
interface NewUser {
  name: NonEmptyString;
  age: PositiveInt;
}

const create = (req: Request<{}, unknown, NewUser>, res: Response) => void res.json(req.body);
const update: RequestHandler<Coerce<{ id: PositiveInt }>, unknown, Partial<NewUser>> = async (req, res) => {
  res.json({ id: req.params.id, ...req.body, type: req.get("content-type") });
};
const paged = (): RequestHandler<{}, unknown, unknown, Coerce<{ page?: PositiveInt }>> => (req, res, next) => {
  req.user = { name: "page " + ((req.query.page ?? 0) + 1) };
  next();
};

export const app = express().use(express.json());
app.post("/users", create);
app.patch("/users/:id", update);
app.get("/users", paged(), (req, res) => void res.json(req.user));
app.put<{}, unknown, NewUser[]>("/users", (req, res) => void res.json(req.body.length));
app.use((error: Error, _req: Request, res: Response, _next: NextFunction) => {
  if (!isGuardError(error)) return void res.status(500).json(error.message);
  res.status(400).json([error.argument, ...error.issues[0].path].join("."));
});
