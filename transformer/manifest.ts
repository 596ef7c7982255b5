import { readFileSync } from "node:fs";
import { once } from "./collections.js";
import { OWN_CODE } from "./paths.js";

export const { version } = JSON.parse(readFileSync(`${OWN_CODE}/../package.json`, "utf8")) as {
  version: string;
};

/** Text that tells this build of the package from any other, even of the same version. */
export const buildId = once((): string => `${version} ${readFileSync(`${OWN_CODE}/inputs.sha1`, "utf8")}`);
