import { readFileSync } from "node:fs";
import { join } from "node:path";
import { once } from "./collections.js";
import { readText } from "./disk/texts.js";

export const { version } = JSON.parse(readFileSync(join(__dirname, "../../../package.json"), "utf8")) as {
  version: string;
};

/** Text that tells this build of the package from any other, even of the same version. */
export const buildId = once((): string => `${version} ${readText(join(__dirname, "../../inputs.sha1"))}`);
