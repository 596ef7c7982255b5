import type {
  Between,
  Coerce,
  Each,
  Exact,
  Int,
  NonEmptyString,
  Pattern,
  PositiveInt,
  Probability,
  Table,
} from "inguard";

interface Options {
  host: NonEmptyString;
  port: Int & Between<1, 65535>;
  secure: boolean;
  retry: { times: PositiveInt; jitter: Probability };
}
type Point = { id: PositiveInt; x: Probability; y: Probability; label: string };
type Shape =
  | { kind: "circle"; radius: Probability }
  | { kind: "square"; side: Probability }
  | { kind: "box"; width: Probability; height: Probability };
type Tree = { value: Int; children: Tree[] };

export const scalars = (n: PositiveInt, p: Probability) => n * p;
export const options = (x: Options) => x.port;
export const exact = (x: Point & Exact) => x.id;
export const probabilities = (x: Probability[]) => x.length;
export const typed = (x: Float64Array & Each<Probability>) => x.length;
export const union = (x: Shape) => x.kind.length;
export const pattern = (x: string & Pattern<"^[a-z][a-z0-9-]*$">) => x.length;
export const tree = (x: Tree) => x.value;
export const table = (x: Table<Point>) => x.length;
export const conversion = (x: Coerce<{ page: PositiveInt; ratio: Probability }>) => x.page + x.ratio;
