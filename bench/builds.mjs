// What guards add to a build.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { CLI, Sandbox, TSPC } from "../tests/support/sandbox.mjs";
import { APP_PACKAGES, appFiles } from "./app.mjs";
import { project } from "./projects.mjs";
import { BENCH, figure, median, printTable } from "./shared.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);

const VITE_BUILD = ["node_modules/vite/bin/vite.js", "build"];
const vite = { plain: VITE_BUILD, guarded: VITE_BUILD };
const tspc = { plain: [TSPC, "-p", "plain.json"], guarded: [TSPC] };
const tsc = { plain: ["node_modules/typescript/bin/tsc"], guarded: [CLI, "build"] };

const PEAK =
  'process.on("exit", () => require("node:fs").appendFileSync("peak.txt", `${process.resourceUsage().maxRSS}\\n`));';

/** Each gives a sandbox, and a file in it with a type that guards are made from. */
const app =
  (compiler, features, more = "") =>
  () => {
    const links = Object.fromEntries(APP_PACKAGES.map((name) => [name, join(BENCH, "node_modules", name)]));
    const files = appFiles(features);
    files["src/lib/paging.ts"] += more;
    return [new Sandbox(files, { compiler, links }), "src/lib/paging.ts"];
  };
const modules = (settings) => () => [project(settings), "src/m0.ts"];

const WITH_DOM =
  "export function scrollTo(list: HTMLElement, paging: Paging): void { list.scrollTop = offsetOf(paging); }\n";
const WITH_ZOD = `import type { ZodType } from "zod";
export function parsePage(row: ZodType, paging: Paging, rows: unknown[]) { return rows.slice(offsetOf(paging)).map((one) => row.parse(one)); }\n`;

const BUILDS = {
  "App, Vite on 6": [app(6, 40), vite],
  "App, Vite on 7": [app(7, 40), vite],
  "App, `inguard build` against `tsc` on 7": [app(7, 40), tsc],
  "App, `tspc` on 6": [app(6, 40), tspc],
  "With a DOM type in a guard, Vite on 6": [app(6, 40, WITH_DOM), vite],
  "With a DOM type in a guard, Vite on 7": [app(7, 40, WITH_DOM), vite],
  "With a Zod type in a guard, Vite on 6": [app(6, 40, WITH_ZOD), vite],
  "With a Zod type in a guard, Vite on 7": [app(7, 40, WITH_ZOD), vite],
  "Ten times the app, Vite on 6": [app(6, 400), vite],
  "Ten times the app, Vite on 7": [app(7, 400), vite],
  "Ten times the app, `inguard build` on 7": [app(7, 400), tsc],
  "600 modules with no rule, Vite": [modules({ every: Infinity }), vite],
  "600 modules, a fifth guarded, `inguard build` on 7": [modules({ compiler: 7 }), tsc],
};

/** The seconds that a command takes, and the most memory that one of its Node processes holds, in MB. */
function measure(sandbox, args, env) {
  sandbox.write({ "peak.cjs": PEAK, "peak.txt": "" });
  const start = performance.now();
  sandbox.must(process.execPath, ["--require", "./peak.cjs", ...args], env);
  const seconds = (performance.now() - start) / 1000;
  return { seconds, peak: Math.max(...sandbox.read("peak.txt").split("\n").map(Number)) / 1024 };
}

const emptyCache = (sandbox) => rmSync(sandbox.path("node_modules/.cache"), { recursive: true, force: true });

/** The builds take turns, after a plain one that is not counted. */
function rowFor([title, [make, { plain, guarded }]]) {
  const [sandbox, edited] = make();
  measure(sandbox, plain, { PLAIN: "1" });
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const without = measure(sandbox, plain, { PLAIN: "1" });
    emptyCache(sandbox);
    const [cold, warm] = [measure(sandbox, guarded), measure(sandbox, guarded)];
    sandbox.write({ [edited]: `${sandbox.read(edited)}export type Added${round} = 1;\n` });
    return { without, cold, warm, edit: measure(sandbox, guarded) };
  });
  const of = (pick) => median(rounds.map(pick));
  const ratios = ["cold", "edit", "warm"].map((kind) =>
    of((one) => one[kind].seconds / one.without.seconds).toFixed(2),
  );
  const peaks = ["without", "cold", "warm"].map((kind) => Math.round(of((one) => one[kind].peak)));
  console.error(`Measured: ${title}`);
  return [title, of(({ without }) => without.seconds).toFixed(2), ...ratios, peaks.join(", ")];
}

/** `inguard run` on one guarded module of the 600. */
function runRow(compiler) {
  const sandbox = project({ compiler });
  const once = () => measure(sandbox, [CLI, "run", "src/m0.ts"]).seconds;
  const rounds = Array.from({ length: ROUNDS }, () => {
    emptyCache(sandbox);
    return [once(), once()];
  });
  return [`TypeScript ${compiler}`, ...[0, 1].map((index) => median(rounds.map((one) => one[index])).toFixed(2))];
}

const VITE = `import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "vite";
import inguard from "inguard/vite";
const server = await createServer({ configFile: false, logLevel: "silent", cacheDir: ".vite", plugins: [inguard()], optimizeDeps: { noDiscovery: true }, server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false } });
const times = [];
for (let edit = 0; edit < 8; edit++) {
  const limit = 100 + (edit % 7);
  writeFileSync("src/m0.ts", readFileSync("src/m0.ts", "utf8").replace(/limit: PositiveInt = \\d+/, "limit: PositiveInt = " + limit));
  server.moduleGraph.invalidateAll();
  const start = performance.now();
  const { code } = await server.transformRequest("/src/m0.ts");
  times.push(performance.now() - start);
  if (!code.includes("= " + limit) || !code.includes("_inguard")) throw new Error("The edit was missed.");
}
console.log(JSON.stringify(times));
await server.close();`;

/** The last edit of one run leaves the file as the first request of the next has it. */
function serverRow(compiler) {
  const sandbox = project({ compiler }).write({ "vite.mjs": VITE });
  const [[cold, ...edits], [warm]] = [1, 2].map(() => JSON.parse(sandbox.node("vite.mjs")));
  return [`TypeScript ${compiler}`, ...[cold, warm, median(edits)].map(figure)];
}

export function builds(only) {
  const chosen = Object.entries(BUILDS).filter(
    ([title]) => only.length === 0 || only.some((word) => title.includes(word)),
  );
  const head = ["", "plain, in seconds", "cold", "after an edit", "warm", "peak MB: plain, cold, warm"];
  printTable("Builds, over the plain build", head, chosen.map(rowFor));
  if (only.length > 0 && !only.includes("run")) return;
  printTable("Seconds for `inguard run`", ["", "cold", "warm"], [6, 7].map(runRow));

  printTable(
    "Milliseconds for Vite's dev server to give one of the 600 modules",
    ["", "first request, cold", "warm", "after an edit"],
    [6, 7].map(serverRow),
  );
}
