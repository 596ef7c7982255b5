// It has no rule for a typed array's elements, no formats, and no list of all that is wrong.
import {
  transform,
  type Assert,
  type ExactProps,
  type Int,
  type Matches,
  type Max,
  type Min,
  type MinLen,
} from "ts-runtime-checks";
import type { PostCheck, ThrowError, Transform } from "ts-runtime-checks";

type Count = Int & Min<1>;
type Share = Min<0> & Max<1>;
interface Options {
  host: string & MinLen<1>;
  port: Count & Max<65535>;
  secure: boolean;
  retry: { times: Count; jitter: Share };
}
type Point = ExactProps<{ id: Count; x: Share; y: Share; label: string }>;
type Shape =
  { kind: "circle"; radius: Share } | { kind: "square"; side: Share } | { kind: "box"; width: Share; height: Share };
type Tree = { value: Int; children: Tree[] };
type Query = {
  page: Transform<"Number($self)", string, number> & PostCheck<Count>;
  ratio: Transform<"Number($self)", string, number> & PostCheck<Share>;
};

export const scalars = (n: Assert<Count>, p: Assert<Share>) => n * p;
export const options = (x: Assert<Options>) => x.port;
export const exact = (x: Assert<Point>) => x.id;
export const probabilities = (x: Assert<Share[]>) => x.length;
export const union = (x: Assert<Shape>) => x.kind.length;
export const pattern = (x: Assert<Matches<"/^[a-z][a-z0-9-]*$/">>) => x.length;
export const tree = (x: Assert<Tree>) => x.value;
export const table = (x: Assert<Point[]>) => x.length;
export function conversion(x: Query) {
  const query = transform<Query, ThrowError>(x);
  return query.page + query.ratio;
}
export const matrix = (x: Assert<Share[][]>) => x.length;
