// The transformer's own phases, on one file.
import ts from "typescript";
import { analyze } from "../../transformer/analyze.js";
import { applyToText } from "../../transformer/apply/to-text.js";
import { classicToolchain } from "../../transformer/compiler/classic.js";
import { CATALOGUE, isError } from "../../transformer/diagnostics.js";
import { Texts } from "../../transformer/disk/texts.js";
import { place } from "../../transformer/generate/placement.js";
import { Program } from "../../transformer/project/program.js";
import { SHOW_RESULT, type Built } from "../messages.js";
import { compilerOptions, host } from "./host.js";

// The compiler's own host would read the disk.
const classic = { ...ts, createCompilerHost: () => host };
const toolchain = { ...classicToolchain(classic), classic };

/** Has the last expression at the top of a file hand its value to the runner. */
const showingResult: ts.TransformerFactory<ts.SourceFile> = ({ factory }) => {
  return (file) => {
    const last = file.statements.findLast(ts.isExpressionStatement);
    if (!last) return file;
    const call = factory.createCallExpression(factory.createIdentifier(SHOW_RESULT), undefined, [last.expression]);
    const shown = factory.updateExpressionStatement(last, call);
    return factory.updateSourceFile(file, file.statements.with(file.statements.indexOf(last), shown));
  };
};

function toScript(code: string, fileName: string): string | undefined {
  const { outputText, diagnostics = [] } = ts.transpileModule(code, {
    fileName,
    reportDiagnostics: true,
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
    transformers: { before: [showingResult] },
  });
  return diagnostics.some(({ file }) => file) ? undefined : outputText;
}

/** `options` are those of the plugin entry in a tsconfig. */
export function transform(path: string, options: object): Built {
  const config = {
    path: "/tsconfig.json",
    directory: "/",
    files: [path],
    references: [],
    options: compilerOptions,
    flags: [],
    toolchain,
    entry: options,
    chain: [],
    fault: undefined,
  };
  const program = new Program(config, new Texts());
  const result = analyze(program.reader, [program.source(path)], true)[0]!;
  const generated = applyToText(place(result)).code;
  // A constant that its guard refuses is worth running, to see the error.
  const lacksGuards = result.diagnostics.some((one) => isError(one) && one.code !== "bad-constant");
  return {
    generated,
    script: lacksGuards ? undefined : toScript(generated, path),
    problems: result.diagnostics.map(({ start, end, code, message }) => ({
      from: start,
      to: end,
      severity: CATALOGUE[code].severity,
      source: `inguard(${code})`,
      message,
    })),
  };
}
