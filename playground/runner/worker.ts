// The worker that runs the user's code, once.
import * as inguard from "../../runtime/index.js";
import * as runtime from "../../runtime/runtime.js";
import { RUNTIME_SPECIFIER } from "../../transformer/generate/format.js";
import { SHOW_RESULT, type Output } from "../messages.js";
import { show } from "./show.js";

const MODULES: Record<string, object> = { inguard, [RUNTIME_SPECIFIER]: runtime, "inguard/stats": {} };

function report(kind: Output["kind"], ...values: unknown[]): void {
  const text = values.map((value) => (typeof value === "string" ? value : show(value))).join(" ");
  postMessage({ kind, text } satisfies Output);
}

function load(name: string): object {
  if (Object.hasOwn(MODULES, name)) return MODULES[name]!;
  throw new Error(`The playground cannot import "${name}". It has only inguard and inguard/stats.`);
}

function showResult(value: unknown): void {
  if (value !== undefined) report("log", show(value));
}

async function run(script: string): Promise<void> {
  const AsyncFunction = run.constructor as FunctionConstructor;
  try {
    await new AsyncFunction("require", "exports", SHOW_RESULT, script)(load, {}, showResult);
  } catch (error) {
    report("error", error);
  }
  report("done");
}

const printing =
  (kind: Output["kind"]) =>
  (...values: unknown[]) =>
    report(kind, ...values);
Object.assign(console, {
  log: printing("log"),
  info: printing("log"),
  warn: printing("warning"),
  error: printing("error"),
});

// Guards that are built under `mode: "development"` read this.
Object.assign(globalThis, { process: { env: {} } });

addEventListener("unhandledrejection", ({ reason }) => report("error", reason));
addEventListener("message", ({ data }: MessageEvent<string>) => void run(data), { once: true });
