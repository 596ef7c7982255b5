// What errors say of a table: the row and column of a cell, and a fault in the header once and not for every row.
import { quote } from "./describe.js";
import type { Column, Faults, Layout, Place } from "./place.js";
import { isObject } from "./values.js";
import { tableOf } from "./walk.js";

/** Whether this is a cell that is unknown in every row of its table, or missing from every row. */
function isInHeader(cell: Place, isExtra: boolean): boolean {
  if (cell.marks.secret || cell.thrown || !(isExtra || cell.value === undefined)) return false;
  const rows = cell.parent!.parent!.value as unknown[];
  const known = tableOf<boolean>(cell.search.notes, rows);
  const isAlike = (row: unknown): boolean => isObject(row) && cell.name! in row === isExtra;
  if (!known.has(cell.name)) known.set(cell.name, rows.every(isAlike));
  return known.get(cell.name)!;
}

function hintFor({ name, parent, search }: Place, isExtra: boolean): Column["hint"] {
  if (name === "") return "A column has no name if each line ends in a separator.";
  // A file that was split at the wrong character has one column, with all the names in it.
  const separator = isExtra && /[;\t|,]/.exec(name + "");
  if (!separator) return undefined;
  const widths = tableOf<number>(search.notes, hintFor);
  if (!widths.has(parent!.value)) widths.set(parent!.value, Object.keys(parent!.value as object).length);
  return (
    widths.get(parent!.value) === 1 &&
    `The columns seem to be separated by ${quote(separator[0])}. Tell that to the parser.`
  );
}

function columnOf(cell: Place, code: string, faults: Faults): Column | undefined {
  const isExtra = code === "extra";
  if (!isInHeader(cell, isExtra)) return undefined;
  const table = cell.parent!.parent;
  const reported = tableOf<Set<unknown>>(cell.search.notes, faults);
  const names = reported.get(table) ?? new Set();
  const isRepeat = names.has(cell.name);
  reported.set(table, names.add(cell.name));

  const column = `column ${quote(cell.name + "")}`;
  const hint = hintFor(cell, isExtra);
  if (!isExtra) return { must: `must have the ${column}`, finding: `has no ${column}`, hint, isRepeat };
  const must =
    cell.expected === "left out" ? `must not have the ${column}` : `must have the ${column} ${cell.expected}`;
  return { must, finding: `has the unknown ${column}`, hint, isRepeat };
}

const TABLE: Layout = {
  columnOf,
  label: (row, cell) => ` (row ${+row.name! + 1}${cell ? `, column ${quote(cell.name + "")}` : ""})`,
};

/** Says that the value at this place is a table. */
export function asTable(at: Place): void {
  at.layout = TABLE;
}
