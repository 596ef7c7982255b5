// npm run bench -- [calls [WORKLOAD…] | parsers [WORD…] | kinds [WORD…] | random [SEED [COUNT]] | large | size | builds [WORD…]]
import { cpus } from "node:os";
import { builds } from "./builds.mjs";
import { calls, compileContenders } from "./calls.mjs";
import { kinds } from "./kinds/kinds.mjs";
import { parsers } from "./kinds/parsers.mjs";
import { random } from "./kinds/random.mjs";
import { large } from "./large.mjs";
import { prepare } from "./shared.mjs";
import { size } from "./size.mjs";

const [part, ...workloads] = process.argv.slice(2);
const parts = { calls, parsers, kinds, random, large, size, builds };
if (part && !(part in parts)) throw new Error(`The parts are ${Object.keys(parts).join(", ")}.`);

prepare();
if (!part || ["calls", "large", "size"].includes(part)) compileContenders();
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const [name, run] of Object.entries(parts)) if (!part || part === name) await run(workloads);
