// Installs Node 22 and the tools that need it, for the tests in tests/tools.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("../tests/newer-tools", import.meta.url));
if (!existsSync(join(folder, "node_modules"))) {
  execFileSync("npm", ["ci", "--ignore-scripts", "--silent", "--prefix", folder], { cwd: folder, stdio: "inherit" });
}
