// The project that the playground's one file is in.
import ts from "typescript";
import type { State } from "../messages.js";
import { existsSync, files } from "./node/fs.js";

const SETTINGS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  moduleDetection: "force",
  lib: ["es2022", "webworker"],
  types: [],
  allowJs: true,
  noEmit: true,
};

export const compilerOptions = ts.convertCompilerOptionsFromJson(SETTINGS, "/").options;

/** Saves the code, and gives its path. */
export function save({ code, language }: State): string {
  const path = `/main.${language}`;
  files.set(path, code);
  return path;
}

export const host = {
  fileExists: (path) => files.has(path),
  directoryExists: existsSync,
  readFile: (path) => files.get(path),
  writeFile() {},
  getSourceFile: (path, version) =>
    files.has(path) ? ts.createSourceFile(path, files.get(path)!, version) : undefined,
  getDefaultLibFileName: () => "/node_modules/typescript/lib/lib.d.ts",
  getCurrentDirectory: () => "/",
  getCanonicalFileName: (path) => path,
  useCaseSensitiveFileNames: () => true,
  getNewLine: () => "\n",
} satisfies ts.CompilerHost;
