import type { GuardError } from "./error.js";

type Handler = (warning: GuardError) => void;
declare const console: { warn(text: string): void };

/** The handlers and the sites already printed. It is global so that every copy of the package shares it. */
const shared = (): [Set<Handler>, Set<string>] =>
  ((globalThis as Record<symbol, unknown>)[Symbol.for("inguard.warnings")] ??= [new Set(), new Set()]) as never;

/** Sends every warning to `handler` in place of the console. Returns a function that removes the handler. */
export function onWarning(handler: (warning: GuardError) => void): () => void {
  const [handlers] = shared();
  const entry: Handler = (warning) => handler(warning);
  handlers.add(entry);
  return () => void handlers.delete(entry);
}

/** Gives a warning to the handlers or, if there is none, prints the first one from each site. */
export function warn(warning: GuardError): void {
  const [handlers, printed] = shared();
  if (handlers.size) return [...handlers].forEach((handler) => handler(warning));
  const site = [warning.functionName, warning.argument, /^ +at .*|^.*@.*:\d+$/m.exec(warning.stack!)].join();
  if (!printed.has(site)) console.warn("Warning: " + warning.message);
  printed.add(site);
}
