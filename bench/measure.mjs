// node measure.mjs WORKLOAD prints each contender's figures as JSON. With a second argument, it checks their answers.
import { CONTENDERS } from "./contenders.mjs";
import * as none from "./contenders/none.mjs";
import { paired } from "./paired.mjs";
import { WORKLOADS } from "./workloads.mjs";

const [name, mode] = process.argv.slice(2);
const { inputs, good, bad, uses = name, throws, counts } = WORKLOADS[name];
const pairs = Array.from({ length: inputs }, (_, i) => good(i));

const functions = {};
for (const [contender, file] of Object.entries(CONTENDERS)) {
  const f = (await import(file))[uses];
  if (f && !(throws && f === none[uses])) functions[contender] = f;
}

function refuses(f) {
  try {
    f(...bad);
    return false;
  } catch {
    return true;
  }
}

function prove(contender, f) {
  const expected = (pair) => counts ?? none[uses](...pair);
  if (bad && refuses(f) === (f === none[uses]))
    throw new Error(`${contender} did not refuse the bad value of ${name}.`);
  if (!throws && pairs.some((pair) => f(...pair) !== expected(pair)))
    throw new Error(`${contender} gave a wrong result for ${name}.`);
}

// The proof runs in a process of its own, since a bad value would change what the engine learns.
if (mode) for (const [contender, f] of Object.entries(functions)) prove(contender, f);
else console.log(JSON.stringify(paired(functions, pairs, { throws })));
