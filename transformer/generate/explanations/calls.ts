// The calls by which an explanation tells the runtime of a fault. `at` is a `Place`, which runtime/place.ts defines.
import { quote } from "../../contract/literals.js";
import { dataCode } from "../code.js";
import type { Writer } from "../writer.js";

/** Past this many choices, none is suggested. */
export const MAX_SUGGESTED = 200;

/** Records a fault and returns. `note` is code for words to add to what was found. */
export const fail = (code: string, note?: string, place = "at"): string =>
  `return ${place}.fail("${code}"${note ? `, ${note}` : ""});`;

/** Code for the place, marked as "secret", "warning" or "converted". */
export const marked = ({ output }: Writer, mark: string): string => `${output.runtime("under")}(at, "${mark}")`;

/** Records a fault, with the choice that is nearest to `word`. */
export const suggestion = ({ output }: Writer, code: string, word: string, choices: unknown[], place = "at"): string =>
  `${output.runtime("suggest")}(${place}, "${code}", ${word}, ${dataCode(choices)});`;

/** A helper for a part that is known to be at fault. */
export const faultHelper = ({ output }: Writer, title: string, expected: string, statement: string): string =>
  output.defineLines([`explain${title}`], [`at.expect(${quote(expected)});`, statement], "value, at").name;
