// Everyday schemas through `schema<T>()`, on this Node and on Node 24.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { figure, printTable, ROOT } from "../shared.mjs";
import { jobOf, timeJob, writeJobs } from "./jobs.mjs";
import * as t from "./types.mjs";

const query = t.object({
  page: t.withDefault(t.int(1), 1),
  size: t.withDefault(t.int(1, 100), 20),
  sort: t.withDefault(t.choice("new", "old", "top"), "new"),
  open: t.withDefault(t.boolean, false),
  q: t.optional(t.string()),
});
const rows = t.list(t.object({ id: t.int(1), item: t.string(1), price: t.number(0), day: t.day }), 1000);
const post = t.object({
  id: t.int(1),
  title: t.string(1),
  created: t.timestamp,
  updated: t.timestamp,
  author: t.object({ id: t.int(1), name: t.string(1) }),
});
const shape = t.tagged({
  circle: { radius: t.number(0) },
  box: { width: t.number(0), height: t.number(0) },
  label: { text: t.string(1) },
});
const form = t.object({ email: t.email, age: t.int(18, 120), name: t.string(2), plan: t.choice("free", "paid") });

const text = { form: "text" };
export const EVERYDAY = [
  jobOf("a query of text, with defaults", query, "schema", text),
  jobOf("1,000 rows of text, with numbers and a day", rows, "schema", text),
  jobOf("a JSON list with timestamps and a nested object", t.list(post, 100), "schema"),
  jobOf("a recursive tree with undeclared keys", t.tree({ id: t.int(), name: t.string() }, 5), "schema", {
    extra: true,
  }),
  jobOf("a list of a tagged union", t.list(shape, 300), "schema"),
  jobOf("a record of 500 numbers", t.record(t.number(0), 500), "schema"),
  jobOf("a form with two bad fields, with its messages read", form, "schema", { ...text, faults: 2 }),
  jobOf("one bad row in 1,000", rows, "schema", { ...text, faults: 1 }),
];

/** The Node 24 that the tests on real tools use. There is one for Linux on x64. */
function node24() {
  execFileSync(process.execPath, [join(ROOT, "scripts/install-newer-tools.mjs")]);
  const path = join(ROOT, "tests/newer-tools/node_modules/node-24/bin/node");
  return existsSync(path) ? path : undefined;
}

export function parsers(words) {
  const folder = writeJobs("everyday", EVERYDAY);
  const binary = node24();
  const cells = ({ nanoseconds, peer, ratio }) => [figure(nanoseconds), peer, ratio.toFixed(2)];
  const lines = [...EVERYDAY.entries()]
    .filter(([, { title }]) => words.every((word) => title.includes(word)))
    .map(([index, { title }]) => [
      title,
      ...cells(timeJob(folder, index)),
      ...(binary ? cells(timeJob(folder, index, { binary })) : ["–", "–", "–"]),
    ]);
  const head = ["inguard", "fastest peer", "÷ that"];
  printTable("Nanoseconds through `schema`", ["", ...head, "on Node 24", ...head.slice(1)], lines);
}
