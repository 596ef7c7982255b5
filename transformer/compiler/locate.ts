// Which TypeScript a project has. Nothing here loads it.
import { createRequire } from "node:module";
import { BuildError } from "../diagnostics.js";
import type { Disk } from "../disk/disk.js";
import { normalize } from "../paths.js";

const INSTALL = "Install it with `npm install --save-dev typescript`.";

/** TypeScript 6 under a name of its own, so that a project can keep another compiler as `typescript`. */
const SIX = "@typescript/typescript6";

function manifestOf(name: string, directory: string): string | undefined {
  try {
    return require.resolve(`${name}/package.json`, { paths: [directory, process.cwd(), __dirname] });
  } catch {
    return undefined;
  }
}

/** Why a version of TypeScript 7 cannot be asked about types, if it cannot. */
function obstacleTo(version: string): string | undefined {
  if (version.startsWith("7.0.")) return `TypeScript ${version} has no stable API to read types through`;
  return process.versions.bun && parseInt(version) >= 7
    ? `The API of TypeScript ${version} does not run in Bun`
    : undefined;
}

/** The path of the compiler's manifest. */
export function locate(directory: string): string {
  const own = manifestOf("typescript", directory);
  const obstacle = own && obstacleTo((createRequire(own)(own) as { version: string }).version);
  const path = own && !obstacle ? own : manifestOf(SIX, directory);
  if (path) return path;
  if (!obstacle)
    throw new BuildError(`inguard reads types with TypeScript, and found none from ${directory}. ${INSTALL}`);
  // Unless it is nested, npm gives the command `tsc` to the compiler that this package depends on.
  throw new BuildError(
    `${obstacle}. Keep it, and give inguard a compiler of its own with \`npm install --save-dev --install-strategy=nested ${SIX}\`.`,
  );
}

/** Text that tells the compiler for a folder from any other version of it. */
export function compilerId(directory: string, disk: Disk): string {
  try {
    const manifest = locate(directory);
    // A compiler may be patched in place.
    return disk.digest(manifest) + disk.stamp(normalize(manifest, "../lib/typescript.js"));
  } catch {
    return "";
  }
}
