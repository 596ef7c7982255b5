// TypeScript 7, which runs in a process of its own.
import type { ChildProcess } from "node:child_process";
import { dirname } from "node:path";
import type ts from "typescript";
import type * as Sync from "typescript-7/sync";
import type { Texts } from "../disk/texts.js";
import { isInstalled } from "../paths.js";
import type { Checker } from "./checker.js";
import { enumsOf, isNativeLibrary, nativeChecker, type Native } from "./native-checker.js";
import { configWith, optionsOf } from "./native-config.js";
import { READING_FILES } from "./own-files.js";
import {
  DEFAULT_OPTIONS,
  optionsWithOnly,
  READING_OPTIONS,
  transpileOptions,
  type Overlay,
  type ParsedConfig,
  type Session,
  type Toolchain,
} from "./toolchain.js";

export type NativeToolchain = Toolchain & {
  native: Native;
  api: Sync.API;
  /** Takes note that the process has died, before Node has seen that. */
  discard(): void;
};

/** Whether the compiler, reading the file from disk, would see something other than the checker should. */
function needsLayer(shadows: Overlay, path: string): boolean {
  const shadow = isNativeLibrary(path) ? undefined : shadows.find(path);
  // Bytes that are not UTF-8 are counted differently there and here.
  return !!shadow && (shadow.text !== shadow.original || (!isInstalled(path) && shadow.text.includes("\ufffd")));
}

function open(
  native: Native,
  api: Sync.API,
  config: ParsedConfig,
  texts: Texts,
  shadows: Overlay,
  libraries?: string[],
): Session {
  // This file exists only in the compiler's overlay.
  const configPath = `${config.directory}/tsconfig.inguard-reader.json`;
  const roots = [...config.files];
  const layer = new Map<string, string>();
  const considered = new Set<string>();
  let snapshot: Sync.Snapshot | undefined;
  let project: Sync.Project;
  let checker: Checker | undefined;
  let mayBeOutdated = true;

  const layConfig = (): void => {
    const own = config.path ? optionsOf(api, config.flags) : DEFAULT_OPTIONS;
    layer.set(
      configPath,
      JSON.stringify({
        extends: config.path,
        compilerOptions: { ...own, ...READING_OPTIONS, ...(libraries && optionsWithOnly(libraries)) },
        files: [...roots, ...READING_FILES],
        include: [],
        references: config.references.map((path) => ({ path })),
      }),
    );
  };
  /** Takes these files in. If that changes the shadows of all files, those that were taken in before are laid again. */
  const consider = (paths: readonly string[]): void => {
    const changesAll = shadows.notice(paths.filter((path) => !isNativeLibrary(path)));
    const toLay = changesAll ? [...considered, ...paths] : paths.filter((one) => !considered.has(one));
    for (const path of toLay) {
      if (needsLayer(shadows, path) || texts.wasReplaced(path)) layer.set(path, shadows.shadow(path).text);
      considered.add(path);
    }
  };
  const current = (): Checker => {
    // Each update may bring in files that have shadows of their own.
    while (layer.size > 0) {
      // The compiler remembers which files it did not find, and some may have been made since.
      const changes = {
        fileSystem: native.fs.createFileSystemLayer([...layer]),
        fileNotifications: { invalidateAll: mayBeOutdated },
        ensurePrograms: true as const,
      };
      mayBeOutdated = false;
      const previous = snapshot;
      snapshot = previous ? previous.update(changes) : api.createSnapshot({ ...changes, openProjects: [configPath] });
      previous?.dispose();
      project = snapshot.getConfiguredProject(configPath)!;
      checker = undefined;
      layer.clear();
      consider(project.program.getSourceFileNames());
    }
    checker ??= nativeChecker(native, api, project);
    return checker;
  };
  layConfig();
  consider([...roots, ...READING_FILES]);
  return {
    checker: current,
    invalidate(paths) {
      const changed = paths.filter((path) => considered.has(path));
      mayBeOutdated ||= changed.length > 0;
      consider(changed);
      for (const path of changed) layer.set(path, shadows.shadow(path).text);
    },
    include(paths) {
      for (const path of paths) roots.push(path);
      mayBeOutdated = true;
      layConfig();
      consider(paths);
    },
    expect: consider,
    close: () => snapshot?.dispose(),
  };
}

export function nativeToolchain(native: Native, version: string, runExternalCode: boolean): NativeToolchain {
  const api = new native.sync.API({ cwd: process.cwd(), runExternalCode });
  // Once Node has seen the process end, it closes the pipes, and their numbers may go to other files.
  const { child } = (api as unknown as { client?: { channel?: { child?: ChildProcess } } }).client?.channel ?? {};
  let isDiscarded = false;
  const isAlive = (): boolean => !isDiscarded && (!child || (child.exitCode === null && child.signalCode === null));
  return {
    native,
    api,
    version,
    isAlive,
    discard() {
      isDiscarded = true;
    },
    syntaxErrorOfConfig: (path) => api.readConfigFile(path).error?.text,
    parseFlags(flags) {
      const { fileNames, errors } = api.parseCommandLine(flags);
      return { positionals: [...fileNames], errors: errors.map(({ text }) => text) };
    },
    parseConfig(path, flags) {
      const {
        fileNames,
        options,
        projectReferences = [],
      } = flags.length > 0
        ? api.parseJsonConfigFileContent(configWith(api, path, optionsOf(api, flags)), { configFileName: path })
        : api.parseConfigFile(path);
      const references = projectReferences.map((reference) =>
        reference.path.endsWith(".json") ? reference.path : `${reference.path}/tsconfig.json`,
      );
      return {
        path,
        directory: dirname(path),
        files: fileNames,
        options: options as ParsedConfig["options"],
        flags,
        references,
      };
    },
    enums: enumsOf(native),
    parse(path, text) {
      const lease = api.createSourceFile(path, text);
      // The tree has been sent whole, so the compiler need not keep it.
      const { sourceFile } = lease;
      lease.dispose();
      return sourceFile as unknown as ts.SourceFile;
    },
    open: (...given) => open(native, api, ...given),
    transpile(code, extension, config, format) {
      const {
        outputText,
        sourceMapText,
        diagnostics = [],
      } = api.transpileModule(code, {
        fileName: `module${extension}`,
        reportDiagnostics: true,
        compilerOptions: transpileOptions(native.sync, config, format),
      });
      const errors = diagnostics.flatMap(({ fileName, pos, text }) => (fileName ? { start: pos, message: text } : []));
      return { code: outputText, map: sourceMapText!, errors };
    },
  };
}
