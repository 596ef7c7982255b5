// typia at its fastest: each validator is made once, outside the function.
import typia from "typia";
import type { Count, Options, Point, Shape, Share, Slug, Tree } from "./typia-types.mjs";

const count = typia.createAssert<Count>();
const share = typia.createAssert<Share>();
const settings = typia.createAssert<Options>();
const point = typia.createAssertEquals<Point>();
const shares = typia.createAssert<Share[]>();
const shape = typia.createAssert<Shape>();
const slug = typia.createAssert<Slug>();
const node = typia.createAssert<Tree>();
const points = typia.createAssertEquals<Point[]>();

export const scalars = (n: Count, p: Share) => count(n) * share(p);
export const options = (x: Options) => settings(x).port;
export const exact = (x: Point) => point(x).id;
export const probabilities = (x: Share[]) => shares(x).length;
export const union = (x: Shape) => shape(x).kind.length;
export const pattern = (x: Slug) => slug(x).length;
export const tree = (x: Tree) => node(x).value;
export const table = (x: Point[]) => points(x).length;
