// The cost of a call, for every contender on every workload.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, figure, node, printTable, ratio } from "./shared.mjs";
import { WORKLOADS } from "./workloads.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const CONTENDERS = {
  "no check": "contenders/none.mjs",
  "by hand": "contenders/hand.mjs",
  inguard: "out/inguard.mjs",
  "ts-runtime-checks": "out/ts-runtime-checks.mjs",
  typia: "out/typia.mjs",
  "typia, hoisted": "out/typia-hoisted.mjs",
  ArkType: "contenders/arktype.mjs",
  Zod: "contenders/zod.mjs",
  Valibot: "contenders/valibot.mjs",
};
const PEERS = Object.keys(CONTENDERS).slice(3);

export function compileContenders() {
  const plugins = {
    "inguard/transformer": ["inguard"],
    "typia/lib/transform": ["typia", "typia-hoisted"],
    "ts-runtime-checks": ["ts-runtime-checks"],
  };
  for (const [transform, names] of Object.entries(plugins)) {
    const compilerOptions = {
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: [],
      skipLibCheck: true,
      rootDir: "../contenders",
      outDir: ".",
      plugins: [{ transform }],
    };
    writeFileSync(
      join(BENCH, "out/tsconfig.json"),
      JSON.stringify({ compilerOptions, files: names.map((name) => `../contenders/${name}.mts`) }),
    );
    node(["node_modules/ts-patch/bin/tspc.js", "-p", "out"], { stdio: "inherit" });
  }
  // ts-runtime-checks leaves behind an import of a function that it has replaced and does not export.
  const output = join(BENCH, "out/ts-runtime-checks.mjs");
  writeFileSync(output, readFileSync(output, "utf8").replace(/^import .*$/m, ""));
}

export function calls(only) {
  const rows = Object.entries(WORKLOADS)
    .filter(([name]) => !only[0] || only.includes(name))
    .map(([name, { title }]) => {
      const entrants = Object.entries(CONTENDERS).filter(([, file]) => node(["measure.mjs", file, name, "prove"]));
      const samples = Object.fromEntries(entrants.map(([contender]) => [contender, []]));
      for (let round = 0; round < ROUNDS; round++) {
        for (const [contender, file] of entrants) samples[contender].push(Number(node(["measure.mjs", file, name])));
      }
      const times = Object.fromEntries(
        Object.entries(samples).map(([contender, values]) => [contender, Math.min(...values)]),
      );
      const fastest = Math.min(...PEERS.map((peer) => times[peer] ?? Infinity));
      const cells = Object.keys(CONTENDERS).map((contender) => (contender in times ? figure(times[contender]) : "–"));
      return [title, ...cells, ratio(times.inguard, times["by hand"]), ratio(times.inguard, fastest)];
    });
  printTable("Nanoseconds a call", ["", ...Object.keys(CONTENDERS), "÷ by hand", "÷ fastest peer"], rows);
}
