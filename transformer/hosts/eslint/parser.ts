// ESLint must parse a file before a rule sees it, and typescript-eslint does not run on every version of TypeScript.
// So the recommended config has this parser. It leaves the work to the usual one, where that can be loaded.
import { createRequire } from "node:module";
import { once } from "../../collections.js";
import { version } from "../../manifest.js";
import { toolFolders } from "../tool-folders.js";

interface ParserOptions {
  filePath?: string;
  ecmaFeatures?: object;
}

interface Parser {
  parse?(text: string, options: ParserOptions): object;
  parseForESLint?(text: string, options: ParserOptions): Parsed;
}

interface Parsed {
  ast: object;
}

/** A package of the project's, or of another package that it has. */
function load(name: string, through?: string): Parser | undefined {
  try {
    const paths = toolFolders();
    return through
      ? createRequire(require.resolve(through, { paths }))(name)
      : createRequire(__filename)(require.resolve(name, { paths }));
  } catch {
    return undefined;
  }
}

// A package that fails to load would otherwise be run again for each file.
const typeScriptParser = once(
  () => load("@typescript-eslint/parser") ?? load("@typescript-eslint/parser", "typescript-eslint"),
);

const javaScriptParser = once(() => load("espree", "eslint"));

const DIRECTIVE = /\/\/(?<line>\s*eslint-(?:en|dis)able.*)|\/\*(?<block>\s*eslint-(?:en|dis)able[^]*?)\*\//g;

/** A program with no statements, and with the comments that are addressed to ESLint. */
function outline(text: string): Parsed {
  const starts = [0, ...[...text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map((match) => match.index + match[0].length)];
  const positionOf = (offset: number): object => {
    const line = starts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: offset - starts[line]! };
  };
  const placed = (start: number, end: number): object => ({
    range: [start, end],
    loc: { start: positionOf(start), end: positionOf(end) },
  });
  const comments = [...text.matchAll(DIRECTIVE)].map((match) => {
    const { line, block } = match.groups!;
    return {
      type: line ? "Line" : "Block",
      value: line ?? block,
      ...placed(match.index, match.index + match[0].length),
    };
  });
  return { ast: { type: "Program", sourceType: "module", body: [], tokens: [], comments, ...placed(0, text.length) } };
}

function parseForESLint(text: string, options: ParserOptions = {}): Parsed {
  const { filePath = "", ecmaFeatures } = options;
  if (/\.[cm]?tsx?$/.test(filePath)) return typeScriptParser()?.parseForESLint?.(text, options) ?? outline(text);
  const espree = javaScriptParser();
  const settings = { ...options, ecmaFeatures: { jsx: filePath.endsWith("x"), ...ecmaFeatures } };
  return espree ? { ast: espree.parse!(text, settings) } : outline(text);
}

export const parser = { meta: { name: "inguard", version }, parseForESLint: parseForESLint as (text: string) => never };
