// The worker that runs the user's code, once.
import * as inguard from "../../runtime/index.js";
import * as runtime from "../../runtime/runtime.js";
import { RUNTIME_SPECIFIER } from "../../transformer/generate/format.js";
import { SHOW_RESULT, type Output, type Script } from "../messages.js";
import { PageConsole } from "./console.js";
import { format, show } from "./show.js";

const MODULES: Record<string, object> = { inguard, [RUNTIME_SPECIFIER]: runtime, "inguard/stats": {} };

const output = new PageConsole();

function load(name: string): object {
  if (Object.hasOwn(MODULES, name)) return MODULES[name]!;
  throw new Error(`The playground cannot import "${name}". It has only inguard and inguard/stats.`);
}

function showResult(value: unknown): void {
  if (value !== undefined) output.print("log", (showPromise) => show(value, showPromise));
}

/** A function that is made from text has this many lines before its body. */
const HEAD_LINES = 2;
const MAX_FRAMES = 3;

/** Prints what was thrown, with the user's lines in its stack. */
function showThrown(error: unknown, { lines }: Script): void {
  const stack = error instanceof Error ? (error.stack ?? "") : "";
  const frames = [...stack.matchAll(/(?:<anonymous>|> AsyncFunction):(\d+):\d+\)?$/gm)];
  const own = new Set(frames.map(([, line]) => lines[Number(line) - HEAD_LINES]).filter(Boolean));
  const place = [...own].slice(0, MAX_FRAMES).join(", called from line ");
  output.print("error", (showPromise) => format([error], showPromise) + (place && `\n    at line ${place}`));
}

async function run(script: Script): Promise<void> {
  const AsyncFunction = run.constructor as FunctionConstructor;
  addEventListener("unhandledrejection", ({ reason }) => showThrown(reason, script));
  addEventListener("error", (event) => {
    event.preventDefault();
    showThrown(event.error, script);
  });
  try {
    await new AsyncFunction("require", "exports", SHOW_RESULT, script.code)(load, {}, showResult);
  } catch (error) {
    showThrown(error, script);
  }
  postMessage({ kind: "done", text: "" } satisfies Output);
}

output.install();

// Guards that are built under `mode: "development"` read this.
Object.assign(globalThis, { process: { env: {} } });

addEventListener("message", ({ data }: MessageEvent<Script>) => void run(data), { once: true });
