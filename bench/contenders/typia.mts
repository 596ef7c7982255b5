// typia has no rule for a typed array's elements, and converts only query strings and forms.
import typia from "typia";
import type { Count, Options, Point, Shape, Share, Slug, Tree } from "./typia-types.mjs";

export const scalars = (n: Count, p: Share) => typia.assert(n) * typia.assert(p);
export const options = (x: Options) => typia.assert(x).port;
export const exact = (x: Point) => typia.assertEquals(x).id;
export const probabilities = (x: Share[]) => typia.assert(x).length;
export const union = (x: Shape) => typia.assert(x).kind.length;
export const pattern = (x: Slug) => typia.assert(x).length;
export const tree = (x: Tree) => typia.assert(x).value;
export const table = (x: Point[]) => typia.assertEquals(x).length;
export const matrix = (x: Share[][]) => typia.assert(x).length;
export const issuesOf = (x: Options) => (typia.validate(x) as typia.IValidation.IFailure).errors.length;
