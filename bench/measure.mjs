// Times one contender on one workload, and prints nanoseconds a call: node measure.mjs FILE WORKLOAD
import { pathToFileURL } from "node:url";
import * as none from "./contenders/none.mjs";
import { WORKLOADS } from "./workloads.mjs";

const [file, name, mode] = process.argv.slice(2);
const { inputs, good, bad, uses = name, throws } = WORKLOADS[name];
const f = (await import(pathToFileURL(file)))[uses];
const isChecked = f !== none[uses];
if (!f || (throws && !isChecked)) process.exit();

const pairs = Array.from({ length: inputs }, (_, i) => good(i));
const [first, second] = [0, 1].map((side) => pairs.map((pair) => pair[side]));

// The proof runs in a process of its own, since a bad value would change what the engine learns.
if (mode === "prove") {
  let refused = false;
  try {
    f(...bad);
  } catch {
    refused = true;
  }
  if (refused !== isChecked) throw new Error(`${file} did not refuse the bad value of ${name}.`);
  if (!throws && pairs.some((pair) => f(...pair) !== none[uses](...pair)))
    throw new Error(`${file} gave a wrong result for ${name}.`);
  console.log("proved");
  process.exit();
}

const mask = inputs - 1;
function passing(calls) {
  let sum = 0;
  for (let i = 0; i < calls; i++) sum += f(first[i & mask], second[i & mask]);
  return sum;
}
function failing(calls) {
  let sum = 0;
  for (let i = 0; i < calls; i++) {
    try {
      f(first[i & mask], second[i & mask]);
    } catch (error) {
      sum += error.message.length;
    }
  }
  return sum;
}

let consumed = 0;
function time(calls) {
  const start = process.hrtime.bigint();
  consumed += (throws ? failing : passing)(calls);
  return Number(process.hrtime.bigint() - start);
}

// Many short batches, so that the loop is compiled as a whole and not entered part way.
let calls = 1;
for (const warm = performance.now() + 100; performance.now() < warm;) if (time(calls) < 2e5) calls *= 2;
const samples = [];
for (const end = performance.now() + 100; performance.now() < end;) samples.push(time(calls) / calls);
if (!(consumed > 0)) throw new Error("The results were lost.");
// Other work on the machine only ever adds time, so a fast batch says more than a middling one.
console.log(samples.sort((a, b) => a - b)[Math.floor(samples.length / 20)]);
