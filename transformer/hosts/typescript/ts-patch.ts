// The host for `plugins` in tsconfig.json.
import type ts from "typescript";
import { memoized } from "../../collections.js";
import { installedToolchain } from "../../compiler/installed.js";
import { BuildError, CATALOGUE, isError, type Diagnostic } from "../../diagnostics.js";
import { formatDiagnostic } from "../../frame.js";
import { resolveOptions, type Options } from "../../options.js";
import { normalize } from "../../paths.js";
import { writeOutputs } from "./outputs.js";
import { GuardedProgram, type WholeBuild } from "./program.js";
import { FileSelector } from "./file-selector.js";
import { emitStaleFiles } from "./stale-files.js";
import { isUnimportedName } from "./choose-program.js";

/** What ts-patch passes to a plugin. */
export interface Extras {
  ts?: typeof ts;
  library?: string;
  diagnostics?: readonly ts.Diagnostic[];
  addDiagnostic?(diagnostic: ts.Diagnostic): unknown;
  removeDiagnostic?(index: number): void;
}

type Transformer = ts.TransformerFactory<ts.SourceFile>;

type Emit = (
  target?: ts.SourceFile,
  write?: ts.WriteFileCallback,
  token?: ts.CancellationToken,
  onlyTypes?: unknown,
  transformers?: ts.CustomTransformers,
  ...rest: unknown[]
) => ts.EmitResult;
/** ts-patch keeps the compiler's own `emit` here, and calls it once it has set the plugins up. */
type Patched = ts.Program & { originalEmit?: Emit };

const COULD_NOT_WRITE = 5033;

function toCompilerDiagnostic(
  compiler: typeof ts,
  program: ts.Program,
  { file, start, end, code, message }: Diagnostic,
): ts.Diagnostic {
  return {
    file: program.getSourceFile(file),
    start,
    length: end - start,
    category: compiler.DiagnosticCategory.Error,
    code: CATALOGUE[code].number,
    messageText: `inguard(${code}): ${message}`,
  };
}

/** The plugin for one program. */
class Plugin {
  private readonly printed = new Set<Diagnostic>();

  constructor(
    private readonly compiler: typeof ts,
    private readonly program: Patched,
    private readonly guarded: GuardedProgram,
    private readonly extras: Extras,
  ) {}

  /** For a caller that may not show the diagnostics of an emit. Errors are handed over to it, or thrown. */
  reportingTransformer(): Transformer {
    return (context) => (file) => {
      const errors = this.errorsIn([file]);
      const fatal = errors.filter((error) => this.mustThrow(error));
      if (fatal.length > 0) throw new BuildError(fatal.map(formatDiagnostic).join("\n"));
      for (const error of errors) this.extras.addDiagnostic?.(this.convert(error));
      return this.guarded.transformer(context)(file);
    };
  }

  /** The compiler's `emit`. When it is first asked for one file, as in an incremental build, it also emits those whose guards are stale. */
  refreshingEmit(emit: Emit, next = emit): Emit {
    let isFirst = true;
    return (target, write, token, onlyTypes, custom, ...rest) => {
      const emitAgain = (file: ts.SourceFile): boolean =>
        this.emitAgain(file, file === target, (writeCode) => emit(file, writeCode, token, undefined, custom));
      if (target && !onlyTypes && isFirst) emitStaleFiles(this.compiler, this.program, this.guarded, emitAgain);
      isFirst &&= !target || !!onlyTypes;
      return next(target, write, token, onlyTypes, custom, ...rest);
    };
  }

  /** The compiler's `emit`, with inguard's errors among its diagnostics. */
  reportingEmit(emit: Emit): Emit {
    let hasShared = false;
    return (target, given, token, onlyTypes, custom, ...rest) => {
      const write = this.writing(given);
      if (onlyTypes) return emit(target, write, token, onlyTypes, custom, ...rest);
      const errors = this.errorsIn(target ? [target] : this.guarded.files).map((error) => this.convert(error));
      if (errors.length > 0 && this.program.getCompilerOptions().noEmitOnError)
        return { emitSkipped: true, diagnostics: errors };
      const result = emit(target, write, token, onlyTypes, custom, ...rest);
      if (!hasShared && (!result.emitSkipped || !this.program.getCompilerOptions().noEmitOnError)) {
        hasShared = true;
        errors.push(...this.writeSharedFiles());
      }
      return { ...result, diagnostics: [...result.diagnostics, ...errors] };
    };
  }

  /** The callback that rewrites each declaration file on its way to the disk. */
  private writing(given: ts.WriteFileCallback | undefined): ts.WriteFileCallback {
    const write: ts.WriteFileCallback = given ?? this.compiler.createCompilerHost({}).writeFile;
    return (path, text, bom, onError, sources, ...rest) => {
      const outputs = this.guarded.outputsFor(path, text, sources);
      write(path, outputs.get(path)!, bom, onError, sources, ...rest);
      outputs.delete(path);
      for (const failure of outputs.size > 0 ? writeOutputs(outputs, []) : []) onError?.(failure);
    };
  }

  private writeSharedFiles(): ts.Diagnostic[] {
    const inputs = this.guarded.files.map(({ fileName }) => fileName);
    const outputs = this.guarded.sharedOutputs();
    const failures = outputs.size > 0 ? writeOutputs(outputs, inputs) : [];
    return failures.map((failure) =>
      projectError(this.compiler, COULD_NOT_WRITE, failure.replace(/^error TS\d+: /, "")),
    );
  }

  /** Writes the code of a stale file. The compiler would keep the errors of one that it did not ask for under the wrong file, so they are printed. */
  private emitAgain(
    file: ts.SourceFile,
    isAskedFor: boolean,
    emit: (write: ts.WriteFileCallback) => ts.EmitResult,
  ): boolean {
    const errors = this.errorsIn([file]);
    const writeCode: ts.WriteFileCallback = (path, text, bom) => {
      if (/\.[cm]?jsx?(\.map)?$/.test(path)) this.compiler.sys.writeFile(path, text, bom);
    };
    if (errors.length === 0) return !emit(writeCode).emitSkipped;
    if (isAskedFor) return false;
    this.print(errors);
    if (!this.program.getCompilerOptions().watch)
      process.once("exit", () => {
        process.exitCode ||= 2;
      });
    return false;
  }

  /** Under ts-patch, the caller may drop what it is handed, so every error that means a missing guard is thrown. */
  private mustThrow({ code }: Diagnostic): boolean {
    return this.program.originalEmit ? code !== "bad-constant" : !this.extras.addDiagnostic;
  }

  /** `tsc` fails on any diagnostic, whatever its category, so warnings are printed here instead. */
  private errorsIn(files: ts.SourceFile[]): Diagnostic[] {
    const diagnostics = this.guarded.analyze(files).flatMap((analysis) => analysis.diagnostics);
    this.print(diagnostics.filter((diagnostic) => !isError(diagnostic)));
    return diagnostics.filter(isError);
  }

  private print(diagnostics: Diagnostic[]): void {
    const write = this.extras.library === "tsc" ? console.log : console.warn;
    for (const diagnostic of diagnostics.filter((one) => !this.printed.has(one))) {
      write(formatDiagnostic(diagnostic));
      this.printed.add(diagnostic);
    }
  }

  private convert(diagnostic: Diagnostic): ts.Diagnostic {
    return toCompilerDiagnostic(this.compiler, this.program, diagnostic);
  }
}

const projectError = (compiler: typeof ts, code: number, message: string): ts.Diagnostic => ({
  file: undefined,
  start: undefined,
  length: undefined,
  category: compiler.DiagnosticCategory.Error,
  code,
  messageText: message,
});

/** Only `tsc` and Nest are known to take a project's files from the disk, and to write all their output there. */
function wholeBuildOf(program: Patched, options: Options, { library }: Extras): WholeBuild | undefined {
  const { configFilePath } = program.getCompilerOptions();
  const isTsc = library === "tsc" && !!program.originalEmit;
  if (!(isTsc || library === "nest") || typeof configFilePath !== "string") return undefined;
  return {
    selector: new FileSelector(normalize(configFilePath), options, isTsc ? process.argv.slice(2) : []),
    sharesHelpers: isTsc,
  };
}

function create(program: Patched, entry: object, extras: Extras): Transformer {
  const compiler = extras.ts ?? (installedToolchain(program.getCurrentDirectory()) as { classic: typeof ts }).classic;
  const emit = program.originalEmit;
  let guarded: GuardedProgram;
  try {
    const options = resolveOptions(entry);
    guarded = new GuardedProgram(compiler, program, options, wholeBuildOf(program, options, extras));
  } catch (error) {
    if (!(error instanceof BuildError) || !emit) throw error;
    program.originalEmit = () => ({
      emitSkipped: true,
      diagnostics: [projectError(compiler, CATALOGUE["bad-option"].number, error.message)],
    });
    return () => (file) => file;
  }

  const plugin = new Plugin(compiler, program, guarded, extras);
  if (extras.library === "nest") program.emit = plugin.refreshingEmit(program.emit as Emit);
  // Only `tsc` is known to show the diagnostics of an emit.
  if (!emit || extras.library !== "tsc") return plugin.reportingTransformer();
  program.originalEmit = plugin.refreshingEmit(emit, plugin.reportingEmit(emit));
  return guarded.transformer;
}

/** ts-patch sets the plugins up again for each file of a program that it emits. */
const keptFor = memoized<ts.Program, { transformer?: Transformer }>(() => ({}));

export function transformer(program: ts.Program, entry: object = {}, extras: Extras = {}): Transformer {
  // The last are removed first, so that the indexes of the others hold.
  for (const [index, { code, file, start = 0, length = 0 }] of [...(extras.diagnostics ?? []).entries()].reverse()) {
    if (file && isUnimportedName(code, file.fileName, file.text, start, start + length))
      extras.removeDiagnostic?.(index);
  }
  const kept = keptFor(program);
  kept.transformer ??= create(program, entry, extras);
  return kept.transformer;
}
