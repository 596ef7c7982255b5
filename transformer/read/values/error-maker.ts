// How a file's guards reach the function that the `makeError` option names.
import type { Reference } from "../../contract/contract.js";
import type { Problem } from "../../diagnostics.js";
import { statsOf } from "../../disk/texts.js";
import { errorMakerFile, errorMakerIn } from "../../options.js";
import type { Context } from "../context.js";
import { exportedNames } from "../functions/exported-names.js";
import type { Source } from "../source.js";
import { relativeSpecifier } from "./specifiers.js";

/** What a file calls the value that it exports under this name. Compilers do not all follow a CommonJS export. */
function localNameOf(context: Context, declaringFile: Source, name: string): string | undefined {
  const [local] = [...exportedNames(declaringFile)].find(([, keys]) => keys.join() === name) ?? [];
  const module = context.ask("getSymbolAtLocation", declaringFile.file);
  const symbol = module && context.ask("getExportsOfModule", module).find((one) => one.name === name);
  const declaration = symbol && context.checker.declarations(symbol)[0]?.node();
  return local ?? (declaration && (declaringFile.nameOf(declaration) ?? name));
}

export function readErrorMaker(context: Context, source: Source, option: string): Reference | Problem {
  const { name } = errorMakerIn(option)!;
  const path = errorMakerFile(context.folders.directory, option);
  const wrong = (why: string): Problem => ({ code: "bad-option", message: `"makeError" names ${option}, but ${why}.` });
  if (!statsOf(path)?.isFile()) return wrong(`there is no file ${path}`);
  const declaringFile = context.source(path);
  if (!declaringFile) return wrong("that file is not in the project");

  const { module, declared } = context.scan(declaringFile);
  const local = localNameOf(context, declaringFile, name);
  // A file's own guards can call a function that it does not export.
  if (declaringFile === source && declared.has(local ?? name)) return { path: [local ?? name] };
  const isAssigned = module === "commonjs" && declaringFile.text.includes(name);
  if (!local && !isAssigned) return wrong(`that file does not export \`${name}\``);
  if (declaringFile === source) return { path: ["module", "exports", name] };
  const isCommonJs = module === "commonjs" && declaringFile.isJavaScript;
  return { module: { specifier: relativeSpecifier(context, source, path), isCommonJs }, path: [name] };
}
