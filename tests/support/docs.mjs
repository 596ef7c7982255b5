import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./sandbox.mjs";

export const read = (name) => readFileSync(join(ROOT, name), "utf8");
export const blocksOf = (text) =>
  [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, file, code]) => ({ language, file, code }));
