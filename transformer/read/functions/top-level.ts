// What the top-level names and the exports of a file hold, without looking into any function.
import type ts from "typescript";
import { memoized } from "../../collections.js";
import type { Source } from "../source.js";
import { EXPORTS, targetsOf } from "./exported-names.js";

/** The name by which an export is told from the file's own names. */
export const exported = (name: string): string => `export ${name}`;

/** All of a module, or an export whose name is not written out. */
export const ANY_EXPORT = exported("*");

export interface Imported {
  specifier: ts.StringLiteral;
  name: string;
}

/** A declaration or a value, and the names and exports that it can be reached by. */
interface Holding {
  holders: string[];
  node: ts.Node;
  /** The other names, and the exports of other modules, that it leads to. */
  names: string[];
  modules: Imported[];
}

/** The specifier in a call to `require`. */
function requiredBy(source: Source, given: ts.Node | undefined): ts.StringLiteral | undefined {
  const node = given && source.bare(given);
  if (!source.is(node, "CallExpression") || source.textOf(node.expression) !== "require") return undefined;
  const [specifier] = node.arguments;
  return source.is(specifier, "StringLiteral") ? specifier : undefined;
}

function namesBoundBy(source: Source, name: ts.Node): string[] {
  if (source.is(name, "Identifier")) return [name.text];
  const { elements } = name as ts.BindingPattern;
  return [...elements].flatMap((one) =>
    source.is(one, "BindingElement") && one.name ? namesBoundBy(source, one.name) : [],
  );
}

class TopLevel {
  readonly holdings: Holding[] = [];
  readonly imports = new Map<string, Imported>();
  /** The modules that the file exports all of. */
  readonly stars: ts.StringLiteral[] = [];

  constructor(private readonly source: Source) {
    const statements = source.statements(source.file);
    for (const statement of statements) this.noteImports(statement);
    for (const statement of statements) this.noteHoldings(statement);
  }

  private bind(local: string | undefined, specifier: ts.Node | undefined, name: string): void {
    if (local && this.source.is(specifier, "StringLiteral")) this.imports.set(local, { specifier, name });
  }

  private bindEach(
    elements: readonly (ts.ImportSpecifier | ts.BindingElement)[],
    specifier: ts.Node | undefined,
  ): void {
    const { source } = this;
    for (const element of elements) {
      const name =
        "dotDotDotToken" in element && element.dotDotDotToken
          ? "*"
          : source.textOfName(element.propertyName ?? element.name);
      this.bind(source.nameOf(element), specifier, exported(name ?? "*"));
    }
  }

  private noteImports(statement: ts.Statement): void {
    const { source } = this;
    if (source.is(statement, "ImportDeclaration")) {
      const { importClause: clause, moduleSpecifier: specifier } = statement;
      this.bind(source.nameOf(clause), specifier, exported("default"));
      this.bind(source.nameOf(clause?.namedBindings), specifier, ANY_EXPORT);
      if (source.is(clause?.namedBindings, "NamedImports")) this.bindEach(clause.namedBindings.elements, specifier);
    } else if (source.is(statement, "ImportEqualsDeclaration")) {
      this.bind(statement.name.text, (statement.moduleReference as ts.ExternalModuleReference).expression, ANY_EXPORT);
    } else if (source.is(statement, "VariableStatement")) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        const specifier = requiredBy(source, initializer);
        if (source.is(name, "ObjectBindingPattern")) this.bindEach(name.elements, specifier);
        else this.bind(source.textOfName(name), specifier, ANY_EXPORT);
      }
    }
  }

  /** The whole module that an expression stands for, if it does. */
  private moduleOf(node: ts.Node): ts.StringLiteral | undefined {
    const imported = this.source.is(node, "Identifier") ? this.imports.get(node.text) : undefined;
    return imported?.name === ANY_EXPORT ? imported.specifier : requiredBy(this.source, node);
  }

  /** A function that is only called, as `memoize` is in `memoize(parse)`, is not handed on. */
  private hold(holders: string[], root: ts.Node): void {
    const { source } = this;
    const holding: Holding = { holders, node: root, names: [], modules: [] };
    this.holdings.push(holding);
    source.walk(root, (node) => {
      const { parent } = node;
      const isCalled = source.is(parent, "CallExpression") && parent.expression === node;
      const isDeclared =
        node !== root &&
        (parent as ts.NamedDeclaration).name === node &&
        !source.is(parent, "ShorthandPropertyAssignment");
      const isTarget = source.isAssignment(parent) && parent.left === node;
      if (source.isFunction(node) || isCalled || isDeclared || isTarget || source.is(node, "TypeReference"))
        return false;
      const whole = this.moduleOf(node);
      const owner = source.is(node, "PropertyAccessExpression") ? this.moduleOf(node.expression) : undefined;
      if (owner) holding.modules.push({ specifier: owner, name: exported(source.nameOf(node)!) });
      else if (whole) holding.modules.push({ specifier: whole, name: ANY_EXPORT });
      else if (source.is(node, "Identifier")) holding.names.push(node.text);
      return !owner && !whole;
    });
  }

  private noteAssignment(expression: ts.Expression): void {
    const { source } = this;
    const targets = targetsOf(source, expression);
    const holders = targets.map(({ name, keys }) => (name === EXPORTS ? exported(keys[0] ?? "*") : name));
    const value = source.isAssignment(expression) ? source.bare(expression.right) : undefined;
    const listsExports = targets.length === 1 && targets[0]!.name === EXPORTS && targets[0]!.keys.length === 0;
    if (!listsExports || !source.is(value, "ObjectLiteralExpression")) return this.hold(holders, expression);
    for (const property of value.properties) this.hold([exported(source.nameOf(property) ?? "*")], property);
  }

  private noteExports({ exportClause: clause, moduleSpecifier, isTypeOnly }: ts.ExportDeclaration): void {
    const { source } = this;
    const specifier = moduleSpecifier as ts.StringLiteral | undefined;
    if (isTypeOnly) return;
    if (!clause) this.stars.push(specifier!);
    else if (!source.is(clause, "NamedExports")) this.bind(exported(source.nameOf(clause)!), specifier, ANY_EXPORT);
    const elements = source.is(clause, "NamedExports") ? clause.elements.filter((one) => !one.isTypeOnly) : [];
    const handedOn = [...(clause && !source.is(clause, "NamedExports") ? [clause] : []), ...elements];
    for (const element of handedOn) {
      const own = source.is(element, "ExportSpecifier") ? (element.propertyName ?? element.name).text : "*";
      const leadsTo = specifier
        ? { names: [], modules: [{ specifier, name: exported(own) }] }
        : { names: [own], modules: [] };
      this.holdings.push({ holders: [exported(source.nameOf(element)!)], node: element, ...leadsTo });
    }
  }

  private noteHoldings(statement: ts.Statement): void {
    const { source } = this;
    const holdersFor = (names: string[]): string[] => {
      if (source.has(statement, "DefaultKeyword")) return [...names, exported("default")];
      return source.has(statement, "ExportKeyword") ? [...names, ...names.map(exported)] : names;
    };
    if (source.is(statement, "FunctionDeclaration", "ClassDeclaration", "ModuleDeclaration")) {
      this.hold(holdersFor([source.nameOf(statement) ?? []].flat()), statement);
    } else if (source.is(statement, "VariableStatement")) {
      for (const declaration of statement.declarationList.declarations) {
        const { name, initializer } = declaration;
        const isExport = !!initializer && targetsOf(source, initializer).some((target) => target.name === EXPORTS);
        const names = namesBoundBy(source, name);
        if (isExport) this.holdings.push({ holders: [ANY_EXPORT], node: name, names, modules: [] });
        if (!requiredBy(source, initializer) || source.has(statement, "ExportKeyword"))
          this.hold(holdersFor(names), declaration);
      }
    } else if (source.is(statement, "ExpressionStatement")) this.noteAssignment(statement.expression);
    else if (source.is(statement, "ExportDeclaration")) this.noteExports(statement);
    else if (source.is(statement, "ExportAssignment"))
      this.hold([statement.isExportEquals ? ANY_EXPORT : exported("default")], statement.expression);
  }
}

export const topLevelOf = memoized((source: Source): TopLevel => new TopLevel(source));
