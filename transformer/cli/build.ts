// `inguard build`
import { isError } from "../diagnostics.js";
import { formatDiagnostic } from "../frame.js";
import { buildClassic } from "../hosts/build-classic.js";
import { buildNative } from "../hosts/build-native.js";
import { resolveOptions } from "../options.js";
import { isInstalled } from "../paths.js";
import { loadConfig, withReferences } from "../project/config.js";

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** Builds a project after those that it references. As with `tsc`, errors give 2, or 1 if they kept the output back. */
export function build(configPath: string, inputs: string[] = []): { status: number; errors: number } {
  let [status, errors] = [0, 0];
  for (const config of withReferences(loadConfig(configPath))) {
    const { toolchain, files, references } = config;
    inputs.push(...config.chain);
    if (!files[0] && references[0]) continue;
    const options = resolveOptions(config.entry);
    const result =
      "classic" in toolchain
        ? buildClassic(toolchain.classic, config.path!, options)
        : buildNative(toolchain, config, options);
    for (const line of [...result.typeErrors, ...result.diagnostics.map(formatDiagnostic)]) console.log(line);
    for (const path of result.inputs) if (!isInstalled(path)) inputs.push(path);
    const found = result.typeErrors.length + result.diagnostics.filter(isError).length;
    errors += found;
    if (found > 0) status = result.withheld ? 1 : 2;
    if (status === 1) break;
  }
  return { status, errors };
}
