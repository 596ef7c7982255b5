// One pass over a file's syntax, which asks the checker nothing.
import type ts from "typescript";
import type { Layout } from "../contract/contract.js";
import { wordsIn, type Span } from "../text.js";
import { headerOf } from "./layout.js";
import { moduleKindOf, noteModuleSyntax, type ModuleSyntax } from "./module-syntax.js";
import type { Source } from "./source.js";
import { commentsIn, isDoc, likelyDocs, tagsOf, typedPart } from "./tags/comments.js";

export interface Import {
  /** In a sliced program, its text may be hidden. */
  specifier: ts.StringLiteralLike;
  /** The names that it binds, or nothing if it passes names on or its use cannot be told. */
  names: string[] | undefined;
  typeOnly: boolean;
}

export interface Scan extends Layout {
  /** Functions, and the signatures of their overloads. */
  functions: ts.FunctionLikeDeclaration[];
  /** The fields that are declared with `accessor`. */
  accessors: ts.PropertyDeclaration[];
  /** The fields, methods and constructors that are decorated, themselves or by a parameter or their class. */
  decorated: Set<ts.Node>;
  calls: (ts.CallExpression | ts.NewExpression | ts.ExpressionWithTypeArguments)[];
  intersections: ts.IntersectionTypeNode[];
  references: ts.TypeReferenceNode[];
  /** The expressions that a written type is given to, by an annotation, a function's result, a `satisfies` or an `as`. */
  typedValues: ts.Node[];
  /** The variables that have a value and may have a written type, and the casts. */
  typedPlaces: ts.Node[];
  /** What classes extend and implement. */
  heritage: ts.ExpressionWithTypeArguments[];
  dependencies: Import[];
  /** The names that types are written with. */
  typeNames: Set<string>;
  /** The doc comments, if the file has tags. */
  docs: Map<number, Span>;
}

function importOf(source: Source, node: ts.ImportDeclaration): Import {
  const clause = node.importClause;
  const bindings = clause?.namedBindings;
  const named = source.is(bindings, "NamedImports") ? bindings.elements : [];
  const names = [clause, bindings, ...named].flatMap((owner) => source.nameOf(owner) ?? []);
  const typeOnly =
    /^import\s+type\b(?!\s+from\b)/.test(source.textOf(node)) ||
    (named.length > 0 && named.length === names.length && named.every((one) => one.isTypeOnly));
  return { specifier: node.moduleSpecifier as ts.StringLiteral, names, typeOnly };
}

type Findings = Omit<Scan, "module" | "header" | "imports">;

/** Takes note of each node of one file. It runs for every node of a project, so it switches on kinds as numbers. */
class Scanner {
  readonly moduleSyntax: ModuleSyntax = {};
  readonly found: Findings = {
    functions: [],
    accessors: [],
    decorated: new Set(),
    calls: [],
    intersections: [],
    references: [],
    typedValues: [],
    typedPlaces: [],
    heritage: [],
    dependencies: [],
    typeNames: new Set(),
    docs: new Map(),
    declared: new Set(),
  };

  constructor(private readonly source: Source) {}

  /** It says whether the node's children are to be visited. */
  visit(node: ts.Node): boolean {
    const { source } = this;
    if (source.hasTags) this.noteDocs(node);
    noteModuleSyntax(source, node, this.moduleSyntax);
    if (source.is(node, "Identifier")) return false;
    if (source.isFunction(node)) {
      if (source.isFromJsDoc(node)) return false;
      this.found.functions.push(node);
    }
    this.noteDeclaration(node);
    this.noteExpression(node);
    this.noteType(node);
    this.noteTypedValue(node);
    this.noteModule(node);
    return true;
  }

  /** JSDoc names types and modules too, and a walk does not enter it. */
  noteJsDoc(): void {
    const { source, found } = this;
    const { text, file } = source;
    const tags = text.includes("@") ? [...likelyDocs(text)].flatMap((comment) => tagsOf(text, comment)) : [];
    for (const tag of tags) {
      const isCondition = tag.name === "requires" || tag.name === "ensures";
      this.noteWords(isCondition ? tag.text : (typedPart(tag)?.type ?? ""));
    }
    const trailing = source.hasTags ? commentsIn(text, source.shadow.origin(file.endOfFileToken.pos), text.length) : [];
    for (const comment of trailing) found.docs.set(comment.start, comment);

    // The compiler's own list of specifiers has those of JSDoc, and some that it made up, which have no position.
    const known = new Set<ts.Node>(found.dependencies.map(({ specifier }) => specifier));
    for (const specifier of (file as { imports?: readonly ts.Node[] }).imports ?? []) {
      const isDynamic = source.is(specifier.parent, "CallExpression");
      if (specifier.pos >= 0 && !isDynamic && !known.has(specifier)) this.depend(specifier, true);
    }
  }

  private noteDocs(node: ts.Node): void {
    const { source } = this;
    if (node === source.file || source.is(node, "JsxText") || source.isFromJsDoc(node)) return;
    // A comment that stands last in a list of members or parameters is before no node.
    const { members, parameters } = node as { members?: ts.NodeArray<ts.Node>; parameters?: ts.NodeArray<ts.Node> };
    const last = (members ?? parameters)?.at(-1);
    for (const comment of [
      ...source.comments(node),
      ...(last && !source.isFromJsDoc(last) ? source.commentsAfter(last) : []),
    ])
      if (isDoc(source.text, comment)) this.found.docs.set(comment.start, comment);
  }

  private noteDeclaration(node: ts.Node): void {
    const { source, found } = this;
    const { SyntaxKind: Kind } = source.enums;
    switch (node.kind) {
      case Kind.PropertyDeclaration:
        if (source.has(node, "AccessorKeyword")) found.accessors.push(node as ts.PropertyDeclaration);
        break;
      case Kind.Decorator: {
        const owner = source.is(node.parent, "Parameter") ? node.parent.parent : node.parent;
        const { members } = owner as Partial<ts.ClassDeclaration>;
        const member = members
          ? members.find((one) => source.is(one, "Constructor") && (one as ts.ConstructorDeclaration).body)
          : owner;
        if (source.is(member, "PropertyDeclaration", "MethodDeclaration", "Constructor")) found.decorated.add(member);
        break;
      }
      case Kind.FunctionDeclaration:
      case Kind.FunctionExpression:
      case Kind.VariableDeclaration:
      case Kind.Parameter:
      case Kind.BindingElement:
      case Kind.ClassDeclaration:
      case Kind.ClassExpression:
      case Kind.EnumDeclaration:
      case Kind.InterfaceDeclaration:
      case Kind.TypeAliasDeclaration:
      case Kind.TypeParameter:
      case Kind.ModuleDeclaration:
      case Kind.ImportClause:
      case Kind.ImportSpecifier:
      case Kind.NamespaceImport:
      case Kind.ImportEqualsDeclaration: {
        const { name } = node as ts.NamedDeclaration;
        if (source.is(name, "Identifier")) found.declared.add(name.text);
      }
    }
  }

  private noteExpression(node: ts.Node): void {
    const { source, found } = this;
    const { SyntaxKind: Kind } = source.enums;
    switch (node.kind) {
      case Kind.CallExpression:
        found.calls.push(node as ts.CallExpression);
        this.noteRequire(node as ts.CallExpression);
        break;
      case Kind.NewExpression:
        found.calls.push(node as ts.NewExpression);
        break;
      case Kind.ExpressionWithTypeArguments:
        if (node.parent.kind === Kind.HeritageClause)
          this.nameType((node as ts.ExpressionWithTypeArguments).expression);
        else found.calls.push(node as ts.ExpressionWithTypeArguments);
        break;
      case Kind.BinaryExpression: {
        // A function that is assigned to a member takes its contract from that member's type.
        const { left, right } = node as ts.BinaryExpression;
        if (source.isFunction(right)) this.nameType(left);
      }
    }
  }

  private noteType(node: ts.Node): void {
    const { source, found } = this;
    const { SyntaxKind: Kind } = source.enums;
    switch (node.kind) {
      case Kind.EnumMember: {
        const { initializer } = node as ts.EnumMember;
        if (initializer) this.noteWords(source.textOf(initializer));
        break;
      }
      case Kind.IntersectionType:
        found.intersections.push(node as ts.IntersectionTypeNode);
        break;
      case Kind.TypeReference:
        found.references.push(node as ts.TypeReferenceNode);
        this.nameType((node as ts.TypeReferenceNode).typeName);
    }
  }

  private noteTypedValue(node: ts.Node): void {
    const { source, found } = this;
    const { SyntaxKind: Kind } = source.enums;
    switch (node.kind) {
      case Kind.VariableDeclaration:
      case Kind.Parameter:
      case Kind.PropertyDeclaration: {
        const { type, initializer } = node as ts.VariableDeclaration;
        if (type && initializer) found.typedValues.push(initializer);
        if (initializer && (type || source.isJavaScript) && node.kind === Kind.VariableDeclaration)
          found.typedPlaces.push(node);
        break;
      }
      case Kind.SatisfiesExpression:
      case Kind.AsExpression:
      case Kind.TypeAssertionExpression:
        found.typedValues.push((node as ts.AsExpression).expression);
        if (node.kind !== Kind.SatisfiesExpression && !source.isJavaScript) found.typedPlaces.push(node);
        break;
      case Kind.ParenthesizedExpression:
        if (source.isJavaScript) found.typedPlaces.push(node);
        break;
      case Kind.ReturnStatement: {
        const { expression } = node as ts.ReturnStatement;
        if (expression && source.functionAround(node)?.type) found.typedValues.push(expression);
        break;
      }
      case Kind.ArrowFunction:
        if ((node as ts.ArrowFunction).type) found.typedValues.push((node as ts.ArrowFunction).body);
        break;
      case Kind.HeritageClause:
        if (source.isClass(node.parent)) found.heritage.push(...(node as ts.HeritageClause).types);
    }
  }

  private noteModule(node: ts.Node): void {
    const { SyntaxKind: Kind } = this.source.enums;
    switch (node.kind) {
      case Kind.ImportType:
        this.depend(((node as ts.ImportTypeNode).argument as ts.LiteralTypeNode).literal, true);
        break;
      case Kind.ImportDeclaration:
        this.found.dependencies.push(importOf(this.source, node as ts.ImportDeclaration));
        break;
      case Kind.ExportDeclaration:
        this.depend((node as ts.ExportDeclaration).moduleSpecifier, (node as ts.ExportDeclaration).isTypeOnly);
        break;
      case Kind.ExportSpecifier:
        this.nameType((node as ts.ExportSpecifier).propertyName ?? (node as ts.ExportSpecifier).name);
        break;
      case Kind.ExportAssignment:
        this.nameType((node as ts.ExportAssignment).expression);
        break;
      case Kind.ExternalModuleReference:
        this.depend((node as ts.ExternalModuleReference).expression);
    }
  }

  private noteRequire({ expression, arguments: [specifier] }: ts.CallExpression): void {
    if (!this.source.is(expression, "Identifier") || expression.text !== "require") return;
    // Only in JavaScript does the checker give `require` the module's types.
    if (this.source.isJavaScript) this.depend(specifier);
  }

  private depend(specifier: ts.Node | undefined, typeOnly = false): void {
    if (this.source.is(specifier, "StringLiteral"))
      this.found.dependencies.push({ specifier, names: undefined, typeOnly });
  }

  private noteWords(text: string): void {
    for (const word of wordsIn(text)) this.found.typeNames.add(word);
  }

  /** Takes note of the first part of a name such as `a.b.C`. */
  private nameType(name: ts.Node): void {
    const { source } = this;
    let first = name;
    while (source.is(first, "QualifiedName", "PropertyAccessExpression"))
      first = source.is(first, "QualifiedName") ? first.left : first.expression;
    if (source.is(first, "Identifier")) this.found.typeNames.add(first.text);
  }
}

export function scan(source: Source): Scan {
  const scanner = new Scanner(source);
  source.walk(source.file, (node) => scanner.visit(node));
  scanner.noteJsDoc();
  const { found, moduleSyntax } = scanner;
  const statements = source.statements(source.file);
  return { ...found, ...headerOf(source, statements), module: moduleKindOf(source.path, moduleSyntax) };
}
