// A value as a console would print it.

const MAX_DEPTH = 12;
const MAX_LINE = 72;

function enclosed(open: string, parts: string[], close: string): string {
  const line = `${open} ${parts.join(", ")} ${close}`;
  if (parts.length === 0) return open + close;
  if (line.length <= MAX_LINE && !line.includes("\n")) return line;
  return `${open}\n${parts.join(",\n").replace(/^/gm, "  ")}\n${close}`;
}

export function show(value: unknown, around: unknown[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[function ${value.name}]`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Date) return `Date(${value.toJSON() ?? "invalid"})`;
  if (value instanceof Error || value instanceof RegExp || value instanceof URL) return String(value);
  if (around.includes(value) || around.length > MAX_DEPTH) return "…";

  const part = (inner: unknown): string => show(inner, [...around, value]);
  if (Array.isArray(value)) return enclosed("[", value.map(part), "]");
  if (value instanceof Map || value instanceof Set) return `${value.constructor.name} ${part([...value])}`;
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${part(inner)}`);
  return enclosed("{", entries, "}");
}
