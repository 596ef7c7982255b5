// The cost of a call, for every contender on every workload.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONTENDERS, PEERS } from "./contenders.mjs";
import { BENCH, compileWith, figure, median, node, printTable } from "./shared.mjs";
import { WORKLOADS } from "./workloads.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const SHOWN = Object.keys(CONTENDERS).filter((name) => name !== "control");

export function compileContenders() {
  const plugins = {
    "inguard/transformer": ["inguard", "large"],
    "typia/lib/transform": ["typia", "typia-hoisted"],
    "ts-runtime-checks": ["ts-runtime-checks"],
  };
  for (const [transform, names] of Object.entries(plugins)) {
    compileWith(
      transform,
      join(BENCH, "out"),
      names.map((name) => `../contenders/${name}.mts`),
      { rootDir: "../contenders", outDir: "." },
    );
  }
  // ts-runtime-checks leaves behind an import of a function that it has replaced and does not export.
  const output = join(BENCH, "out/ts-runtime-checks.mjs");
  writeFileSync(output, readFileSync(output, "utf8").replace(/^import .*$/m, ""));
}

/** The engine does not optimize alike in every process, so each figure is the median of several. */
function rowFor(name) {
  node(["measure.mjs", name, "prove"]);
  const rounds = Array.from({ length: ROUNDS }, () => JSON.parse(node(["measure.mjs", name])));
  const of = (contender, field) => rounds[0][contender] && median(rounds.map((round) => round[contender][field]));
  const times = SHOWN.map((contender) => (rounds[0][contender] ? figure(of(contender, "nanoseconds")) : "–"));
  const overFastest = Math.max(...PEERS.map((peer) => of(peer, "ratio") ?? 0));
  return [WORKLOADS[name].title, ...times, of("control", "ratio").toFixed(2), overFastest.toFixed(2)];
}

export function calls(only) {
  const names = Object.keys(WORKLOADS).filter((name) => only.length === 0 || only.includes(name));
  printTable("Nanoseconds a call", ["", ...SHOWN, "÷ control", "÷ fastest peer"], names.map(rowFor));
}
