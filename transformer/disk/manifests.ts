// Reading a package.json.
import { dirname } from "node:path";
import { findUp } from "./folders.js";
import { readText } from "./texts.js";

/** The fields of a package.json. One that cannot be read has none. */
export function manifestAt(path: string | undefined, read = readText): Record<string, unknown> {
  try {
    return Object(JSON.parse(read(path!)!)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** The `type` of the package that a file is in. */
export const packageTypeOf = (path: string): unknown => manifestAt(findUp(dirname(path), "package.json")).type;
