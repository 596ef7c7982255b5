// The files of the package that a program is given.
import { OWN_CODE } from "../paths.js";

export const runtimeFile = (name: string): string => `${OWN_CODE}/cjs/runtime/${name}`;

/** Declarations that make inguard's types global. */
export const GLOBALS_FILE = runtimeFile("globals.d.ts");

/** What a program that is only read, and never emitted, includes besides the project's files. */
export const READING_FILES = [GLOBALS_FILE, runtimeFile("shadow.d.ts"), runtimeFile("brand.d.ts")];
