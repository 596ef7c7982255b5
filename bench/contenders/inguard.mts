import { check, is, issues, schema, to } from "inguard";
import type {
  Format,
  Between,
  Coerce,
  Each,
  Exact,
  Int,
  NonEmptyString,
  Pattern,
  PositiveInt,
  Probability,
  Strip,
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
export const matrix = (x: Probability[][]) => x.length;
export const uuid = (x: string & Format<"uuid">) => x.length;
export const email = (x: string & Format<"email">) => x.length;
export const url = (x: string & Format<"url">) => x.length;
export const uri = (x: string & Format<"uri">) => x.length;
export const uriReference = (x: string & Format<"uri-reference">) => x.length;
export const date = (x: string & Format<"date">) => x.length;
export const dateTime = (x: string & Format<"date-time">) => x.length;
export const time = (x: string & Format<"time">) => x.length;
export const duration = (x: string & Format<"duration">) => x.length;
export const hostname = (x: string & Format<"hostname">) => x.length;
export const ipv4 = (x: string & Format<"ipv4">) => x.length;
export const ipv6 = (x: string & Format<"ipv6">) => x.length;

const settings = /* @__PURE__ */ schema<Options>();
export const issuesOf = (x: unknown) => issues<Options>(x).length;
export const standard = (x: unknown) => settings["~standard"].validate(x).issues!.length;

interface Nested {
  foo: string;
  num: number;
  bool: boolean;
}
interface Data<Inner = Nested> {
  number: number;
  negNumber: number;
  maxNumber: number;
  string: string;
  longString: string;
  boolean: boolean;
  deeplyNested: Inner;
}
interface Query {
  page: number;
  size: number;
  ratio: number;
  open: boolean;
  q: string;
}

function refuse(): never {
  throw new Error();
}
export const isRecord = (x: unknown) => (is<Data>(x) ? x.number : refuse());
export const isExactRecord = (x: unknown) => (is<Data<Nested & Exact> & Exact>(x) ? x.number : refuse());
export const strip = (x: unknown) => keep(check<Strip<Data>>(x)).deeplyNested.num;
export const query = (x: unknown) => keep(to<Strip<Query>>(x)).q.length;

/** A result is stored, so that the engine has to make it. */
const kept: unknown[] = [undefined];
function keep<T>(result: T): T {
  kept[0] = result;
  return result;
}
