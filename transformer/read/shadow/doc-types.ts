// JSDoc types. The checker ignores them in .ts files. Each `@param` or `@returns` type that may hold a rule gets a
// probe at the end of the file: `var __inguard_<file>_<offset>: Probability;`.
import type ts from "typescript";
import { isJavaScript } from "../../paths.js";
import { hashOf, type Span } from "../../text.js";
import { EVERYDAY_NAMES, globalsIn, meansStatistics, TYPE_NAME } from "../globals.js";
import {
  declaresType,
  documentedName,
  isParamTag,
  isReturnsTag,
  tagsOf,
  typedPart,
  type Tag,
} from "../tags/comments.js";
import { typedefsIn } from "../tags/typedefs.js";
import { addAlias, addKeywords, revealParts } from "./doc-typedefs.js";
import type { Draft } from "./draft.js";

/** A name that has no type arguments or members, and is no key. */
const BARE_NAME = new RegExp(`${TYPE_NAME.source}(?![\\w$]|\\s*\\??[<:.])`, "g");
/** A JSDoc type that is made of keywords and standard types, and so can hold no rule. */
const PLAIN_TYPE =
  /^(?:[\s|?!=*.,()[\]<>]|\b(?:string|number|boolean|bigint|symbol|object|any|unknown|void|null|undefined|never|Object|Function|Array|Promise|String|Number|Boolean)\b)*$/;

interface Doc extends Span {
  tags: Tag[];
  /** The outermost node that it stands before. */
  node: ts.Node;
}

/** A file's doc comments, and the names that it declares. */
interface Contents {
  docs: Doc[];
  types: Set<string>;
  /** Functions and variables, which do not bind their names as types. */
  values: Set<string>;
}

function contentsOf(draft: Draft): Contents {
  const { syntax, file } = draft;
  const docs = new Map<number, Doc>();
  const [types, values] = [new Set<string>(), new Set<string>()];
  const isRequired = (node: ts.Node): boolean =>
    syntax.is(node, "BindingElement") ||
    (syntax.is(node, "VariableDeclaration") && !!node.initializer && /^require\b/.test(draft.textOf(node.initializer)));
  const visit = (node: ts.Node): void => {
    if (node === file || syntax.is(node, "JsxText")) return;
    for (const comment of draft.docsBefore(node)) {
      if (!docs.has(comment.start)) docs.set(comment.start, { ...comment, node, tags: tagsOf(draft.text, comment) });
    }
    const name = syntax.nameOf(node);
    if (name === undefined) return;
    const isImport = syntax.is(node, "ImportSpecifier", "ImportClause", "NamespaceImport", "ImportEqualsDeclaration");
    const isType = syntax.is(
      node,
      "TypeAliasDeclaration",
      "InterfaceDeclaration",
      "ClassDeclaration",
      "EnumDeclaration",
    );
    if (isImport || isType || isRequired(node)) types.add(name);
    else if (syntax.is(node, "FunctionDeclaration", "VariableDeclaration")) values.add(name);
  };
  draft.walk(visit);
  visit(file.endOfFileToken);
  return { docs: [...docs.values()], types, values };
}

/** Whether the code has the very type that a tag gives, so that the tag adds nothing. */
function repeatsAnnotation(draft: Draft, { node }: Doc, tag: Tag): boolean {
  const { syntax } = draft;
  const declaration = syntax.is(node, "VariableStatement") ? node.declarationList.declarations[0]! : node;
  const owner = (declaration as ts.VariableDeclaration).initializer ?? declaration;
  const { parameters, type: result } = owner as Partial<ts.SignatureDeclaration>;
  const { type } = typedPart(tag)!;
  const written = isReturnsTag(tag)
    ? result
    : parameters?.find((one) => syntax.nameOf(one) === documentedName(tag))?.type;
  return !!written && draft.textOf(written).replace(/\s/g, "") === type.replace(/\s/g, "");
}

class DocTypeWriter {
  private readonly isJavaScript: boolean;
  /** inguard's names that the file's JSDoc uses, and those that more likely mean something else there. */
  private readonly used = new Set<string>();
  private readonly bare = new Set<string>();
  /** The names that tags declare as types. */
  private readonly documented = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly contents: Contents,
  ) {
    this.isJavaScript = isJavaScript(draft.path);
  }

  write(): void {
    const { draft } = this;
    const tags = this.contents.docs.flatMap((doc) => doc.tags);
    for (const tag of tags) {
      if (declaresType(tag)) this.documented.add(documentedName(tag));
      if (tag.name === "import") for (const name of tag.text.match(/\w+/g) ?? []) this.documented.add(name);
    }
    draft.usesEverydayNames ||= meansStatistics(
      draft.text,
      tags.flatMap((tag) => typedPart(tag)?.type ?? []),
    );
    for (const doc of this.contents.docs) {
      this.declaredTypes(doc);
      for (const tag of doc.tags) this.typed(doc, tag);
    }
    if (this.isJavaScript) this.hideGlobals();
    draft.unimported = [...this.used].filter((name) => !this.isType(name));
  }

  private isType(name: string): boolean {
    return this.contents.types.has(name) || this.documented.has(name);
  }

  /** A JSDoc type as a TypeScript one. */
  private asType(type: string): string {
    const isForeign = (name: string): boolean =>
      EVERYDAY_NAMES.has(name) && !this.draft.usesEverydayNames && !this.isType(name);
    return type
      .replace(/^\.\.\.(.*)/s, "($1)[]")
      .replace(/=$/, "")
      .replace(/\bObject\.?</g, "Record<")
      .replace(/\s*[\r\n]\s*/g, " ")
      .replace(BARE_NAME, (name) => (isForeign(name) ? "any" : name));
  }

  private declaredTypes(doc: Doc): void {
    for (const tags of typedefsIn(doc.tags)) {
      if (this.isJavaScript) addKeywords(this.draft, doc, tags);
      else addAlias(this.draft, tags, this.contents.types, (type) => this.asType(type));
    }
    if (this.isJavaScript) revealParts(this.draft, doc.tags);
  }

  /** In JavaScript, keeps inguard's types from showing through names that mean something else. */
  private hideGlobals(): void {
    for (const name of new Set([...this.used, ...this.bare])) {
      if (!this.isType(name) && (this.contents.values.has(name) || !this.used.has(name)))
        this.draft.append(`/** @typedef {any} ${name} */`);
    }
  }

  /** Notes which of inguard's names a tag's type uses, and adds a probe if it may hold a rule. */
  private typed(doc: Doc, tag: Tag): void {
    const { draft } = this;
    const type = typedPart(tag)?.type;
    if (type === undefined) return;
    const { used, bare } = globalsIn(type, draft.usesEverydayNames);
    for (const name of used) this.used.add(name);
    for (const name of bare) this.bare.add(name);
    if (!isParamTag(tag) && !isReturnsTag(tag)) return;
    const isPlain = this.isJavaScript
      ? used.length === 0 && !type.includes("inguard")
      : PLAIN_TYPE.test(type) || type.startsWith("@") || repeatsAnnotation(draft, doc, tag);
    if (isPlain) return;
    const name = `__inguard_${hashOf(draft.path).slice(0, 8)}_${tag.start}`;
    draft.probes.set(tag.start, name);
    const written = this.asType(type);
    draft.append(this.isJavaScript ? `/** @type {${written}} */ var ${name};` : `var ${name}: ${written};`);
  }
}

export function addDocTypes(draft: Draft): void {
  new DocTypeWriter(draft, contentsOf(draft)).write();
}
