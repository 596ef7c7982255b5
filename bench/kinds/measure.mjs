// node measure.mjs FOLDER JOB MILLISECONDS PEER… prints each contender's figures for one job as JSON.
// With "prove" for the milliseconds, it prints the peers that can do the job and give what inguard gives.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { paired } from "../paired.mjs";
import { inputFor } from "./values.mjs";

const [folder, index, milliseconds, ...peers] = process.argv.slice(2);
const job = JSON.parse(readFileSync(join(folder, "jobs.json"), "utf8"))[index];
const makeFor = async (name) => (await import(pathToFileURL(join(folder, `${name}.mjs`))))[`job${index}`];

const isLarge = JSON.stringify(inputFor({ ...job, source: undefined }, 0)).length > 5000;
const inputs = Array.from({ length: isLarge ? 4 : 64 }, (_, seed) => [inputFor(job, seed)]);
const givesIssues = job.way === "issues" || job.way === "schema";
const throws = !!job.faults && !givesIssues && job.way !== "is";

function outcomeOf(f, input) {
  try {
    const result = f(input);
    if (job.way === "is") return result ? { value: input } : {};
    if (givesIssues && result.issues) return {};
    return { value: job.form === "typed" ? input : structuredClone(givesIssues ? result.value : result) };
  } catch {
    return {};
  }
}

/** Some peers give a key that was left out the value `undefined`. */
const comparable = (outcome) => JSON.parse(JSON.stringify(outcome));

async function prove() {
  const own = (await makeFor("inguard"))();
  const expected = inputs.map(([input]) => comparable(outcomeOf(own, input)));
  if (expected.some((outcome) => "value" in outcome === !!job.faults))
    throw new Error(`inguard gave a wrong verdict for ${job.title}.`);
  const agreeing = [];
  for (const peer of peers) {
    const f = await makeFor(peer)
      .then((make) => make())
      .catch(() => undefined);
    if (f && inputs.every(([input], seed) => isDeepStrictEqual(comparable(outcomeOf(f, input)), expected[seed])))
      agreeing.push(peer);
  }
  return agreeing;
}

/** A result is stored, so that the engine has to make it, and the words of each issue are read. */
function consuming(f, number) {
  const readsIssues =
    "let n = 0; for (const one of result.issues) n += (one.message ?? one.expected).length; return n;";
  const body = job.faults && givesIssues ? readsIssues : "kept[0] = result; return 1;";
  return new Function("f", "kept", `return function consume${number}(x) { const result = f(x); ${body} }`)(f, [
    undefined,
  ]);
}

async function measure() {
  const functions = {};
  for (const [number, name] of ["inguard", ...peers].entries())
    functions[name] = consuming((await makeFor(name))(), number);
  return paired(functions, inputs, { throws, milliseconds: Number(milliseconds) });
}

console.log(JSON.stringify(await (milliseconds === "prove" ? prove() : measure())));
