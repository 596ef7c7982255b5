import type { GuardError } from "./error.js";

type Handler = (warning: GuardError) => void;
declare const console: { warn(text: string): void };

/** The handlers and the sites already printed. They are global so that every copy of the package shares them. */
function shared(): [handlers: Set<Handler>, printed: Set<string>] {
  const holder = globalThis as Record<symbol, unknown>;
  const key = Symbol.for("inguard.warnings");
  holder[key] ??= [new Set(), new Set()];
  return holder[key] as never;
}

/** Sends every warning to `handler` in place of the console. Returns a function that removes the handler. */
export function onWarning(handler: (warning: GuardError) => void): () => void {
  const [handlers] = shared();
  // With a function of its own, a handler that is added twice is called twice, and removed once at a time.
  const entry: Handler = (warning) => handler(warning);
  handlers.add(entry);
  return () => {
    handlers.delete(entry);
  };
}

/** Gives a warning to the handlers or, if there is none, prints the first one from each site. */
export function warn(warning: GuardError): void {
  const [handlers, printed] = shared();
  if (handlers.size > 0) return [...handlers].forEach((handler) => handler(warning));
  // One object of options may have several keys that are deprecated, and a plain error has only its message.
  const subject =
    warning.issues && warning.code !== "deprecated"
      ? warning.argument
      : warning.message.split("\n")[0]!.replace(/\[.*]/, "");
  const site = [warning.functionName, subject, /^ +at .*|^.*@.*:\d+$/m.exec(warning.stack!)].join();
  if (!printed.has(site)) console.warn("Warning: " + warning.message);
  printed.add(site);
}
