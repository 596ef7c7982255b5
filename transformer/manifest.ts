import { readFileSync } from "node:fs";
import { join } from "node:path";
import { once } from "./collections.js";

export const { version } = JSON.parse(readFileSync(join(__dirname, "../../../package.json"), "utf8")) as {
  version: string;
};

/** Text that tells this build of the package from any other, even of the same version. */
export const buildId = once((): string => `${version} ${readFileSync(join(__dirname, "../../inputs.sha1"), "utf8")}`);
