// Runs the quick test files or, after `--tools`, those named *.tools.test.mjs, which use real tools and may install them.
// Each has a process of its own, and as many run at a time as there are cores. Words pick the files whose paths have one of them.
// With `--no-skips`, as in CI, a test that is skipped for want of a tool fails the run.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const options = { tools: { type: "boolean" }, "no-skips": { type: "boolean" } };
const { values, positionals: words } = parseArgs({ options, allowPositionals: true });
const isWanted = (name) => words.length === 0 || words.some((word) => name.includes(word));
const filesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() && entry.name !== "node_modules" ? filesIn(join(folder, entry.name)) : join(folder, entry.name),
  );
const waiting = filesIn("tests").filter(
  (path) => path.endsWith(".test.mjs") && path.endsWith(".tools.test.mjs") === !!values.tools && isWanted(path),
);
const totals = { passed: 0, failed: 0, skipped: 0 };

async function run(path) {
  const started = Date.now();
  const child = spawn(process.execPath, [path], { env: { ...process.env, NO_COLOR: "1" } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const [status] = await once(child, "close");

  const count = (label) => Number(new RegExp(`^ +${label}: +(\\d+)$`, "m").exec(output)?.[1] ?? 0);
  // A file that crashed or ended early has printed no counts.
  const isGood = status === 0 && count("Passed") + count("Skipped") > 0;
  totals.passed += count("Passed");
  totals.skipped += count("Skipped");
  if (!isGood) totals.failed += Math.max(count("Total") - count("Passed"), 1);
  console.log(`${isGood ? "✔" : "✖"} ${path} (${Math.round((Date.now() - started) / 1000)} s)`);
  if (!isGood || count("Skipped") > 0) console.log(output);
}

async function work() {
  while (waiting.length > 0) await run(waiting.shift());
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 || totals.passed === 0 || (values["no-skips"] && totals.skipped > 0) ? 1 : 0;
