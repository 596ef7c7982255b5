// The page: it builds the code after each edit, and runs it only when asked to.
import { setDiagnostics } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import examples from "embedded:examples";
import type { Built, Problem, State } from "../messages.js";
import { CompilerClient } from "./compiler.js";
import { Controls, element } from "./controls.js";
import { generatedEditor, setText, sourceState, type SourceEvents } from "./editors.js";
import { fromFragment, toFragment } from "./link.js";
import { Runner } from "./runner.js";

/** How many milliseconds after the last key a build starts. */
const PAUSE = 250;

function exampleNamed(name: string): State {
  return { code: examples[name]!, language: name.endsWith(".js") ? "js" : "ts", options: {} };
}

function notify(text: string): void {
  element("notice").textContent = text;
}

class Playground {
  private readonly compiler = new CompilerClient();
  private readonly controls = new Controls(element("options"), () => this.onEdit());
  private readonly generated = generatedEditor(element("generated"));
  private readonly source = new EditorView({ parent: element("source") });
  private readonly events: SourceEvents = {
    // A failure of the compiler is shown by the build.
    hover: (offset) => this.compiler.ask("hover", this.state, offset).catch(() => undefined),
    complete: (offset) => this.compiler.ask("complete", this.state, offset).catch(() => []),
    onEdit: () => this.onEdit(),
    onMove: (offset) => void this.showTypeAt(offset),
  };
  /** The paragraphs of the result, by the numbers of their messages. */
  private readonly printed = new Map<number | undefined, HTMLElement>();
  private readonly runner = new Runner({
    print: (kind, text, id) => {
      const line =
        (id !== undefined && this.printed.get(id)) || element("output").appendChild(document.createElement("p"));
      this.printed.set(id, Object.assign(line, { className: kind, textContent: text }));
    },
    setStatus(text, canStop) {
      element("status").textContent = text;
      // The focus must not be lost with the button that has it.
      if (!canStop && document.activeElement === element("stop")) element("run").focus();
      element<HTMLButtonElement>("stop").disabled = !canStop;
    },
  });
  private hasResult = false;
  private timer: number | undefined;
  /** It grows with each edit, so that an answer about older code can be dropped. */
  private revision = 0;

  private get state(): State {
    return { code: this.source.state.doc.toString(), ...this.controls.settings };
  }

  async start(): Promise<void> {
    element("versions").textContent = `${VERSIONS.inguard}, on TypeScript ${VERSIONS.typescript}`;
    const menu = element<HTMLSelectElement>("example");
    const titleOf = (name: string): string => name.replace(/^\d+-|\.\w+$/g, "").replaceAll("-", " ");
    menu.append(new Option("Choose…", ""), ...Object.keys(examples).map((name) => new Option(titleOf(name), name)));
    menu.addEventListener("change", () => menu.value && void this.choose(menu.value));
    element("run").addEventListener("click", () => void this.run());
    element("stop").addEventListener("click", () => this.runner.stop("Stopped."));
    element("share").addEventListener("click", () => void this.share());
    addEventListener(
      "keydown",
      ({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && void this.run(),
    );
    addEventListener("popstate", () => void this.loadLink());
    await this.loadLink();
  }

  private load(state: State): void {
    this.runner.stop("Press Run, or Ctrl+Enter.");
    this.clearResult();
    notify("");
    this.controls.settings = state;
    this.source.setState(sourceState(state.code, this.events));
    this.later(() => this.build());
  }

  private clearResult(): void {
    this.printed.clear();
    this.hasResult = false;
    element("output").replaceChildren();
    element("output").classList.remove("old");
  }

  /** An example gets an entry of its own in the history, so that Back leads to what was there. */
  private async choose(name: string): Promise<void> {
    element("generated").ariaBusy = "true";
    await this.saveLink();
    history.pushState(null, "");
    this.load(exampleNamed(name));
    await this.saveLink();
  }

  private async loadLink(): Promise<void> {
    element<HTMLSelectElement>("example").value = "";
    if (history.state) return this.load(history.state as State);
    const fragment = location.hash.slice(1);
    const linked = fragment ? await fromFragment(fragment).catch(() => undefined) : undefined;
    this.load(linked ?? exampleNamed(Object.keys(examples)[0]!));
    if (fragment && !linked)
      notify("This link is cut short, damaged or too large, so an example is shown in its place.");
    if (linked && linked.version !== VERSIONS.inguard) notify(`This link was made with inguard ${linked.version}.`);
  }

  /** It says whether the address now holds the state. */
  private async saveLink(): Promise<boolean> {
    const { revision, state } = this;
    try {
      // The history's entry also keeps code that is too long for a link.
      history.replaceState(state, "");
      const fragment = await toFragment(state);
      if (revision === this.revision) history.replaceState(state, "", `#${fragment}`);
      return true;
    } catch (error) {
      notify((error as Error).message);
      return false;
    }
  }

  private async share(): Promise<void> {
    if (!(await this.saveLink())) return;
    try {
      await navigator.clipboard.writeText(location.href);
      notify("The link is copied. It holds the code and the options.");
    } catch {
      notify("Copy the address of this page. It holds the code and the options.");
    }
  }

  private onEdit(): void {
    notify("");
    element<HTMLSelectElement>("example").value = "";
    if (this.hasResult) {
      this.runner.stop("Old: the code or an option has changed since this ran.");
      element("output").classList.add("old");
    }
    this.later(() => Promise.all([this.saveLink(), this.build()]));
  }

  private later(work: () => Promise<unknown>): void {
    this.revision++;
    element("generated").ariaBusy = "true";
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void work(), PAUSE);
  }

  /** It gives nothing if the code has changed meanwhile. */
  private async build(): Promise<Built | undefined> {
    const { revision } = this;
    const built = await this.compiler.ask("build", this.state).catch(({ message }: Error): Built => {
      const problem: Problem = { from: 0, to: 0, severity: "error", source: "inguard", message };
      return { problems: [problem], generated: "", script: undefined };
    });
    element("loading").textContent = "";
    if (revision !== this.revision) return undefined;
    setText(this.generated, built.generated);
    element("generated").ariaBusy = "false";
    this.source.dispatch(setDiagnostics(this.source.state, built.problems));
    element("problems").replaceChildren(...built.problems.map((problem) => this.itemFor(problem)));
    return built;
  }

  private itemFor({ from, severity, source, message }: Problem): HTMLElement {
    const { doc } = this.source.state;
    const button = document.createElement("button");
    button.textContent = `Line ${doc.lineAt(from).number}: ${severity} ${source}: ${message}`;
    button.addEventListener("click", () => {
      this.source.dispatch({
        selection: { anchor: Math.min(from, this.source.state.doc.length) },
        scrollIntoView: true,
      });
      this.source.focus();
    });
    const item = Object.assign(document.createElement("li"), { className: severity });
    item.append(button);
    return item;
  }

  /** A keyboard and a phone cannot hover, so the same text is shown below the editor. */
  private async showTypeAt(offset: number): Promise<void> {
    const hover = await this.compiler.ask("hover", this.state, offset).catch(() => undefined);
    element("type").textContent = hover?.text ?? "";
  }

  private async run(): Promise<void> {
    this.runner.stop("Building…");
    this.clearResult();
    element("output").parentElement!.scrollIntoView({ block: "nearest" });
    const built = await this.build();
    this.hasResult = !!built;
    if (built?.script !== undefined) this.runner.run(built.script);
    else
      this.runner.stop(built ? "It cannot run until its errors are fixed." : "The code changed before it could run.");
  }
}

void new Playground().start();
