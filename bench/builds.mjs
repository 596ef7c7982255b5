// What guards add to a build.
import { CLI, TSPC } from "../tests/support/sandbox.mjs";
import { project } from "./projects.mjs";
import { figure, median, printTable } from "./shared.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 7);

const VITE_BUILD = ["node_modules/vite/bin/vite.js", "build"];
const vite = { plain: VITE_BUILD, guarded: VITE_BUILD };
const tspc = { plain: [TSPC, "-p", "plain.json"], guarded: [TSPC] };
const tsc = { plain: ["node_modules/typescript/bin/tsc"], guarded: [CLI, "build"] };

const BUILDS = {
  "Vite, no rule anywhere": [{ every: Infinity }, vite],
  "Vite, 1% of files guarded, on 6": [{ every: 100 }, vite],
  "Vite, 1% of files guarded, on 7": [{ every: 100, compiler: 7 }, vite],
  "`inguard build` against `tsc` on 7, a fifth guarded": [{ compiler: 7 }, tsc],
  "`tspc` on 6, a fifth guarded": [{}, tspc],
  "`tspc` on 6, a fifth guarded with `Coerce`": [{ wrappers: true }, tspc],
};

function secondsOf(sandbox, args, env) {
  const start = performance.now();
  sandbox.must(process.execPath, args, env);
  return (performance.now() - start) / 1000;
}

/** The two builds take turns, after one round that is not counted. */
function rowFor([title, [settings, { plain, guarded }]]) {
  const sandbox = project(settings);
  const round = () => [secondsOf(sandbox, plain, { PLAIN: "1" }), secondsOf(sandbox, guarded)];
  const rounds = Array.from({ length: ROUNDS + 1 }, round).slice(1);
  const figures = [([without]) => without, ([, within]) => within, ([without, within]) => within / without];
  return [title, ...figures.map((of) => median(rounds.map(of)).toFixed(2))];
}

const VITE = `import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "vite";
import inguard from "inguard/vite";
const server = await createServer({ logLevel: "silent", cacheDir: ".vite", plugins: [inguard()], optimizeDeps: { noDiscovery: true }, server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false } });
const times = [];
for (let edit = 0; edit < 8; edit++) {
  writeFileSync("src/m0.ts", readFileSync("src/m0.ts", "utf8").replace(/limit: PositiveInt = \\d+/, "limit: PositiveInt = " + (100 + edit)));
  server.moduleGraph.invalidateAll();
  const start = performance.now();
  const { code } = await server.transformRequest("/src/m0.ts");
  times.push(performance.now() - start);
  if (!code.includes("= " + (100 + edit)) || !code.includes("_inguard")) throw new Error("The edit was missed.");
}
console.log(JSON.stringify(times));
await server.close();`;

export function builds(only) {
  const chosen = Object.entries(BUILDS).filter(
    ([title]) => only.length === 0 || only.some((word) => title.includes(word)),
  );
  printTable("Seconds to build 600 files", ["", "without inguard", "with it", "ratio"], chosen.map(rowFor));
  if (only.length > 0) return;

  const edits = [6, 7].map((compiler) =>
    JSON.parse(project({ compiler }).write({ "vite.mjs": VITE }).node("vite.mjs")),
  );
  printTable(
    "Milliseconds for Vite's dev server to give one file of that project",
    ["", "first request", "after an edit"],
    edits.map(([first, ...rest], index) => [`TypeScript ${6 + index}`, figure(first), figure(median(rest))]),
  );
}
