// The menus for the language and the options.
import type { State } from "../messages.js";
import { CHOICES } from "./link.js";

export const element = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export class Controls {
  private readonly menus = new Map<string, HTMLSelectElement>();

  constructor(parent: HTMLElement, onChange: () => void) {
    for (const [name, values] of Object.entries({ language: ["ts", "js"], ...CHOICES })) {
      const menu = Object.assign(document.createElement("select"), { name });
      menu.append(...values.map((value) => new Option(String(value))));
      const label = document.createElement("label");
      label.append(`${name} `, menu);
      parent.append(label);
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
