// A compiler plugin for nest-cli.json. `nest build` passes over the plugins of tsconfig.json, and calls this.
import type ts from "typescript";
import { readConfigFile } from "../disk/configs.js";
import { transformer } from "../hosts/typescript/ts-patch.js";
import type { Options } from "../options.js";
import { normalize } from "../paths.js";

/** Options in nest-cli.json override those in tsconfig.json. */
export function before(options: Partial<Options> = {}, given: unknown): unknown {
  const program = given as ts.Program;
  const { configFilePath } = program.getCompilerOptions();
  const entry = typeof configFilePath === "string" ? readConfigFile(normalize(configFilePath)).entry : undefined;
  return transformer(program, { nest: true, ...entry, ...options }, { library: "nest" });
}
