// The console of the user's code, which prints on the page.
import { MAX_CHARACTERS, MAX_MESSAGES, type Output } from "../messages.js";
import { format, show, table, type ShowPromise } from "./show.js";

export class PageConsole {
  private count = 0;
  private size = 0;

  /** A promise's state is known only a moment later, so its message is then sent again. */
  print(kind: Output["kind"], write: (showPromise: ShowPromise) => string): void {
    // The page stops the run at these limits. Until it has, a loop must not flood it.
    if (this.count > MAX_MESSAGES || this.size > MAX_CHARACTERS) return;
    const id = this.count++;
    const states = new Map<Promise<unknown>, string>();
    const stateOf: ShowPromise = (promise) => states.set(promise, states.get(promise) ?? "<pending>").get(promise)!;
    const text = write(stateOf).slice(0, MAX_CHARACTERS + 1);
    this.size += text.length;
    postMessage({ kind, text, id } satisfies Output);
    for (const promise of states.keys()) {
      const settle = (start: string) => (value: unknown) => {
        states.set(promise, start + show(value, () => "…"));
        postMessage({ kind, text: write(stateOf).slice(0, MAX_CHARACTERS), id } satisfies Output);
      };
      promise.then(settle(""), settle("<rejected> "));
    }
  }

  install(): void {
    const printing =
      (kind: Output["kind"]) =>
      (...values: unknown[]) =>
        this.print(kind, (showPromise) => (values.length > 0 ? format(values, showPromise) : ""));
    const [log, warn, error] = [printing("log"), printing("warning"), printing("error")];
    Object.assign(console, { log, info: log, debug: log, dir: log, trace: log, group: log, warn, error });
    console.assert = (condition, ...values) => (condition ? undefined : error("Assertion failed:", ...values));
    console.table = (data: unknown) =>
      Object(data) === data ? this.print("log", (showPromise) => table(data as object, showPromise)) : log(data);
  }
}
