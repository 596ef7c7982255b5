// In watch and incremental builds, the compiler emits a file again only if a direct import's declarations have changed.
// A guard also goes stale through re-exports, comments, global types and the plugin's options. So a digest of each file's
// guards is kept with the compiler's own record of the build, and a file whose digest has changed is emitted again.
import type ts from "typescript";
import { isError } from "../../diagnostics.js";
import { manifestAt } from "../../disk/manifests.js";
import { readText } from "../../disk/texts.js";
import { version } from "../../manifest.js";
import { isJavaScript, normalize, relativePath } from "../../paths.js";
import { hashOf } from "../../text.js";
import type { GuardedProgram } from "./program.js";

/** By file. One that has no guards has none, and one whose guards could not be written an empty one. */
type Digests = Record<string, string>;

/** What is used of a .tsbuildinfo file. Before TypeScript 5.6, most of it is under `program`. */
interface BuildInfo {
  inguard?: Digests;
  program?: BuildInfo;
  fileNames?: string[];
  affectedFilesPendingEmit?: unknown[];
}

/** A program that is built in steps has this, which is not in the public API. */
type Incremental = ts.Program & { getBuildInfo?(...given: unknown[]): BuildInfo };

// Each build of a watcher has a new program, and a watcher that is not incremental writes no record.
// eslint-disable-next-line no-restricted-syntax
const lastDigests = new Map<unknown, Digests>();

/** The compiler calls no plugin unless it has a file to emit. So the next build is told that one is still to be emitted. */
function withPendingFile(info: BuildInfo, folder: string, files: ts.SourceFile[]): void {
  const [smallest] = files.toSorted((a, b) => a.text.length - b.text.length);
  const name = smallest?.fileName.toLowerCase();
  const id = (info.fileNames ?? []).findIndex((one) => normalize(folder, one).toLowerCase() === name) + 1;
  if (id > 0 && !info.affectedFilesPendingEmit?.length) info.affectedFilesPendingEmit = [id];
}

/** Calls `emit` for each file whose output has other guards than it now gets. That says whether it has written the file. */
export function emitStaleFiles(
  compiler: typeof ts,
  program: Incremental,
  guarded: GuardedProgram,
  emit: (file: ts.SourceFile) => boolean,
): void {
  const options = program.getCompilerOptions();
  const { getBuildInfo } = program;
  if (options.noEmit || options.emitDeclarationOnly || options.outFile) return;
  const record = compiler.getTsBuildInfoEmitOutputFilePath(options);
  const folder = normalize(record ?? "tsconfig.json", "..");
  const files = guarded.files.filter((file) => !program.isSourceFileFromExternalLibrary(file));
  const nameOf = ({ fileName }: ts.SourceFile): string => relativePath(folder, fileName);
  const digests: Digests = {};
  guarded.analyze(files);
  for (const file of files) {
    const [{ diagnostics = [] } = {}] = guarded.analyze([file]);
    const { edits = [] } = guarded.placed(file) ?? {};
    if (diagnostics.some(isError)) digests[nameOf(file)] = "";
    else if (edits.length + diagnostics.length > 0)
      digests[nameOf(file)] = hashOf(JSON.stringify([version, edits, diagnostics.map(({ message }) => message)])).slice(
        0,
        12,
      );
  }
  const earlier = lastDigests.get(options.configFilePath) ?? (manifestAt(record) as BuildInfo).inguard;
  lastDigests.set(options.configFilePath, digests);
  if (getBuildInfo)
    program.getBuildInfo = (...given) => {
      const info = getBuildInfo(...given);
      withPendingFile(info.program ?? info, folder, files);
      return { ...info, inguard: digests };
    };

  const commandLine = { options, fileNames: files.map(({ fileName }) => fileName), errors: [] };
  function isStale(file: ts.SourceFile): boolean {
    const digest = digests[nameOf(file)];
    if (earlier && digest !== "" && earlier[nameOf(file)] === digest) return false;
    const outputs = compiler.getOutputFileNames(commandLine, file.fileName, !compiler.sys.useCaseSensitiveFileNames);
    const output = readText(outputs.find(isJavaScript) ?? "");
    return output !== undefined && (!!earlier || digest !== undefined || output.includes("_inguard"));
  }
  for (const file of files.filter(isStale)) if (!emit(file)) digests[nameOf(file)] = "";
}
