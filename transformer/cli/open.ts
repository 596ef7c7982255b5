// The file that a command is given.
import { existsSync, realpathSync } from "node:fs";
import { BuildError } from "../diagnostics.js";
import { readText } from "../disk/texts.js";
import { isCode } from "../paths.js";

export function open(file: string): { path: string; text: string } {
  const text = readText(file);
  if (text === undefined)
    throw new BuildError(existsSync(file) ? `inguard cannot read ${file} as a file.` : `There is no file ${file}.`);
  if (!isCode(file)) throw new BuildError(`${file} is not a TypeScript or JavaScript file.`);
  if (/^(?:[^\0]\0){4}|^(?:\0[^\0]){4}/.test(text)) {
    throw new BuildError(`${file} looks like UTF-16 with no byte-order mark. Save it as UTF-8.`);
  }
  return { path: realpathSync(file), text };
}
