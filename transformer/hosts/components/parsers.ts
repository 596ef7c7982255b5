// A framework's own parser, from the user's install.
import { dirname } from "node:path";
import { BuildError } from "../../diagnostics.js";
import type { Span } from "../../text.js";
import { toolFolders } from "../tool-folders.js";

export interface Script extends Span {
  /** An attribute that has no value is `true`. */
  attributes: Record<string, string | true>;
  /** It runs for each instance of the component, and so has the props. */
  isInstance: boolean;
}

/** It is thrown for a component that its framework's parser refuses. */
export class Unparsed extends Error {}

/** The path of a module, as it is found from the first of these folders that has it. */
export function resolveFrom(specifier: string, folders: string[]): string | undefined {
  try {
    return require.resolve(specifier, { paths: folders });
  } catch {
    return undefined;
  }
}

/** Where a component's framework may be installed. */
export const foldersFor = (path: string): string[] => [dirname(path), ...toolFolders()];

export function loadParser<Parser>(specifier: string, path: string, folders = foldersFor(path)): Parser {
  const found = resolveFrom(specifier, folders);
  if (!found) throw new BuildError(`inguard reads ${path} with ${specifier}, which is not installed.`);
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(found) as Parser;
}

/** Text of the same length and with the same lines, and nothing in it. */
export const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");
