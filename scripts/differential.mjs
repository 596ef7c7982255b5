// The long run of tests/transformer/differential.test.mjs: `npm run differential -- [SEED…]`.
import { compareWithCompiler } from "../tests/support/differential.mjs";

const BATCHES = 4;
const TYPES_IN_BATCH = 125;
const SHOWN = 10;

const seeds = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 2, 3, 4, 5];
for (const seed of seeds) {
  const runs = Array.from({ length: BATCHES }, (_, batch) =>
    compareWithCompiler(TYPES_IN_BATCH, seed * 1000 + batch * TYPES_IN_BATCH, {
      exactOptionalPropertyTypes: batch === 0,
    }),
  );
  const total = (key) => runs.reduce((sum, run) => sum + run[key], 0);
  const faults = runs.flatMap((run) => run.faults).sort((a, b) => a.length - b.length);
  console.log(
    `Seed ${seed}: ${total("compared")} values, of which ${total("fitting")} fit and ${total("overruled")} are refused ` +
      `only by a larger member of a union. Types with a fault: ${faults.length}.`,
  );
  for (const fault of faults.slice(0, SHOWN)) console.log(`  ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
