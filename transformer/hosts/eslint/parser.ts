// ESLint must parse a file before a rule sees it, and typescript-eslint does not run on every version of TypeScript.
// So the recommended config has this parser. It leaves the work to the usual one, where that can be loaded.
import { createRequire } from "node:module";
import { cached } from "../../collections.js";
import { version } from "../../manifest.js";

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

const loaded = new Map<string, unknown>();

/** A package of the project's, or of another package that it has. */
function load<T>(name: string, through?: string): T | undefined {
  return cached(loaded, `${name} ${through}`, () => {
    try {
      const paths = [process.cwd(), __dirname, require.main?.path ?? __dirname];
      return through
        ? createRequire(require.resolve(through, { paths }))(name)
        : createRequire(__filename)(require.resolve(name, { paths }));
    } catch {
      return undefined;
    }
  }) as T | undefined;
}

/** A program with no statements, and with the comments that are addressed to ESLint. */
function outline(text: string): Parsed {
  const starts = [0, ...[...text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)].map(({ index, 0: end }) => index + end.length)];
  const positionOf = (offset: number): object => {
    const line = starts.findLastIndex((start) => start <= offset);
    return { line: line + 1, column: offset - starts[line]! };
  };
  const placed = (start: number, end: number): object => ({
    range: [start, end],
    loc: { start: positionOf(start), end: positionOf(end) },
  });
  const comments = [...text.matchAll(/\/\/(\s*eslint-(?:en|dis)able.*)|\/\*(\s*eslint-(?:en|dis)able[^]*?)\*\//g)].map(
    ({ 0: whole, 1: line, 2: block, index }) => ({
      type: line ? "Line" : "Block",
      value: line ?? block,
      ...placed(index, index + whole.length),
    }),
  );
  return { ast: { type: "Program", sourceType: "module", body: [], tokens: [], comments, ...placed(0, text.length) } };
}

function parseForESLint(text: string, options: ParserOptions = {}): Parsed {
  const { filePath = "", ecmaFeatures } = options;
  if (/\.[cm]?tsx?$/.test(filePath)) {
    const usual =
      load<Parser>("@typescript-eslint/parser") ?? load<Parser>("@typescript-eslint/parser", "typescript-eslint");
    return usual?.parseForESLint?.(text, options) ?? outline(text);
  }
  const espree = load<Parser>("espree", "eslint");
  const settings = { ...options, ecmaFeatures: { jsx: filePath.endsWith("x"), ...ecmaFeatures } };
  return espree ? { ast: espree.parse!(text, settings) } : outline(text);
}

export const parser = { meta: { name: "inguard", version }, parseForESLint: parseForESLint as (text: string) => never };
