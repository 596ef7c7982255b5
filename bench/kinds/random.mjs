// Random types, written for inguard, Zod and Sury. It prints the ten on which inguard does worst.
import fc from "fast-check";
import { median, printTable } from "../shared.mjs";
import { jobOf, timeJob, WAYS, writeJobs } from "./jobs.mjs";
import { inguard } from "./sources.mjs";
import * as t from "./types.mjs";

const SHOWN = 10;

const scalar = fc.constantFrom(
  t.int(),
  t.int(1, 500),
  t.number(),
  t.number(0, 1),
  t.string(),
  t.string(2),
  t.email,
  t.boolean,
  t.choice("a", "b", "c"),
  t.day,
  t.timestamp,
);

const { container } = fc.letrec((tie) => {
  const part = fc.oneof({ maxDepth: 2 }, { weight: 3, arbitrary: scalar }, tie("container"));
  const field = fc.oneof(
    { weight: 5, arbitrary: part },
    part.map(t.optional),
    scalar.map(t.nullable),
    fc.constant(t.withDefault(t.int(0), 5)),
  );
  // The first field is always there, so that a value has something to make wrong.
  const fields = (prefix) =>
    fc
      .tuple(scalar, fc.array(field, { maxLength: 6 }))
      .map(([first, others]) => Object.fromEntries([first, ...others].map((one, index) => [prefix + index, one])));
  const length = fc.constantFrom(2, 5, 40);
  return {
    container: fc.oneof(
      { weight: 4, arbitrary: fields("k").map(t.object) },
      { weight: 3, arbitrary: fc.tuple(part, length).map((given) => t.list(...given)) },
      fields("k").map(t.exact),
      fc.tuple(part, length).map((given) => t.record(...given)),
      fc.tuple(part, part).map((items) => t.tuple(...items)),
      fc.record({ a: fields("a"), b: fields("b"), c: fields("c") }).map(t.tagged),
      fc.tuple(fields("a"), fields("b")).map((members) => t.union(...members.map(t.object))),
      fc.record({ k0: scalar, k1: scalar }).map((own) => t.tree(own, 2)),
    ),
  };
});

export function random([seed = 1, count = 100]) {
  const arbitrary = fc.tuple(container, fc.constantFrom(...WAYS), fc.constantFrom(0, 0, 0, 1), fc.boolean());
  const jobs = fc
    .sample(arbitrary, { seed: Number(seed), numRuns: Number(count) })
    .map(([type, way, faults, extra]) =>
      jobOf(inguard(type, "json", []), type, way, { faults, extra: extra && way !== "toolOf" }),
    );
  const folder = writeJobs("random", jobs);
  const timed = jobs
    .map((job, index) => ({
      job,
      index,
      ...timeJob(folder, index, { peers: ["Zod", "Sury"], milliseconds: 300, rounds: 1 }),
    }))
    .filter(({ peer }) => peer)
    .sort((a, b) => b.ratio - a.ratio);
  const lines = timed
    .slice(0, SHOWN)
    .map(({ job, index, peer, ratio }) => [
      `job${index}: \`${job.title.slice(0, 90).replaceAll("|", "\\|")}\``,
      job.way + (job.faults ? ", not valid" : ""),
      peer,
      ratio.toFixed(2),
    ]);
  printTable(`The worst of ${timed.length} random types`, ["", "way in", "fastest peer", "÷ that"], lines);
  const ratiosOf = (faults) => timed.filter(({ job }) => job.faults === faults).map(({ ratio }) => ratio);
  console.log(
    `\nThe median is ${median(ratiosOf(0)).toFixed(2)} on valid input, and ${median(ratiosOf(1))?.toFixed(2)} on the rest.`,
  );
}
