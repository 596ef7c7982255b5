// TypeScript 7, which runs in a process of its own.
import { dirname } from "node:path";
import type * as Sync from "typescript-7/sync" with { "resolution-mode": "import" };
import { BuildError } from "../diagnostics.js";
import { isBrandFile, isInstalled } from "../paths.js";
import type { Texts } from "../project/texts.js";
import { GLOBALS_FILE } from "../read/globals.js";
import type { Checker } from "./checker.js";
import type { Native } from "./installed.js";
import { isNativeLibrary, nativeChecker } from "./native-checker.js";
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
function needsLayer(texts: Texts, path: string): boolean {
  const shadow = (isInstalled(path) && !isBrandFile(path)) || isNativeLibrary(path) ? undefined : texts.find(path);
  // Bytes that are not UTF-8 are counted differently there and here.
  return !!shadow && (shadow.text !== shadow.original || shadow.text.includes("\ufffd"));
}

function open(native: Native, api: Sync.API, config: ParsedConfig, texts: Texts): Session {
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
        files: [...roots, GLOBALS_FILE],
        include: [],
        references: config.references.map((path) => ({ path })),
      }),
    );
  };
  const consider = (paths: readonly string[]): void => {
    for (const path of paths) {
      if (!considered.has(path) && (needsLayer(texts, path) || texts.wasReplaced(path)))
        layer.set(path, texts.shadow(path).text);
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
  consider([...roots, GLOBALS_FILE.replace("globals", "brand")]);
  return {
    checker: current,
    invalidate(paths) {
      for (const path of paths) if (considered.has(path)) layer.set(path, texts.shadow(path).text);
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
    open: (config, texts) => open(native, api, config, texts),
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
