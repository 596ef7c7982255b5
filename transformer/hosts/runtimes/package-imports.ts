// The files that a specifier such as "#db" stands for in the `imports` of a package.json.
import { dirname } from "node:path";
import { resolveImports, type PathConditionsMap } from "resolve-pkg-maps";
import { isRelative } from "../../compiler/candidates.js";
import { manifestAt } from "../../disk/manifests.js";
import { findUp } from "../../disk/folders.js";
import type { ProjectFolders } from "../../disk/packages.js";
import { isWithin, normalize, relativePath } from "../../paths.js";

function targetsOf(specifier: string, manifest: string, conditions: string[]): string[] {
  try {
    return resolveImports(manifestAt(manifest).imports as PathConditionsMap, specifier, conditions).filter(isRelative);
  } catch {
    // Node says what is wrong with the specifier or the manifest.
    return [];
  }
}

/** The paths to try. As for the compiler, a target in the output stands first for the source that it is made from. */
export function importedPaths(
  specifier: string,
  importer: string,
  conditions: string[],
  projectFolders: ProjectFolders[],
): string[] {
  const manifest = findUp(dirname(importer), "package.json");
  if (!manifest) return [];
  return targetsOf(specifier, manifest, conditions).flatMap((target) => {
    const path = normalize(dirname(manifest), target);
    const sources = projectFolders.flatMap(({ directory, rootDir, outDir }) => {
      if (!outDir || !isWithin(path, outDir)) return [];
      const roots = rootDir ? [rootDir] : [directory, dirname(importer)];
      return roots.map((root) => normalize(root, relativePath(outDir, path)));
    });
    return [...sources, path];
  });
}
