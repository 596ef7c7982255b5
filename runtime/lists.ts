// Converting a single value, an object of indexes or an object of columns to a list.
import { hasEntries } from "./entries.js";
import { pastLimit } from "./limits.js";
import { tableOf, type Memo } from "./walk.js";

type Holder = Record<string, unknown>;

/** So many undeclared columns of one value can be repeated in a table of any length. */
const MAX_REPEATED_COLUMNS = 10;
/** More of them can be if that makes no more cells than this. */
const MAX_REPEATED_CELLS = 2e5;
/** An exact row refuses or drops such columns, so no more are repeated in it than a message shows. */
const MAX_SHOWN_COLUMNS = 5;

/** A repeated value is converted once for each row. It may be of this size in any table, in characters and parts, */
const SMALL_CELL = 256;
/** and larger if all its repeats together stay below this. */
const MAX_REPEATED_SIZE = 1e5;

const isData = (value: unknown): value is Holder =>
  Object.prototype.toString.call(value) === "[object Object]" || hasEntries(value);

/** The elements of an object whose keys are all indexes, as qs makes of a long list. */
function elementsOf(value: Holder): unknown {
  const keys = Object.keys(value);
  if (keys.length === 0 || !keys.every((key) => /^(?:0|[1-9]\d*)$/.test(key))) return undefined;
  const length = keys.reduce((most, key) => Math.max(most, +key + 1), 0);
  if (length > 2 * keys.length) return pastLimit("a list that skips most of its indexes");
  return Array.from({ length }, (_, index) => value[index]);
}

/** Whether an object is meant as an element that declares these keys. Without them, an element may have any. */
function isElement(value: Holder, declared: string[] | undefined): boolean {
  if (!declared) return true;
  if (!hasEntries(value)) return declared.some((key) => key in value);
  let isMeant = false;
  value.forEach((_, name) => {
    isMeant ||= declared.includes(name) || declared.includes(String(name).split(/[.[]/, 1)[0]!);
  });
  return isMeant;
}

/** A list of one for a single value. An object that is not meant as an element stays as it is, and is refused. */
export function toList(value: unknown, declared?: string[]): unknown {
  if (value == null || Array.isArray(value)) return value;
  if (typeof value !== "object" || !isData(value)) return [value];
  return elementsOf(value) ?? (isElement(value, declared) ? [value] : value);
}

/** The characters and parts of a value, counted no further than `most`. It may be columns itself, and repeat a value in turn. */
function sizeOf(value: unknown, most: number): number {
  const waiting: [value: unknown, repeats: number][] = [[value, 1]];
  let size = 0;
  while (waiting.length > 0 && size <= most) {
    const [next, repeats] = waiting.pop()!;
    const parts = typeof next === "object" && next ? Object.values(next) : [];
    const lengths = parts.map((part) => (Array.isArray(part) && !Array.isArray(next) ? part.length : 1));
    const rows = lengths.reduce((longest, length) => Math.max(longest, length), 1);
    size += repeats * (1 + (typeof next === "string" ? next.length : parts.length));
    parts.forEach((part, index) => waiting.push([part, lengths[index] === 1 ? repeats * rows : repeats]));
  }
  return size;
}

const isColumn = (given: unknown): given is ArrayLike<unknown> => Array.isArray(given) || ArrayBuffer.isView(given);

/** What a table's type says of its rows. */
interface Row {
  /** The declared keys, and those of them that take a list. */
  keys: string[];
  lists?: string[];
  /** It takes other keys too. */
  isOpen?: boolean;
}

function rowsFrom(value: Holder, { keys, lists = [], isOpen }: Row): unknown {
  const given = Object.entries(value);
  const isOneRow = given.every(([name, cells]) => !isColumn(cells) || lists.includes(name));
  const isMeant = isOpen || given.some(([name]) => keys.includes(name));
  if (isOneRow || !isMeant) return toList(value, isOpen && given.length > 0 ? undefined : keys);

  const columns = given.map(([name, cells]) => ({ name, cells: isColumn(cells) ? cells : [cells] }));
  const lengths = columns.map(({ cells }) => cells.length).filter((length) => length !== 1);
  const [length = 1] = lengths;
  if (lengths.some((other) => other !== length)) return value;

  const repeated = length > 1 ? columns.filter(({ cells }) => cells.length === 1) : [];
  const unknown = repeated.filter(({ name }) => !keys.includes(name));
  if (isOpen && unknown.length > MAX_REPEATED_COLUMNS && unknown.length * (length - 1) > MAX_REPEATED_CELLS)
    return pastLimit(`past the limit of ${MAX_REPEATED_CELLS} cells that repeat a value`);
  const onlyInFirstRow = new Set(isOpen ? [] : unknown.slice(MAX_SHOWN_COLUMNS));
  const inEveryRow = columns.filter((column) => !onlyInFirstRow.has(column));
  const most = Math.max(SMALL_CELL, MAX_REPEATED_SIZE / length);
  const large = inEveryRow
    .filter(({ cells }) => length > 1 && cells.length === 1)
    .map(({ cells }) => sizeOf(cells[0], most));
  if (large.filter((size) => size > SMALL_CELL).reduce((sum, size) => sum + size, 0) > most)
    return pastLimit("a table that repeats a value that is too large for its number of rows");

  return Array.from({ length }, (_, row) =>
    Object.fromEntries(
      (row > 0 ? inEveryRow : columns).map(({ name, cells }) => [name, cells[cells.length > 1 ? row : 0]]),
    ),
  );
}

/**
 * The rows of an object of columns, in which a column of one value repeats. The parser of a recursive type gives its
 * `memo`, so that it meets the same rows each time that it comes by.
 */
export function toRows(value: unknown, row: Row, memo?: Memo): unknown {
  if (typeof value !== "object" || !value || Array.isArray(value)) return value;
  if (!memo) return rowsFrom(value as Holder, row);
  const made = tableOf(memo, value);
  const key = JSON.stringify(row);
  if (!made.has(key)) made.set(key, rowsFrom(value as Holder, row));
  return made.get(key);
}
