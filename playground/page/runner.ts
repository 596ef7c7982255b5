// The page's side of the worker that runs the user's code.
import { MAX_CHARACTERS, MAX_MESSAGES, type Output, type Script } from "../messages.js";

/** What the runner shows its work in. */
export interface View {
  print(kind: Output["kind"], text: string, id?: number): void;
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

  run(script: Script): void {
    const { view } = this;
    this.stop("");
    const worker = new Worker(this.source);
    let [count, size] = [0, 0];
    // The user's code can post what it likes, so nothing in a message is trusted.
    worker.addEventListener("message", ({ data }: MessageEvent<Partial<Output> | undefined>) => {
      if (this.worker !== worker) return;
      const text = String(data?.text).slice(0, Math.max(MAX_CHARACTERS - size, 0) + 1);
      count++;
      size += text.length;
      if (count > MAX_MESSAGES) this.stop(`Stopped after ${MAX_MESSAGES} messages.`);
      else if (data?.kind === "done") view.setStatus("Finished.", true);
      else view.print(data?.kind ?? "log", text, data?.id);
      if (size > MAX_CHARACTERS) this.stop(`Stopped after ${MAX_CHARACTERS.toLocaleString("en")} characters.`);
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
