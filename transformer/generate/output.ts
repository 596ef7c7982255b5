// What is added to one file besides the guards themselves: names, imports and helper functions.
// Helpers are function declarations and caches are `var`s, so all are ready before the file has loaded.
import { cached, groupBy } from "../collections.js";
import type { Layout, Reference } from "../contract/contract.js";
import { quote, show } from "../contract/literals.js";
import type { Literal } from "../contract/shape.js";
import { hashOf, type Span } from "../text.js";
import { block, indent, member } from "./code.js";
import type { WrittenHelper } from "./helpers.js";
import { link, nameIn, USERS_VALUE } from "./links.js";
import { camel } from "./names.js";

export interface Definition {
  /** Definitions with the same key give the same helper. */
  key: string;
  /** The first of these that is free becomes its name. */
  names: string[];
  /** By default, it has one, named `value`. */
  parameters?: string;
  /** The block that it must stand in, to see a name that is declared there. */
  scope?: Span | undefined;
  /** Helpers that are about the same type have the same subject, and stand together. */
  subject?: string;
  /** Its name in a module that many files share. By default, it is the verb with which its first name starts. */
  title?: string;
  /** The type that it is for, in words. */
  type?: string;
}

export interface Helper extends Definition {
  /** The code that names it, which is a link. */
  name: string;
  write(helper: Helper): string[];
  lines: string[];
  /** What it returns if a getter or predicate throws, or "" for nothing. Set only where a guard calls it directly. */
  fallback?: string;
  /** The variable that keeps what it makes. */
  cache?: string;
}

/** What the options make of every guard in a file. */
export interface Style {
  isPlain?: boolean;
  isForDevelopment?: boolean;
  showValues?: boolean | undefined;
  /** The output has the parts of the runtime that it uses, and does not import the package. */
  carriesRuntime?: boolean;
  /** The user's function whose result is thrown. */
  errorMaker?: Reference | undefined;
}

/** What a file needs besides its guards. */
export interface Additions {
  helpers: WrittenHelper[];
  /** The name of the runtime, if it is used. */
  runtime: string | undefined;
  /** The exports of the runtime that are used. */
  runtimeExports: string[];
  /** The name of each module of the user's that is imported, by what follows `from`. */
  modules: Map<string, string>;
  /** A name that stays free with any number after it. */
  shared: string;
}

/** What follows a helper's name in that of the variable that keeps what it makes. */
const CACHE = "Cache";

/** The first of these names that is free, or else the last with a number. */
function firstFree(names: string[], isTaken: (name: string) => boolean): string {
  let name = names.find((one) => !isTaken(one)) ?? names.at(-1)!;
  for (let number = 2; isTaken(name); number++) name = names.at(-1)! + number;
  return name;
}

function declarationOf({ name, parameters = "value", lines, fallback, cache }: Helper): string[] {
  const onError = fallback ? `return ${fallback};` : "return;";
  const body = fallback === undefined ? lines : ["try {", ...indent(lines), ...block("} catch (_)", [onError])];
  return [...(cache ? [`var ${cache};`] : []), ...block(`function ${name}(${parameters})`, body)];
}

export class Output {
  readonly mentions = new Set<string>();
  private readonly taken: Set<string>;
  private readonly helpers = new Map<string, Helper>();
  private readonly unwritten: Helper[] = [];
  private readonly modules = new Map<string, string>();
  private readonly locals = new Map<string, string>();
  private readonly titles = new Map<string, string>();
  private readonly takenTitles = new Set<string>();
  /** Scripts share one scope, so their names must differ from each other's. */
  private readonly suffix: string;
  private runtimeName: string | undefined;
  private readonly runtimeExports = new Set<string>();

  constructor(
    private readonly layout: Pick<Layout, "module" | "declared">,
    text: string,
    readonly style: Style = {},
  ) {
    // Every generated name starts with an underscore.
    this.taken = new Set(text.match(/_[\p{ID_Continue}$]*/gu));
    this.suffix = layout.module === "script" ? `_${hashOf(text.replace(/\r\n?/g, "\n")).slice(0, 6)}` : "";
  }

  /** A name that nothing in the file has. */
  private fresh(wanted: string[], suffix = this.suffix): string {
    const isTaken = (one: string): boolean => ["", CACHE].some((end) => this.taken.has(`_${one}${suffix}${end}`));
    const name = `_${firstFree(wanted, isTaken)}${suffix}`;
    this.taken.add(name).add(name + CACHE);
    return name;
  }

  /** A name for use inside a function. Every function may use the same one. */
  local(base: string): string {
    return cached(this.locals, base, () => this.fresh([base], ""));
  }

  /** The title of the shape with this identity. No other shape in the file has it. */
  title(identity: string, wanted: () => string[]): string {
    const title = cached(this.titles, identity, () => firstFree(wanted(), (one) => this.takenTitles.has(one)));
    this.takenTitles.add(title);
    return title;
  }

  /** Code for an export of the runtime. */
  runtime(name: string): string {
    this.runtimeName ??= this.fresh(["inguard"]);
    this.runtimeExports.add(name);
    return `${link(this.runtimeName)}.${name}`;
  }

  /** Code that constructs one of the runtime's errors. A runtime that the file carries comes from a call, which `new` must not take for its own. */
  error(className: string, given: string[]): string {
    const name = this.runtime(className);
    return `new ${this.style.carriesRuntime ? `(${name})` : name}(${given.join(", ")})`;
  }

  /** A global, even where the file has taken its name. */
  global(name: string): string {
    if (!this.layout.declared.has(name)) return name;
    return name === "undefined" ? "void 0" : `${this.runtime("globals")}.${name}`;
  }

  literal(value: Literal): string {
    if (typeof value === "string") return quote(value);
    return show(value).replace(/undefined|Infinity|NaN/, (name) => this.global(name));
  }

  /** Code for one of the user's values. */
  reference({ module, path }: Reference): string {
    const [root, ...keys] = module ? [this.exportsOf(module), ...path] : path;
    if (!module) this.mentions.add(root!);
    return keys.reduce((owner, key) => member(owner, key), root!) + USERS_VALUE;
  }

  /** Node finds only some of a CommonJS module's exports by name, and gives them all as the default. Not every tool does. */
  private exportsOf(module: NonNullable<Reference["module"]>): string {
    const name = this.imported(module);
    return module.isCommonJs && this.layout.module === "esm" ? `(${name}.default || ${name})` : name;
  }

  /** The name of a module. It gets an import of its own, since a compiler may drop the user's as unused. */
  private imported({ specifier, attributes }: NonNullable<Reference["module"]>): string {
    const from = attributes && this.layout.module === "esm" ? `${quote(specifier)} ${attributes}` : quote(specifier);
    const path = specifier.replace(/\.\w+$/, "");
    const names = [camel(path.split("/").at(-1)!), camel(path), "module"].filter(Boolean);
    return cached(this.modules, from, () => this.fresh(names));
  }

  find(key: string): Helper | undefined {
    return this.helpers.get(key);
  }

  /** The helper for a definition. It is written later, so that it can call itself and nothing recurses deeply. */
  define(definition: Definition, write: Helper["write"]): Helper {
    return cached(this.helpers, definition.key, () => {
      const helper: Helper = { ...definition, name: link(this.fresh(definition.names)), write, lines: [] };
      this.unwritten.push(helper);
      return helper;
    });
  }

  /** A helper whose lines are known. Those with the same lines are one. */
  defineLines(names: string[], lines: string[], parameters = "value"): Helper {
    return this.define({ key: JSON.stringify([parameters, lines]), names, parameters }, () => lines);
  }

  /** A helper that makes an object on first use, keeps it, and passes its argument to a method of it. */
  defineCached(names: string[], make: string, method: string): Helper {
    return this.define({ key: make, names }, (helper) => {
      helper.cache = helper.name + CACHE;
      return [`if (!${helper.cache}) ${helper.cache} = ${make};`, `return ${helper.cache}.${method}(value);`];
    });
  }

  /** Writes what is left. */
  finish(): Additions {
    for (const helper of this.unwritten) helper.lines = helper.write(helper);
    const groups = groupBy(this.helpers.values(), ({ subject, name }) => subject ?? name);
    const helpers = [...groups.values()].flat().map((helper) => ({
      name: nameIn(helper.name),
      title: helper.title ?? /^[a-z]*/.exec(helper.names[0]!)![0],
      type: helper.type,
      code: declarationOf(helper).join("\n"),
      scope: helper.scope,
    }));
    let shared = "_shared";
    while ([...this.taken].some((name) => name.startsWith(shared))) shared += "_";
    return {
      helpers,
      runtime: this.runtimeName,
      runtimeExports: [...this.runtimeExports],
      modules: this.modules,
      shared,
    };
  }
}
