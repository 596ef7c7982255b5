// The callbacks through which esbuild loads shared helpers.
import type * as Esbuild from "esbuild";
import { dirname } from "node:path";
import type { Placing } from "../../generate/placement.js";
import { PROBE, SHARED_SPECIFIER, SharedModules } from "./shared-modules.js";

const NAMESPACE = "inguard";

export type PlacingFor = (importer: string) => Promise<Placing | undefined>;

/** A file keeps its own helpers if the build does not bundle, or if an earlier plugin takes relative imports for itself. */
export function shareInEsbuild(build: Esbuild.PluginBuild): PlacingFor {
  if (!build.initialOptions.bundle || !build.resolve) return async () => undefined;
  const modules = new SharedModules();
  build.onResolve({ filter: SHARED_SPECIFIER }, ({ path }) =>
    modules.has(path) ? { path, namespace: NAMESPACE, sideEffects: false } : undefined,
  );
  build.onLoad({ filter: SHARED_SPECIFIER, namespace: NAMESPACE }, ({ path }) => ({
    contents: modules.codeOf(path)!,
    resolveDir: dirname(modules.importerOf(path) ?? "."),
  }));
  let probed: Promise<Esbuild.ResolveResult> | undefined;
  return async (importer) => {
    probed ??= build.resolve(PROBE, { kind: "import-statement", importer, resolveDir: dirname(importer) });
    const { namespace, external } = await probed;
    return namespace === NAMESPACE && !external ? modules.placingFor(importer) : undefined;
  };
}
