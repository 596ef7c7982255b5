// What is added to one file besides the guards themselves: names, imports and helper functions.
// Helpers are function declarations and caches are `var`s, so all are ready before the file has loaded.
import { cached, groupBy } from "../collections.js";
import type { Layout, Reference } from "../contract/contract.js";
import { quote, show } from "../contract/literals.js";
import type { Literal } from "../contract/shape.js";
import { hashOf, type Span } from "../text.js";
import { block, member, pascal } from "./code.js";

export interface Helper {
  name: string;
  parameters: string;
  lines: string[];
  /** The block that it must stand in, to see a name that is declared there. */
  scope?: Span | undefined;
  /** What it returns if a getter or predicate throws. Set only where a guard calls it directly. */
  fallback?: string;
  /** Helpers that are about the same type have the same subject, and stand together. */
  subject?: string;
  /** The variable that keeps what it makes. */
  cache?: string;
}

export class Output {
  readonly mentions = new Set<string>();
  private readonly taken: Set<string>;
  private readonly helpers = new Map<string, Helper>();
  private readonly unwritten: (() => void)[] = [];
  private readonly modules = new Map<string, string>();
  private readonly locals = new Map<string, string>();
  /** Scripts share one scope, so their names must differ from each other's. */
  private readonly suffix: string;
  private runtimeName: string | undefined;

  constructor(
    private readonly layout: Pick<Layout, "module" | "declared">,
    text: string,
  ) {
    // Every generated name starts with an underscore.
    this.taken = new Set(text.match(/_[\p{ID_Continue}$]*/gu));
    this.suffix = layout.module === "script" ? `_${hashOf(text.replace(/\r\n?/g, "\n")).slice(0, 6)}` : "";
  }

  /** A name that nothing in the file has: the first of these that is free, or else the last with a number. */
  fresh(wanted: string | string[], suffix = this.suffix): string {
    const bases = [wanted].flat();
    const base = bases.find((one) => !this.taken.has(`_${one}${suffix}`)) ?? bases.at(-1)!;
    let name = `_${base}${suffix}`;
    for (let number = 2; this.taken.has(name); number++) name = `_${base}${number}${suffix}`;
    this.taken.add(name);
    return name;
  }

  /** A name for use inside a function. Every function may use the same one. */
  local(base: string): string {
    return cached(this.locals, base, () => this.fresh(base, ""));
  }

  runtime(name: string): string {
    this.runtimeName ??= this.fresh("inguard");
    return `${this.runtimeName}${this.layout.module === "script" ? "()" : ""}.${name}`;
  }

  /** Code that makes a `GuardError`. In a script the runtime comes from a call, which `new` must not take for its own. */
  error(options: string): string {
    const name = this.runtime("GuardError");
    return `new ${this.layout.module === "script" ? `(${name})` : name}(${options})`;
  }

  /** A global, even where the file has taken its name. */
  global(name: string): string {
    if (!this.layout.declared.has(name)) return name;
    return name === "undefined" ? "void 0" : `${this.runtime("globals")}.${name}`;
  }

  literal(value: Literal): string {
    return typeof value === "string"
      ? quote(value)
      : show(value).replace(/undefined|Infinity|NaN/, (name) => this.global(name));
  }

  /** Code for one of the user's values. An import gets a second one, since a compiler may drop the user's as unused. */
  reference({ module, path }: Reference): string {
    if (!module) this.mentions.add(path[0]!);
    const from =
      module &&
      `${quote(module.specifier)}${module.attributes && this.layout.module === "esm" ? ` ${module.attributes}` : ""}`;
    const base =
      module &&
      pascal(
        module.specifier
          .split("/")
          .at(-1)!
          .replace(/\.\w+$/, ""),
      ).replace(/^./, (first) => first.toLowerCase());
    const [root, ...rest] = from ? [cached(this.modules, from, () => this.fresh(base || "module")), ...path] : path;
    return rest.reduce((owner, key) => member(owner, key), root!);
  }

  find(key: string): Helper | undefined {
    return this.helpers.get(key);
  }

  /** The helper for `key`. It is written later, so that it can call itself and nothing recurses deeply. */
  define(
    key: string,
    name: string | string[],
    parameters: string,
    write: (helper: Helper) => string[],
    scope?: Span,
  ): Helper {
    return cached(this.helpers, key, () => {
      const helper: Helper = { name: this.fresh(name), parameters, lines: [], scope };
      this.unwritten.push(() => (helper.lines = write(helper)));
      return helper;
    });
  }

  /** A helper that keeps an object, made on first use, and answers with `use`. */
  defineCached(key: string, name: string, kept: string, make: string, use: string): string {
    return this.define(key, name, "value", (helper) => {
      helper.cache = this.fresh(`${kept}${helper.name.replace(/^_(?:matches|isKnown)/, "")}`, "");
      return [`if (!${helper.cache}) ${helper.cache} = ${make};`, `return ${helper.cache}.${use}(value);`];
    }).name;
  }

  /** Writes what is left. It gives the code of each helper, the runtime's name if it is used, and the other imports. */
  finish(): {
    helpers: { scope: Span | undefined; lines: string[] }[];
    runtime: string | undefined;
    modules: Map<string, string>;
  } {
    for (const write of this.unwritten) write();
    const groups = groupBy(this.helpers.values(), ({ subject, name }) => subject ?? name);
    const helpers = [...groups.values()].flat().map(({ name, parameters, lines, scope, fallback, cache }) => {
      const body = fallback
        ? [...block("try", lines).slice(0, -1), ...block("} catch", [`return ${fallback};`])]
        : lines;
      return { scope, lines: [...(cache ? [`var ${cache};`] : []), ...block(`function ${name}(${parameters})`, body)] };
    });
    return { helpers, runtime: this.runtimeName, modules: this.modules };
  }
}
