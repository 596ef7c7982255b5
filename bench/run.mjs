// npm run bench -- [calls [WORKLOAD…] | large | size | builds [WORD…]]
import { cpus } from "node:os";
import { builds } from "./builds.mjs";
import { calls, compileContenders } from "./calls.mjs";
import { large } from "./large.mjs";
import { prepare } from "./shared.mjs";
import { size } from "./size.mjs";

const [part, ...workloads] = process.argv.slice(2);
const parts = { calls: () => calls(workloads), large, size, builds: () => builds(workloads) };
if (part && !(part in parts)) throw new Error(`The parts are ${Object.keys(parts).join(", ")}.`);

prepare();
if (part !== "builds") compileContenders();
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const [name, run] of Object.entries(parts)) if (!part || part === name) await run();
