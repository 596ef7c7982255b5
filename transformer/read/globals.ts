import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Declarations that make inguard's types global. Programs that are only read, never emitted, include them. */
export const GLOBALS_FILE = join(__dirname, "../../runtime/globals.d.ts").replaceAll("\\", "/");

/** The names that JSDoc may use without an import. */
export const GLOBAL_NAMES = new Set(readFileSync(GLOBALS_FILE, "utf8").match(/(?<=^\s*type )[A-Z]\w*/gm));
