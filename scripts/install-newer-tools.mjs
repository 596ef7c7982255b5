// Installs the tools that the tests on real tools keep apart from the checkout's own.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

for (const name of ["newer-tools", "generators"]) {
  const folder = fileURLToPath(new URL(`../tests/${name}`, import.meta.url));
  const timeOf = (file) => statSync(join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (timeOf("node_modules/.package-lock.json") >= timeOf("package-lock.json")) continue;
  execFileSync("npm", ["ci", "--ignore-scripts", "--silent", "--prefix", folder], { cwd: folder, stdio: "inherit" });
}
