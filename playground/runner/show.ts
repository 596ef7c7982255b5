// A value as a console would print it.

const MAX_DEPTH = 12;
const MAX_LINE = 72;
const MAX_PARTS = 100;

/** Gives the words for a promise's state. */
export type ShowPromise = (promise: Promise<unknown>) => string;

function enclosed(open: string, parts: string[], close: string): string {
  const line = `${open} ${parts.join(", ")} ${close}`;
  if (parts.length === 0) return open + close;
  if (line.length <= MAX_LINE && !line.includes("\n")) return line;
  return `${open}\n${parts.join(",\n").replace(/^/gm, "  ")}\n${close}`;
}

/** The first parts of a list, and how many more it has. */
function firstOf<T>(all: ArrayLike<T>, showPart: (part: T) => string): string[] {
  const parts = Array.from({ length: Math.min(all.length, MAX_PARTS) }, (_, index) => showPart(all[index]!));
  return all.length > MAX_PARTS ? [...parts, `… ${all.length - MAX_PARTS} more`] : parts;
}

export function show(value: unknown, showPromise: ShowPromise, around: unknown[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[function ${value.name}]`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date) return `Date(${value.toJSON() ?? "invalid"})`;
  if (value instanceof Error || value instanceof RegExp || value instanceof URL) return String(value);
  if (value instanceof Promise) return `Promise { ${showPromise(value)} }`;
  if (value instanceof Blob) return `${value.constructor.name} { size: ${value.size} }`;
  if (around.includes(value) || around.length > MAX_DEPTH) return "…";

  const part = (inner: unknown): string => show(inner, showPromise, [...around, value]);
  const named = (text: string): string => `${value.constructor.name} ${text}`;
  if (Array.isArray(value)) return enclosed("[", firstOf(value, part), "]");
  if (value instanceof Set) return named(part([...value]));
  if (ArrayBuffer.isView(value) && "length" in value)
    return named(enclosed("[", firstOf(value as Uint8Array, part), "]"));
  if ([Map, URLSearchParams, FormData, Headers].some((kind) => value instanceof kind)) {
    const entries = [...(value as Map<unknown, unknown>)];
    return named(
      enclosed(
        "{",
        firstOf(entries, ([key, inner]) => `${part(key)} => ${part(inner)}`),
        "}",
      ),
    );
  }
  return enclosed(
    "{",
    firstOf(Object.entries(value), ([key, inner]) => `${key}: ${part(inner)}`),
    "}",
  );
}

/** The arguments of `console.log`. The first may have placeholders, such as `%s`. */
export function format([first, ...given]: unknown[], showPromise: ShowPromise): string {
  const text = (value: unknown): string => (typeof value === "string" ? value : show(value, showPromise));
  const rest = [...given];
  function fill(placeholder: string, letter: string): string {
    if (letter === "%") return "%";
    if (rest.length === 0) return placeholder;
    const value = rest.shift();
    if (letter === "c") return "";
    if (letter === "f") return String(parseFloat(text(value)));
    if (letter === "d" || letter === "i") return String(parseInt(text(value)));
    return letter === "s" ? text(value) : show(value, showPromise);
  }
  const start = typeof first === "string" && given.length > 0 ? first.replace(/%([sdifoOc%])/g, fill) : text(first);
  return [start, ...rest.map(text)].join(" ");
}

/** What `console.table` prints. */
export function table(data: object, showPromise: ShowPromise): string {
  const rows = Object.entries(data)
    .slice(0, MAX_PARTS)
    .map(([index, row]): Record<string, unknown> => ({
      "(index)": index,
      ...(Object(row) === row ? row : { Value: row }),
    }));
  const keys = [...new Set(["(index)", ...rows.flatMap(Object.keys)])];
  const cells = [keys, ...rows.map((row) => keys.map((key) => (key in row ? format([row[key]], showPromise) : "")))];
  const widths = keys.map((_, column) => Math.max(...cells.map((line) => line[column]!.length)));
  return cells
    .map((line) =>
      line
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join(" | ")
        .trimEnd(),
    )
    .join("\n");
}
