import * as v from "valibot";

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(1));
const share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));
const settings = v.object({
  host: v.pipe(v.string(), v.minLength(1)),
  port: v.pipe(count, v.maxValue(65535)),
  secure: v.boolean(),
  retry: v.object({ times: count, jitter: share }),
});
const point = v.strictObject({ id: count, x: share, y: share, label: v.string() });
const shares = v.array(share);
const samples = v.pipe(
  v.instance(Float64Array),
  v.check((x) => x.every((p) => p >= 0 && p <= 1)),
);
const kind = (name, fields) => v.object({ kind: v.literal(name), ...fields });
const shape = v.variant("kind", [
  kind("circle", { radius: share }),
  kind("square", { side: share }),
  kind("box", { width: share, height: share }),
]);
const slug = v.pipe(v.string(), v.regex(/^[a-z][a-z0-9-]*$/));
const node = v.object({ value: v.pipe(v.number(), v.safeInteger()), children: v.array(v.lazy(() => node)) });
const points = v.array(point);
const query = v.object({
  page: v.pipe(v.string(), v.toNumber(), count),
  ratio: v.pipe(v.string(), v.toNumber(), share),
});

export const scalars = (n, p) => v.parse(count, n) * v.parse(share, p);
export const options = (x) => v.parse(settings, x).port;
export const exact = (x) => v.parse(point, x).id;
export const probabilities = (x) => v.parse(shares, x).length;
export const typed = (x) => v.parse(samples, x).length;
export const union = (x) => v.parse(shape, x).kind.length;
export const pattern = (x) => v.parse(slug, x).length;
export const tree = (x) => v.parse(node, x).value;
export const table = (x) => v.parse(points, x).length;
export function conversion(x) {
  const { page, ratio } = v.parse(query, x);
  return page + ratio;
}

const grid = v.array(shares);
export const matrix = (x) => v.parse(grid, x).length;

const uuidOf = v.pipe(v.string(), v.uuid());
export const uuid = (x) => v.parse(uuidOf, x).length;
const emailOf = v.pipe(v.string(), v.email());
export const email = (x) => v.parse(emailOf, x).length;
const urlOf = v.pipe(v.string(), v.url());
export const url = (x) => v.parse(urlOf, x).length;
const dateOf = v.pipe(v.string(), v.isoDate());
export const date = (x) => v.parse(dateOf, x).length;
const dateTimeOf = v.pipe(v.string(), v.isoTimestamp());
export const dateTime = (x) => v.parse(dateTimeOf, x).length;
const ipv4Of = v.pipe(v.string(), v.ipv4());
export const ipv4 = (x) => v.parse(ipv4Of, x).length;
const ipv6Of = v.pipe(v.string(), v.ipv6());
export const ipv6 = (x) => v.parse(ipv6Of, x).length;

export const issuesOf = (x) => v.safeParse(settings, x).issues.length;
export const standard = (x) => settings["~standard"].validate(x).issues.length;
