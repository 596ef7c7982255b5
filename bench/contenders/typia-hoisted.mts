// typia at its fastest: each validator is made once, outside the function.
import typia, { type tags } from "typia";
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

const grid = typia.createAssert<Share[][]>();
export const matrix = (x: Share[][]) => grid(x).length;

const uuidOf = typia.createAssert<string & tags.Format<"uuid">>();
export const uuid = (x: string) => uuidOf(x).length;
const emailOf = typia.createAssert<string & tags.Format<"email">>();
export const email = (x: string) => emailOf(x).length;
const urlOf = typia.createAssert<string & tags.Format<"url">>();
export const url = (x: string) => urlOf(x).length;
const uriOf = typia.createAssert<string & tags.Format<"uri">>();
export const uri = (x: string) => uriOf(x).length;
const uriReferenceOf = typia.createAssert<string & tags.Format<"uri-reference">>();
export const uriReference = (x: string) => uriReferenceOf(x).length;
const dateOf = typia.createAssert<string & tags.Format<"date">>();
export const date = (x: string) => dateOf(x).length;
const dateTimeOf = typia.createAssert<string & tags.Format<"date-time">>();
export const dateTime = (x: string) => dateTimeOf(x).length;
const timeOf = typia.createAssert<string & tags.Format<"time">>();
export const time = (x: string) => timeOf(x).length;
const durationOf = typia.createAssert<string & tags.Format<"duration">>();
export const duration = (x: string) => durationOf(x).length;
const hostnameOf = typia.createAssert<string & tags.Format<"hostname">>();
export const hostname = (x: string) => hostnameOf(x).length;
const ipv4Of = typia.createAssert<string & tags.Format<"ipv4">>();
export const ipv4 = (x: string) => ipv4Of(x).length;
const ipv6Of = typia.createAssert<string & tags.Format<"ipv6">>();
export const ipv6 = (x: string) => ipv6Of(x).length;

const validate = typia.createValidate<Options>();
export const issuesOf = (x: unknown) => (validate(x) as typia.IValidation.IFailure).errors.length;
export const standard = (x: unknown) =>
  (validate["~standard"].validate(x) as { issues: readonly unknown[] }).issues.length;
