// The page's side of the worker that runs the user's code.
import type { Output } from "../messages.js";

const MAX_MESSAGES = 1000;
const MAX_CHARACTERS = 20_000;

/** What the runner shows its work in. */
export interface View {
  print(kind: Output["kind"], text: string): void;
  /** `canStop` says that the worker is still there, as it is after the end of a script whose timers may be waiting. */
  setStatus(text: string, canStop: boolean): void;
}

export class Runner {
  private worker: Worker | undefined;

  // A worker from a blob has the page's content security policy. One from a URL would have none.
  private readonly source = URL.createObjectURL(
    new Blob([`importScripts(${JSON.stringify(new URL("runner.js", document.baseURI))});`], {
      type: "text/javascript",
    }),
  );

  constructor(private readonly view: View) {}

  run(script: string): void {
    const { view } = this;
    this.stop("");
    const worker = new Worker(this.source);
    let count = 0;
    // The user's code can post what it likes, so nothing in a message is trusted.
    worker.addEventListener("message", ({ data }: MessageEvent<Partial<Output> | undefined>) => {
      if (this.worker !== worker) return;
      count++;
      if (count > MAX_MESSAGES) this.stop(`Stopped after ${MAX_MESSAGES} messages.`);
      else if (data?.kind === "done") view.setStatus("Finished.", true);
      else view.print(data?.kind ?? "log", String(data?.text).slice(0, MAX_CHARACTERS));
    });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      view.print("error", event.message ?? "The runner did not load.");
    });
    worker.postMessage(script);
    this.worker = worker;
    view.setStatus("Running…", true);
  }

  stop(why: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.view.setStatus(why, false);
  }
}
