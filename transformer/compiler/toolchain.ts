// What hosts need from a compiler besides its checker.
import type ts from "typescript";
import type { Texts } from "../disk/texts.js";
import type { Checker, Enums } from "./checker.js";

/** The compiler options that inguard itself looks at. The rest are passed back as they came. */
export interface CompilerOptions {
  noEmit?: boolean;
  emitDeclarationOnly?: boolean;
  strict?: boolean;
  strictNullChecks?: boolean;
  verbatimModuleSyntax?: boolean;
  types?: string[];
  rootDir?: string;
  outDir?: string;
  target?: number;
  jsx?: number;
}

/** A tsconfig file, or the defaults for a folder that has none. */
export interface ParsedConfig {
  path: string | undefined;
  directory: string;
  files: string[];
  references: string[];
  options: CompilerOptions;
  /** The command line's compiler flags, which `options` and `files` take into account. */
  flags: string[];
}

/** What a compiler makes of a command line. */
export interface CommandLine {
  /** The arguments that are neither flags nor their values. */
  positionals: string[];
  errors: string[];
}

/** A file's own text, and the text that the checker is to see in its place. */
interface Overlaid {
  original: string;
  text: string;
}

/** What a program is given in place of the files on disk. */
export interface Overlay {
  find(path: string): Overlaid | undefined;
  /** The same, with empty text for a file that is not there. */
  shadow(path: string): Overlaid;
  /** Takes note of a program's files, and says whether that changes the text of any. */
  notice(paths: readonly string[]): boolean;
}

/** A program that is only read. It has strictNullChecks on, sees shadows, and knows inguard's names as globals. */
export interface Session {
  /** It is a new object whenever the program has changed. */
  checker(): Checker;
  /** Takes note that the texts of these files have changed. */
  invalidate(paths: string[]): void;
  /** Adds files to those that it starts from. */
  include(paths: string[]): void;
  /** Takes note of files that it will come to have, so that it need not be made twice to learn of their shadows. */
  expect(paths: string[]): void;
  close(): void;
}

export interface Transpiled {
  code: string;
  map: string;
  /** The syntax errors, with offsets into the code that was given. */
  errors: { start: number; message: string }[];
}

export interface Parser {
  enums: Enums;
  /** The syntax tree of a file by itself, in which each node knows its parent. */
  parse(path: string, text: string): ts.SourceFile;
}

export interface Toolchain extends Parser {
  version: string;
  /** What is wrong with JSON that may have comments and trailing commas, if anything. */
  syntaxErrorOfConfig(path: string): string | undefined;
  parseFlags(flags: string[]): CommandLine;
  parseConfig(path: string, flags: string[]): ParsedConfig;
  /** It is false once the process that the compiler runs in has died. */
  isAlive(): boolean;
  /** With `libraries`, the program has only those parts of the standard library, and no package that it does not import. */
  open(config: ParsedConfig, texts: Texts, shadows: Overlay, libraries?: string[]): Session;
  /** Turns one file into JavaScript that Node can run. */
  transpile(code: string, extension: string, config: ParsedConfig, format: "module" | "commonjs"): Transpiled;
}

/** What a folder with no tsconfig gets. */
export const DEFAULT_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  allowImportingTsExtensions: true,
};

export const READING_OPTIONS = { strictNullChecks: true, allowJs: true, noEmit: true, noResolve: false };

/** The options, as a tsconfig spells them, under which nothing but an import brings a package into a program. */
export const optionsWithOnly = (lib: string[]): object => ({
  lib,
  types: [],
  jsx: "preserve",
  jsxImportSource: null,
  importHelpers: false,
});

const KEPT_FOR_TRANSPILING =
  "experimentalDecorators emitDecoratorMetadata useDefineForClassFields jsxFactory jsxFragmentFactory jsxImportSource alwaysStrict strict esModuleInterop".split(
    " ",
  );

interface EmitEnums {
  ScriptTarget: { ES2017: number; ES2022: number };
  ModuleKind: { ESNext: number; CommonJS: number };
  JsxEmit: { Preserve: number; ReactNative: number; ReactJSX: number };
}

/** Options for output that Node runs as it is: the project's own, as far as they allow that. */
export function transpileOptions(
  { ScriptTarget, ModuleKind, JsxEmit }: EmitEnums,
  { options }: ParsedConfig,
  format: "module" | "commonjs",
): object {
  const { target = ScriptTarget.ES2022, jsx } = options;
  return {
    esModuleInterop: true,
    ...Object.fromEntries(Object.entries(options).filter(([name]) => KEPT_FOR_TRANSPILING.includes(name))),
    // The compiler refuses `import` statements under this option if the output is CommonJS.
    verbatimModuleSyntax: format === "module" && !!options.verbatimModuleSyntax,
    target: Math.max(ScriptTarget.ES2017, Math.min(target, ScriptTarget.ES2022)),
    module: format === "module" ? ModuleKind.ESNext : ModuleKind.CommonJS,
    jsx: !jsx || jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative ? JsxEmit.ReactJSX : jsx,
    sourceMap: true,
  };
}
