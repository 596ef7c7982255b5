// Throwaway projects outside the checkout, with the built package installed in them.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { startProcess, stopProcess } from "./processes.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMPILERS = { 5.4: "typescript-5.4", 5.9: "typescript-5.9", 6: "typescript", 7: "typescript-7" };

const BASE = realpathSync(mkdtempSync(join(tmpdir(), "inguard-")));
process.on("exit", () => process.env.KEEP_SANDBOXES || rmSync(BASE, { recursive: true, force: true }));

export const tsconfig = (compilerOptions = {}, entry = {}, rest = {}) => ({
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "out",
    plugins: [{ transform: "inguard/transformer", ...entry }],
    ...compilerOptions,
  },
  include: ["src"],
  ...rest,
});

// npm passes its settings and its own project's folder to scripts, and uvu forces colour. Neither must reach a sandbox.
const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^FORCE_COLOR$|^npm_(?!config_(registry|cache|userconfig)$)/.test(name),
  ),
);
Object.assign(environment, {
  NEXT_TELEMETRY_DISABLED: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
  DO_NOT_TRACK: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_HIDE_BANNER: "true",
});

/** An empty folder. Its name has a space in it, as users' paths do. */
export class Folder {
  constructor(files = {}) {
    this.dir = mkdtempSync(join(BASE, "my project "));
    this.write(files);
  }

  path(...parts) {
    return join(this.dir, ...parts);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(
        this.path(name),
        typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
      );
    }
    return this;
  }

  read(name) {
    return readFileSync(this.path(name), "utf8");
  }

  exec(command, args, env = {}) {
    const { status, stdout, stderr, error } = spawnSync(command, args, {
      cwd: this.dir,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 600_000,
      env: { ...environment, NO_COLOR: "1", ...env },
    });
    if (error) throw error;
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Runs a command that must succeed, and gives what it printed. */
  must(command, args, env) {
    const result = this.exec(command, args, env);
    if (result.status !== 0)
      throw new Error(`${command} ${args.join(" ")} exited with ${result.status}:\n${result.output}`);
    return result.stdout;
  }

  node(...args) {
    return this.must(process.execPath, args);
  }

  /** Starts a Node process that keeps running. `until` waits for it to print something more. */
  start(...args) {
    return this.startWith(process.execPath, args);
  }

  startWith(command, args) {
    const child = startProcess(command, args, { cwd: this.dir, env: { ...environment, NO_COLOR: "1" } });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    // Each pattern is looked for alone, since what comes on stdout and on stderr may arrive in either order.
    const until = async (...patterns) => {
      await eventually(
        () => patterns.every((pattern) => pattern.test(output)),
        () => `${patterns.join(" and ")} in:\n${output}`,
      );
      const seen = output;
      output = "";
      return seen;
    };
    return { pid: child.pid, until, stop: () => stopProcess(child) };
  }
}

export async function eventually(holds, describe = () => String(holds)) {
  for (const deadline = Date.now() + 60_000; !(await holds()); await new Promise((done) => setTimeout(done, 50))) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${describe()}`);
  }
}

export const CLI = "node_modules/inguard/dist/cjs/transformer/cli/main.js";
export const TSPC = "node_modules/ts-patch/bin/tspc.js";

/** A project with a copy of the package, one compiler, and links to the checkout's other tools. With `isUnbundled`, a test can load each of its modules. */
export class Sandbox extends Folder {
  constructor(files = {}, { compiler = 6, links = {}, isUnbundled = false } = {}) {
    super({ "package.json": { type: "module" }, ...files });
    for (const name of ["dist", "package.json"])
      cpSync(join(ROOT, name), this.path("node_modules/inguard", name), { recursive: true });
    if (isUnbundled) cpSync(join(ROOT, "build"), this.path("node_modules/inguard/dist"), { recursive: true });
    const tools = readdirSync(join(ROOT, "node_modules")).filter((name) => !/^\.|^typescript(-\d|$)/.test(name));
    const targets = Object.fromEntries(tools.map((name) => [name, join(ROOT, "node_modules", name)]));
    if (compiler) targets.typescript = join(ROOT, "node_modules", COMPILERS[compiler]);
    for (const [name, target] of Object.entries({ ...targets, ...links })) {
      // The newest ts-loader needs TypeScript 7, and through a link it would find the checkout's 6.
      const needsCopy = name === "ts-loader" && process.env.NEWEST_TOOLS;
      if (needsCopy) cpSync(target, this.path("node_modules", name), { recursive: true });
      else symlinkSync(target, this.path("node_modules", name), "junction");
    }
    this.require = createRequire(this.path("index.js"));
  }

  import(name) {
    return import(pathToFileURL(this.path(name)));
  }

  inguard(...args) {
    return this.exec(process.execPath, [CLI, ...args]);
  }

  tspc(...args) {
    return this.exec(process.execPath, [TSPC, ...args]);
  }
}
