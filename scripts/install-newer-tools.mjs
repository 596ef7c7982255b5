// Installs other runtimes, and the tools that need a newer Node, for the tests in tests/tools.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../tests/newer-tools", import.meta.url));
const timeOf = (name) => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (timeOf("node_modules/.package-lock.json") < timeOf("package-lock.json")) {
  execFileSync("npm", ["ci", "--ignore-scripts", "--silent", "--prefix", folder], { cwd: folder, stdio: "inherit" });
}
