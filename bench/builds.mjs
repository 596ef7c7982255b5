// What guards add to a build, and how cost grows with size.
import { spawnSync } from "node:child_process";
import { CLI, Sandbox, TSPC, tsconfig } from "../tests/support/sandbox.mjs";
import { figure, median, printTable, ratio } from "./shared.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** A module of some forty lines that uses the one before it. Every fifth has rules where the others have `number`. */
function moduleText(index, wrappers) {
  const guarded = index % 5 === 0;
  const [count, share] = guarded
    ? [wrappers ? "Coerce<PositiveInt>" : "PositiveInt", "Probability"]
    : ["number", "number"];
  const previous = index % 50 ? `import { score${index - 1}, type Item${index - 1} } from "./m${index - 1}.js";\n` : "";
  return `${guarded ? `import type { ${wrappers ? "Coerce, " : ""}PositiveInt, Probability } from "inguard";\n` : ""}${previous}
export interface Item${index} {
  id: ${count};
  name: string;
  weight: ${share};
  tags: string[];
  owner?: { name: string; level: ${count} };
}

export function score${index}(n: ${count}, bias: ${share}): number {
  return ${previous ? `score${index - 1}(1, 0.5)` : "1"} + n * bias;
}

export function heaviest${index}(items: Item${index}[], limit: ${count} = 10): Item${index}[] {
  const named = items.filter((item) => item.name.length > 0 && item.tags.includes("live"));
  return named.sort((a, b) => b.weight - a.weight).slice(0, limit);
}

export class Store${index} {
  private readonly items = new Map<string, Item${index}>();
  ${previous ? `related: Item${index - 1}[] = [];` : ""}

  add(item: Item${index}): void {
    this.items.set(item.name.toLowerCase(), { ...item, tags: [...new Set(item.tags)] });
  }

  async summary(prefix: string): Promise<Record<string, number>> {
    const totals: Record<string, number> = {};
    for (const [key, { weight, id }] of this.items) {
      if (key.startsWith(prefix)) totals[key] = await Promise.resolve(score${index}(id, weight));
    }
    return totals;
  }
}
`;
}

export function project(files, compiler, wrappers = false) {
  const modules = Array.from({ length: files }, (_, index) => [`src/m${index}.ts`, moduleText(index, wrappers)]);
  const peak = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));';
  return new Sandbox(
    {
      ...Object.fromEntries(modules),
      "tsconfig.json": tsconfig(),
      "plain.json": tsconfig({ plugins: [] }),
      "peak.cjs": peak,
    },
    { compiler },
  );
}

/** The least seconds and the median peak megabytes of each command. They take turns, after one run that is not counted. */
function measure(commands) {
  const runs = Array.from({ length: ROUNDS + 1 }, () =>
    commands.map(([sandbox, ...args]) => {
      const start = performance.now();
      const { status, stdout, stderr } = spawnSync(process.execPath, ["-r", "./peak.cjs", ...args], {
        cwd: sandbox.dir,
        encoding: "utf8",
      });
      if (status !== 0) throw new Error(stdout + stderr);
      return [(performance.now() - start) / 1000, Number(stderr) / 1024];
    }),
  ).slice(1);
  return commands.map((_, index) =>
    [0, 1].map((part) => (part ? median : (values) => Math.min(...values))(runs.map((run) => run[index][part]))),
  );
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

const ELEMENTS = `import type { Int, Probability } from "inguard";
type Tree = { value: Int; children: Tree[] };
type Link = { value: Int; next: Link | null };
const tree = (size: number): Tree => ({ value: 1, children: size > 1 ? Array.from({ length: 10 }, () => tree(size / 10)) : [] });
const cases: [string, (x: any) => unknown, (size: number) => unknown][] = [
  ["probabilities", (x: Probability[]) => x, (size) => Array.from({ length: size }, Math.random)],
  ["tree nodes", (x: Tree) => x, tree],
  ["tree nodes, only counted and not guarded", function count(x: any): number { let sum = x.value; for (const child of x.children) sum += count(child); return sum; }, tree],
  ["linked-list nodes", (x: Link) => x, (size) => Array.from({ length: size }).reduce((next) => ({ value: 1, next }), null)],
];
const time = (f: (x: unknown) => unknown, value: unknown) =>
  Array.from({ length: 61 }, () => { const start = performance.now(); f(value); return performance.now() - start; }).sort((a, b) => a - b)[0];
console.log(JSON.stringify(cases.map(([name, f, make]) => (time(f, make(1e5)), [name, time(f, make(1e4)), time(f, make(1e5))]))));`;

export function builds() {
  const [six, wrapped, seven, small] = [project(1000, 6), project(1000, 6, true), project(1000, 7), project(100, 6)];
  const [plain, guarded, plainWrapped, guardedWrapped, native, few] = measure([
    [six, TSPC, "-p", "plain.json"],
    [six, TSPC],
    [wrapped, TSPC, "-p", "plain.json"],
    [wrapped, TSPC],
    [seven, CLI, "build"],
    [small, TSPC],
  ]);
  const row = (title, [seconds, megabytes], base) => [
    title,
    seconds.toFixed(2),
    ratio(seconds, base[0]),
    figure(megabytes),
    ratio(megabytes, base[1]),
  ];
  printTable(
    "Building 1,000 files, a fifth of them guarded",
    ["", "seconds", "ratio", "peak MB", "ratio"],
    [
      row("`tspc` on 6, no plugin", plain, plain),
      row("`tspc` on 6", guarded, plain),
      row("with `Coerce`: `tspc` on 6, no plugin", plainWrapped, plainWrapped),
      row("with `Coerce`: `tspc` on 6", guardedWrapped, plainWrapped),
      [...row("`inguard build` on 7", native, guarded).slice(0, 3), "–", "–"],
    ],
  );

  const edits = [six, seven].map((sandbox) => JSON.parse(sandbox.write({ "vite.mjs": VITE }).node("vite.mjs")));
  printTable(
    "Milliseconds for Vite's dev server to give one file of that project",
    ["", "first request", "after an edit"],
    edits.map(([first, ...rest], index) => [`TypeScript ${6 + index}`, figure(first), figure(median(rest))]),
  );

  const elements = JSON.parse(new Sandbox({ "a.ts": ELEMENTS }).node(CLI, "run", "a.ts"));
  printTable(
    "The cost of ten times as much",
    ["", "ratio"],
    [
      ["100 to 1,000 files", ratio(guarded[0], few[0])],
      ...elements.map(([name, less, more]) => [`10,000 to 100,000 ${name}`, ratio(more, less)]),
    ],
  );
}
