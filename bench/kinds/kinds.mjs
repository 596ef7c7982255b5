// Every kind of type through each way in, small and large, valid and not.
import { printTable } from "../shared.mjs";
import { jobOf, timeJob, WAYS, writeJobs } from "./jobs.mjs";
import * as t from "./types.mjs";

const fields = { id: t.int(1), name: t.string(1), share: t.number(0, 1), active: t.boolean };
const options = t.object({
  id: t.int(1),
  note: t.optional(t.string()),
  size: t.withDefault(t.int(1), 20),
  level: t.optional(t.choice("low", "high")),
});
const shape = t.tagged({ dot: { x: t.number() }, line: { length: t.number(0), label: t.string() } });
const payment = t.union(t.object({ card: t.string(4), pin: t.int(0, 9999) }), t.object({ iban: t.string(4) }));

/** Each kind, for a number of parts. */
const repeated = (type) => (size) => (size > 3 ? t.list(type, size) : type);
const KINDS = {
  scalar: repeated(t.int(1, 99)),
  object: repeated(t.object(fields)),
  "optional keys": repeated(options),
  "exact object": repeated(t.exact(fields)),
  "nested object": repeated(t.object({ id: t.int(), owner: t.object(fields), tags: t.list(t.string(1), 3) })),
  dates: repeated(t.object({ day: t.day, at: t.nullable(t.timestamp) })),
  tuple: repeated(t.tuple(t.number(), t.number(), t.string())),
  record: (size) => t.record(t.int(0), size),
  "tagged union": repeated(shape),
  "union with no tag": repeated(payment),
  tree: (size) => t.tree({ id: t.int() }, size > 3 ? 5 : 1),
};

/** These can be a query or a form. */
const FLAT = ["object", "optional keys", "exact object", "tagged union", "union with no tag", "record"];

function rowsOf(name, make) {
  const inputs = [{}, { faults: 1 }];
  const row = (size, input, ways) => ({
    title: [name, size > 3 ? "large" : "small", input.source, input.faults && "not valid"].filter(Boolean).join(", "),
    jobs: ways.map((way) => jobOf(name, make(size), way, input)),
  });
  const forms = FLAT.includes(name) ? ["URLSearchParams", "FormData"] : [];
  return [
    ...[3, 500].flatMap((size) => inputs.map((input) => row(size, input, WAYS))),
    ...forms.flatMap((source) => inputs.map((input) => row(3, { ...input, source, form: "text" }, ["to", "schema"]))),
  ];
}

export function kinds(words) {
  const all = Object.entries(KINDS).flatMap(([name, make]) => rowsOf(name, make));
  const rows = all.filter(({ title }) => words.every((word) => title.includes(word)));
  const jobs = rows.flatMap((row) => row.jobs);
  const folder = writeJobs("kinds", jobs);
  const cellOf = (job) =>
    (job && timeJob(folder, jobs.indexOf(job), { milliseconds: 300, rounds: 1 }).ratio?.toFixed(2)) ?? "–";
  const lines = rows.map(({ title, jobs: own }) => [
    title,
    ...WAYS.map((way) => cellOf(own.find((job) => job.way === way))),
  ]);
  printTable("Time over the fastest peer's", ["", ...WAYS], lines);
}
