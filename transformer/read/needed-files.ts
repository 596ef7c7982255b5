// The files that reading needs, and that no import may have brought into a program.
import { handWrittenFor } from "../disk/packages.js";
import { statsOf } from "../disk/texts.js";
import { errorMakerFile, type Options } from "../options.js";
import type { Context } from "./context.js";
import { publicApiOf } from "./functions/public-api.js";

/** Those that a program lacks. Once it has them, it may turn out to lack more. */
export function filesLackingIn(context: Context, { functions, makeError }: Options): string[] {
  const { checker, folders } = context;
  const needed = [
    ...checker.files().flatMap((path) => handWrittenFor(path, folders) ?? []),
    ...(makeError ? [errorMakerFile(context.folders.directory, makeError)] : []),
    ...(functions === "public" ? publicApiOf(context).lacking : []),
  ];
  return needed.filter((path) => !checker.sourceFile(path) && statsOf(path)?.isFile());
}
