// What an editor gets from TypeScript itself: errors, hovers and completions.
import ts from "typescript";
import { GLOBALS_FILE } from "../../transformer/compiler/own-files.js";
import type { Hover, Problem } from "../messages.js";
import { compilerOptions, host } from "./host.js";

export class LanguageService {
  private path = "";
  private readonly service = ts.createLanguageService({
    ...host,
    getCompilationSettings: () => compilerOptions,
    // JSDoc may use inguard's names with no import.
    getScriptFileNames: () => [this.path, ...(this.path.endsWith(".js") ? [GLOBALS_FILE] : [])],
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

  complete(path: string, offset: number): string[] {
    return (
      this.serviceFor(path)
        .getCompletionsAtPosition(path, offset, {})
        ?.entries.map(({ name }) => name) ?? []
    );
  }
}
