// Helpers that a build has once, in modules of their own.
import { quote } from "../contract/literals.js";
import { RUNTIME_SPECIFIER } from "./format.js";
import type { Generated } from "./generated.js";
import { byName, reachedFrom, type StoredHelper } from "./helpers.js";
import { link, linksIn, resolveLinks } from "./links.js";
import { runtimeFunction } from "./runtime-parts.js";

/** A helper is small if it has fewer characters than this, with all that it calls. */
const SMALL = 400;

/** A helper apart from its file. Its links are the names under which helpers are exported, and `RUNTIME`. */
export interface SharedHelper {
  /** The name under which it is exported. No other helper has it. */
  id: string;
  title: string;
  /** Helpers that call each other have the same group, and must stand in one module. */
  group: string;
  code: string;
  /** The ids of the helpers that it calls. */
  calls: string[];
  /** A small helper is shared only because a large one calls it. */
  isLarge: boolean;
  /** The build that it is for does not import the package. */
  carriesRuntime: boolean;
}

/** Takes the helpers that a file could import, and gives the specifier from which it is to import each, if it is to. */
export type Sharing = (helpers: SharedHelper[]) => (helper: SharedHelper) => string | undefined;

const RUNTIME = "_inguard";

const idOf = ({ title, digest }: StoredHelper): string => `${title}_${digest!.slice(0, 10)}`;

function isLarge(start: StoredHelper, helpers: Map<string, StoredHelper>): boolean {
  const found = new Set([start]);
  let size = 0;
  for (const { code, calls } of found) {
    // Names differ from file to file, and every file must come to the same answer.
    size += resolveLinks(code, () => "_helperName").length;
    if (size >= SMALL) return true;
    for (const name of calls) found.add(helpers.get(name)!);
  }
  return false;
}

/** The helpers of a file that another module can hold, by their names in the file: the large ones, and all that those call. */
export function shareable({ helpers: all, layout }: Generated): Map<string, SharedHelper> {
  // A script can import nothing.
  if (!layout || layout.module === "script") return new Map();
  const helpers = byName(all);
  const large = new Set(all.filter((helper) => helper.digest && isLarge(helper, helpers)).map(({ name }) => name));
  const linkTo = (name: string): string => link(helpers.has(name) ? idOf(helpers.get(name)!) : RUNTIME);
  return new Map(
    reachedFrom(large, helpers).map((helper) => [
      helper.name,
      {
        id: idOf(helper),
        title: helper.title,
        group: helper.group!,
        code: resolveLinks(helper.code, linkTo),
        calls: helper.calls.map((name) => idOf(helpers.get(name)!)),
        isLarge: large.has(helper.name),
        carriesRuntime: layout.carriesRuntime,
      },
    ]),
  );
}

/** Where a module finds the runtime: in another, or in itself, which then has these exports of it. */
export type RuntimeSource = { specifier: string } | { exports: string[] };

export const IMPORTED_RUNTIME = { specifier: RUNTIME_SPECIFIER };

function runtimeDeclaration(source: RuntimeSource, isEsm: boolean): string {
  if ("exports" in source) return runtimeFunction(RUNTIME, source.exports);
  const specifier = quote(source.specifier);
  return isEsm ? `import * as ${RUNTIME} from ${specifier};` : `const ${RUNTIME} = require(${specifier});`;
}

/** The text of a module that exports these helpers. `specifierOf` says where each of the others is. */
export function sharedModule(
  given: SharedHelper[],
  format: "esm" | "commonjs",
  runtime: RuntimeSource,
  specifierOf?: (id: string) => string,
): string {
  const helpers = given.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const own = new Set(helpers.map(({ id }) => id));
  const links = new Set(helpers.flatMap(({ code }) => linksIn(code)));
  // A bundler renames what clashes with another module's names, so the digest is kept only where it is needed in this one.
  const names = new Map([[RUNTIME, "exports" in runtime ? `${RUNTIME}()` : RUNTIME]]);
  const taken = new Set([RUNTIME]);
  for (const id of [...links].filter((one) => one !== RUNTIME)) {
    const short = `_${id.slice(0, id.lastIndexOf("_"))}`;
    names.set(id, taken.has(short) || short.endsWith("Cache") ? `_${id}` : short);
    taken.add(short);
  }

  const isEsm = format === "esm";
  const imports = [...links]
    .filter((id) => id !== RUNTIME && !own.has(id))
    .map((id) => `import { ${id} as ${names.get(id)} } from ${quote(specifierOf!(id))};`);
  const head = [
    ...(isEsm ? [] : ['"use strict";']),
    ...(links.has(RUNTIME) ? [runtimeDeclaration(runtime, isEsm)] : []),
    ...imports,
  ];
  const exports = helpers.map(({ id }) =>
    isEsm ? `export { ${names.get(id)} as ${id} };` : `exports.${id} = ${names.get(id)};`,
  );
  const declarations = helpers.map(({ code }) => resolveLinks(code, (id) => names.get(id)!));
  return `${[head.join("\n"), ...declarations, exports.join("\n")].filter(Boolean).join("\n\n")}\n`;
}
