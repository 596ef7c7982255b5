// `inguard build`
import { distinctBy } from "../collections.js";
import { withCompilerRetry } from "../compiler/installed.js";
import { isError } from "../diagnostics.js";
import { formatDiagnostic } from "../frame.js";
import { buildClassic } from "../hosts/typescript/build-classic.js";
import { buildNative } from "../hosts/typescript/build-native.js";
import type { BuildResult } from "../hosts/typescript/build-result.js";
import { resolveOptions, type Options } from "../options.js";
import { loadConfig, withReferences, type Config } from "../project/config.js";
import type { BuildRequest } from "./build-arguments.js";

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** The projects to build, each once and after those that it references. */
function configsOf({ projects, flags, solution }: BuildRequest): Config[] {
  const all = projects.flatMap((path) => withReferences(loadConfig(path, flags), solution ? flags : []));
  return distinctBy(all, ({ path }) => path);
}

function buildOne(config: Config, overrides: Partial<Options>): BuildResult {
  const { toolchain } = config;
  const options = resolveOptions(config.entry, overrides);
  return "classic" in toolchain
    ? buildClassic(toolchain.classic, config, options)
    : buildNative(toolchain, config, options);
}

export interface Outcome {
  status: number;
  errors: number;
}

/** The exit statuses of `tsc`. */
const STATUS = { clean: 0, withheld: 1, emittedWithErrors: 2 };

/** It adds the files that it reads to `inputs`, so that a watch knows of them even if it throws. */
export const build = (request: BuildRequest, inputs: string[] = []): Outcome =>
  withCompilerRetry(() => {
    let status = STATUS.clean;
    let errors = 0;
    for (const config of configsOf(request)) {
      inputs.push(...config.chain);
      if (config.files.length === 0 && config.references.length > 0) continue;
      const result = buildOne(config, request.overrides);
      for (const line of [...result.typeErrors, ...result.diagnostics.map(formatDiagnostic)]) console.log(line);
      for (const path of result.inputs) inputs.push(path);
      const found = result.typeErrors.length + result.diagnostics.filter(isError).length;
      errors += found;
      if (found > 0) status = result.withheld ? STATUS.withheld : STATUS.emittedWithErrors;
      if (status === STATUS.withheld) break;
    }
    return { status, errors };
  });
