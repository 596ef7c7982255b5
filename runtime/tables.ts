// What errors say of a table: the row and column of a cell, and a fault in the header once and not for every row.
import { quote } from "./describe.js";
import type { Description, Detail, Explain, Fault, Place } from "./description.js";
import { notesOf } from "./recursion.js";
import { nameOf, prefix } from "./report.js";
import { amending, rewording } from "./wrappers.js";

/** Whether this is a cell of the table that is unknown in every row, or missing from every row. */
function isInHeader(table: Place, cell: Place, isExtra: boolean): boolean {
  if (cell.parent?.parent !== table || cell.scope.isSecret || !(isExtra || cell.value === undefined)) return false;
  const rows = table.value as unknown[];
  const known = notesOf<boolean>(cell, rows);
  const isAlike = (row: unknown): boolean => Object(row) === row && cell.key! in (row as object) === isExtra;
  if (!known.has(cell.key)) known.set(cell.key, rows.every(isAlike));
  return known.get(cell.key)!;
}

function hintFor({ key, parent }: Place): string | false {
  if (key === "") return "A column has no name if each line ends in a separator.";
  // A file that was split at the wrong character has one column, with all the names in it.
  const [separator] = /[;\t|,]/.exec(key + "") ?? [];
  const isAlone = !!separator && Object.keys(parent!.value as object).length === 1;
  return isAlone && `The columns seem to be separated by ${quote(separator)}. Tell that to the parser.`;
}

function asColumn(fault: Fault): void {
  const { at, issue } = fault;
  const column = `column ${quote(at.key + "")}`;
  const isExtra = issue.code === "extra";
  const ofExtra = issue.expected === "left out" ? `not have the ${column}` : `have the ${column} ${issue.expected}`;
  fault.isRequired = false;
  fault.hint = [fault.hint, isExtra && hintFor(at)].filter(Boolean).join(" ");
  rewording(fault, (made, index) => {
    const table = nameOf(fault, 2);
    made.details[index] = `${issue.path.length > 2 ? table : "It"} has ${isExtra ? "the unknown" : "no"} ${column}.`;
    if (index === 0 && !fault.cut)
      made.message = `${prefix(made.functionName)}${table} must ${isExtra ? ofExtra : `have the ${column}`}.`;
  });
}

/** Puts the row and the column after the name of a fault's place. */
function labelCell(fault: Fault): void {
  const [row, key] = fault.issue.path.slice(-2).reverse();
  const label = ` (row ${+row! + 1}${key === undefined ? "" : `, column ${quote(key + "")}`})`;
  rewording(fault, (made, index) => {
    const name = nameOf(fault);
    const labelled = (line: string): string => line.replace(name, () => name + label);
    if (index === 0) made.message = labelled(made.message);
    if (made.details[index]) made.details[index] = labelled(made.details[index]);
  });
}

/** The rows of a table. */
export const rows =
  (explain: Explain): Explain =>
  (at) => {
    const reported = new Set<unknown>();
    function isRepeat(cell: Place, code: string): boolean {
      if (!isInHeader(table, cell, code === "extra")) return false;
      return reported.has(cell.key) || !reported.add(cell.key);
    }
    const table: Place = { ...at, scope: { ...at.scope, isRepeat } };
    amending(table, (fault) => {
      if (isInHeader(table, fault.at, fault.issue.code === "extra")) asColumn(fault);
      // Of tables in tables, the innermost gives the label.
      else if (!fault.reword) labelCell(fault);
    });
    explain(table);
  };

/** A table that may have come as columns. If it is still no list, its fault says why they make no rows. */
export function table(expected: string, keys: string[], explain: Explain): Description {
  const detail: Detail = (value) => {
    const columns = Object(value) as Record<string, unknown>;
    const lengths = keys.flatMap((key) => (Array.isArray(columns[key]) ? `${key} has ${columns[key].length}` : []));
    return lengths.length > 1 ? `, whose columns differ in length: ${lengths.join(", ")}` : "";
  };
  return { expected, checks: [[Array.isArray, "type", "type", { type: "array" }, detail]], explain };
}
