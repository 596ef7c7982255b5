// What a file's text shows without a compiler. Each test may say yes wrongly, which costs time, but never no.
import { cached } from "../../collections.js";
import { isJavaScript } from "../../paths.js";
import { GLOBAL_NAMES, meantInCode, meantInJsDoc } from "../../read/globals.js";
import { likelyDocs, MAY_START_GUARD, opensType, tagsOf, TYPED_TAG, typedPart } from "../../read/tags/comments.js";
import { withoutQuotedLines, wordsIn } from "../../text.js";

export interface Mention {
  specifier: string;
  /** It stands in the prose of a comment, so it need not lead anywhere. */
  isProse: boolean;
  /** It is plainly an import statement, which the compiler follows. */
  isCertain?: boolean;
}

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*\r?\n)*`;
const IMPORT = new RegExp(
  String.raw`\b(?:from${GAP}|(?:import|require)${GAP}(?:\(${GAP})?)(["'\x60])([^"'\x60\n]+)\1`,
  "g",
);
const DIRECTIVE = /\/\/\/\s*<reference\s[^>]*?\b(path|types)\s*=\s*["']([^"'\n]+)/g;
const AUGMENTATION = /\bdeclare\s+module\s*["']([^"'*\n]+)["']/g;

/** All that may be the specifier of an import. */
export function mentionsIn(text: string): Mention[] {
  const imports = [...text.matchAll(IMPORT)].map((match): Mention => {
    // The line up to the end of the keyword, which is at most as long as "import(".
    const lineSoFar = text
      .slice(Math.max(match.index - 200, 0), match.index + "import(".length)
      .split("\n")
      .at(-1)!;
    return {
      specifier: match[2]!,
      isProse: /^\s*(?:\*|\/\/)(?!.*(?:@|\*\/|import\())/.test(lineSoFar),
      isCertain: /^(?:import |export [*{]|\} from)[^(]*$/.test(lineSoFar),
    };
  });
  const directives = [...text.matchAll(DIRECTIVE)].map(([, kind, target = ""]) => ({
    specifier: kind === "path" && !target.startsWith(".") ? `./${target}` : target,
    isProse: false,
  }));
  // The module may be one that the file itself makes up.
  const augmented = [...text.matchAll(AUGMENTATION)].map(([, target]) => ({ specifier: target!, isProse: true }));
  return [...imports, ...directives, ...augmented];
}

/** Whether a file may declare types that others see without an import. A yes too many costs little here, so this is wider than `mayBeGlobal`. */
export function mayDeclareGlobals(path: string, text: string): boolean {
  if (/\bdeclare\s+(?:global\b|module\s*["'])|\bexport\s+as\s+namespace\b/.test(text)) return true;
  if (isJavaScript(path) && !text.includes("/**")) return false;
  // An `export` that is indented may belong to a namespace, and one in a comment to an example.
  return !/^(?:import\s+[\w{*"']|export\s)/m.test(withoutQuotedLines(text));
}

const DECLARED = /\b(?:type|interface|class|enum|namespace|function|const|infer)\s+([A-Z]\w*)/g;
const IMPORTED = /^[ \t]*import\s([^"'`;()]*)\bfrom\b/gm;
const TYPE_POSITION = /(?:[:<|&,=([?]|=>|\b(?:as|extends|satisfies|keyof|readonly))\s*([A-Z]\w+)/g;
const WHOLE_LINE_COMMENT = /^[ \t]*(?:\/\/|\*\s)(?!.*\*\/).*/gm;

/** The names that may be types, and that the file neither declares nor imports. */
function freeNames(path: string, text: string): { documented: string[]; written: string[] } {
  const documented = (TYPED_TAG.test(text) ? [...likelyDocs(text)] : [])
    .flatMap((comment) => tagsOf(text, comment))
    .flatMap((tag) => (opensType(tag) ? wordsIn(typedPart(tag)?.type ?? tag.text) : []));
  const code = text.replace(WHOLE_LINE_COMMENT, "");
  const written = isJavaScript(path) ? [] : [...code.matchAll(TYPE_POSITION)].map(([, name]) => name!);
  const own = new Set([...code.matchAll(DECLARED), ...code.matchAll(IMPORTED)].flatMap(([, names]) => wordsIn(names!)));
  const isFree = (name: string): boolean => !own.has(name) && !(name in globalThis);
  return {
    documented: documented.filter((name) => GLOBAL_NAMES.has(name) || isFree(name)),
    written: written.filter(isFree),
  };
}

/** A bare `@format` is a formatter's pragma, which every file of a React Native starter has. */
const BARE_FORMAT = /@format[ \t]*(?=[\r\n]|\*\/)/g;

/** What one of the user's own files shows by itself. */
export interface Clues {
  /** It may have a rule, a tag or an expression form in it. inguard's names are read even without an import. */
  mayStateRules: boolean;
  /** It may have misspelt one of those names, which matters only in a project that has rules. */
  mayHaveSlip(): boolean;
}

/** `slips` keeps, for each word that has been looked at, whether it may be a slip for one of inguard's names. */
export function cluesIn(path: string, text: string, slips: Map<string, boolean>): Clues {
  const hasTag = MAY_START_GUARD.test(text) && MAY_START_GUARD.test(text.replace(BARE_FORMAT, ""));
  if (hasTag || /inguard/i.test(text)) return { mayStateRules: true, mayHaveSlip: () => false };
  const { documented, written } = freeNames(path, text);
  const isSlipInJsDoc = (name: string): boolean =>
    /^[A-Z]/.test(name) && cached(slips, `{${name}}`, () => !!meantInJsDoc(name));
  return {
    mayStateRules: [...documented, ...written].some((name) => GLOBAL_NAMES.has(name)) || documented.some(isSlipInJsDoc),
    mayHaveSlip: () => written.some((name) => cached(slips, name, () => !!meantInCode(name))),
  };
}
