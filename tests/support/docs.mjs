import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./sandbox.mjs";

export const read = (name) => readFileSync(join(ROOT, name), "utf8");
export const blocksOf = (text) =>
  [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, file, code]) => ({ language, file, code }));

/** The blocks of a page that name a file, as the files of src/. */
export const filesIn = (page) =>
  Object.fromEntries(blocksOf(read(page)).flatMap(({ file, code }) => (file ? [[`src/${file}`, code]] : [])));
