// TypeScript 7, which runs in a process of its own.
import { dirname } from "node:path";
import type ts from "typescript";
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { BuildError } from "../diagnostics.js";
import { isBrandFile, isInstalled } from "../paths.js";
import type { Texts } from "../project/texts.js";
import { READING_FILES } from "../read/globals.js";
import type { Shadows } from "../read/shadow/shadows.js";
import type { Checker } from "./checker.js";
import type { Native } from "./installed.js";
import { enumsOf, isNativeLibrary, nativeChecker } from "./native-checker.js";
import {
  DEFAULT_OPTIONS,
  READING_OPTIONS,
  transpileOptions,
  type ParsedConfig,
  type Session,
  type Toolchain,
} from "./toolchain.js";

export type NativeToolchain = Toolchain & { native: Native; api: Sync.API };

/** Whether the compiler, reading the file from disk, would see something other than the checker should. */
function needsLayer(shadows: Shadows, path: string): boolean {
  const shadow = (isInstalled(path) && !isBrandFile(path)) || isNativeLibrary(path) ? undefined : shadows.find(path);
  // Bytes that are not UTF-8 are counted differently there and here.
  return !!shadow && (shadow.text !== shadow.original || shadow.text.includes("\ufffd"));
}

function open(native: Native, api: Sync.API, config: ParsedConfig, texts: Texts, shadows: Shadows): Session {
  // This file exists only in the compiler's overlay.
  const configPath = `${config.directory}/tsconfig.inguard-reader.json`;
  const roots = [...config.files];
  const layer = new Map<string, string>();
  const considered = new Set<string>();
  let snapshot: Sync.Snapshot | undefined;
  let project: Sync.Project;
  let checker: Checker | undefined;

  const layConfig = (): void => {
    const inherited = config.path
      ? { extends: config.path, compilerOptions: READING_OPTIONS }
      : { compilerOptions: { ...DEFAULT_OPTIONS, ...READING_OPTIONS } };
    layer.set(
      configPath,
      JSON.stringify({
        ...inherited,
        files: [...roots, ...READING_FILES],
        include: [],
        references: config.references.map((path) => ({ path })),
      }),
    );
  };
  /** Takes these files in. If that changes the shadows of all files, those that were taken in before are laid again. */
  const consider = (paths: readonly string[]): void => {
    const isNews = shadows.notice(paths.filter((path) => !isNativeLibrary(path)));
    for (const path of isNews ? [...considered, ...paths] : paths.filter((one) => !considered.has(one))) {
      if (needsLayer(shadows, path) || texts.wasReplaced(path)) layer.set(path, shadows.shadow(path).text);
      considered.add(path);
    }
  };
  const current = (): Checker => {
    // Each update may bring in files that have shadows of their own.
    while (layer.size > 0) {
      const changes = { fileSystem: native.fs.createFileSystemLayer([...layer]), ensurePrograms: true as const };
      const previous = snapshot;
      snapshot = previous
        ? previous.update(changes)
        : api.createSnapshot({ ...changes, openProjects: [configPath], fileNotifications: { invalidateAll: true } });
      previous?.dispose();
      project = snapshot.getConfiguredProject(configPath)!;
      checker = undefined;
      layer.clear();
      consider(project.program.getSourceFileNames());
    }
    return (checker ??= nativeChecker(native, api, project));
  };
  layConfig();
  consider([...roots, ...READING_FILES]);
  return {
    checker: current,
    invalidate(paths) {
      const changed = paths.filter((path) => considered.has(path));
      consider(changed);
      for (const path of changed) layer.set(path, shadows.shadow(path).text);
    },
    include(path) {
      roots.push(path);
      layConfig();
      consider([path]);
    },
    close: () => snapshot?.dispose(),
  };
}

export function nativeToolchain(native: Native, version: string): NativeToolchain {
  const api = new native.sync.API({ cwd: process.cwd() });
  return {
    native,
    api,
    version,
    readJson(path) {
      const { config, error } = api.readConfigFile(path);
      if (error) throw new BuildError(`${path}: ${error.text}`);
      return config;
    },
    parseConfig(path) {
      const { fileNames, options, projectReferences = [] } = api.parseConfigFile(path);
      const references = projectReferences.map((reference) =>
        reference.path.endsWith(".json") ? reference.path : `${reference.path}/tsconfig.json`,
      );
      return {
        path,
        directory: dirname(path),
        files: fileNames,
        options: options as ParsedConfig["options"],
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
    open: (config, texts, shadows) => open(native, api, config, texts, shadows),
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
