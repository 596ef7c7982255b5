// The declarations of inguard's types for a package that does not depend on it. Rules and wrappers are the types under them.
import { once } from "../../collections.js";
import { runtimeFile } from "../../compiler/own-files.js";
import { readText } from "../../disk/texts.js";
import { wordsIn } from "../../text.js";

/** Each declaration by its name, with the others that it needs. The build of the package makes these. */
const allTypes = once(
  () => JSON.parse(readText(runtimeFile("plain-types.json"))!) as Record<string, { code: string; needs: string[] }>,
);

/** The names of those that a declaration file may use. */
export function typesNamedIn(text: string, takesAll = false): string[] {
  return takesAll ? Object.keys(allTypes()) : wordsIn(text).filter((word) => Object.hasOwn(allTypes(), word));
}

/** A declaration file with just these types. */
export function plainTypes(names: Iterable<string>): string {
  const wanted = new Set(names);
  for (const name of wanted) for (const other of allTypes()[name]!.needs) wanted.add(other);
  return [...[...wanted].sort().map((name) => allTypes()[name]!.code), "export {};\n"].join("\n");
}
