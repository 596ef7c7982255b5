// From a file's text to its outline. This is loaded only for a file whose outline is not in the cache.
import * as Oxc from "oxc-parser";
import { isDeclarationFile, isJavaScript } from "../../paths.js";
import { GLOBAL_NAMES, meantInCode } from "../../read/globals.js";
import { docSummaryIn } from "./doc-summary.js";
import { MentionFinder, namesBoundBy, type Findings } from "./mentions.js";
import type { Binding, Declaration, Globals, Outline, Statement } from "./outline.js";

/** The local name of what `export default` gives. */
const DEFAULT = "*default";

const nameOf = (name: Oxc.ModuleExportName): string => (name.type === "Literal" ? name.value : name.name);

/** A function, a class and what a call gives are values of their own, and a type is no value. */
const mayBeAlias = ({ type }: Oxc.Node): boolean =>
  !/Function|Class|CallExpression|NewExpression|TSInterface|TSTypeAlias/.test(type);

/** Whether the type of a value may be that of a variable as it is narrowed there. */
const isInferred = ({ type }: Oxc.Node): boolean => !/Function|Class|Declaration$|^Literal$/.test(type);

const isGlobalBlock = (node: Oxc.Node): boolean =>
  node.type === "TSModuleDeclaration" && (node.kind === "global" || node.id.type === "Literal");

/** The names in a global block or a script, which its statements declare. */
const namesDeclaredBy = (node: Oxc.Node): string[] => {
  if (node.type === "VariableDeclaration") return node.declarations.flatMap(namesDeclaredBy);
  if (node.type === "ExportNamedDeclaration") return node.declaration ? namesDeclaredBy(node.declaration) : [];
  return isGlobalBlock(node) ? [] : namesBoundBy((node as { id?: Oxc.Node }).id);
};

/** The names that a statement uses and does not declare. A class of the platform may be both. */
const outerNames = ({ declared }: Findings, names: Iterable<string>, isAtTop: (name: string) => boolean): string[] =>
  [...new Set(names)].filter(
    (name) => isAtTop(name) || !declared.has(name) || (/^[A-Z]/.test(name) && name in globalThis),
  );

class Outliner {
  private readonly finder = new MentionFinder();
  private readonly bindings: Binding[] = [];
  private readonly declarations: (Omit<Declaration, "madeFrom"> & {
    found: Findings;
    more: string[];
    isInferred: boolean;
  })[] = [];
  private readonly exports: Outline["exports"] = [];
  private readonly stars: string[] = [];
  private readonly statements: Findings[] = [];
  /** The statements that declare nothing. One may narrow the type of a variable, as a call that asserts does. */
  private readonly steps: Findings[] = [];
  private readonly globalBlocks: Findings[] = [];
  private readonly globalNames: string[] = [];
  private readonly declaredModules: string[] = [];
  private isModule = false;
  private isOpen = false;
  private isWhollyGlobal = false;

  constructor(
    private readonly path: string,
    private readonly text: string,
  ) {}

  outline({ program, comments }: Oxc.ParseResult): Outline {
    const { path, finder, statements } = this;
    for (const statement of program.body) this.readStatement(statement);
    const top = new Set([...this.bindings.map(({ local }) => local), ...this.declarations.map(({ name }) => name)]);
    const isDeclared = (name: string): boolean =>
      top.has(name) || statements.some(({ declared }) => declared.has(name));
    const outer = (found: Findings, names: Iterable<string>): string[] =>
      outerNames(found, names, (one) => top.has(one));
    const docs = docSummaryIn(this.text, comments, isDeclared);
    const fromDocs = [
      ...docs.words.filter((word) => top.has(word)),
      ...docs.globalWords,
      ...docs.specifiers.map((specifier) => finder.importOf(specifier)),
    ];

    // inguard's names are read even without an import.
    const freeTypes = [...new Set(statements.flatMap((found) => outer(found, found.typeNames)))].filter(
      (name) => !top.has(name) && !finder.bindings.has(name),
    );
    const unimported = [...freeTypes, ...docs.globalWords]
      .filter((name) => GLOBAL_NAMES.has(name))
      .map((name) => ({ local: name, specifier: "inguard", name }));
    const bindings = [...this.bindings, ...finder.bindings.values(), ...unimported];
    const isKnown = (name: string): boolean => top.has(name) || finder.bindings.has(name);

    const all = [...new Set([...statements.flatMap((found) => outer(found, found.mentions)), ...fromDocs])];
    const narrowing = this.steps.flatMap((found) => outer(found, found.mentions));
    function statementOf(found: Findings): Statement[] {
      // A local variable may hold any function that the statement can name.
      const repeatsLocal = [...found.repeatedCalls].some((name) => !isKnown(name) && !(name in globalThis));
      const mentions = [...outer(found, found.mentions), ...(found.queriesValues ? narrowing : [])];
      const restsOnValues = found.restsOnValues || repeatsLocal || (found.queriesValues && narrowing.length > 0);
      const uses = restsOnValues
        ? mentions
        : [...outer(found, found.typeNames), ...[...found.repeatedCalls].filter(isKnown)];
      const [calls, untypedCalls] = [[...found.calls].filter(isKnown), [...found.untypedCalls].filter(isKnown)];
      if (uses.length + calls.length === 0) return [];
      return [{ uses, calls, untypedCalls, mentions: untypedCalls.length > 0 ? mentions : [] }];
    }
    // JavaScript declares by assignment too, so any of its names may bear on any of its types.
    const added = isJavaScript(path) ? all : fromDocs;
    const declarations = this.declarations.map(({ name, mayBeAlias, found, more, isInferred }) => {
      const mayBeNarrowed = isInferred || found.queriesValues;
      const madeFrom = [...outer(found, found.madeFrom), ...more, ...added];
      return { name, mayBeAlias, madeFrom: [...new Set([...madeFrom, ...(mayBeNarrowed ? narrowing : [])])] };
    });
    const capitalized = [...top].filter((name) => /^[A-Z]/.test(name));
    const globals = this.globalsOf(program, all, (found) => outer(found, found.madeFrom));
    return {
      bindings,
      declarations,
      exports: this.exports,
      stars: this.stars,
      // A declaration file exports what it does not mark, too.
      isOpen: this.isOpen || isJavaScript(path) || isDeclarationFile(path),
      specifiers: [
        ...new Set([
          ...finder.offsets.map(([specifier]) => specifier),
          ...bindings.map(({ specifier }) => specifier),
          // An augmentation is merged with its module only if the program has that.
          ...this.declaredModules.filter((name) => !name.includes("*")),
          ...docs.references,
        ]),
      ],
      offsets: finder.offsets.sort(([, a], [, b]) => a - b),
      statements:
        docs.hasTypes || docs.statesRules
          ? [{ uses: all, calls: [], untypedCalls: [], mentions: [] }]
          : statements.flatMap(statementOf),
      mentions: all,
      ...(globals && { globals }),
      statesRules: docs.statesRules,
      typos: freeTypes.filter(
        (name) => !(name in globalThis) && !GLOBAL_NAMES.has(name) && meantInCode(name, capitalized),
      ),
    };
  }

  private globalsOf(program: Oxc.Program, all: string[], madeFrom: (found: Findings) => string[]): Globals | undefined {
    const { path, globalNames, globalBlocks, declaredModules: modules } = this;
    const isCommonJs = isJavaScript(path) && ["require", "exports", "module"].some((name) => all.includes(name));
    const isScript = !this.isModule && !isCommonJs && (isDeclarationFile(path) || !/\.[cm][jt]s$/.test(path));
    if (isScript) return { names: [...globalNames, ...program.body.flatMap(namesDeclaredBy)], modules, madeFrom: all };
    if (this.isWhollyGlobal) return { names: globalNames, modules, madeFrom: all };
    return globalBlocks.length > 0
      ? { names: globalNames, modules, madeFrom: globalBlocks.flatMap(madeFrom) }
      : undefined;
  }

  private read(node: Oxc.Node): Findings {
    const found = this.finder.read(node);
    this.statements.push(found);
    return found;
  }

  private readStatement(statement: Oxc.Directive | Oxc.Statement): void {
    if (/^(?:Import|Export|TSExportAssignment)/.test(statement.type)) this.isModule = true;
    switch (statement.type) {
      case "ImportDeclaration":
        return this.readImport(statement);
      case "ExportAllDeclaration":
        this.finder.specifierOf(statement.source);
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
        this.globalNames.push(statement.id.name);
        return undefined;
      default:
        this.declare(statement);
        return undefined;
    }
  }

  private readImport({ source, specifiers }: Oxc.ImportDeclaration): void {
    const specifier = this.finder.specifierOf(source);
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
    if (source) this.finder.specifierOf(source);
    for (const name of declaration ? this.declare(declaration) : []) this.exports.push([name, name]);
    for (const { local, exported } of specifiers)
      this.exports.push([nameOf(exported), source ? this.finder.importOf(source.value, nameOf(local)) : nameOf(local)]);
  }

  private readDefault(value: Oxc.Node): void {
    const found = this.read(value);
    const names = [DEFAULT, ...namesBoundBy((value as { id?: Oxc.Node }).id ?? null)];
    // An interface or a namespace of the same name merges with it.
    for (const name of names)
      this.declarations.push({
        name,
        found,
        more: names,
        mayBeAlias: mayBeAlias(value),
        isInferred: isInferred(value),
      });
    this.exports.push(["default", DEFAULT]);
  }

  /** Takes note of a statement, and gives the names that it declares. */
  private declare(node: Oxc.Node): string[] {
    if (node.type === "VariableDeclaration") return node.declarations.flatMap((one) => this.declare(one));
    const found = this.read(node);
    if (isGlobalBlock(node)) {
      const { id, body } = node as Oxc.TSModuleDeclaration;
      if (id.type === "Literal") this.declaredModules.push(id.value);
      else this.globalNames.push(...body!.body.flatMap(namesDeclaredBy));
      this.globalBlocks.push(found);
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
    for (const name of names)
      this.declarations.push({
        name,
        found,
        more: [],
        mayBeAlias: isRequired || mayBeAlias(value),
        isInferred: isInferred(value),
      });
    if (node.type.endsWith("Statement")) this.steps.push(found);
    return names;
  }
}

function languageOf(path: string): NonNullable<Oxc.ParserOptions["lang"]> {
  if (isJavaScript(path)) return "jsx";
  if (isDeclarationFile(path)) return "dts";
  return path.endsWith("x") ? "tsx" : "ts";
}

export function outlineOf(path: string, text: string): Outline {
  const parsed = Oxc.parseSync(path, text, {
    lang: languageOf(path),
    sourceType: "unambiguous",
    preserveParens: false,
  });
  const outline = new Outliner(path, text).outline(parsed);
  return parsed.errors.length > 0 ? { ...outline, isUnread: true } : outline;
}
