import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Folder, ROOT } from "./sandbox.mjs";

let packed;

/** The path of the packed package. It is packed from a copy, since `prepack` would rebuild dist/ under the other tests. */
export function tarball() {
  if (packed) return packed;
  const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const copy = new Folder({ "package.json": { ...manifest, scripts: {} } });
  for (const name of [...manifest.files.filter((one) => !one.startsWith("!")), "README.md", "LICENSE"])
    cpSync(join(ROOT, name), copy.path(name), { recursive: true });
  return (packed = copy.path(copy.must("npm", ["pack", "--silent"]).trim()));
}

/** An empty project with these packages installed by npm. */
export function install(...packages) {
  const project = new Folder({ "package.json": {} });
  project.must("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...packages]);
  return project;
}
