// What a tool's config says, as far as can be told without running it.
import { dirname } from "node:path";
import { parse as parseToml } from "smol-toml";
import type ts from "typescript";
import { filesAt, isRelative } from "../../compiler/candidates.js";
import type { Parser } from "../../compiler/toolchain.js";
import { readText, statsOf } from "../../disk/texts.js";
import { isCode, normalize } from "../../paths.js";
import { Syntax } from "../../read/syntax.js";

export interface Facts {
  /** Its strings, among them the modules that it imports and then uses. Comments count for nothing. */
  strings: string[];
  /** The strings that it gives to keys, each after the keys that lead to it, as in `["build.command", "make"]`. */
  settings: [path: string, value: string][];
  /** The functions that it calls, as they are written. */
  calls: string[];
}

export const joinFacts = (all: Facts[]): Facts => ({
  strings: all.flatMap(({ strings }) => strings),
  settings: all.flatMap(({ settings }) => settings),
  calls: all.flatMap(({ calls }) => calls),
});

/** The values of the settings whose paths end in this way. */
export const settingsAt = ({ settings }: Facts, end: string): string[] =>
  settings.flatMap(([path, value]) => (`.${path}`.endsWith(`.${end}`) ? value : []));

function factsOfData(value: unknown, keys: string[] = []): Facts {
  if (typeof value === "string") return { strings: [value], settings: [[keys.join("."), value]], calls: [] };
  const entries = typeof value === "object" && value ? Object.entries(value) : [];
  return joinFacts(entries.map(([key, part]) => factsOfData(part, Array.isArray(value) ? keys : [...keys, key])));
}

function factsOfToml(text: string): Facts {
  try {
    return factsOfData(parseToml(text));
  } catch {
    // The tool would refuse the file too, so it sets nothing up.
    return joinFacts([]);
  }
}

function factsOfCode(parser: Parser, path: string, text: string): { facts: Facts; modules: string[] } {
  const syntax = new Syntax(parser.enums);
  const file = parser.parse(path, text);
  const names: string[] = [];
  const literals: ts.StringLiteralLike[] = [];
  const calls: string[] = [];
  syntax.walk(file, (node) => {
    if (syntax.is(node, "Identifier")) names.push(node.text);
    if (syntax.is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) literals.push(node);
    if (syntax.is(node, "CallExpression")) calls.push(node.expression.getText(file));
    return true;
  });

  const isLoaded = ({ parent }: ts.Node): boolean =>
    syntax.is(parent, "ImportDeclaration", "ExportDeclaration") ||
    (syntax.is(parent, "CallExpression") && ["require", "import"].includes(parent.expression.getText(file)));
  /** Whether a module is given a name that nothing uses. */
  function isUnused(literal: ts.Node): boolean {
    const { parent } = literal;
    const imported = syntax.is(parent, "ImportDeclaration") ? parent.importClause?.name : undefined;
    const required =
      isLoaded(literal) && syntax.is(parent.parent, "VariableDeclaration") ? parent.parent.name : undefined;
    const name = imported ?? required;
    return syntax.is(name, "Identifier") && names.filter((one) => one === name.text).length < 2;
  }
  function keysTo(node: ts.Node | undefined): string[] {
    if (!node) return [];
    const key = syntax.is(node, "PropertyAssignment") ? (node.name as ts.Identifier).text : undefined;
    return key ? [...keysTo(node.parent), key] : keysTo(node.parent);
  }
  const isKey = (literal: ts.Node): boolean => (literal.parent as ts.PropertyAssignment).name === literal;
  const used = literals.filter((literal) => !isUnused(literal) && !isKey(literal));
  return {
    facts: {
      strings: used.map((literal) => literal.text),
      settings: used.map((literal) => [keysTo(literal).join("."), literal.text]),
      calls,
    },
    modules: used.filter(isLoaded).map((literal) => literal.text),
  };
}

export class Configs {
  /** With no parser, a config that is code or JSON says nothing. */
  constructor(private readonly parser: Parser | undefined) {}

  /** The facts of a file and of the user's own modules that it imports. */
  read(path: string, seen = new Set<string>()): Facts {
    const text = seen.has(path) ? undefined : readText(path);
    seen.add(path);
    if (text === undefined) return joinFacts([]);
    if (path.endsWith(".toml")) return factsOfToml(text);
    const { parser } = this;
    if (!parser) return joinFacts([]);
    // JSON, with or without comments, is an expression.
    if (!isCode(path)) return factsOfCode(parser, `${path}.ts`, `(${text}\n)`).facts;
    const { facts, modules } = factsOfCode(parser, path, text);
    const imported = modules
      .filter(isRelative)
      .flatMap((one) => filesAt(normalize(dirname(path), one)).find((file) => statsOf(file)?.isFile()) ?? []);
    return joinFacts([facts, ...imported.map((file) => this.read(file, seen))]);
  }
}
