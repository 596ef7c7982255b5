// Zod at its fastest: every schema is compiled.
import * as z from "zod";

const Count = z.int().min(1);
const Share = z.number().min(0).max(1);
const Point = z.strictObject({ id: Count, x: Share, y: Share, label: z.string() });
const Tree = z.object({ value: z.int(), children: z.array(z.lazy(() => Tree)) });
const kind = (name, fields) => z.object({ kind: z.literal(name), ...fields });

const count = z.compile(Count);
const share = z.compile(Share);
const settings = z.compile(
  z.object({
    host: z.string().min(1),
    port: Count.max(65535),
    secure: z.boolean(),
    retry: z.object({ times: Count, jitter: Share }),
  }),
);
const point = z.compile(Point);
const shares = z.compile(z.array(Share));
const samples = z.compile(z.instanceof(Float64Array).refine((x) => x.every((p) => p >= 0 && p <= 1)));
const shape = z.compile(
  z.discriminatedUnion("kind", [
    kind("circle", { radius: Share }),
    kind("square", { side: Share }),
    kind("box", { width: Share, height: Share }),
  ]),
);
const slug = z.compile(z.string().regex(/^[a-z][a-z0-9-]*$/));
const node = z.compile(Tree);
const points = z.compile(z.array(Point));
const query = z.compile(z.object({ page: z.coerce.number().int().min(1), ratio: z.coerce.number().min(0).max(1) }));

export const scalars = (n, p) => count.parse(n) * share.parse(p);
export const options = (x) => settings.parse(x).port;
export const exact = (x) => point.parse(x).id;
export const probabilities = (x) => shares.parse(x).length;
export const typed = (x) => samples.parse(x).length;
export const union = (x) => shape.parse(x).kind.length;
export const pattern = (x) => slug.parse(x).length;
export const tree = (x) => node.parse(x).value;
export const table = (x) => points.parse(x).length;
export function conversion(x) {
  const { page, ratio } = query.parse(x);
  return page + ratio;
}

const grid = z.compile(z.array(z.array(Share)));
export const matrix = (x) => grid.parse(x).length;

const uuidOf = z.compile(z.guid());
export const uuid = (x) => uuidOf.parse(x).length;
const emailOf = z.compile(z.email());
export const email = (x) => emailOf.parse(x).length;
const urlOf = z.compile(z.url());
export const url = (x) => urlOf.parse(x).length;
const dateOf = z.compile(z.iso.date());
export const date = (x) => dateOf.parse(x).length;
const dateTimeOf = z.compile(z.iso.datetime({ offset: true }));
export const dateTime = (x) => dateTimeOf.parse(x).length;
const durationOf = z.compile(z.iso.duration());
export const duration = (x) => durationOf.parse(x).length;
const hostnameOf = z.compile(z.hostname());
export const hostname = (x) => hostnameOf.parse(x).length;
const ipv4Of = z.compile(z.ipv4());
export const ipv4 = (x) => ipv4Of.parse(x).length;
const ipv6Of = z.compile(z.ipv6());
export const ipv6 = (x) => ipv6Of.parse(x).length;

export const issuesOf = (x) => settings.safeParse(x).error.issues.length;
export const standard = (x) => settings["~standard"].validate(x).issues.length;
