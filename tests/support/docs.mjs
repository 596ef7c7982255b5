import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lexer } from "marked";
import { ROOT } from "./sandbox.mjs";

export const read = (name) => readFileSync(join(ROOT, name), "utf8");

/** A code block. The word after its language is the name of its file. */
export function blockOf({ lang, text }) {
  const [language, file = ""] = lang.split(" ");
  return { language, file, code: `${text}\n` };
}

export const blocksOf = (text) => lexer(text).flatMap((token) => (token.type === "code" ? blockOf(token) : []));

/** The blocks of a page that name a file, as the files of src/. */
export const filesIn = (page) =>
  Object.fromEntries(blocksOf(read(page)).flatMap(({ file, code }) => (file ? [[`src/${file}`, code]] : [])));
