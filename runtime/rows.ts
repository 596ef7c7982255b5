// Converting an object of columns to a table.
import { pastLimit } from "./limits.js";
import { tableOf, type Memo } from "./walk.js";

/** So many undeclared columns of one value can be repeated in a table of any length. */
const MAX_REPEATED_COLUMNS = 10;
/** More of them can be if that makes no more cells than this. */
const MAX_REPEATED_CELLS = 2e5;

/** An exact row refuses or drops such columns, so no more are repeated in it than a message shows. */
const MAX_SHOWN_COLUMNS = 5;

function rowsFrom(value: object, declared: string[], isExact: boolean): unknown {
  const columns = Object.entries(value).map(([name, given]) => ({
    name,
    cells: (Array.isArray(given) || ArrayBuffer.isView(given) ? given : [given]) as ArrayLike<unknown>,
  }));
  const lengths = columns.map(({ cells }) => cells.length).filter((length) => length !== 1);
  const [length = 1] = lengths;
  if (columns.length === 0 || lengths.some((other) => other !== length)) return value;

  const known = new Set(declared);
  const repeated = columns.filter(({ name, cells }) => cells.length === 1 && !known.has(name));
  const isTooLarge = repeated.length > MAX_REPEATED_COLUMNS && repeated.length * (length - 1) > MAX_REPEATED_CELLS;
  if (isTooLarge && !isExact) return pastLimit(`past the limit of ${MAX_REPEATED_CELLS} cells that repeat a value`);

  const onlyInFirstRow = new Set(isExact ? repeated.slice(MAX_SHOWN_COLUMNS) : []);
  const inEveryRow = columns.filter((column) => !onlyInFirstRow.has(column));
  return Array.from({ length }, (_, row) =>
    Object.fromEntries(
      (row > 0 ? inEveryRow : columns).map(({ name, cells }) => [name, cells[cells.length > 1 ? row : 0]]),
    ),
  );
}

/**
 * The rows of an object of columns, in which a column of one value repeats. `declared` has the keys of the row's type.
 * The conversion of a recursive type gives its `memo`, so that it meets the same rows each time that it comes by.
 */
export function toRows(value: object, declared: string[], isExact: boolean, memo?: Memo): unknown {
  if (!memo) return rowsFrom(value, declared, isExact);
  const made = tableOf(memo, value);
  const key = JSON.stringify([declared, isExact]);
  if (!made.has(key)) made.set(key, rowsFrom(value, declared, isExact));
  return made.get(key);
}
