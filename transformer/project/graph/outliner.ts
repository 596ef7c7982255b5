// From a file's text to its outline. This is loaded only for a file whose outline is not in the cache.
import type * as Oxc from "oxc-parser" with { "resolution-mode": "import" };
import { isDeclarationFile, isJavaScript } from "../../paths.js";
import { GLOBAL_NAMES, meantInCode } from "../../read/globals.js";
import { docSummaryIn } from "./doc-summary.js";
import { MentionFinder } from "./mentions.js";
import type { Binding, Declaration, Outline } from "./outline.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports
const { parseSync } = require("oxc-parser") as typeof Oxc;

/** The local name of what `export default` gives. */
const DEFAULT = "*default";

const nameOf = (name: Oxc.ModuleExportName): string => (name.type === "Literal" ? name.value : name.name);

function namesBoundBy(pattern: Oxc.Node | null): string[] {
  if (pattern?.type === "Identifier") return [pattern.name];
  if (pattern?.type === "TSQualifiedName" || pattern?.type === "AssignmentPattern") return namesBoundBy(pattern.left);
  if (pattern?.type === "RestElement") return namesBoundBy(pattern.argument);
  if (pattern?.type === "Property") return namesBoundBy(pattern.value);
  if (pattern?.type === "ArrayPattern") return pattern.elements.flatMap(namesBoundBy);
  return pattern?.type === "ObjectPattern" ? pattern.properties.flatMap(namesBoundBy) : [];
}

/** A function, a class and what a call gives are values of their own. */
const mayBeAlias = ({ type }: Oxc.Node): boolean => !/Function|Class|CallExpression|NewExpression/.test(type);

const isGlobalBlock = (node: Oxc.Node): boolean =>
  node.type === "TSModuleDeclaration" && (node.kind === "global" || node.id.type === "Literal");

class Outliner {
  private readonly finder = new MentionFinder();
  private readonly bindings: Binding[] = [];
  private readonly declarations: Declaration[] = [];
  private readonly exports: Outline["exports"] = [];
  private readonly stars: string[] = [];
  private readonly specifiers: string[] = [];
  private globals: string[] | undefined;
  private isModule = false;
  private isOpen = false;
  private isWhollyGlobal = false;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {}

  outline({ program, comments }: Oxc.ParseResult): Outline {
    const { path, finder } = this;
    for (const statement of program.body) this.readStatement(statement);
    const { typeNames, calls, mentions, declared } = finder.found;
    const top = new Set([...this.bindings.map(({ local }) => local), ...this.declarations.map(({ name }) => name)]);
    const isDeclared = (name: string): boolean => top.has(name) || declared.has(name);
    const docs = docSummaryIn(this.text, comments, isDeclared);
    const fromDocs = [...docs.words, ...docs.specifiers.map((specifier) => finder.importOf(specifier))];

    // inguard's names are read even without an import.
    const free = [...typeNames].filter((name) => !top.has(name) && !finder.found.bindings.has(name));
    const unimported = free
      .filter((name) => GLOBAL_NAMES.has(name))
      .map((name) => ({ local: name, specifier: "inguard", name }));
    const bindings = [...this.bindings, ...finder.found.bindings.values(), ...unimported];
    const known = new Set([...top, ...bindings.map(({ local }) => local)]);
    const kept = (names: Iterable<string>): string[] => [...new Set(names)].filter((name) => known.has(name));

    const all = kept([...mentions, ...fromDocs]);
    const { repeatedCalls } = finder.found;
    // A local variable may hold any function that the file can name.
    const repeatsLocal = [...repeatedCalls].some((name) => !known.has(name) && !(name in globalThis));
    const restsOnValues = finder.found.restsOnValues || repeatsLocal || docs.hasTypes || docs.statesRules;
    // JavaScript declares by assignment too, so any of its names may bear on any of its types.
    const added = isJavaScript(path) ? all : [];
    const isScript =
      !this.isModule &&
      !/\.[cm][jt]s$/.test(isDeclarationFile(path) ? "" : path) &&
      !(isJavaScript(path) && (mentions.has("require") || mentions.has("exports") || mentions.has("module")));
    const globals = isScript || this.isWhollyGlobal ? all : this.globals && kept(this.globals);
    const capitalized = [...top].filter((name) => /^[A-Z]/.test(name));
    const isTypo = (name: string): boolean =>
      !declared.has(name) && !(name in globalThis) && !GLOBAL_NAMES.has(name) && !!meantInCode(name, capitalized);
    return {
      bindings,
      declarations: this.declarations.map((one) => ({ ...one, madeFrom: kept([...one.madeFrom, ...added]) })),
      exports: this.exports,
      stars: this.stars,
      // A declaration file exports what it does not mark, too.
      isOpen: this.isOpen || isJavaScript(path) || isDeclarationFile(path),
      specifiers: [...new Set([...this.specifiers, ...bindings.map(({ specifier }) => specifier), ...docs.references])],
      importsInPlace: [...finder.found.bindings.values()].some(({ specifier }) => !this.specifiers.includes(specifier)),
      uses: restsOnValues ? all : kept([...typeNames, ...repeatedCalls]),
      calls: kept(calls),
      mentions: all,
      ...(globals && { globals }),
      statesRules: docs.statesRules,
      mayHaveTypo: free.some(isTypo),
    };
  }

  private readStatement(statement: Oxc.Directive | Oxc.Statement): void {
    if (/^(?:Import|Export|TSExportAssignment)/.test(statement.type)) this.isModule = true;
    switch (statement.type) {
      case "ImportDeclaration":
        return this.readImport(statement);
      case "ExportAllDeclaration":
        this.specifiers.push(statement.source.value);
        if (!statement.exported) this.stars.push(statement.source.value);
        else this.exports.push([nameOf(statement.exported), this.finder.importOf(statement.source.value)]);
        return undefined;
      case "ExportNamedDeclaration":
        return this.readExport(statement);
      case "ExportDefaultDeclaration":
        return this.readDefault(statement.declaration);
      case "TSExportAssignment":
        this.isOpen = true;
        return this.readDefault(statement.expression);
      case "TSNamespaceExportDeclaration":
        this.isWhollyGlobal = true;
        return undefined;
      default:
        this.declare(statement);
        return undefined;
    }
  }

  private readImport({ source: { value: specifier }, specifiers }: Oxc.ImportDeclaration): void {
    this.specifiers.push(specifier);
    for (const one of specifiers) {
      const whole = one.type === "ImportDefaultSpecifier" ? "default" : "*";
      this.bindings.push({
        local: one.local.name,
        specifier,
        name: one.type === "ImportSpecifier" ? nameOf(one.imported) : whole,
      });
    }
  }

  private readExport({ declaration, specifiers, source }: Oxc.ExportNamedDeclaration): void {
    if (source) this.specifiers.push(source.value);
    for (const name of declaration ? this.declare(declaration) : []) this.exports.push([name, name]);
    for (const { local, exported } of specifiers)
      this.exports.push([nameOf(exported), source ? this.finder.importOf(source.value, nameOf(local)) : nameOf(local)]);
  }

  private readDefault(value: Oxc.Node): void {
    const madeFrom = this.finder.read(value);
    const names = [DEFAULT, ...namesBoundBy((value as { id?: Oxc.Node }).id ?? null)];
    // An interface or a namespace of the same name merges with it.
    for (const name of names)
      this.declarations.push({ name, madeFrom: [...madeFrom, ...names], mayBeAlias: mayBeAlias(value) });
    this.exports.push(["default", DEFAULT]);
  }

  /** Takes note of a statement, and gives the names that it declares. */
  private declare(node: Oxc.Node): string[] {
    if (node.type === "VariableDeclaration") return node.declarations.flatMap((one) => this.declare(one));
    const madeFrom = this.finder.read(node);
    if (isGlobalBlock(node)) {
      const { id } = node as Oxc.TSModuleDeclaration;
      // An augmentation is merged with its module only if the program has that.
      if (id.type === "Literal" && !id.value.includes("*")) this.specifiers.push(id.value);
      this.globals = [...(this.globals ?? []), ...madeFrom];
      return [];
    }
    if (node.type === "TSImportEqualsDeclaration" && node.moduleReference.type === "TSExternalModuleReference")
      this.isModule = true;
    // An assignment such as `parse.limit = limit` adds a member to a function.
    const target =
      node.type === "ExpressionStatement" && node.expression.type === "AssignmentExpression"
        ? node.expression.left
        : undefined;
    const names = namesBoundBy(
      target?.type === "MemberExpression" ? target.object : ((node as { id?: Oxc.Node }).id ?? null),
    );
    const value = node.type === "VariableDeclarator" ? (node.init ?? node) : node;
    const isRequired =
      value.type === "CallExpression" && value.callee.type === "Identifier" && value.callee.name === "require";
    for (const name of names) this.declarations.push({ name, madeFrom, mayBeAlias: isRequired || mayBeAlias(value) });
    return names;
  }
}

function languageOf(path: string): NonNullable<Oxc.ParserOptions["lang"]> {
  if (isJavaScript(path)) return "jsx";
  if (isDeclarationFile(path)) return "dts";
  return path.endsWith("x") ? "tsx" : "ts";
}

export function outlineOf(path: string, text: string): Outline {
  const parsed = parseSync(path, text, { lang: languageOf(path), sourceType: "unambiguous", preserveParens: false });
  const outline = new Outliner(path, text).outline(parsed);
  return parsed.errors.length > 0 ? { ...outline, isUnread: true } : outline;
}
