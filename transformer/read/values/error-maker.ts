// How a file's guards reach the function that the `makeError` option names.
import type { Reference } from "../../contract/contract.js";
import type { Problem } from "../../diagnostics.js";
import { statsOf } from "../../disk/texts.js";
import { errorMakerIn } from "../../options.js";
import { normalize } from "../../paths.js";
import type { Context } from "../context.js";
import { exportedNames } from "../functions/exported-names.js";
import type { Source } from "../source.js";
import { relativeSpecifier } from "./specifiers.js";

export const errorMakerFile = ({ home }: Context, option: string): string =>
  normalize(home.directory, errorMakerIn(option)!.file);

/** What a file calls the value that it exports under this name. Compilers do not all follow a CommonJS export. */
function localNameOf(context: Context, home: Source, name: string): string | undefined {
  const [local] = [...exportedNames(home)].find(([, keys]) => keys.join() === name) ?? [];
  const module = context.ask("getSymbolAtLocation", home.file);
  const symbol = module && context.ask("getExportsOfModule", module).find((one) => one.name === name);
  const declaration = symbol && context.checker.declarations(symbol)[0]?.node();
  return local ?? (declaration && (home.nameOf(declaration) ?? name));
}

export function readErrorMaker(context: Context, source: Source, option: string): Reference | Problem {
  const { name } = errorMakerIn(option)!;
  const path = errorMakerFile(context, option);
  const wrong = (why: string): Problem => ({ code: "bad-option", message: `"makeError" names ${option}, but ${why}.` });
  if (!statsOf(path)?.isFile()) return wrong(`there is no file ${path}`);
  const home = context.source(path);
  if (!home) return wrong("that file is not in the project");

  const { module, declared } = context.scan(home);
  const local = localNameOf(context, home, name);
  // A file's own guards can call a function that it does not export.
  if (home === source && declared.has(local ?? name)) return { path: [local ?? name] };
  const isAssigned = module === "commonjs" && home.text.includes(name);
  if (!local && !isAssigned) return wrong(`that file does not export \`${name}\``);
  if (home === source) return { path: ["module", "exports", name] };
  const isCommonJs = module === "commonjs" && home.isJavaScript;
  return { module: { specifier: relativeSpecifier(context, source, path), isCommonJs }, path: [name] };
}
