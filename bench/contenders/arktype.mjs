import { scope, type } from "arktype";

const count = type("number.integer >= 1");
const share = type("0 <= number <= 1");
const settings = type({
  host: "string >= 1",
  port: "1 <= number.integer <= 65535",
  secure: "boolean",
  retry: { times: count, jitter: share },
});
const point = type({ "+": "reject", id: count, x: share, y: share, label: "string" });
const shares = share.array();
const samples = type("TypedArray.Float64").narrow((x) => x.every((p) => p >= 0 && p <= 1));
const shape = type({ kind: "'circle'", radius: share })
  .or({ kind: "'square'", side: share })
  .or({ kind: "'box'", width: share, height: share });
const slug = type(/^[a-z][a-z0-9-]*$/);
const { node } = scope({ node: { value: "number.integer", children: "node[]" } }).export();
const points = point.array();
const query = type({ page: type("string.numeric.parse").to(count), ratio: type("string.numeric.parse").to(share) });

export const scalars = (n, p) => count.assert(n) * share.assert(p);
export const options = (x) => settings.assert(x).port;
export const exact = (x) => point.assert(x).id;
export const probabilities = (x) => shares.assert(x).length;
export const typed = (x) => samples.assert(x).length;
export const union = (x) => shape.assert(x).kind.length;
export const pattern = (x) => slug.assert(x).length;
export const tree = (x) => node.assert(x).value;
export const table = (x) => points.assert(x).length;
export function conversion(x) {
  const { page, ratio } = query.assert(x);
  return page + ratio;
}

const grid = shares.array();
export const matrix = (x) => grid.assert(x).length;

const uuidOf = type("string.uuid");
export const uuid = (x) => uuidOf.assert(x).length;
const emailOf = type("string.email");
export const email = (x) => emailOf.assert(x).length;
const urlOf = type("string.url");
export const url = (x) => urlOf.assert(x).length;
const ipv4Of = type("string.ip.v4");
export const ipv4 = (x) => ipv4Of.assert(x).length;
const ipv6Of = type("string.ip.v6");
export const ipv6 = (x) => ipv6Of.assert(x).length;

export const issuesOf = (x) => settings(x).issues.length;
export const standard = (x) => settings["~standard"].validate(x).issues.length;
