// What errors say of a table: the row and column of a cell, and a fault in the header once and not for every row.
import { quote } from "./describe.js";
import type { Check, Description, Detail, Explain, Fault, Place } from "./description.js";
import { notesOf } from "./recursion.js";
import { HIDDEN_KEY } from "./secrets.js";
import { amend, amending } from "./wording.js";

/** Whether this is a cell of the table that is unknown in every row, or missing from every row. */
function isInHeader(table: Place, cell: Place, key: unknown, isExtra: boolean): boolean {
  if (cell.parent?.parent !== table || cell.scope.isSecret || !(isExtra || cell.value === undefined)) return false;
  const rows = table.value as unknown[];
  const known = notesOf<boolean>(cell, rows);
  const isAlike = (row: unknown): boolean => Object(row) === row && (key as string) in (row as object) === isExtra;
  if (!known.has(key)) known.set(key, rows.every(isAlike));
  return known.get(key)!;
}

function hintFor({ key, at }: Fault): string | false {
  if (key === "") return "A column has no name if each line ends in a separator.";
  // A file that was split at the wrong character has one column, with all the names in it.
  const [separator] = /[;\t|,]/.exec(key!) ?? [];
  if (separator && Object.keys(at.parent!.value as object).length === 1)
    return `The columns seem to be separated by ${quote(separator)}. Tell that to the parser.`;
  return (
    at.key === HIDDEN_KEY &&
    "The name of a column is not shown where it may be a value, as in a file that has no header."
  );
}

function asColumn(fault: Fault): void {
  const { at, issue } = fault;
  const name = `column ${quote(at.key + "")}`;
  const isExtra = issue.code === "extra";
  const ofExtra =
    issue.expected === "left out" ? `must not have the ${name}` : `must have the ${name} ${issue.expected}`;
  const column = isExtra
    ? { must: ofExtra, finding: `has the unknown ${name}` }
    : { must: `must have the ${name}`, finding: `has no ${name}` };
  amend(fault, { column, isRequired: false, hint: [fault.hint, isExtra && hintFor(fault)].filter(Boolean).join(" ") });
}

/** The rows of a table. */
export const rows =
  (explain: Explain): Explain =>
  (at) => {
    const reported = new Set<unknown>();
    const isRepeat = (cell: Place, [, code]: Check): boolean =>
      isInHeader(table, cell, cell.key, code === "extra") && (reported.has(cell.key) || !reported.add(cell.key));
    const table: Place = { ...at, scope: { ...at.scope, isRepeat } };
    amending(table, (fault) => {
      const { path, code } = fault.issue;
      if (isInHeader(table, fault.at, fault.key ?? fault.at.key, code === "extra")) return asColumn(fault);
      const [row, key] = path.slice(-2).reverse();
      amend(fault, { label: ` (row ${+row! + 1}${key === undefined ? "" : `, column ${quote(key + "")}`})` });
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
