// What a build does to the declaration files that it writes, so that they compile for the users of a library.
import MagicString from "magic-string";
import { dirname } from "node:path";
import type ts from "typescript";
import { cached } from "../../collections.js";
import type { Parser } from "../../compiler/toolchain.js";
import { quote } from "../../contract/literals.js";
import { declarationsPathOf, handWrittenFor, type ProjectFolders } from "../../disk/packages.js";
import { readText } from "../../disk/texts.js";
import {
  commonFolder,
  isDeclarationFile,
  isJavaScript,
  isOwn,
  isSource,
  normalize,
  relativePath,
  relativeSpecifierOf,
} from "../../paths.js";
import { GLOBAL_NAMES, STATISTICAL } from "../../read/globals.js";
import { isTypesEntry } from "../../read/own-imports.js";
import type { Shadows } from "../../read/shadow/shadows.js";
import { Syntax } from "../../read/syntax.js";
import { wordsIn } from "../../text.js";
import { plainTypes, typesNamedIn } from "./plain-types.js";

export interface DeclaringBuild {
  parser: Parser;
  shadows: Shadows;
  folders: ProjectFolders;
  declarationDir: string | undefined;
  /** The files of the program. */
  inputs: readonly string[];
  /** The same with the hand-written declarations of its JavaScript, and all that those import. */
  filesRead(): readonly string[];
  standalone: boolean;
  /** It may write only some of its files, and leave those of an earlier build. */
  isPartial: boolean;
}

/** Under `standalone`, this file in the output has those of inguard's types that are used. It has the flavour of the file that imports it. */
const TYPES = "_inguard-types";

export class Declarations {
  private readonly syntax: Syntax;
  private hasCopied = false;
  /** The types that the declarations so far have used, by the file that has them. */
  private readonly used = new Map<string, string[]>();

  constructor(private readonly build: DeclaringBuild) {
    this.syntax = new Syntax(build.parser.enums);
  }

  /** What to write for one of the compiler's outputs: that file, and any that must go with it. */
  outputsFor(path: string, text: string, source: string | undefined): Map<string, string> {
    const outputs = new Map([[path, text]]);
    const { standalone, folders } = this.build;
    const handWritten = standalone && source && folders.outDir ? handWrittenFor(source, folders) : undefined;
    if (handWritten && isJavaScript(path) && !this.hasCopied)
      this.copyHandWritten(outputs, dirname(source!), dirname(path));
    else if (handWritten && isDeclarationFile(path)) this.add(outputs, path, readText(handWritten)!, handWritten);
    else if (source && isDeclarationFile(path)) this.add(outputs, path, text, source);
    return outputs;
  }

  /** The compiler copies no declaration file, and those that are written by hand import inguard. */
  private copyHandWritten(outputs: Map<string, string>, from: string, to: string): void {
    const { filesRead, folders } = this.build;
    this.hasCopied = true;
    for (const path of filesRead().filter((one) => isDeclarationFile(one) && isOwn(one))) {
      const copy = normalize(to, relativePath(from, path));
      if (copy.startsWith(`${folders.outDir}/`) && copy !== path) this.add(outputs, copy, readText(path)!, path);
    }
  }

  private add(outputs: Map<string, string>, path: string, text: string, source: string): void {
    const { declarationDir, folders, inputs, standalone } = this.build;
    const folder = declarationDir ?? folders.outDir ?? commonFolder(inputs.filter(isSource));
    const types = normalize(folder, `${TYPES}.${/\.([cm])ts$/.exec(path)?.[1] ?? ""}js`);
    const specifier = relativeSpecifierOf(path, types);
    const rewritten = this.rewritten(path, text, source, (own) => (standalone ? specifier : own));
    outputs.set(path, rewritten);
    if (!standalone || rewritten === text) return;
    const file = declarationsPathOf(types);
    const used = cached(this.used, file, () => typesNamedIn((this.build.isPartial && readText(file)) || ""));
    used.push(...typesNamedIn(rewritten, this.exportsAll(path, rewritten, specifier)));
    outputs.set(file, plainTypes(used));
  }

  private exportsAll(path: string, text: string, specifier: string): boolean {
    const { syntax, build } = this;
    return build.parser
      .parse(path, text)
      .statements.some(
        (one) =>
          syntax.is(one, "ExportDeclaration") &&
          !syntax.is(one.exportClause, "NamedExports") &&
          syntax.textOfName(one.moduleSpecifier) === specifier,
      );
  }

  /** The names that a source may take from inguard with no import. A user of its declarations has none of them. */
  private unimportedIn(source: string): Set<string> {
    const { shadows, standalone } = this.build;
    const { unimported, usesGlobals } = shadows.shadow(source);
    return standalone && usesGlobals ? GLOBAL_NAMES : new Set(isJavaScript(source) ? unimported : []);
  }

  private rewritten(path: string, text: string, source: string, specifierFor: (own: string) => string): string {
    const { syntax, build } = this;
    const unimported = this.unimportedIn(source);
    const mayChange =
      (build.standalone && text.includes("inguard")) ||
      (unimported.size > 0 && wordsIn(text).some((word) => unimported.has(word)));
    if (!mayChange) return text;

    const rewritten = new MagicString(text);
    const file = build.parser.parse(path, text);
    const references: ts.Identifier[] = [];
    const declared = new Set<string | undefined>();
    syntax.walk(file, (node) => {
      const { parent } = node;
      if (syntax.is(node, "TypeReference") && syntax.is(node.typeName, "Identifier")) references.push(node.typeName);
      if (
        syntax.is(
          node,
          "ImportSpecifier",
          "ImportClause",
          "TypeAliasDeclaration",
          "InterfaceDeclaration",
          "ClassDeclaration",
          "EnumDeclaration",
          "TypeParameter",
        )
      )
        declared.add(syntax.nameOf(node));
      const namesModule =
        syntax.is(parent, "ImportDeclaration", "ExportDeclaration", "ExternalModuleReference") ||
        syntax.is(parent?.parent, "ImportType");
      if (syntax.is(node, "StringLiteral") && namesModule && isTypesEntry(node.text))
        rewritten.update(node.getStart(file), node.end, quote(specifierFor(node.text)));
    });
    for (const name of references.filter((one) => unimported.has(one.text) && !declared.has(one.text))) {
      const specifier = specifierFor(STATISTICAL.has(name.text) ? "inguard/stats" : "inguard");
      rewritten.prependLeft(name.getStart(file), `import(${quote(specifier)}).`);
    }
    for (const { pos, end, fileName } of build.standalone ? file.typeReferenceDirectives : [])
      if (isTypesEntry(fileName)) rewritten.remove(text.lastIndexOf("///", pos), text.indexOf("\n", end));
    return rewritten.toString();
  }
}
