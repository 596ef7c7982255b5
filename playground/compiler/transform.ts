// The transformer's own phases, on one file.
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript";
import { analyze } from "../../transformer/analyze.js";
import { applyToText, type Rewritten } from "../../transformer/apply/to-text.js";
import { classicToolchain } from "../../transformer/compiler/classic.js";
import { CATALOGUE, isError } from "../../transformer/diagnostics.js";
import { Texts } from "../../transformer/disk/texts.js";
import { place } from "../../transformer/generate/placement.js";
import { Program } from "../../transformer/project/program.js";
import { SHOW_RESULT, type Built, type Script } from "../messages.js";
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

function toScript(guarded: Rewritten, fileName: string): Script | undefined {
  const {
    outputText,
    sourceMapText,
    diagnostics = [],
  } = ts.transpileModule(guarded.code, {
    fileName,
    reportDiagnostics: true,
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, sourceMap: true },
    transformers: { before: [showingResult] },
  });
  if (diagnostics.some(({ file }) => file)) return undefined;
  const [outer, inner] = [sourceMapText!, guarded.map(false)].map((map) => decodedMappings(new TraceMap(map)));
  const lines = outer!.map(([first]) => (inner![first?.[2] ?? -1]?.[0]?.[2] ?? -1) + 1);
  return { code: outputText, lines: [0, ...lines] };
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
  const guarded = applyToText(place(result));
  // A constant that its guard refuses is worth running, to see the error.
  const lacksGuards = result.diagnostics.some((one) => isError(one) && one.code !== "bad-constant");
  return {
    generated: guarded.code,
    script: lacksGuards ? undefined : toScript(guarded, path),
    problems: result.diagnostics.map(({ start, end, code, message }) => ({
      from: start,
      to: end,
      severity: CATALOGUE[code].severity,
      source: `inguard(${code})`,
      message,
    })),
  };
}
