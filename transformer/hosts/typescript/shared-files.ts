// The files beside a compiler's output that hold the helpers which several of its files need and, under `standalone`, the parts
// of the runtime that they use. Each module format has its own.
import { dirname } from "node:path";
import type { FileResult } from "../../analyze.js";
import { distinctBy, groupBy } from "../../collections.js";
import { manifestAt, packageTypeOf } from "../../disk/manifests.js";
import { findUp } from "../../disk/folders.js";
import { place, type Analysis } from "../../generate/placement.js";
import { runtimeModule } from "../../generate/runtime-parts.js";
import { IMPORTED_RUNTIME, shareable, sharedModule, type SharedHelper } from "../../generate/sharing.js";
import type { Options } from "../../options.js";
import { commonFolder, normalize, relativePath, relativeSpecifierOf } from "../../paths.js";
import { hashOf } from "../../text.js";

export interface EmitOptions {
  module?: number | undefined;
  target?: number | undefined;
  outFile?: string | undefined;
  noEmit?: boolean | undefined;
  emitDeclarationOnly?: boolean | undefined;
}

export interface Build {
  /** Text that tells the project from others, and is the same wherever it is checked out. */
  project: string;
  compilerVersion: string;
  compilerOptions: EmitOptions;
  options: Options;
  /** Compiles JavaScript for the project's `target`. */
  lower(code: string): string;
}

/** The `project` of a build: its package's name, and the way from its output to its config. */
export const projectName = (configPath: string, outDir: string | undefined): string => {
  const { name } = manifestAt(findUp(dirname(configPath), "package.json"));
  return [name, relativePath(outDir ?? dirname(configPath), configPath)].join();
};

type Format = "esm" | "commonjs";

/** The numbers of `module` and `target`, which are the same in every version of TypeScript. */
const MODULE = { commonJs: 1, es2015: 5, esNext: 99, preserve: 200 };
const TARGET = { es5: 1, es2015: 2 };

const targetOf = ({ compilerOptions, compilerVersion }: Build): number => {
  const { target, module = 0 } = compilerOptions;
  const isModern = parseInt(compilerVersion) >= 6 || (module > MODULE.esNext && module < MODULE.preserve);
  return target ?? (isModern ? TARGET.es2015 : TARGET.es5);
};

/** The format in which a file is emitted. It gives nothing for AMD and the like, or where that depends on the compiler's version. */
function formatOf({ path, layout }: FileResult, build: Build): Format | undefined {
  const { module = targetOf(build) > TARGET.es5 ? MODULE.es2015 : MODULE.commonJs } = build.compilerOptions;
  const letter = /\.([cm])[jt]s$/.exec(path)?.[1];
  const byLetter = letter === "m" ? "esm" : "commonjs";
  let format: Format | undefined;
  if (module > MODULE.esNext && module < MODULE.preserve) {
    const byManifest = packageTypeOf(path) === "module" ? "esm" : "commonjs";
    format = letter ? byLetter : byManifest;
  } else if (module === MODULE.commonJs) format = "commonjs";
  else if (module >= MODULE.es2015) format = "esm";
  const isInDoubt = (letter && format !== byLetter) || (layout?.module === "commonjs" && format !== "commonjs");
  return isInDoubt ? undefined : format;
}

const digestOf = (...parts: string[]): string => hashOf(parts.join()).slice(0, 8);

interface User {
  path: string;
  helpers: SharedHelper[];
  runtimeExports: string[];
  format: Format;
  extension: string;
}

interface SharedFile {
  /** Where it would stand among the sources. */
  path: string;
  /** The same for the file that has the runtime, if there is one. */
  runtimePath: string | undefined;
  users: User[];
  /** The ids of the large helpers that more than one file needs, and of all that those call. */
  repeated: Set<string>;
}

export class SharedFiles {
  private readonly files: SharedFile[];
  private readonly byUser: Map<string, SharedFile>;

  /** `results` are those of all the files that the project emits. */
  constructor(
    results: FileResult[],
    private readonly build: Build,
  ) {
    const { outFile, noEmit, emitDeclarationOnly } = build.compilerOptions;
    const users = (outFile || noEmit || emitDeclarationOnly ? [] : results).flatMap((result): User[] => {
      const helpers = [...shareable(result).values()];
      const { runtimeExports = [], module } = result.layout ?? {};
      const needsRuntime = build.options.standalone && runtimeExports.length > 0 && module !== "script";
      const format = (helpers.length > 0 || needsRuntime) && formatOf(result, build);
      const extension = `.${/\.([cm])[jt]s$/.exec(result.path)?.[1] ?? ""}js`;
      return format ? [{ path: result.path, helpers, runtimeExports, format, extension }] : [];
    });
    const groups = groupBy(users, ({ path, format, extension }) =>
      [format, extension, findUp(dirname(path), "package.json")].join(),
    );
    this.files = [...groups.values()].map((group) => this.fileFor(group));
    this.byUser = new Map(this.files.flatMap((file) => file.users.map(({ path }) => [path, file] as const)));
  }

  /** A file's edits, which import the helpers that other files need too. */
  place(result: FileResult): Analysis {
    const file = this.byUser.get(result.path);
    // Guards that are only for development need `require` itself, which a compiler would not put under a condition.
    if (!file)
      return place(result, { format: result.layout?.isOnlyForDevelopment ? formatOf(result, this.build) : undefined });
    const { path, runtimePath, repeated, users } = file;
    const specifier = relativeSpecifierOf(result.path, path);
    return place(result, {
      sharing: () => (helper) => (repeated.has(helper.id) ? specifier : undefined),
      runtime: runtimePath && relativeSpecifierOf(result.path, runtimePath),
      format: repeated.size > 0 || runtimePath || result.layout?.isOnlyForDevelopment ? users[0]!.format : undefined,
    });
  }

  /** The text of each file to write. `outputFolderOf` says where a source file is emitted to, if it is. */
  outputs(outputFolderOf: (source: string) => string | undefined): Map<string, string> {
    const { lower, options } = this.build;
    const outputs = new Map<string, string>();
    for (const { path, runtimePath, users, repeated } of this.files) {
      const user = users.find((one) => outputFolderOf(one.path));
      if (!user) continue;
      const outputOf = (file: string): string =>
        normalize(outputFolderOf(user.path)!, relativePath(dirname(user.path), file));
      const add = (file: string, code: string): unknown =>
        outputs.set(outputOf(file), targetOf(this.build) < TARGET.es2015 ? lower(code) : code);
      const exports = users.flatMap(({ runtimeExports }) => runtimeExports);
      if (runtimePath && exports.length > 0) add(runtimePath, runtimeModule(exports, user.format));
      if (repeated.size === 0) continue;
      const helpers = users.flatMap((one) => one.helpers).filter(({ id }) => repeated.has(id));
      const own = runtimePath ? { specifier: relativeSpecifierOf(path, runtimePath) } : { exports };
      const runtime = options.standalone || options.errors === "plain" ? own : IMPORTED_RUNTIME;
      add(
        path,
        sharedModule(
          distinctBy(helpers, ({ id }) => id),
          user.format,
          runtime,
        ),
      );
    }
    return outputs;
  }

  private fileFor(users: User[]): SharedFile {
    const { project, options } = this.build;
    const { format, extension } = users[0]!;
    const folder = commonFolder(users.map(({ path }) => path));
    const uses = groupBy(
      users.flatMap(({ helpers }) => helpers),
      ({ id }) => id,
    );
    const repeated = new Set([...uses].filter(([, all]) => all.length > 1 && all[0]!.isLarge).map(([id]) => id));
    for (const id of repeated) for (const callee of uses.get(id)![0]!.calls) repeated.add(callee);
    // Two projects' output may be put into one folder, so a name ends with a digest of what the file holds.
    const nameOf = (start: string, contents: Iterable<string>): string =>
      normalize(
        folder,
        `${start}-${digestOf(project, format)}${digestOf(...[...new Set(contents)].sort())}${extension}`,
      );
    const runtimeExports = users.flatMap((user) => user.runtimeExports);
    return {
      path: nameOf("_inguard", [...repeated, ...(options.standalone ? runtimeExports : [])]),
      runtimePath: options.standalone ? nameOf("_inguard-runtime", runtimeExports) : undefined,
      users,
      repeated,
    };
  }
}
