// The menus for the language and the options.
import type { State } from "../messages.js";
import { CHOICES } from "./link.js";

export const element = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

const MEANINGS: Record<string, string> = {
  language: "TypeScript, or JavaScript with its types in JSDoc.",
  mode: "What a failing guard does: it throws, warns, throws only in development, or is left out.",
  errors: "A GuardError that lists every issue, or a TypeError or RangeError with one line.",
  types: "Which types get a guard: those that hold a rule, all of them, or only the parts that lead to a rule.",
  functions: "Whether all functions get guards, or only those that are exported.",
  showValues:
    "Whether errors quote all text but secrets, or no value at all. By default they give free text by its length.",
};

const withText = (tag: string, textContent: string): HTMLElement =>
  Object.assign(document.createElement(tag), { textContent });

export class Controls {
  private readonly menus = new Map<string, HTMLSelectElement>();

  constructor(parent: HTMLElement, onChange: () => void) {
    for (const [name, values] of Object.entries({ language: ["ts", "js"], ...CHOICES })) {
      const menu = Object.assign(document.createElement("select"), { name });
      menu.append(...values.map((value) => new Option(String(value))));
      const label = document.createElement("label");
      label.append(`${name} `, menu);
      label.title = MEANINGS[name]!;
      parent.append(label);
      element("meanings").append(withText("dt", name), withText("dd", label.title));
      this.menus.set(name, menu);
    }
    parent.addEventListener("change", onChange);
  }

  /** Only the options that differ from their defaults are listed. */
  get settings(): Omit<State, "code"> {
    const options = Object.entries(CHOICES).flatMap(([name, values]) => {
      const { selectedIndex } = this.menus.get(name)!;
      return selectedIndex > 0 ? [[name, values[selectedIndex]!] as const] : [];
    });
    return { language: this.menus.get("language")!.value as State["language"], options: Object.fromEntries(options) };
  }

  set settings({ language, options }: Omit<State, "code">) {
    this.menus.get("language")!.value = language;
    for (const [name, [usual]] of Object.entries(CHOICES)) this.menus.get(name)!.value = String(options[name] ?? usual);
  }
}
