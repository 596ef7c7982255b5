import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
export const ROOT = join(BENCH, "..");

/** Installs the peers, and the built package beside them. */
export function prepare() {
  if (!existsSync(join(BENCH, "node_modules/typia")))
    execFileSync("npm", ["ci", "--silent", "--prefix", BENCH], { cwd: BENCH, stdio: "inherit" });
  rmSync(join(BENCH, "node_modules/inguard"), { recursive: true, force: true });
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), join(BENCH, "node_modules/inguard", name), { recursive: true });
  mkdirSync(join(BENCH, "out"), { recursive: true });
}

export const node = (args, { binary = process.execPath, ...options } = {}) =>
  execFileSync(binary, args.map(String), { cwd: BENCH, encoding: "utf8", ...options });

/** Compiles some files with a transformer, by a tsconfig that it writes in `folder`. */
export function compileWith(transform, folder, files, more = {}) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    ...more,
    plugins: [{ transform }],
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  node(["node_modules/ts-patch/bin/tspc.js", "-p", folder], { stdio: "inherit" });
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const figure = (value) => (value < 100 ? value.toFixed(1) : Math.round(value).toLocaleString("en"));

export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  console.log(
    [`\n## ${title}\n`, line(head), line(head.map((_, index) => (index ? "--:" : "---"))), ...rows.map(line)].join(
      "\n",
    ),
  );
}
