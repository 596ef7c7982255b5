// Copies signatures and doc comments from the source into docs/api.md. The examples and the notes are written in that page.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lexer } from "marked";
import { format, resolveConfig } from "prettier";
import ts from "typescript";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);
const PAGE = join(ROOT, "docs/api.md");

/** The source of each module that users import names from. */
const MODULES = {
  inguard: "runtime/index.ts",
  "inguard/stats": "runtime/stats.ts",
  "inguard/test": "testing/index.ts",
};
const OPTIONS = "transformer/options.ts";
const DIAGNOSTICS = "transformer/diagnostics.ts";

const roots = [...Object.values(MODULES), OPTIONS, DIAGNOSTICS].map((path) => join(ROOT, path));
const program = ts.createProgram(roots, { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (path) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, path)))).map(resolved);
const exported = (path, name) => exportsOf(path).find((symbol) => symbol.name === name);
const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker)).replace(/\s+/g, " ");

/** Each name that users import, with its module. */
export const NAMES = Object.entries(MODULES).flatMap(([module, path]) =>
  exportsOf(path).map((symbol) => ({ module, name: symbol.name, symbol })),
);

/** Whether a type is written with names that tell a reader nothing: brands, and types that are not exported. */
function usesInternals(node) {
  if (!ts.isTypeReferenceNode(node)) return !!ts.forEachChild(node, usesInternals);
  const symbol = resolved(checker.getSymbolAtLocation(node.typeName));
  const file = symbol.declarations[0].getSourceFile();
  const isPublic = NAMES.some((one) => one.symbol === symbol) && !file.fileName.endsWith("/brand.ts");
  const isKnown = isPublic || file.isDeclarationFile || symbol.flags & ts.SymbolFlags.TypeParameter;
  return !isKnown || !!ts.forEachChild(node, usesInternals);
}

/** A declaration as the build's declaration files have it: with no bodies, and with its members' comments. */
function declared(symbol) {
  const source = symbol.declarations[0].getSourceFile().fileName;
  const path = join(ROOT, "dist/esm", source.slice(ROOT.length).replace(/\.ts$/, ".d.ts"));
  const { statements } = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  return statements.filter((node) => (node.declarationList?.declarations[0] ?? node).name?.text === symbol.name);
}

function signatureOf(symbol) {
  const [node] = symbol.declarations;
  const isOpaque = ts.isTypeAliasDeclaration(node) && usesInternals(node.type);
  const texts = declared(symbol).map((one) => {
    const text = one.getSourceFile().text.slice(one.modifiers.at(-1).end + 1, isOpaque ? one.type.pos : one.end);
    return isOpaque ? `${text} unknown;` : text;
  });
  // A type whose definition is left out is formatted with a placeholder, which is then removed.
  const prefix = ts.isVariableDeclaration(node) ? "declare " : "";
  return format(prefix + texts.join("\n"), { parser: "typescript", printWidth: 120 }).then((text) =>
    isOpaque ? text.replace(/ =\s+unknown;/, ";") : text.slice(prefix.length),
  );
}

async function nameEntries() {
  const entryOf = async ({ name, symbol }) => [name, "ts", await signatureOf(symbol), commentOf(symbol)];
  return Promise.all(NAMES.map(entryOf));
}

function optionEntries() {
  const defaults = require("../build/cjs/transformer/options.js").resolveOptions();
  return checker
    .getDeclaredTypeOfSymbol(exported(OPTIONS, "HostOptions"))
    .getProperties()
    .map((symbol) => {
      const { name } = symbol;
      const usual = name in defaults ? ` // default: ${JSON.stringify(defaults[name])}` : "";
      return [`"${name}"`, "text", `${name}: ${symbol.declarations[0].type.getText()}${usual}`, commentOf(symbol)];
    });
}

function commandEntries() {
  const { COMMANDS } = require("../build/cjs/transformer/cli/help.js");
  return Object.entries(COMMANDS).map(([name, { takes, does }]) => [
    `inguard ${name}`,
    "text",
    `inguard ${name} ${takes}`,
    `${does}.`,
  ]);
}

function diagnosticEntries() {
  const { CATALOGUE } = require("../build/cjs/transformer/diagnostics.js");
  return checker
    .getTypeOfSymbol(exported(DIAGNOSTICS, "CATALOGUE"))
    .getProperties()
    .map((symbol) => {
      const { severity, number } = CATALOGUE[symbol.name];
      return [symbol.name, "text", `${severity} inguard(${symbol.name}), number ${number}`, commentOf(symbol)];
    });
}

/** The Markdown of each entry's signature and sentence, by its heading. */
export async function generatedEntries() {
  const entries = [...(await nameEntries()), ...optionEntries(), ...commandEntries(), ...diagnosticEntries()];
  return new Map(
    entries.map(([heading, language, signature, sentence]) => [
      heading,
      [`\`\`\`${language} signature\n${signature.trim()}\n\`\`\``, sentence],
    ]),
  );
}

/** The page, with the two blocks after each entry's heading as the source has them. */
export async function updatedPage() {
  const entries = await generatedEntries();
  const blocks = lexer(readFileSync(PAGE, "utf8")).filter(({ type }) => type !== "space");
  const texts = blocks.map(({ raw }) => raw.trim());
  blocks.forEach(({ type, depth, tokens }, index) => {
    const entry = type === "heading" && depth === 3 && entries.get(tokens[0].text);
    if (entry) texts.splice(index + 1, 2, ...entry);
  });
  return format(texts.join("\n\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await updatedPage());
