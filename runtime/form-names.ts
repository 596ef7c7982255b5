// The names in a form, such as `rooms[0].beds`, as a tree. A part is split by its next key once, when it is first read.

/** An entry below some key. `rest` is what follows that key in its name. */
export type Entry = [rest: string, item: unknown];

/** What the parts of one form share. */
export interface Form {
  /** It is a query, in which an entry can have no value. */
  isQuery: boolean;
  /** How many more indexes its lists may skip. */
  gaps: number;
}

/** The first key in ".a[b]" or "[a].b", and what follows it. A key in brackets is one key, whatever it holds. */
export function firstStep(rest: string): [key: string, rest: string] {
  const [step = "", inBrackets, afterDot] = /^\[([^\]]*)\]|^\.([^.[]*)/.exec(rest) ?? [];
  return step ? [inBrackets ?? afterDot!, rest.slice(step.length)] : [rest, ""];
}

/** The entries under one key. */
export class FormPart {
  readonly entries: Entry[] = [];
  /** The lists that have been made of it, by what was wanted of them. */
  lists: Map<string, unknown> | undefined;
  private byKey: Map<string, FormPart> | undefined;
  private rows: FormPart[] | undefined;
  private standIn: object | undefined;

  constructor(readonly form: Form) {}

  static add(parts: Map<string, FormPart>, key: string, entry: Entry, form: Form): void {
    if (!parts.has(key)) parts.set(key, new FormPart(form));
    parts.get(key)!.entries.push(entry);
  }

  /** The parts under each next key. */
  parts(): Map<string, FormPart> {
    if (this.byKey) return this.byKey;
    this.byKey = new Map();
    for (const [name, item] of this.entries) {
      const [key, rest] = firstStep(name);
      if (name) FormPart.add(this.byKey, key, [rest, item], this.form);
    }
    return this.byKey;
  }

  /** The elements for names that had "[]" before them. A name that comes again starts the next one. */
  appended(): FormPart[] {
    if (this.rows) return this.rows;
    this.rows = [];
    let names = new Set<string>();
    for (const entry of this.entries) {
      const [name] = entry;
      if (!name || names.size === 0 || names.has("") || (names.has(name) && !name.endsWith("[]"))) {
        this.rows.push(new FormPart(this.form));
        names = new Set();
      }
      names.add(name);
      this.rows[this.rows.length - 1]!.entries.push(entry);
    }
    return this.rows;
  }

  /** Its entries as those of a form, each under its next key and the rest of its name. */
  entriesBesides(taken?: Map<string, FormPart>): { forEach(visit: (item: unknown, name: string) => void): void } {
    const parts = [...this.parts()].filter(([key]) => key !== "__proto__" && !taken?.has(key));
    return {
      forEach: (visit) =>
        parts.forEach(([key, { entries }]) => entries.forEach(([rest, item]) => visit(item, key + rest))),
    };
  }

  /** What the parser of a nested object is given. It is always the same object, and every test takes it for a form. */
  asValue(): object {
    this.standIn ??= Object.create(null, {
      part: { value: this },
      has: { value: true },
      forEach: { value: this.entriesBesides().forEach },
      [Symbol.toStringTag]: { value: "FormData" },
    }) as object;
    return this.standIn;
  }
}
