// A job is a type, a way in and a kind of input. This writes a module of jobs for each contender, and times them.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, compileWith, median, node } from "../shared.mjs";
import * as sources from "./sources.mjs";
import { object } from "./types.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** How the input of each way in comes, unless a job says otherwise. */
const FORMS = {
  parameter: "typed",
  is: "typed",
  check: "typed",
  issues: "typed",
  to: "text",
  schema: "json",
  toolOf: "json",
};

export const WAYS = Object.keys(FORMS);

export function jobOf(title, type, way, more = {}) {
  return { title, type: way === "toolOf" ? object({ x: type }) : type, way, form: FORMS[way], ...more };
}

/** Each gives a function that returns the value or its issues, or throws. */
const OWN_WAYS = {
  parameter: (T) => `(x: Checked<${T}>) => x`,
  is: (T) => `(x: unknown) => is<${T}>(x)`,
  check: (T) => `(x: unknown) => check<${T}>(x)`,
  issues: (T) =>
    `(x: unknown) => { const found = issues<${T}>(x); return found.length > 0 ? { issues: found } : { value: x }; }`,
  to: (T) => `(x: unknown) => to<${T}>(x)`,
  schema: (T, { form, options = "" }) =>
    `schema<${form === "text" ? `Coerce<${T}>` : T}>(${options})["~standard"].validate`,
  toolOf: (T) =>
    `toolOf(/** @unchecked */ function tool(input: ${T.replaceAll("Coerce<Date>", "Date")}) { return input; }).execute`,
};

const standard = (schema) => `${schema}["~standard"].validate`;
const method = (schema, call) => `((schema) => (x) => ${call})(${schema})`;

/** Each peer's quickest call for a job. One that gives a new value must drop undeclared keys. */
export const PEERS = {
  Zod: {
    imports: 'import * as z from "zod";',
    schema: (job) => `z.compile(${sources.zod(job.type, job.form)})`,
    is: (schema) => method(schema, "z.validate(schema, x)"),
    assert: (schema) => method(schema, "schema.parse(x)"),
    parse: (schema) => method(schema, "schema.parse(x)"),
  },
  Sury: {
    imports: 'import * as S from "sury";',
    schema: (job) => sources.sury(job.type, job.form),
    is: (schema) => `S.isInput(${schema})`,
    assert: (schema) => method(`S.assertInputOrThrow(${schema})`, "(schema(x), x)"),
    parse: (schema) => `S.parseOrThrow(${schema})`,
  },
  Valibot: {
    imports: 'import * as v from "valibot";',
    schema: (job) => sources.valibot(job.type, job.form),
    is: (schema) => method(schema, "v.is(schema, x)"),
    assert: (schema) => method(schema, "v.parse(schema, x)"),
    parse: (schema) => method(schema, "v.parse(schema, x)"),
  },
  ArkType: {
    imports: 'import { scope, type } from "arktype";',
    schema: (job) =>
      sources.arktype(job.type, job.form) + (job.form === "typed" ? "" : '.onDeepUndeclaredKey("delete")'),
    is: (schema) => method(schema, "schema.allows(x)"),
    assert: (schema) => method(schema, "schema.assert(x)"),
    parse: (schema) => method(schema, "schema.assert(x)"),
  },
};

function peerCode(peer, job) {
  const { is, assert, parse } = peer;
  const ways = { parameter: assert, is, check: assert, issues: standard, to: parse, schema: standard, toolOf: parse };
  const code = ways[job.way](peer.schema(job));
  return job.source ? `((read) => (x) => read(Object.fromEntries(x)))(${code})` : code;
}

const IMPORTS = `import { check, is, issues, schema, to, toolOf } from "inguard";
import type { Checked, Coerce, Default, Exact, Format, Int, Max, Min, MinLength } from "inguard";`;

/** Writes and compiles the modules for some jobs, in a folder of this name. Each export makes the function for one job. */
export function writeJobs(name, jobs) {
  const folder = join(BENCH, "out", name);
  const write = (file, ...lines) => writeFileSync(join(folder, file), `${lines.flat().join("\n")}\n`);
  const exportsOf = (codeOf) => jobs.map((job, index) => `export const job${index} = () => ${codeOf(job)};`);
  mkdirSync(folder, { recursive: true });
  const declarations = [];
  const own = exportsOf((job) => OWN_WAYS[job.way](sources.inguard(job.type, job.form, declarations), job));
  write("inguard.mts", IMPORTS, declarations, own);
  for (const [peerName, peer] of Object.entries(PEERS))
    write(
      `${peerName}.mjs`,
      peer.imports,
      exportsOf((job) => peerCode(peer, job)),
    );
  write("jobs.json", JSON.stringify(jobs));
  compileWith("inguard/transformer", folder, ["inguard.mts"]);
  return folder;
}

/** inguard's time for a job, the fastest of these peers, and the ratio of the two. Each round has a process of its own. */
export function timeJob(
  folder,
  index,
  { peers = Object.keys(PEERS), milliseconds = 1500, rounds = ROUNDS, binary } = {},
) {
  const run = (...given) => JSON.parse(node(["kinds/measure.mjs", folder, index, ...given], { binary }));
  const agreeing = run("prove", ...peers);
  const results = Array.from({ length: rounds }, () => run(milliseconds, ...agreeing));
  const of = (name, field) => median(results.map((result) => result[name][field]));
  const [peer] = agreeing.toSorted((a, b) => of(b, "ratio") - of(a, "ratio"));
  return { nanoseconds: of("inguard", "nanoseconds"), peer, ratio: peer && of(peer, "ratio") };
}
