// The page's side of the compiler's worker.
import type { Answer, Compiler, Question, State } from "../messages.js";

/** A type or a pattern can keep the compiler busy without end, so it is started again after this many milliseconds. */
const TIME_LIMIT = 30_000;

interface Waiting {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class CompilerClient {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;
  private isLoaded = false;
  private timer: number | undefined;

  ask<Method extends keyof Compiler>(
    method: Method,
    state: State,
    offset?: number,
  ): Promise<ReturnType<Compiler[Method]>> {
    this.worker ??= this.start();
    this.lastId++;
    this.worker.postMessage({ id: this.lastId, method, state, offset } satisfies Question);
    return new Promise((resolve, reject) => {
      this.waiting.set(this.lastId, { resolve, reject });
      if (this.waiting.size === 1) this.restartTimer();
    });
  }

  private start(): Worker {
    const worker = new Worker("compiler.js");
    worker.addEventListener("message", ({ data }: MessageEvent<Answer | "ready">) => {
      this.isLoaded = true;
      if (data !== "ready") this.settle(data);
      this.restartTimer();
    });
    worker.addEventListener("error", ({ message }) =>
      this.stop(`The compiler failed: ${message ?? "it did not load"}.`),
    );
    return worker;
  }

  private settle(answer: Answer): void {
    const { resolve, reject } = this.waiting.get(answer.id)!;
    this.waiting.delete(answer.id);
    if ("error" in answer) reject(new Error(answer.error));
    else resolve(answer.result);
  }

  /** The time that the worker takes to download does not count. */
  private restartTimer(): void {
    clearTimeout(this.timer);
    if (!this.isLoaded || this.waiting.size === 0) return;
    const message = `The build took more than ${TIME_LIMIT / 1000} seconds, and was stopped.`;
    this.timer = window.setTimeout(() => this.stop(message), TIME_LIMIT);
  }

  private stop(why: string): void {
    clearTimeout(this.timer);
    this.worker?.terminate();
    this.worker = undefined;
    this.isLoaded = false;
    for (const { reject } of this.waiting.values()) reject(new Error(why));
    this.waiting.clear();
  }
}
