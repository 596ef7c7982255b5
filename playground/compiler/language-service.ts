// What an editor gets from TypeScript itself: errors, hovers and completions.
import ts from "typescript";
import { GLOBALS_FILE } from "../../transformer/compiler/own-files.js";
import { STATISTICAL } from "../../transformer/read/globals.js";
import type { Completion, Hover, Problem } from "../messages.js";
import { compilerOptions, host } from "./host.js";

const MAIN_ENTRY = "/node_modules/inguard/dist/esm/runtime/index.d.ts";
const STATS_ENTRY = "/node_modules/inguard/dist/esm/runtime/stats.d.ts";

/** The edit that adds a name to a file's imports of inguard. */
function importing(file: ts.SourceFile, name: string, isType: boolean): Completion["importing"] {
  const module = STATISTICAL.has(name) ? "inguard/stats" : "inguard";
  for (const { importClause, moduleSpecifier } of file.statements.filter(ts.isImportDeclaration)) {
    const bindings = importClause?.namedBindings;
    const isForTypes = !!importClause && ts.isTypeOnlyImportDeclaration(importClause);
    if ((moduleSpecifier as ts.StringLiteral).text !== module || !bindings || !ts.isNamedImports(bindings)) continue;
    if (isType || !isForTypes)
      return { from: bindings.getStart() + 1, insert: ` ${isType && !isForTypes ? "type " : ""}${name},` };
  }
  return { from: 0, insert: `import ${isType ? "type " : ""}{ ${name} } from "${module}";\n` };
}

export class LanguageService {
  private path = "";
  private readonly service = ts.createLanguageService({
    ...host,
    getCompilationSettings: () => compilerOptions,
    // JSDoc may use inguard's names with no import.
    getScriptFileNames: () => [
      this.path,
      MAIN_ENTRY,
      STATS_ENTRY,
      ...(this.path.endsWith(".js") ? [GLOBALS_FILE] : []),
    ],
    getScriptVersion: (path) => (path === this.path ? host.readFile(path)! : ""),
    getScriptSnapshot: (path) =>
      host.fileExists(path) ? ts.ScriptSnapshot.fromString(host.readFile(path)!) : undefined,
  });

  private serviceFor(path: string): ts.LanguageService {
    this.path = path;
    return this.service;
  }

  problems(path: string): Problem[] {
    const service = this.serviceFor(path);
    const found = [...service.getSyntacticDiagnostics(path), ...service.getSemanticDiagnostics(path)];
    return found.map(({ start = 0, length = 0, code, messageText }) => ({
      from: start,
      to: start + length,
      severity: "error",
      source: `TS${code}`,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
  }

  hover(path: string, offset: number): Hover | undefined {
    const info = this.serviceFor(path).getQuickInfoAtPosition(path, offset);
    if (!info) return undefined;
    const { start, length } = info.textSpan;
    const text = [info.displayParts, info.documentation].map(ts.displayPartsToString).join("\n").trim();
    return { from: start, to: start + length, text };
  }

  complete(path: string, offset: number): Completion[] {
    const service = this.serviceFor(path);
    const found = service.getCompletionsAtPosition(path, offset, {});
    const inScope = new Set(found?.entries.map(({ name }) => name));
    const program = service.getProgram()!;
    const checker = program.getTypeChecker();
    const entries = !found || found.isMemberCompletion ? [] : [MAIN_ENTRY, STATS_ENTRY];
    // The brands are for the build to read, and not for people to write.
    const ours = entries
      .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!))
      .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
      .filter(({ declarations }) => !declarations![0]!.getSourceFile().fileName.endsWith("/brand.d.ts"))
      .flatMap(({ name, flags }): Completion[] => {
        const isType = !(flags & ts.SymbolFlags.Value);
        if (inScope.delete(name)) return [{ label: name, isOurs: true }];
        if (isType && path.endsWith(".js")) return [];
        return [{ label: name, isOurs: true, importing: importing(program.getSourceFile(path)!, name, isType) }];
      });
    return [...ours, ...[...inScope].map((label) => ({ label }))];
  }
}
